import { box, diffusion, disc, miscibleDisplacement, type Problem, solve } from '@undula/core';
import { mixedVEM } from '@undula/mixed-vem';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite, Target } from '../suite.js';

interface Case {
  readonly test: 'A' | 'B';
  readonly mesh: object;
  readonly degree?: number;
  readonly seconds?: Target;
}

/** In test A the flow never changes. In test B both systems are factored at each of the 100 steps. */
async function fiveSpot(report: Report, { test, mesh, degree = 0, seconds }: Case): Promise<void> {
  const problem = miscibleDisplacement({
    domain: box([0, 1000], [0, 1000]),
    duration: 3600,
    porosity: 0.1,
    permeability: 80,
    ...(test === 'A' ? { diffusivity: 10 } : { mobilityRatio: 41 }),
    dispersivity: { longitudinal: 50, transverse: 5 },
    wells: [
      { at: [1000, 1000], rate: 30 },
      { at: [0, 0], rate: -30 },
    ],
    boundary: { default: { neumann: 0 } },
  });
  const run = await timed(() => solve(problem, { mesh: { ...mesh, steps: 100 }, method: mixedVEM({ degree }) }));
  const { statistics, histories } = run.result;
  report.figure(`100 steps of ${statistics.unknowns} unknowns`, run.seconds, 's', seconds);
  report.figure('CPU time, with the compiler threads', run.cpuSeconds, 's');
  report.figure('mass balance', Math.max(...histories.massBalance.values.map(Math.abs)), '', { atMost: 1e-12 });
  report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 500 });
}

const gradedDisc = diffusion({
  domain: disc([0, 0], 1),
  diffusivity: '1 + r^2',
  source: 4,
  exact: 'log(2/(1 + r^2))',
  boundary: { default: { dirichlet: 0 } },
});

const outflowLayer = diffusion({
  domain: box([0, 1], [0, 1], { holes: [disc([0.4, 0.5], 0.15)] }),
  diffusivity: 1e-3,
  velocity: [1, 0],
  exact: '(x - exp(1000*(x - 1)))*cos(y)',
  source: 'exact',
  boundary: { default: { dirichlet: 'exact' } },
});

async function steady(report: Report, problem: Problem, tolerance: number): Promise<void> {
  const run = await timed(() => solve(problem, { method: mixedVEM(), tolerance }));
  const { unknowns, solves } = run.result.statistics;
  report.figure(`${solves} solves, the last of ${unknowns} unknowns`, run.seconds, 's');
  report.figure('relative L2 error', run.result.errors().relativeL2, '', { atMost: tolerance });
  report.figure('peak memory', peakMegabytes(), 'MB');
}

export default {
  'five-spot A, 25 by 25': (report) => fiveSpot(report, { test: 'A', mesh: { cells: 25 }, seconds: { atMost: 1 } }),
  'five-spot B, 25 by 25': (report) => fiveSpot(report, { test: 'B', mesh: { cells: 25 }, seconds: { atMost: 1 } }),
  'five-spot B, 80 by 80': (report) => fiveSpot(report, { test: 'B', mesh: { cells: 80 } }),
  'five-spot B, 625 Voronoi cells': (report) => fiveSpot(report, { test: 'B', mesh: { shape: 'voronoi', size: 40 } }),
  'five-spot A, 25 by 25, degree 2': (report) => fiveSpot(report, { test: 'A', mesh: { cells: 25 }, degree: 2 }),
  'varying diffusivity on a disc, to 1e-8': (report) => steady(report, gradedDisc, 1e-8),
  'an outflow layer, to 1e-5': (report) => steady(report, outflowLayer, 1e-5),
} satisfies Suite;
