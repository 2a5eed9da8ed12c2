import { type ElasticProblem, solve } from '@undula/core';
import { type PlaneWaveDGOptions, planeWaveDG } from '@undula/trefftz-dg';
import { diagonalWaves, forced, rayleighWave } from '../elastic-plane-wave-dg/problems.js';
import type { Comparison, Paper, Table } from '../paper.js';

interface Run {
  readonly problem: ElasticProblem;
  readonly cells: number;
  readonly options: PlaneWaveDGOptions;
}

type Verdict = Pick<Comparison, 'withinFactor' | 'smallerIsFine' | 'remark'>;

function labelOf({ cells, options: { directions, pDirections, sourceDegree } }: Run): string {
  const counts = pDirections ? `(${pDirections}, ${directions})` : directions;
  return `h = 1/${cells}, p = ${counts}${sourceDegree ? `, q = ${sourceDegree}` : ''}`;
}

function table(title: string, origin: Table['origin'], runs: () => Run[], figures: number[], verdict: Verdict): Table {
  return {
    title: `${title}: relative L2 error`,
    origin,
    async *rows() {
      for (const [i, run] of runs().entries()) {
        const method = planeWaveDG({ flux: 'uwvf', ...run.options });
        const u = await solve(run.problem, { method, mesh: { cells: run.cells } });
        yield { label: labelOf(run), ours: u.errors().relativeL2, reference: figures[i], ...verdict };
      }
    },
  };
}

const waves = (problem: ElasticProblem, cells: number, directions: number, pDirections?: number): Run => ({
  problem,
  cells,
  options: { directions, pDirections },
});
const fitted = (problem: ElasticProblem, cells: number, directions: number, sourceDegree: number): Run => ({
  problem,
  cells,
  options: { directions, sourceDegree },
});
const spectral = (...settings: Parameters<typeof fitted>): Run => {
  const run = fitted(...settings);
  return { ...run, options: { ...run.options, particularSolution: 'spectral' } };
};

const DIRECTIONS: Verdict = { withinFactor: 3, remark: 'the paper takes spherical codes, and we Fibonacci points' };
const ODD_DEGREE: Verdict = {
  withinFactor: 2,
  remark: 'the solve (4.1) as printed does not give the figures for q = 3; a separate implementation agrees with ours',
};
const CLOSE: Verdict = { withinFactor: 1.05 };
const PROTOTYPE = 'independent prototype';
const STEPS = [4, 6, 8, 10, 12];

export default {
  citation: 'Yuan and Liu, "A Trefftz-discontinuous Galerkin method for time-harmonic elastic wave problems", 2019',
  tables: {
    'table-1': table(
      'Table 1, a Rayleigh wave',
      'published',
      () => [17, 19, 21, 23, 25, 27].map((p) => waves(rayleighWave(false), 4, p)),
      [3.38e-1, 2.21e-1, 1.19e-1, 5.3e-2, 2.46e-2, 1.27e-2],
      CLOSE,
    ),
    'table-2': table(
      'Table 2, a Rayleigh wave',
      'published',
      () => [...STEPS, 14].map((n) => waves(rayleighWave(false), n, 15)),
      [4.79e-1, 1.14e-1, 2.17e-2, 5.4e-3, 1.7e-3, 6.08e-4],
      { withinFactor: 1.01 },
    ),
    'table-3': table(
      'Table 3, plane waves in a cube',
      'published',
      () => [16, 25, 36, 49, 64].map((p) => waves(diagonalWaves(), 4, p)),
      [2.99e-2, 3.67e-3, 4.77e-4, 7.39e-5, 1.17e-5],
      DIRECTIONS,
    ),
    'table-4': table(
      'Table 4, plane waves in a cube',
      'published',
      () => [3, 4, 5, 6, 7, 8].map((n) => waves(diagonalWaves(), n, 16)),
      [8.49e-2, 2.99e-2, 1.36e-2, 7.18e-3, 4.21e-3, 2.64e-3],
      DIRECTIONS,
    ),
    'table-5': table(
      'Table 5, a body force',
      'published',
      () => STEPS.map((n) => spectral(forced(2, 16), n, 9, 3)),
      [4.6e-2, 5.5e-3, 1.2e-3, 2.44e-4, 1.03e-4],
      ODD_DEGREE,
    ),
    'table-6': table(
      'Table 6, a body force',
      'published',
      () => [2, 3].flatMap((q) => [5, 7, 9, 11].map((p) => spectral(forced(2, 16), 8, p, q))),
      [1.93e-2, 2.23e-2, 2.38e-2, 2.39e-2, 1.4e-2, 2.7e-3, 7.35e-4, 7.75e-4],
      ODD_DEGREE,
    ),
    'table-7': table(
      'Table 7, a body force at ωh = 2π',
      'published',
      () => [4, 12, 20, 28, 36, 44, 52].map((omega) => spectral(forced(2, omega), omega / 2, 9, 3)),
      [3.4e-3, 1e-3, 6.42e-4, 2.8e-3, 5.6e-4, 6.74e-4, 8.79e-4],
      ODD_DEGREE,
    ),
    'table-8': table(
      'Table 8, a body force in a cube',
      'published',
      () => [3, 4, 5, 6, 7, 8].map((n) => spectral(forced(3, 10), n, 16, 3)),
      [1.28e-1, 2.28e-2, 6.18e-3, 2.11e-3, 8.49e-4, 3.86e-4],
      ODD_DEGREE,
    ),
    'table-9': table(
      'Table 9, a body force in a cube',
      'published',
      () => [2, 3].flatMap((q) => [9, 16, 25, 36].map((p) => spectral(forced(3, 10), 4, p, q))),
      [6.09e-2, 6.34e-2, 7.08e-2, 7.23e-2, 7.9e-2, 2.28e-2, 1.52e-2, 1.57e-2],
      ODD_DEGREE,
    ),
    'table-10': table(
      'Table 10, a body force in a cube at ωh = π',
      'published',
      () => [2, 4, 6, 8, 10].map((omega) => spectral(forced(3, omega), omega, 16, 2)),
      [1.35e-2, 1.08e-2, 8.27e-3, 2.06e-3, 1.18e-3],
      { withinFactor: 2, remark: 'the cause is not known' },
    ),
    spectral: table(
      'The local solve (4.1)',
      PROTOTYPE,
      () => [3, 4].flatMap((q) => STEPS.map((n) => spectral(forced(2, 16), n, 9, q))),
      [1.2e-1, 3.48e-2, 1.3e-2, 5.86e-3, 2.99e-3, 1.48e-2, 2.12e-3, 5.44e-4, 1.87e-4, 7.76e-5],
      CLOSE,
    ),
    fit: table(
      'The polynomial particular solution',
      PROTOTYPE,
      () => [
        ...[4, 8, 12].map((n) => fitted(forced(2, 16), n, 9, 3)),
        ...[5, 7].map((q) => fitted(forced(2, 16), 8, 9, q)),
        ...[3, 4].map((n) => fitted(forced(3, 10), n, 16, 3)),
      ],
      [3.6e-6, 1.1e-7, 1.5e-8, 4.7e-10, 3.9e-12, 8.7e-5, 3e-5],
      {
        withinFactor: 1.5,
        smallerIsFine: true,
        remark: 'the regularised fit leaves a near-wave that nine plane waves do not resolve',
      },
    ),
    counts: table(
      'More S than P waves',
      PROTOTYPE,
      () =>
        [
          [19, 35],
          [23, 41],
          [27, 49],
        ].map(([p, s]) => waves(rayleighWave(false), 4, s, p)),
      [5.2e-2, 1e-2, 1.7e-3],
      CLOSE,
    ),
    'free-surface': table(
      'A Rayleigh wave on a free surface',
      PROTOTYPE,
      () =>
        [
          [15, 23],
          [19, 31],
        ].map(([p, s]) => waves(rayleighWave(true), 8, s, p)),
      [5.5e-3, 2.4e-4],
      CLOSE,
    ),
  },
} satisfies Paper;
