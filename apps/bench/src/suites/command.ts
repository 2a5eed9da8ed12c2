import { spawnSync } from 'node:child_process';
import { solveByCommand } from '../command.js';
import { timed } from '../measure.js';
import type { Suite } from '../suite.js';

const tiny = {
  equation: 'helmholtz',
  domain: {
    box: [
      [0, 1],
      [0, 1],
    ],
  },
  wavenumber: 5,
  boundary: { default: { impedance: 'exp(i*x)' } },
};

export default {
  async start(report) {
    const bare = (await timed(() => spawnSync(process.execPath, ['-e', '']), 7)).seconds;
    report.figure('a bare Node start', bare, 's');
    const given = { ...tiny, mesh: { cells: 2 }, method: { name: 'plane-wave-dg', degree: 4 } };
    const fixed = await solveByCommand(given, { runs: 7 });
    report.figure('a tiny problem, beyond that', fixed.seconds - bare, 's', { atMost: 0.15 });
    const automatic = await solveByCommand({ ...tiny, tolerance: 1e-3 }, { runs: 7 });
    report.figure('the same with only a tolerance of 1e-3', automatic.seconds - bare, 's');
  },
} satisfies Suite;
