import { type PlateProblem, plate, solve } from '@undula/core';
import { type PowellSabinOptions, type PowellSabinSolution, powellSabin } from '@undula/wavelet';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite, Target } from '../suite.js';

const boundary = { default: { clamped: 0 } };
// biome-ignore format: points
const square = plate({ domain: { box: [[0, 1], [0, 1]] }, source: 1, boundary });
const CENTRE_DEFLECTION = 1.26531909e-3;

async function timeGrid(report: Report, cells: number, options: PowellSabinOptions, target?: Target): Promise<void> {
  const run = (): Promise<PowellSabinSolution> => solve(square, { method: powellSabin(options), mesh: { cells } });
  const { result, seconds, cpuSeconds } = await timed(run);
  report.figure(`first solve, ${result.statistics.unknowns} unknowns`, seconds, 's', target);
  report.figure('the same, CPU time', cpuSeconds, 's');
  if (result.iterations !== null) report.figure('steps', result.iterations, '');
  const error = Math.abs(result.at([0.5, 0.5]) / CENTRE_DEFLECTION - 1);
  report.figure('relative error at the centre', error, '', { atMost: 3 / cells ** 2 });
  report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 1073 });
}

const shapes: Record<string, PlateProblem> = {
  square,
  'disc with a point load': plate({
    domain: { disc: { center: [0, 0], radius: 1 } },
    pointSources: [{ at: [0.3, 0.1] }],
    boundary,
  }),
  // biome-ignore format: points
  'L-shape': plate({ domain: { polygon: [[0, 0], [1, 0], [1, 1], [-1, 1], [-1, -1], [0, -1]] }, source: 1, boundary }),
};

export default {
  multigrid: (report) => timeGrid(report, 128, {}, { atMost: 1 }),
  direct: (report) => timeGrid(report, 128, { solver: 'direct' }),
  'wavelet CG': (report) => timeGrid(report, 128, { solver: 'wavelet' }),
  'ten times the unknowns': (report) => timeGrid(report, 400, {}),
  async 'steps under refinement'(report) {
    for (const cells of [32, 64, 128, 256]) {
      const { iterations } = await solve(square, { method: powellSabin({ solver: 'multigrid' }), mesh: { cells } });
      report.figure(`multigrid: steps on ${cells} cells a side`, iterations ?? NaN, '', { atMost: 25 });
    }
  },
  async 'a tolerance of 1e-6'(report) {
    for (const [name, problem] of Object.entries(shapes)) {
      const { result, seconds } = await timed(() => solve(problem, { method: powellSabin(), tolerance: 1e-6 }));
      report.figure(`${name}, ${result.statistics.unknowns} unknowns`, seconds, 's');
      report.figure(`${name}: error estimate`, result.errorEstimate ?? NaN, '', { atMost: 1e-6 });
    }
  },
} satisfies Suite;
