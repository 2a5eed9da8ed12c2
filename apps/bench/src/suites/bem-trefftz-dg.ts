import { box, helmholtz, type MeshSettings, solve } from '@undula/core';
import { bemTrefftzDG } from '@undula/trefftz-dg';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite, Target } from '../suite.js';

async function duct(
  report: Report,
  length: number,
  mesh: MeshSettings,
  panels: number,
  target?: Target,
): Promise<void> {
  const boundary = { xmin: { dirichlet: 1 }, xmax: { impedance: 0 }, default: { neumann: 0 } };
  const problem = helmholtz({ domain: box([0, length], [0, 2]), wavenumber: 'pi', boundary });
  const { result, seconds } = await timed(() =>
    solve(problem, { method: bemTrefftzDG({ degree: 3, panels }), mesh, threads: 1 }),
  );
  const { re, im } = result.at([length - 0.5, 0.5]);
  report.figure(`${length / 2} wavelengths, ${result.statistics.unknowns} unknowns`, seconds, 's', target);
  report.figure('error at the outlet', Math.hypot(re, im + 1), '');
  report.figure('peak memory', peakMegabytes(), 'MB', target && { atMost: 1074 });
}

export default {
  'duct-500': (report) => duct(report, 1000, { cells: [1000, 2] }, 4, { atMost: 5 }),
  'duct-5000': (report) => duct(report, 10_000, { cells: [10_000, 2] }, 4),
  voronoi: (report) => duct(report, 50, { size: 0.7, shape: 'voronoi' }, 2),
} satisfies Suite;
