import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type HelmholtzProblem, helmholtz, solve } from '@undula/core';
import { helmholtzFDM } from '@undula/fdm';
import { assembleHelmholtzFDM } from '@undula/fdm/helmholtz-fdm';
import { peakMegabytes, timed } from '../measure.js';
import { inScratchFolder, runPythonPeer } from '../peer.js';
import type { Report, Suite, Target } from '../suite.js';

const SPLU = { script: 'sparse-solve.py', debianPackages: 'python3-scipy' };
const KINDS = { D: { dirichlet: 'exact' }, N: { neumann: 'exact' }, I: { impedance: 'exact' } };
const MOST_MEGABYTES = (1.5 * 2 ** 30) / 1e6;

/** A wave that needs a source, at ten points per wavelength on 1024 cells. `sides` are xmin, xmax, ymin, ymax. */
function wave(sides: string): HelmholtzProblem {
  const conditions = ['xmin', 'xmax', 'ymin', 'ymax'].map((name, n) => [name, KINDS[sides[n] as keyof typeof KINDS]]);
  return helmholtz({
    domain: {
      box: [
        [0, 1],
        [0, 1],
      ],
    },
    wavenumber: 600,
    exact: 'sin(300*x + 500*y)',
    source: '(300^2 + 500^2 - 600^2)*sin(300*x + 500*y)',
    boundary: Object.fromEntries(conditions),
  });
}

/** From the problem to the nodal values, data included. */
async function measure(report: Report, problem: HelmholtzProblem, cells: number, target?: Target): Promise<number> {
  const { result, cpuSeconds } = await timed(() =>
    solve(problem, { method: helmholtzFDM(), mesh: { cells }, threads: 1 }),
  );
  report.figure(`${cells}² cells`, cpuSeconds, 'CPU s', target);
  report.figure('relative L2 error', result.errors().relativeL2, '');
  return cpuSeconds;
}

async function besideSplu(report: Report, problem: HelmholtzProblem, atMost: number): Promise<void> {
  const cells = 1024;
  const seconds = await measure(report, problem, cells, { atMost });
  const { matrix, rightHandSide } = await assembleHelmholtzFDM(problem, { mesh: { cells } });
  await inScratchFolder((folder) => {
    for (const [name, data] of Object.entries({ ...matrix.toCompressedRows(), b: rightHandSide.data }))
      writeFileSync(join(folder, name), data);
    const peer = runPythonPeer<{ total: number }>(report, SPLU, ['splu', folder, 'general']);
    if (!peer) return;
    report.figure('scipy splu on the same matrix, without the data', peer.total, 'CPU s');
    report.figure('our time over that of splu', seconds / peer.total, 'x');
  });
}

export default {
  'one-open-direction': (report) => besideSplu(report, wave('DNII'), 1),
  'impedance-on-all-sides': (report) => besideSplu(report, wave('IIII'), 10),
  async scaling(report) {
    const first = await measure(report, wave('DNII'), 1024, { atMost: 1 });
    report.figure('2048² over 1024²', (await measure(report, wave('DNII'), 2048)) / first, 'x', { atMost: 5 });
    report.figure('peak memory', peakMegabytes(), 'MB', { atMost: MOST_MEGABYTES });
  },
  async 'curved-interface'(report) {
    const exact = { inside: 'cos(200*x)*exp(y)', default: 'sin(300*x + 500*y)' };
    const regions = { inside: '(x - 0.5)^4 + 2*(y - 0.5)^4 < 0.02' };
    await measure(report, wave('DNII').with({ regions, exact, source: 'exact', jumps: 'exact' }), 1024);
  },
  async 'ten-million-unknowns'(report) {
    await measure(report, wave('DNII'), 3200);
    report.figure('peak memory', peakMegabytes(), 'MB');
  },
} satisfies Suite;
