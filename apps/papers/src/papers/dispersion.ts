import {
  type BlochScheme,
  blochOperator,
  dispersionCurve,
  femScheme,
  lattice,
  type PeriodicPatch,
  planeWaveDGScheme,
  planeWaveVEMScheme,
  trefftzVEMScheme,
} from '@undula/dispersion';
import type { Comparison, Paper } from '../paper.js';

const SCHEMES: Readonly<Record<string, (degree: number) => BlochScheme>> = {
  PWVEM: (degree) => planeWaveVEMScheme({ degree }),
  ncTVEM: (degree) => trefftzVEMScheme({ degree, basis: 'plane-waves' }),
  PWDG: (degree) => planeWaveDGScheme({ degree, basis: 'plane-waves', flux: 'uwvf' }),
};

type Shape = 'squares' | 'triangles' | 'hexagons';

/** The thesis calls h = 1 the diameter, but its figures are those of squares and equilateral triangles of side 1. */
const patchOf = (shape: Shape): PeriodicPatch => lattice(shape, shape === 'hexagons' ? 0.5 : 1);

const worstError = async (shape: Shape, scheme: BlochScheme, k: number, angles: number = 360): Promise<number> =>
  (await dispersionCurve(patchOf(shape), scheme, k, { angles })).error;

/** The degree, the cells, k, and the errors of PWVEM, ncTVEM and PWDG. */
const TABLE_5_5: readonly (readonly [number, Shape, number, ...number[]])[] = [
  [3, 'squares', 2, 1.5e-3, 9.04e-3, 1.71e-3],
  [3, 'squares', 0.3, 4.59e-8, 3.69e-7, 1.04e-7],
  [3, 'triangles', 2, 2.71e-4, 1.07e-3, 3.87e-4],
  [3, 'triangles', 0.3, 3.42e-9, 4.09e-8, 3.04e-8],
  [5, 'squares', 2, 3.68e-6, 6.48e-6, 4.56e-7],
  [5, 'squares', 0.8, 5.09e-10, 1.21e-9, 1.47e-10],
  [5, 'triangles', 3, 2.17e-5, 5.91e-6, 7.75e-7],
  [5, 'triangles', 2, 4.54e-7, 1.47e-7, 1.97e-8],
  [7, 'squares', 4, 1.55e-5, 5.93e-6, 2.92e-7],
  [7, 'squares', 2, 2.23e-9, 6.54e-10, 2.33e-11],
  [7, 'triangles', 6, 7.79e-5, 6.01e-6, 7.1e-7],
  [7, 'triangles', 4, 5.57e-7, 3.39e-8, 2.76e-9],
];

async function* largestErrors(): AsyncIterable<Comparison> {
  for (const [degree, shape, k, ...references] of TABLE_5_5) {
    for (const [i, [name, scheme]] of Object.entries(SCHEMES).entries()) {
      const isDisputed = references[i] === 4.09e-8;
      yield {
        label: `${name}, q = ${degree}, ${shape}, k = ${k}`,
        ours: await worstError(shape, scheme(degree), k),
        reference: references[i],
        withinFactor: 1.01,
        remark: isDisputed ? 'an independent prototype gives 2.25e-8 too' : undefined,
      };
    }
  }
}

/** Re kₙ − k of the three methods, Im kₙ of PWDG with our time factor, and the orders of T. */
const SIGNED: readonly (readonly [Shape, number[], number, number[]])[] = [
  ['squares', [-2.829651e-3, 5.878501e-3, 4.982077e-4], 4.720204e-4, [9, 13, 9]],
  ['triangles', [-7.890463e-4, 2.383498e-4, -8.938439e-6], 1.438334e-4, [9, 15, 18]],
  ['hexagons', [-5.483464e-4, 1.766482e-3, 9.218605e-5], 1.233643e-4, [18, 15, 9]],
];

async function* signedErrors(): AsyncIterable<Comparison> {
  const withinFactor = 1.00001;
  for (const [shape, lags, decay, sizes] of SIGNED) {
    for (const [i, [name, scheme]] of Object.entries(SCHEMES).entries()) {
      const operator = await blochOperator(patchOf(shape), scheme(4), 3);
      const { re, im } = operator.wave(0.3).wavenumber;
      yield { label: `${name}, ${shape}: Re kn - k`, ours: re - 3, reference: lags[i], withinFactor };
      if (name === 'PWDG') yield { label: `${name}, ${shape}: Im kn`, ours: im, reference: decay, withinFactor };
      yield { label: `${name}, ${shape}: unknowns`, ours: operator.unknowns, reference: sizes[i], withinFactor: 1 };
    }
  }
}

async function* byDegree(): AsyncIterable<Comparison> {
  const references = {
    PWVEM: [1.05e-3, 7.46e-6, 1.23e-8],
    ncTVEM: [3.38e-3, 7.32e-6, 2.36e-9],
    PWDG: [5.68e-4, 4.37e-7, 8.95e-11],
  };
  for (const [name, errors] of Object.entries(references)) {
    for (const [i, degree] of [4, 6, 8].entries()) {
      const ours = await worstError('squares', SCHEMES[name](degree), 3, 90);
      yield { label: `${name}, q = ${degree}`, ours, reference: errors[i], withinFactor: 1.01 };
    }
  }
}

async function* finiteElements(): AsyncIterable<Comparison> {
  for (const [i, reference] of [1.673e-1, 2.869e-2, 2.533e-3, 1.009e-4, 2.407e-6, 3.908e-8].entries()) {
    const ours = await worstError('squares', femScheme({ degree: i + 1 }), 3, 1);
    yield { label: `FEM, q = ${i + 1}`, ours, reference, withinFactor: 1.001 };
  }
}

async function* stabilisations(): AsyncIterable<Comparison> {
  const references = { squares: [7.54e-6, 3.99e-5, 2.82e-5], triangles: [4.84e-7, 4.78e-7, 1.16e-6] };
  for (const shape of ['squares', 'triangles'] as const) {
    for (const [i, stabilisation] of (['standard', 'projected', 'projected-diagonal'] as const).entries()) {
      const ours = await worstError(shape, planeWaveVEMScheme({ degree: 6, stabilisation }), 3);
      yield { label: `${shape}, ${stabilisation}`, ours, reference: references[shape][i], withinFactor: 1.01 };
    }
  }
}

const origin = 'independent prototype';

export default {
  citation:
    'Pichler, "Virtual element methods for problems in acoustics and fluid dynamics", 2019, chapter 5: dispersion',
  tables: {
    'table-5.5': { title: 'Table 5.5: the largest |kn - k| / k', origin: 'published', rows: largestErrors },
    signed: { title: 'One direction: k = 3, q = 4, angle 0.3', origin, rows: signedErrors },
    degrees: { title: 'Squares, k = 3: the largest error in 90 directions', origin, rows: byDegree },
    fem: { title: 'Relation (5.62): squares, k = 3, along an axis', origin: 'closed form', rows: finiteElements },
    stabilisations: { title: 'The stabilisations of PWVEM: k = 3, q = 6', origin, rows: stabilisations },
  },
} satisfies Paper;
