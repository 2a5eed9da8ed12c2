import {
  diagnoseBank,
  type EndOptions,
  type FilterBank,
  hermiteCubicBank,
  type IntervalWaveletOptions,
  intervalWavelets,
  orthogonalLinearBank,
  quadraticLagrangeBank,
  splineBank,
} from '@undula/wavelet/interval-wavelets';
import type { Comparison, Paper } from '../paper.js';

const [s, r7, r11] = [5, 7, 11].map(Math.sqrt);

/** From the right, a node lists its derivative's function first, and that changes sign in a mirror. */
function hermiteEnds(vanishing: number[], rows: number[][]): IntervalWaveletOptions {
  const mirror = (row: number[]): number[] => row.map((_, i) => (i % 2 === 0 ? -row[i + 1] : row[i - 1]));
  const without = (row: number[], dropped: number[]): number[] => row.filter((_, i) => !dropped.includes(i));
  return {
    ends: { vanishing },
    left: { wavelets: rows.map((row) => without(row, vanishing)) },
    right: {
      wavelets: rows.map((row) =>
        without(
          mirror(row),
          vanishing.map((order) => 1 - order),
        ),
      ),
    },
  };
}

const hermite = {
  first: [1, 0, 31 / 54, 533 / 36, -29 / 27, 59 / 9],
  second: [0, 1, 1 / 36, 7 / 4, -1 / 9, 2 / 3],
  third: [0, 0, 1, 390 / 61, -52 / 61, 660 / 61, -9 / 61, 0],
  fixed: [0, 0, 9 / 88, 0, 13 / 22, 15 / 2, -61 / 88, 195 / 44],
};

function linearEnds(right: number[]): IntervalWaveletOptions {
  const [, , near, far] = orthogonalLinearBank().highPass.taps as number[][][];
  const own = [(-r11 * (4 + s)) / 33, 1, 0, (r11 * (4 - s)) / 33, 1];
  return {
    ends: { vanishing: [0] },
    left: { wavelets: [own, [...near[0].slice(1), ...far[0]]] },
    right: { wavelets: [right] },
  };
}

const both = (ends: EndOptions): IntervalWaveletOptions => ({ ends });

/** The bank, the printed boundary wavelets, J0, the size of level 4, and the condition numbers on levels 4, 6 and 8. */
const CASES: Record<string, [FilterBank, IntervalWaveletOptions, number, number, number[]]> = {
  '5.2 orthonormal': [orthogonalLinearBank(), {}, 1, 49, [1, 1]],
  '5.2 u = 0': [
    orthogonalLinearBank(),
    linearEnds([-1, (r11 * (s - 4)) / 33, 2 / r7]),
    1,
    47,
    [1.661e6, 2.692e6, 3.495e6],
  ],
  '5.3 free': [
    hermiteCubicBank(),
    hermiteEnds([], [hermite.first, hermite.second, hermite.third]),
    2,
    34,
    [1201.7, 2205.4, 2710.2],
  ],
  '5.3 u = 0': [
    hermiteCubicBank(),
    hermiteEnds([0], [hermite.fixed, hermite.second, hermite.third]),
    2,
    32,
    [36.644, 74.602, 106.54],
  ],
  "5.3 u = u' = 0": [
    hermiteCubicBank(),
    hermiteEnds([0, 1], [hermite.fixed, [0, 0, ...hermite.third], hermite.third]),
    2,
    30,
    [518.72, 1563.7, 2574.5],
  ],
  '5.4 free': [splineBank(2, 2), both({ wavelets: [[1, -5 / 6, 1 / 3]] }), 2, 17, [4.533, 6.2143, 7.255]],
  '5.4 u = 0': [splineBank(2, 2), both({ vanishing: [0], wavelets: [[1, -2, 1]] }), 2, 15, [10.296, 18.523, 24.913]],
  'Chapter 6 free': [
    quadraticLagrangeBank(),
    both({ wavelets: [[1, -9 / 16, 3 / 4, -1 / 16]] }),
    1,
    33,
    [3.0345, 3.3983, 3.5747],
  ],
  'Chapter 6 u = 0': [
    quadraticLagrangeBank(),
    both({ vanishing: [0], wavelets: [[1, -2121 / 512, 657 / 4096, 3877 / 1024, -4023 / 4096]] }),
    2,
    31,
    [14.779, 29.505, 41.002],
  ],
  'Chapter 6 u = 0, shortest': [
    quadraticLagrangeBank(),
    both({ vanishing: [0], wavelets: [[1, -12, 9, -8]] }),
    2,
    31,
    [512.67, 1055.4, 1498.8],
  ],
};

function* structure(): Iterable<Comparison> {
  for (const [name, [bank, options, , size]] of Object.entries(CASES)) {
    const basis = intervalWavelets(bank, options);
    const moments = name.startsWith('5.3') ? 4 : name.startsWith('5') ? 2 : 3;
    const ends = [basis.left, basis.right];
    yield { label: `${name}: size of level 4`, ours: basis.size(4), reference: size, withinFactor: 1 };
    yield {
      label: `${name}: vanishing moments`,
      ours: Math.min(...ends.map((end) => end.vanishingMoments)),
      reference: moments,
      withinFactor: 1,
    };
    yield {
      label: `${name}: ρ(Ã_L)`,
      ours: Math.max(...ends.map((end) => end.dualSpectralRadius)),
      reference: 0.5,
      withinFactor: 1 + 1e-6,
    };
  }
  for (const [name, bank, primal, dual] of [
    ['5.2', orthogonalLinearBank(), 1.5, 1.5],
    ['5.3', hermiteCubicBank(), 2.5, 0.281008],
    ['5.4', splineBank(2, 2), 1.5, 0.440765],
    ['Chapter 6', quadraticLagrangeBank(), 1.5, 1.5],
  ] as const) {
    const diagnosis = diagnoseBank(bank);
    yield {
      label: `${name}: smoothness`,
      ours: diagnosis.primal?.smoothness ?? NaN,
      reference: primal,
      withinFactor: 1 + 1e-5,
    };
    yield {
      label: `${name}: dual smoothness`,
      ours: diagnosis.dual?.smoothness ?? NaN,
      reference: dual,
      withinFactor: 1 + 1e-5,
    };
  }
  const [square] = intervalWavelets(orthogonalLinearBank(), { construction: 'direct' }).gram(3).values;
  yield {
    label: '5.2: squared norm of φ¹ on [0, 1]',
    ours: square,
    reference: 22 / (7 * (7 + s)),
    withinFactor: 1 + 1e-12,
  };
}

async function* conditioning(): AsyncIterable<Comparison> {
  for (const [name, [bank, options, from, , conditions]] of Object.entries(CASES)) {
    const basis = intervalWavelets(bank, options);
    for (const [i, reference] of conditions.entries()) {
      const { condition } = await basis.rieszBounds(4 + 2 * i, { from });
      yield { label: `${name}, J = ${4 + 2 * i}`, ours: condition, reference, withinFactor: 1.001 };
    }
  }
}

export default {
  citation: 'Michelle, "Numerical study of the Helmholtz equation with large wavenumbers", 2022, chapter 5',
  tables: {
    examples: { title: 'Examples 5.2 to 5.4, and the basis of chapter 6', origin: 'published', rows: structure },
    conditioning: {
      title: 'Condition numbers in L2 with the printed boundary wavelets',
      origin: 'independent prototype',
      rows: conditioning,
    },
  },
} satisfies Paper;
