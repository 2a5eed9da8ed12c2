import { type SpacetimeTrefftzDGOptions, spacetimeTrefftzDG } from '@undula/spacetime-dg';
import type { Comparison, Paper } from '../paper.js';
import { errorsOf, finalErrorOf, known, standingWave } from '../spacetime-wave/problems.js';

/** Dimension, degree, space and cells; then the slabs' final and DG errors, and the tents' final error and number. */
const STANDING = [
  [1, 3, 'potential', 8, 5.524e-5, 1.523e-4, 6.31e-5, 50],
  [1, 3, 'potential', 16, 3.427e-6, 1.336e-5, 3.92e-6, 179],
  [2, 3, 'potential', 8, 1.6e-4, 6.475e-4, 3.12e-4, 921],
  [2, 3, 'potential', 16, 1.014e-5, 5.759e-5, 2.11e-5, 6516],
  [2, 3, 'full', 8, 1.555e-4, 6.435e-4, 3.19e-4, 921],
  [3, 2, 'potential', 2, 1.391e-1, 2.034e-1, 1.66e-1, 115],
  [3, 2, 'potential', 4, 1.801e-2, 5.727e-2, 5.0e-2, 994],
] as const;

async function* standing(): AsyncIterable<Comparison> {
  for (const [n, degree, space, cells, finalTime, dg, onTents, count] of STANDING) {
    const problem = standingWave(n, 1);
    const name = `${n}+1, p = ${degree}, ${space}, N = ${cells}`;
    const shape = n > 1 ? 'simplex' : undefined;
    const slabs = await errorsOf(problem, spacetimeTrefftzDG({ degree, space }), { cells, shape, steps: cells });
    yield { label: `${name}: slabs, final`, ours: slabs.finalTime, reference: finalTime, withinFactor: 1.02 };
    yield { label: `${name}: slabs, DG`, ours: slabs.dg, reference: dg, withinFactor: 1.02 };
    const tents = await finalErrorOf(problem, spacetimeTrefftzDG({ degree, space, marching: 'tents' }), {
      cells,
      steps: 1,
    });
    yield { label: `${name}: tents, final`, ours: tents.finalTime, reference: onTents, withinFactor: 1.1 };
    yield { label: `${name}: tents`, ours: tents.tents, reference: count, withinFactor: 1.02 };
  }
}

async function* acrossInterface(): AsyncIterable<Comparison> {
  const problem = known(
    {
      domain: { box: [[-1, 1]], cuts: { x: [0] } },
      regions: { fast: 'x > 0' },
      speed: { fast: 3, default: 1 },
      duration: 1,
      boundary: { xmin: { impedance: 'exact' }, xmax: { neumann: 'exact' } },
    },
    { fast: '6*cos(4*(t - x/3))', default: '4*cos(4*(t - x)) + 2*cos(4*(t + x))' },
    [{ fast: '2*cos(4*(t - x/3))', default: '4*cos(4*(t - x)) - 2*cos(4*(t + x))' }],
  );
  for (const [cells, slabs, tents] of [
    [8, 1.586e-2, 2.95e-2],
    [16, 9.129e-4, 2.51e-3],
    [32, 5.534e-5, 1.61e-4],
  ]) {
    for (const marching of ['slabs', 'tents'] as const) {
      const mesh = { cells, steps: marching === 'slabs' ? cells / 2 : 1 };
      const { finalTime } = await errorsOf(
        problem,
        spacetimeTrefftzDG({ degree: 3, flux: 'averaged', marching }),
        mesh,
      );
      yield {
        label: `N = ${cells}, ${marching}`,
        ours: finalTime,
        reference: marching === 'slabs' ? slabs : tents,
        withinFactor: 1.05,
      };
    }
  }
}

const SQUARE = {
  box: [
    [0, 1],
    [0, 1],
  ] as [number, number][],
};

async function* withCurl(): AsyncIterable<Comparison> {
  const v = 'cos(3*x + 4*y - 5*t)';
  const problem = known({ domain: SQUARE, speed: 1, duration: 1, boundary: { default: { impedance: 'exact' } } }, v, [
    `0.6*${v} + sin(2*y)`,
    `0.8*${v}`,
  ]);
  for (const [space, cells, reference] of [
    ['full', 4, 5.597e-2],
    ['full', 8, 6.975e-3],
    ['potential', 4, 7.112e-2],
    ['potential', 8, 2.466e-2],
  ] as const) {
    const method = spacetimeTrefftzDG({ degree: 2, space, checkInitial: false });
    const { finalTime } = await errorsOf(problem, method, { cells, shape: 'simplex', steps: cells });
    yield { label: `${space}, N = ${cells}`, ours: finalTime, reference, withinFactor: 1.02 };
  }
}

async function* exactness(): AsyncIterable<Comparison> {
  const w = '(3*x + 4*y - 5*t)^2';
  const boundary = { xmin: { dirichlet: 'exact' }, ymin: { neumann: 'exact' }, default: { impedance: 'exact' } };
  const problem = known({ domain: SQUARE, speed: 1, duration: 1, boundary }, `-15*${w} + x*y`, [
    `-9*${w} - y*t`,
    `-12*${w} - x*t`,
  ]);
  for (const space of ['full', 'potential'] as const) {
    const { finalTime } = await errorsOf(problem, spacetimeTrefftzDG({ degree: 2, space }), { cells: 3 });
    yield { label: space, ours: finalTime, reference: 1e-12, withinFactor: 1, smallerIsFine: true };
  }
}

async function* ngstrefftz(): AsyncIterable<Comparison> {
  const options: SpacetimeTrefftzDGOptions = { degree: 3, space: 'potential', marching: 'tents', slope: 2 / 3 };
  const method = spacetimeTrefftzDG(options);
  const final = async (n: number, cells: number, length?: number): Promise<number> =>
    (await finalErrorOf(standingWave(n, 0.5, length), method, { cells, steps: 1 })).finalTime;
  yield { label: '(0, π), 4 cells', ours: await final(1, 4, Math.PI), reference: 0.125, withinFactor: 1.05 };
  const bounds = [
    ['(0, 1), 8 cells', 1, 8, 1e-4],
    ['(0, 1), 16 cells', 1, 16, 1e-5],
    ['square, 12 cells a side', 2, 12, 2e-4],
    ['cube, 6 cells a side', 3, 6, 4e-3],
  ] as const;
  for (const [label, n, cells, reference] of bounds)
    yield { label, ours: await final(n, cells), reference, withinFactor: 1, smallerIsFine: true };
}

const paper: Paper = {
  citation:
    'A. Moiola and I. Perugia, A space-time Trefftz discontinuous Galerkin method for the acoustic wave equation in first-order formulation, 2018',
  tables: {
    standing: { title: 'A standing wave in the unit box', origin: 'independent prototype', rows: standing },
    interface: {
      title: 'Speeds 1 and 3, p = 3: the final error',
      origin: 'independent prototype',
      rows: acrossInterface,
    },
    curl: {
      title: 'A velocity that is no gradient, p = 2: the final error',
      origin: 'independent prototype',
      rows: withCurl,
    },
    exactness: { title: 'A quadratic wave on tents, p = 2: the final error', origin: 'closed form', rows: exactness },
    ngstrefftz: {
      title: "The leading digits in NGSTrefftz's tests; our square and cube are structured, where it has Netgen meshes",
      origin: 'published',
      rows: ngstrefftz,
    },
  },
};

export default paper;
