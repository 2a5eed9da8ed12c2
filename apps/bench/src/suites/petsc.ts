import { type SolveOptions, solve } from '@undula/core';
import { isPetscInstalled, petscSolver } from '@undula/petsc';
import { planeWaveDG } from '@undula/trefftz-dg';
import { peakMegabytes, timed } from '../measure.js';
import { hankelCase } from '../problems.js';
import type { Report, Suite } from '../suite.js';

async function hankel(report: Report, solver: SolveOptions['solver']): Promise<void> {
  const problem = hankelCase(1000);
  const { result, seconds } = await timed(() =>
    solve(problem, { method: planeWaveDG({ degree: 27 }), mesh: { cells: 40 }, solver }),
  );
  report.figure(`k = 1000, ${result.statistics.unknowns} unknowns`, seconds, 's');
  report.figure('peak memory of the calling process', peakMegabytes(), 'MB');
  report.figure('relative L2 error', result.errors().relativeL2, '', { atMost: 1e-6 });
}

async function onRanks(report: Report, ranks: number): Promise<void> {
  if (!isPetscInstalled())
    return report.note('PETSc is not installed. On Debian: apt-get install libpetsc-complex-dev openmpi-bin');
  const solver = petscSolver({ ranks });
  await hankel(report, solver);
  report.figure('peak memory of the largest rank', Math.max(...solver.peakBytes) / 1e6, 'MB');
}

export default {
  'built-in': (report) => hankel(report, undefined),
  'ranks-1': (report) => onRanks(report, 1),
  'ranks-2': (report) => onRanks(report, 2),
  'ranks-4': (report) => onRanks(report, 4),
} satisfies Suite;
