// Chapter 5 of the thesis. Its impedance condition is ∂u/∂n + iku.
import { box, type Domain, type HelmholtzProblem, helmholtz, solve } from '@undula/core';
import { planeWaveVEM, type TrefftzVEMOptions, type TrefftzVEMSolution, trefftzVEM } from '@undula/trefftz-vem';
import type { Comparison, Table } from '../paper.js';
import { relativeErrors } from './errors.js';
import { gradedSquare } from './graded-meshes.js';

const impedance = (k: number, exact: string, domain: Domain = box([0, 1], [0, 1])): HelmholtzProblem =>
  helmholtz({
    domain,
    wavenumber: k,
    exact,
    boundary: { default: { robin: { coefficient: `i*${k}`, value: 'exact' } } },
  });

const PLANE = 'exp(20*i*(x + y)/sqrt(2))';
const HANKEL = 'hankel1(0, 20*hypot(x + 0.25, y))';
const SINGULAR = 'besselj(2/3, 10*hypot(x, y - 0.5))*cos(2*atan2(y - 0.5, x)/3)';

const published = (options: TrefftzVEMOptions): ReturnType<typeof trefftzVEM> =>
  trefftzVEM({ basis: 'plane-waves', ...options });

/** Cells per side, unknowns, H1, L2, H1 with the identity, and unknowns of Algorithm 1. */
const SQUARES = [
  [1, 46, 4.6885e-1, 4.7153e-1, 4.8651e-1, 48],
  [2, 120, 1.3527e-1, 1.3185e-1, 2.0525e-1, 144],
  [4, 340, 1.054e-3, 5.4861e-4, 2.4615e-2, 480],
  [8, 1008, 6.1594e-6, 1.4439e-6, 1.7224e-3, 1728],
  [16, 3264, 4.2394e-8, 4.4716e-9, 1.2786e-5, 6528],
  [32, 10560, 1.6544e-7, 7.3453e-8, 6.4752e-7, 25344],
];

async function* squares(): AsyncIterable<Comparison> {
  for (const [cells, unknowns, h1, l2, identity, unfiltered] of SQUARES) {
    const solveBy = (options: TrefftzVEMOptions): Promise<TrefftzVEMSolution> =>
      solve(impedance(20, PLANE), { method: published({ degree: 7, ...options }), mesh: { cells } });
    const u = await solveBy({});
    const close = { withinFactor: 1.01, smallerIsFine: cells === 32 };
    yield { label: `n = ${cells}, unknowns`, ours: u.statistics.unknowns, reference: unknowns, withinFactor: 1 };
    yield { label: `n = ${cells}, H1`, ours: u.energyError(), reference: h1, ...close };
    yield { label: `n = ${cells}, L2`, ours: u.errors().relativeL2, reference: l2, ...close };
    yield {
      label: `n = ${cells}, H1 with the identity`,
      ours: (await solveBy({ stabilisation: 'identity' })).energyError(),
      reference: identity,
      ...close,
    };
    const { statistics } = await solveBy({ filter: false, stabilisation: 'degree' });
    yield {
      label: `n = ${cells}, unknowns of Algorithm 1`,
      ours: statistics.unknowns,
      reference: unfiltered,
      withinFactor: 1,
    };
  }
}

/** The thesis's own Voronoi meshes are not published, so ours have about as many cells and errors of the same size. */
async function* voronoi(): AsyncIterable<Comparison> {
  for (const [count, reference] of [
    [16, 2.7605e-3],
    [32, 2.4147e-4],
    [64, 1.3955e-5],
    [128, 1.7662e-6],
    [256, 1.5165e-7],
  ]) {
    const mesh = { shape: 'voronoi', size: count ** -0.5 } as const;
    const u = await solve(impedance(20, PLANE), { method: published({ degree: 7 }), mesh });
    yield { label: `${count} cells, H1`, ours: u.energyError(), reference, withinFactor: 5 };
  }
}

async function* hankel(): AsyncIterable<Comparison> {
  const bessel = (degree: number): ReturnType<typeof trefftzVEM> => trefftzVEM({ degree, stabilisation: 'identity' });
  const rows = [
    ...[
      [4, 6, 6.661e-3],
      [8, 6, 4.581e-5],
      [16, 6, 5.857e-7],
      [4, 8, 1.545e-4],
      [4, 10, 4.048e-6],
      [4, 12, 1.68e-7],
    ].map((row) => ['Trefftz VEM', published({ degree: row[1] }), row] as const),
    ...[
      [4, 6, 5.757e-3],
      [8, 6, 6.384e-5],
      [16, 6, 7.489e-7],
    ].map((row) => ['plane-wave VEM', planeWaveVEM({ degree: row[1] }), row] as const),
    ...[
      [4, 8, 9.3e-5],
      [4, 16, 2e-9],
      [4, 24, 3.2e-13],
    ].map((row) => ['Bessel functions', bessel(row[1]), row] as const),
  ];
  for (const [name, method, [cells, degree, reference]] of rows) {
    const u = await solve(impedance(20, HANKEL), { method, mesh: { cells } });
    yield {
      label: `${name}, n = ${cells}, q = ${degree}, L2`,
      ours: u.errors().relativeL2,
      reference,
      withinFactor: 1.03,
      remark:
        degree === 12
          ? 'this is the floor that the filter sets, where the rounding of its eigenvectors may matter'
          : undefined,
    };
  }
}

async function* singular(): AsyncIterable<Comparison> {
  const norm = { weight: () => 10, singularAt: [0, 0.5] };
  for (const [cells, h1, l2] of [
    [8, 2.49e-2, 3.63e-3],
    [16, 1.44e-2, 9.9e-4],
    [32, 9.07e-3, 3.2e-4],
  ]) {
    const errors = relativeErrors(
      await solve(impedance(10, SINGULAR), { method: published({ degree: 4 }), mesh: { cells } }),
      norm,
    );
    yield { label: `q = 4, n = ${cells}, H1`, ours: errors.h1, reference: h1, withinFactor: 1.05 };
    yield { label: `q = 4, n = ${cells}, L2`, ours: errors.l2, reference: l2, withinFactor: 1.05 };
  }
  for (const [layers, unknowns, reference] of [
    [4, 350, 4.14e-2],
    [6, 489, 1.46e-2],
    [8, 587, 5.73e-3],
    [10, 652, 2.27e-3],
  ]) {
    for (const directions of ['even', 'nested'] as const) {
      const method = published({ grading: { points: [[0, 0.5]] }, directions });
      const u = await solve(impedance(10, SINGULAR, gradedSquare(layers)), { method });
      yield {
        label: `hp, ${layers} layers, ${directions} directions, H1`,
        ours: relativeErrors(u, norm).h1,
        reference,
        withinFactor: 1.05,
      };
      if (directions === 'even')
        yield {
          label: `hp, ${layers} layers, unknowns`,
          ours: u.statistics.unknowns,
          reference: unknowns,
          withinFactor: 1.01,
        };
    }
  }
}

async function* scattering(): AsyncIterable<Comparison> {
  const points = [
    [-0.6, 1.4],
    [1.6, 1.6],
    [0.4, 2.6],
  ];
  const cases = [
    [
      'soft',
      { dirichlet: 0 },
      [
        [-0.1686, 0.734],
        [-0.268, 0.3169],
        [0.6557, -0.0182],
      ],
    ],
    [
      'hard',
      { neumann: 0 },
      [
        [-0.7907, 0.9556],
        [-0.5259, 0.214],
        [0.7302, 0.2725],
      ],
    ],
  ] as const;
  for (const [name, obstacle, values] of cases) {
    const problem = helmholtz({
      domain: box([-1, 2], [0, 3], { holes: [box([0, 1], [1, 2], { name: 'obstacle' })] }),
      wavenumber: 15,
      incident: { planeWave: [1, 1] },
      boundary: { obstacle, default: { impedance: 0 } },
    });
    const runs = [
      ['graded', await solve(problem, { method: trefftzVEM(), tolerance: 1e-6 }), 2e-4],
      [
        'squares, q = 10',
        await solve(problem, { method: published({ degree: 10 }), mesh: { shape: 'box', size: 1 / 8 } }),
        2e-3,
      ],
    ] as const;
    for (const [how, u, reference] of runs) {
      const ours = Math.max(
        ...points.map((point, i) => Math.hypot(u.at(point).re - values[i][0], u.at(point).im - values[i][1])),
      );
      yield {
        label: `${name}, ${how}: distance at three points`,
        ours,
        reference,
        withinFactor: 1,
        smallerIsFine: true,
      };
    }
  }
}

export const oneFluid: Record<string, Table> = {
  squares: { title: 'Tables 5.1 and 5.3: a plane wave on squares, k = 20, q = 7', origin: 'published', rows: squares },
  voronoi: {
    title: 'Table 5.2: the same on other Voronoi meshes of about as many cells',
    origin: 'published',
    rows: voronoi,
  },
  hankel: { title: 'A Hankel function, k = 20', origin: 'independent prototype', rows: hankel },
  singular: { title: 'A singular solution, k = 10', origin: 'independent prototype', rows: singular },
  scattering: { title: 'Scattering by a square, k = 15', origin: 'independent prototype', rows: scattering },
};
