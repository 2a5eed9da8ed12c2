import { diffusion, solve } from '@undula/core';
import { radialHierarchical } from '@undula/wavelet';
import { timed } from '../measure.js';
import { countSteps, timeSolve } from '../multilevel-cg/cases.js';
import type { Suite } from '../suite.js';

const problem = diffusion({
  domain: { ball: { radius: 1, dimension: 2 } },
  reaction: '1 - r^2',
  exact: '-cos(pi*r/2)',
  source: 'exact',
  boundary: { default: { dirichlet: 0 } },
});

export default {
  CG: (report) => timeSolve(report, problem, radialHierarchical({ solver: 'cg' }), 2 ** 16, { atMost: 0.2 }),
  direct: (report) => timeSolve(report, problem, radialHierarchical(), 2 ** 16),
  'CG, ten times the unknowns': (report) =>
    timeSolve(report, problem, radialHierarchical({ solver: 'cg' }), 10 * 2 ** 16),
  'steps under refinement': (report) => countSteps(report, 'CG', problem, radialHierarchical({ solver: 'cg' })),
  async 'a tolerance of 1e-12'(report) {
    const { result, seconds } = await timed(
      () => solve(problem, { method: radialHierarchical(), tolerance: 1e-12 }),
      3,
    );
    report.figure(`${result.statistics.unknowns} unknowns`, seconds, 's');
    report.figure('relative L2 error', result.errors().relativeL2, '', { atMost: 1e-12 });
  },
} satisfies Suite;
