import { box, miscibleDisplacement, solve } from '@undula/core';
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

export default {
  'five-spot A, 25 by 25': (report) => fiveSpot(report, { test: 'A', mesh: { cells: 25 }, seconds: { atMost: 1 } }),
  'five-spot B, 25 by 25': (report) => fiveSpot(report, { test: 'B', mesh: { cells: 25 }, seconds: { atMost: 1 } }),
  'five-spot B, 80 by 80': (report) => fiveSpot(report, { test: 'B', mesh: { cells: 80 } }),
  'five-spot B, 625 Voronoi cells': (report) => fiveSpot(report, { test: 'B', mesh: { shape: 'voronoi', size: 40 } }),
  'five-spot A, 25 by 25, degree 2': (report) => fiveSpot(report, { test: 'A', mesh: { cells: 25 }, degree: 2 }),
} satisfies Suite;
