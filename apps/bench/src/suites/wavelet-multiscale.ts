import { type DiffusionProblem, diffusion, solve } from '@undula/core';
import { type WaveletMultiscaleSolution, waveletMultiscale } from '@undula/wavelet';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite, Target } from '../suite.js';

const POINTS_PER_PANEL = 8;

/** a u′ = 1/2 − x, since the oscillation of 1/a is even about the middle. */
function oscillating(periods: number): DiffusionProblem {
  return diffusion({
    constants: { k: 2 * Math.PI * periods },
    domain: { box: [[0, 1]] },
    diffusivity: '1/(1.05 + cos(k*x))',
    source: 1,
    exact: '1.05*x*(1 - x)/2 + (0.5 - x)*sin(k*x)/k + (1 - cos(k*x))/k^2',
    boundary: { default: { dirichlet: 0 } },
  });
}

async function quadrature(report: Report, periods: number, points: number, seconds?: Target): Promise<void> {
  const run = (): Promise<WaveletMultiscaleSolution> =>
    solve(oscillating(periods), { method: waveletMultiscale(), mesh: { cells: 64 } });
  report.figure('first solve, with the search for the fine scale', (await timed(run)).seconds, 's');
  const { result, ...time } = await timed(run, 3);
  report.figure('quadrature points', (result.lines[0].length - 1) * POINTS_PER_PANEL, '', { atLeast: points });
  report.figure('later solves, with the search', time.seconds, 's', seconds);
  report.figure('the same, CPU time', time.cpuSeconds, 's');
  report.figure('relative error of u(1/2)', Math.abs(result.at(0.5) / (1.05 / 8) - 1), '', { atMost: 1e-10 });
  report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 1073 });
}

export default {
  'a million points': (report) => quadrature(report, 8000, 1e6, { atMost: 0.2 }),
  'ten million points': (report) => quadrature(report, 80_000, 1e7),
  async 'a tolerance of 1e-10'(report) {
    const { result, seconds } = await timed(
      () => solve(oscillating(1000), { method: waveletMultiscale(), tolerance: 1e-10 }),
      3,
    );
    report.figure(`1000 periods, ${result.statistics.unknowns} unknowns`, seconds, 's');
    report.figure('relative L2 error', result.errors().relativeL2, '', { atMost: 1e-10 });
  },
  async '100,000 layers'(report) {
    const table = [Array.from({ length: 1e5 }, (_, i) => 10 ** (4 * Math.sin(i * i)))];
    const boundary = { default: { dirichlet: 0 } };
    const problem = diffusion({ domain: { box: [[0, 1]] }, diffusivity: { table }, source: 1, boundary });
    const { seconds } = await timed(() => solve(problem, { method: waveletMultiscale(), mesh: { cells: 64 } }), 3);
    report.figure('contrast 1e8, on 64 cells', seconds, 's');
  },
} satisfies Suite;
