import { type MeshSettings, prepare, solve, type WaveProblem, wave } from '@undula/core';
import { availableThreads } from '@undula/linalg';
import {
  quasiTrefftzDG,
  type SpacetimeTrefftzDGOptions,
  spacetimeTrefftzDG,
  type SpacetimeTrefftzDGSolution,
} from '@undula/spacetime-dg';
import { peakMegabytes, type Timing, timed } from '../measure.js';
import type { Report, Suite } from '../suite.js';

const SQUARE = {
  box: [
    [0, 1],
    [0, 1],
  ] as [number, number][],
};
/** Meshed with triangles of which no two need be alike. */
const PENTAGON = {
  polygon: [
    [0, 0],
    [1, 0.1],
    [1.2, 0.8],
    [0.5, 1.2],
    [-0.1, 0.7],
  ] as [number, number][],
};

function pulse(domain: typeof SQUARE | typeof PENTAGON, duration: number): WaveProblem {
  const initial = { pressure: 'exp(-100*((x - 0.4)^2 + (y - 0.5)^2))' };
  return wave({ domain, speed: 1, duration, initial, boundary: { default: { neumann: 0 } } });
}

function march(
  problem: WaveProblem,
  mesh: MeshSettings,
  options: SpacetimeTrefftzDGOptions,
  threads: number = 1,
): Promise<Timing<SpacetimeTrefftzDGSolution>> {
  return timed(() => solve(problem, { method: spacetimeTrefftzDG({ degree: 3, ...options }), mesh, threads }));
}

function reportRate(
  report: Report,
  name: string,
  { result, cpuSeconds }: Timing<SpacetimeTrefftzDGSolution>,
  atLeast: number,
): void {
  report.figure(`${name}: tents`, result.march.tents, '');
  report.figure(`${name}: tents a second, set-up included`, Math.round(result.march.tents / cpuSeconds), '/s', {
    atLeast,
  });
}

/** In the norm (∫ p² + |v|²)^½. */
function finalError(solution: SpacetimeTrefftzDGSolution): number {
  return Math.hypot(solution.errors({ field: 'pressure' }).l2, solution.errors({ field: 'velocity' }).l2);
}

const suite: Suite = {
  async uncached(report) {
    reportRate(
      report,
      '2+1, p = 3, uncached',
      await march(pulse(PENTAGON, 1), { size: 0.04 }, { cache: false }),
      10_000,
    );
  },

  async cached(report) {
    reportRate(report, '2+1, p = 3, cached, unstructured', await march(pulse(PENTAGON, 8), { size: 0.04 }, {}), 50_000);
    reportRate(report, '2+1, p = 3, cached, structured', await march(pulse(SQUARE, 2), { cells: 48 }, {}), 50_000);
  },

  async threads(report) {
    if (availableThreads() < 2) return report.note('This needs two cores.');
    // The set-up runs on one thread, so the ratio needs marches that are long beside it.
    const runs = [
      ['uncached', pulse(PENTAGON, 2), { size: 0.04 }, { cache: false }],
      ['cached', pulse(SQUARE, 10), { cells: 96 }, {}],
    ] as const;
    for (const [name, problem, mesh, options] of runs) {
      const [one, two] = [await march(problem, mesh, options, 1), await march(problem, mesh, options, 2)];
      report.figure(`${name}: two threads over one`, one.seconds / two.seconds, 'x', { atLeast: 1.7 });
      report.figure(`${name}: distance of the two results`, two.result.errors({ against: one.result }).max, '', {
        atMost: 0,
      });
    }
  },

  async cube(report) {
    const mode = (axis?: string): string =>
      ['x', 'y', 'z'].map((x) => `${x === axis ? 'cos' : 'sin'}(pi*${x})`).join('*');
    const fields = {
      pressure: `${mode()}*cos(sqrt(3)*pi*t)`,
      velocity: ['x', 'y', 'z'].map((x) => `-${mode(x)}*sin(sqrt(3)*pi*t)/sqrt(3)`),
    };
    const problem = wave({
      domain: {
        box: [
          [0, 1],
          [0, 1],
          [0, 1],
        ],
      },
      speed: 1,
      duration: 2 / Math.sqrt(3),
      exact: { fields },
      initial: 'exact',
      boundary: { default: { dirichlet: 'exact' } },
    });
    for (const [name, mesh] of [
      ['tents, 4 cells a side', { cells: 4 }],
      ['slabs, 3 cells a side', { cells: 3, steps: 6 }],
    ] as const) {
      const { result, cpuSeconds } = await march(problem, mesh, { degree: 4, space: 'potential' });
      report.figure(`3+1, p = 4, ${name}: final error`, finalError(result), '', { atMost: 3.3e-3 });
      report.figure('time on one thread', cpuSeconds, 's', { atMost: 2 });
    }
    report.note('NGSTrefftz records 22.7 s for an error of 3.3e-3, on other hardware.');
  },

  async gaussian(report) {
    const problem = wave({
      constants: { d: 2 ** -5 },
      domain: SQUARE,
      speed: '(1 + y)^-0.5',
      duration: 1,
      initial: { velocity: ['-2*x/d^2*exp(-x^2/d^2)', 0] },
      boundary: { default: { neumann: 0 } },
    });
    const { result, cpuSeconds } = await timed(() =>
      solve(problem, { method: quasiTrefftzDG({ degree: 3 }), mesh: { cells: 128 } }),
    );
    const { values } = result.histories.energy;
    report.figure('quasi-Trefftz pulse, h = 2^-7, p = 3: tents', result.march.tents, '');
    report.figure('time on one thread', cpuSeconds, 's');
    report.figure('energy lost', 100 * (1 - values[values.length - 1] / values[0]), '%');
    report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 2 ** 30 / 1e6 });
  },

  async large(report) {
    const run = await march(pulse(PENTAGON, 0.5), { size: 0.012 }, {});
    reportRate(report, '2+1, p = 3, ten times the cells', run, 10_000);
    report.figure('share with a cached operator', run.result.march.cachedTents / run.result.march.tents, '');
    report.figure('peak memory', peakMegabytes(), 'MB');
  },

  async tolerance(report) {
    const { result, cpuSeconds } = await timed(() =>
      solve(pulse(SQUARE, 1), { method: spacetimeTrefftzDG(), tolerance: 1e-4, threads: 1 }),
    );
    report.figure(`a pulse in a square to 1e-4, in ${result.statistics.solves} solves`, cpuSeconds, 's');
    report.figure('error estimate', result.errorEstimate ?? NaN, '', { atMost: 1e-4 });
  },

  async slabs(report) {
    const method = spacetimeTrefftzDG({ degree: 3 });
    const { result: prepared, cpuSeconds } = await timed(() =>
      prepare(pulse(SQUARE, 1), { method, mesh: { cells: 40, steps: 40 } }),
    );
    report.figure('slabs on 40 x 40 squares, p = 3: assembly and factorisation', cpuSeconds, 's');
    report.figure('40 steps', (await timed(() => prepared.solve())).cpuSeconds, 's');
    prepared.dispose();
  },
};

export default suite;
