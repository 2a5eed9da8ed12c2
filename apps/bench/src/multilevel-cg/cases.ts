// Conjugate gradients on a line: the time of a whole solve, and the steps as the mesh is refined.
import { type DiffusionProblem, type Method, solve } from '@undula/core';
import type { LineSolution } from '@undula/wavelet';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Target } from '../suite.js';

export async function timeSolve(
  report: Report,
  problem: DiffusionProblem,
  method: Method<LineSolution>,
  cells: number,
  target?: Target,
): Promise<void> {
  const run = (): Promise<LineSolution> => solve(problem, { method, mesh: { cells } });
  report.figure('first solve', (await timed(run)).seconds, 's');
  const { result, seconds, cpuSeconds } = await timed(run, 3);
  report.figure(`later solves, ${result.statistics.unknowns} unknowns`, seconds, 's', target);
  report.figure('the same, CPU time', cpuSeconds, 's');
  if (result.iterations !== null) report.figure('steps', result.iterations, '');
  report.figure('relative L2 error', result.errors().relativeL2, '', { atMost: 1e-8 });
  report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 1073 });
}

export async function countSteps(
  report: Report,
  name: string,
  problem: DiffusionProblem,
  method: Method<LineSolution>,
): Promise<void> {
  let first: number | undefined;
  for (const level of [9, 12, 15, 18]) {
    const { iterations } = await solve(problem, { method, mesh: { cells: 2 ** level } });
    const steps = iterations ?? NaN;
    first ??= steps;
    report.figure(`${name}: steps on 2^${level} cells`, steps, '', { atMost: first + 4 });
  }
}
