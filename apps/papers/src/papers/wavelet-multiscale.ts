import { solve } from '@undula/core';
import { extremeEigenvalues } from '@undula/linalg';
import { type WaveletMultiscaleOptions, type WaveletMultiscaleSolution, waveletMultiscale } from '@undula/wavelet';
import { assembleWaveletMultiscale } from '@undula/wavelet/wavelet-multiscale';
import type { Comparison, Paper } from '../paper.js';
import { COLUMNS, example, sampledErrors } from '../wavelet-multiscale/examples.js';

/** The example, 1/H, the six errors and the condition number. */
type Row = readonly [number, number, ...number[]];

const PUBLISHED_EXACT: Row[] = [
  [1, 2, 2.7782e-1, 5.4501e-1, 5.449e-1, 2.4665e1, 4.2219e2, 2.0878e2, 11.64],
  [1, 8, 1.787e-2, 1.3955e-1, 1.3957e-1, 1.9214, 1.1817e2, 6.0451e1, 11.64],
  [1, 64, 2.768e-4, 1.7133e-2, 1.7593e-2, 3.1864e-2, 1.2546e1, 9.4095, 11.64],
  [2, 2, 2.7754e-1, 5.4457e-1, 5.4483e-1, 1.1784e2, 2.0687e3, 2.0687e-1, 1e8],
  [2, 8, 1.7837e-2, 1.3926e-1, 1.3934e-1, 9.1744, 5.8065e2, 5.8065e-2, 1e8],
  [2, 64, 2.6042e-4, 1.5737e-2, 1.5747e-2, 1.5169e-1, 5.834e1, 5.834e-3, 1e8],
];
// In Example 3 the largest flux error and the condition number depend on the quadrature at 0, where a is infinite.
const PUBLISHED_OTHERS: Row[] = [
  [3, 64, 5.6249e-4, 2.7445e-2, 1.1889e-2, 3.1387e-5, 1.4016e-2],
  [4, 64, 2.1331e-4, 1.2539e-2, 1.2807e-2, 6.4601e-6, 7.7127e-4, 3.6661e-3, 1.99],
  [5, 64, 5.9792e-4, 2.8394e-2, 2.2252e-2, 4.8165e-3, 1.3783, 3.9355e-3, 1.3155e8],
  [6, 64, 1.8051e-3, 4.2198e-2, 4.2466e-2, 9.4345e-3, 2.1079, 1.9999e-3, 1.0963e8],
];
const PROTOTYPE: Row[] = [
  [3, 64, 6.319e-4, 2.744e-2, 1.191e-2, 3.155e-5, 1.398e-2],
  [4, 64, 1.8082e-4, 1.2529e-2, 1.2804e-2, 4.4891e-6, 7.612e-4, 3.1995e-3, 2.0048],
  [5, 64, 6.9243e-4, 2.8395e-2, 2.2251e-2, 5.3387e-3, 1.3711, 3.9707e-3, 3.047e8],
  [6, 64, 1.7517e-3, 4.219e-2, 4.2463e-2, 8.0696e-3, 2.0779, 2.0132e-3, 1.2184e8],
];
const LINEAR_ELEMENTS: Row[] = [
  [1, 128, 6.9e-1, 8.0e-1, 1.5, 4.7e1, 5.7e2, 1.8e3],
  [2, 128, 1, 1, 1, 3.2e2, 3.3e3, 3.3e-1],
];
const MIDPOINT_VALUES = [65.547287625, 313.72070624, 0.016377116427, 0.015349232384, -3.8208130564, 0.59024550281];

function solveOn(
  number: number,
  cells: number,
  options: WaveletMultiscaleOptions = {},
): Promise<WaveletMultiscaleSolution> {
  return solve(example(number), { method: waveletMultiscale(options), mesh: { cells } });
}

async function* compare(
  rows: readonly Row[],
  limits: Pick<Comparison, 'withinFactor' | 'remark'>,
  options: WaveletMultiscaleOptions = {},
): AsyncIterable<Comparison> {
  for (const [number, cells, ...references] of rows) {
    const u = await solveOn(number, cells, options);
    // Examples 4 to 6 compare with the next finer level.
    const figures =
      number <= 3
        ? sampledErrors(u, await solve(example(number), { method: waveletMultiscale(), tolerance: 1e-10 }), number)
        : sampledErrors(u, await solveOn(number, 2 * cells), number, u);
    if (references.length > COLUMNS.length) {
      const { matrix } = await assembleWaveletMultiscale(example(number), { mesh: { cells } });
      figures.push((await extremeEigenvalues(matrix, { tolerance: 1e-6 })).condition);
    }
    for (const [k, reference] of references.entries()) {
      const label = `Example ${number}, H = 1/${cells}: ${COLUMNS[k] ?? 'condition number'}`;
      yield { label, ours: figures[k], reference, ...limits };
    }
  }
}

export default {
  citation:
    'Feng and Han, "A derivative-orthogonal wavelet multiscale method for 1D elliptic equations with rough diffusion coefficients"',
  tables: {
    exact: {
      title: 'Examples 1 and 2: errors and condition numbers',
      origin: 'published',
      rows: () => compare(PUBLISHED_EXACT, { withinFactor: 1.002 }),
    },
    others: {
      title: 'Examples 3 to 6',
      origin: 'published',
      rows: () =>
        compare(PUBLISHED_OTHERS, {
          withinFactor: 1.02,
          remark: 'the paper does not state its quadrature; a separate implementation agrees with ours',
        }),
    },
    'others-prototype': {
      title: 'Examples 3 to 6 with exact integrals',
      origin: 'independent prototype',
      rows: () => compare(PROTOTYPE, { withinFactor: 1.002 }),
    },
    'linear-elements': {
      title: 'Linear finite elements with as many unknowns',
      origin: 'published',
      rows: () => compare(LINEAR_ELEMENTS, { withinFactor: 1.04 }, { basis: 'linear' }),
    },
    'nodal-values': {
      title: 'u(1/2), which is exact on two cells',
      origin: 'independent prototype',
      async *rows() {
        for (const [i, reference] of MIDPOINT_VALUES.entries())
          yield {
            label: `Example ${i + 1}`,
            ours: (await solveOn(i + 1, 2)).at(0.5),
            reference,
            withinFactor: 1 + 1e-9,
          };
      },
    },
  },
} satisfies Paper;
