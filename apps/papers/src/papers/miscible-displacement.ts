import { type MiscibleDisplacementProblem, solve } from '@undula/core';
import { type MixedVEMOptions, type MixedVEMSolution, mixedVEM } from '@undula/mixed-vem';
import { chevrons, exampleOne, fiveSpot, warped } from '../miscible-displacement/problems.js';
import type { Comparison, Paper } from '../paper.js';

const FIELDS = ['concentration', 'velocity', 'pressure'];

function run(problem: MiscibleDisplacementProblem, mesh: object, options: MixedVEMOptions): Promise<MixedVEMSolution> {
  return solve(problem, {
    mesh,
    method: mixedVEM({ degree: 0, fluxCorrection: false, timeStepping: 'euler', ...options }),
  });
}

const error = (u: MixedVEMSolution, field: string): number => u.errors({ field }).relativeL2;
const last = (u: MixedVEMSolution, name: string): number => u.histories[name].values.at(-1) ?? NaN;

async function* exampleOneRows(): AsyncIterable<Comparison> {
  const table = [
    [4, 2.046e-1, 4.806e-1, 8.436e-1, 4.549e-1],
    [8, 1.004e-1, 2.356e-1, 3.052e-1, 2.275e-1],
    [16, 5.002e-2, 1.172e-1, 1.255e-1, 1.14e-1],
    [32, 2.499e-2, 5.849e-2, 5.855e-2, 5.704e-2],
  ];
  for (const [cells, ...references] of table) {
    const mesh = { cells, steps: (5 * cells) / 4 };
    const uniform = await run(exampleOne(), mesh, { stabilisation: 'uniform' });
    const diagonal = await run(exampleOne(), mesh, {});
    const ours = [...FIELDS.map((field) => error(uniform, field)), error(diagonal, 'pressure')];
    for (const [i, name] of [...FIELDS, 'pressure with (7.60)'].entries()) {
      yield { label: `n = ${cells}, ${name}`, ours: ours[i], reference: references[i], withinFactor: 1.02 };
    }
  }
}

async function* orderRows(): AsyncIterable<Comparison> {
  const table = [
    [0, 8, 1.93e-2, 1.33e-1, 1.66e-1],
    [0, 16, 4.98e-3, 6.46e-2, 7.89e-2],
    [1, 8, 7.8e-4, 9.73e-3, 1.21e-2],
    [1, 16, 1.03e-4, 2.39e-3, 2.87e-3],
    [2, 8, 5.2e-5, 4.58e-4, 6.69e-4],
    [2, 16, 3.5e-6, 5.52e-5, 8.65e-5],
  ];
  for (const [degree, cells, ...references] of table) {
    const u = await run(warped(cells), { steps: 2 }, { degree, stabilisation: 'uniform', convection: 'published' });
    for (const [i, field] of FIELDS.entries()) {
      const label = `k = ${degree}, n = ${cells}, ${field}`;
      // Above degree 0 the stabilisation depends on the basis of the moments, which is orthonormal here.
      yield { label, ours: error(u, field), reference: references[i], withinFactor: degree === 0 ? 1.01 : 1.05 };
    }
  }
}

async function* fiveSpotRows(): AsyncIterable<Comparison> {
  const table = [
    ['A', false, 30, { mean: 0.324, 400: 0.0978, 600: 0.7178 }],
    ['A', false, 100, { mean: 0.8672, 0: 0.7092, 400: 0.9821, 600: 0.9998 }],
    ['B', true, 30, { mean: 0.324, 400: 0.675, 600: 1 }],
    ['B', true, 100, { mean: 0.5425, 0: 0.8845, 400: 1, 600: 1 }],
    ['B', false, 100, { mean: 0.516, 0: 1.131, 400: 0.992, 600: 1.003 }],
  ] as const;
  for (const [test, fluxCorrection, steps, references] of table) {
    const u = await run(fiveSpot(test).with({ duration: 36 * steps }), { cells: 25, steps }, { fluxCorrection });
    for (const [key, reference] of Object.entries(references)) {
      const ours = key === 'mean' ? last(u, 'recovery') : u.vertexValues[(27 * Number(key)) / 40];
      const what = key === 'mean' ? 'mean c' : `c(${key}, ${key})`;
      yield {
        label: `${test}${fluxCorrection ? ' corrected' : ''}, step ${steps}, ${what}`,
        ours,
        reference,
        withinFactor: 1.01,
      };
    }
  }
}

async function* hexagonRows(): AsyncIterable<Comparison> {
  const problem = fiveSpot('A').with({ domain: chevrons(16) });
  for (const [convection, mean, maximum] of [
    ['published', 0.674, 2],
    ['conservative', 0.8675, 1.00001],
  ] as const) {
    const u = await run(problem, { steps: 50 }, { convection });
    yield { label: `${convection}, mean c`, ours: last(u, 'recovery'), reference: mean, withinFactor: 1.01 };
    yield { label: `${convection}, greatest c`, ours: last(u, 'maximum'), reference: maximum, withinFactor: 1.01 };
  }
}

// The thesis has plots alone, so all the figures come from a separate implementation of it.
const origin = 'independent prototype';

const paper: Paper = {
  citation: 'Pichler, "Virtual element methods for problems in acoustics and fluid dynamics", 2019, chapter 7',
  tables: {
    'example-1': { title: 'Example 1: relative L2 errors at the final time', origin, rows: exampleOneRows },
    orders: { title: 'Degrees 0 to 2 on a warped grid', origin, rows: orderRows },
    'five-spot': { title: 'Example 2: the quarter five-spot', origin, rows: fiveSpotRows },
    hexagons: { title: 'Test A on non-convex hexagons, by both convection forms', origin, rows: hexagonRows },
  },
};

export default paper;
