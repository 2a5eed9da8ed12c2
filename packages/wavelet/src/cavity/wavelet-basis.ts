// The scaled nodal and wavelet bases of section 6.2 of Michelle's thesis.
import { InputError } from '@undula/base';
import type { BandedMatrix, DenseMatrix } from '@undula/linalg';
import { quadraticLagrangeBank } from '../interval/banks.js';
import { intervalWavelets } from '../interval/basis.js';
import { tensorTransform } from '../interval/transform.js';
import { applyMap, identityMap, type LinearMap, Pyramid } from '../multilevel/index.js';
import type { Grid } from './grid.js';
import { assembleBand, type Layers } from './layers.js';
import type { CavityWaveletOptions } from './options.js';

const FREE_WAVELET = [1, -9 / 16, 3 / 4, -1 / 16];
const PUBLISHED_WAVELET = [1, -2121 / 512, 657 / 4096, 3877 / 1024, -4023 / 4096];
/** It has one vanishing moment to the thesis's three, and lowers the condition number by more than half. */
const DIRICHLET_WAVELET = [1, -2];

export interface ScaledBasis {
  readonly synthesis: LinearMap;
  /** The inverse transpose of the synthesis. */
  readonly dualSynthesis: LinearMap;
  /** |a(η, η)|^(−1/2) for each function η. */
  readonly scales: Float64Array;
}

/** The coarsest grid of the wavelets has about two cells per wavelength, below which they stop helping. */
export function defaultCoarsestLevel(wavenumber: number, length: number): number {
  return Math.max(1, Math.ceil(Math.log2((wavenumber * length) / Math.PI) - 1e-9));
}

function axisPyramids(
  grid: Grid,
  options: CavityWaveletOptions,
): { transform: ReturnType<typeof tensorTransform>; axes: Pyramid[] } {
  const { x, y, cavity } = grid;
  const { boundaryWavelet = DIRICHLET_WAVELET, coarsestLevel } = options;
  const wanted = 2 ** (coarsestLevel ?? defaultCoarsestLevel(grid.wavenumber, Math.max(x.length, y.length)));
  const halves = (levels: number): boolean =>
    Math.max(x.cells, y.cells) >= wanted * 2 ** levels && [x, y].every(({ cells }) => cells % 2 ** levels === 0);
  let levels = 0;
  while (halves(levels + 1)) levels++;
  const atWall = boundaryWavelet === 'published' ? PUBLISHED_WAVELET : boundaryWavelet;
  const end = (side?: number): object =>
    side !== undefined && cavity.walls[side].kind === 'dirichlet'
      ? { vanishing: [0], wavelets: [atWall] }
      : { wavelets: [FREE_WAVELET] };
  const build = (cells: number, left: number, right?: number): ReturnType<typeof intervalWavelets> => {
    try {
      return intervalWavelets(quadraticLagrangeBank(), {
        cells: cells / 2 ** levels,
        left: end(left),
        right: end(right),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.code, error.reason, {
        path: ['method', 'boundaryWavelet'],
        fix: 'Change it, or leave it out.',
      });
    }
  };
  const bases = [build(y.cells, 2), build(x.cells, 0, 1)];
  const from = Math.max(...bases.map(({ coarsestLevel }) => coarsestLevel));
  if (from > levels)
    throw new InputError('invalid-value', 'The grid is too coarse for wavelets.', {
      path: ['mesh'],
      fix: 'Take more cells.',
    });
  const transforms = bases.map((basis) => basis.transform(levels, { from }));
  return { transform: tensorTransform(transforms), axes: transforms.map(({ synthesis }) => synthesis as Pyramid) };
}

/** vᵀ A v for a real v that is zero outside a range. */
function quadraticForm(
  v: Float64Array,
  from: number,
  to: number,
  matrix: BandedMatrix | DenseMatrix,
): [number, number] {
  const { data } = matrix;
  const [reach, stride, offset] =
    'lower' in matrix ? [matrix.lower, 2 * matrix.lower, matrix.lower] : [to, matrix.rows, 0];
  let [re, im] = [0, 0];
  for (let i = from; i < to; i++) {
    for (let j = Math.max(from, i - reach), end = Math.min(to, i + reach + 1); j < end; j++) {
      re += v[i] * v[j] * data[2 * (stride * i + offset + j)];
      im += v[i] * v[j] * data[2 * (stride * i + offset + j) + 1];
    }
  }
  return [re, im];
}

/** `aperture` is T/ρ on the free nodes. A filling that is not layered is scaled as its average. */
export function scaledBasis(
  grid: Grid,
  layers: Layers,
  aperture: DenseMatrix,
  options: CavityWaveletOptions,
): ScaledBasis {
  const { x, y, free } = grid;
  const identity = identityMap(grid.unknowns);
  const { transform, axes } =
    options.basis === 'wavelet'
      ? axisPyramids(grid, options)
      : {
          transform: { synthesis: identity, dualSynthesis: identity },
          axes: [1, 0].map((d) => new Pyramid(free[d].count, [])),
        };

  // a(η, η) is a sum of three products of a form in y and a form in x.
  const lid = assembleBand(y, free[1]);
  lid.addValue(free[1].count - 1, free[1].count - 1, -1);
  const forms = [
    [assembleBand(y, free[1], layers.massY), assembleBand(y, free[1], layers.stiffnessY, layers.reactionY), lid],
    [assembleBand(x, free[0], layers.stiffnessX), assembleBand(x, free[0], layers.massX), aperture],
  ];
  const factors = (axis: number, level: number, isDetail: boolean): [number, number][][] => {
    const { levels, starts } = axes[axis];
    const rest = new Pyramid(level === 0 ? starts[0] : levels[level].refinement.columns, levels.slice(level));
    const [first, end] = isDetail ? [rest.starts[0], rest.starts[1]] : [0, rest.starts[0]];
    return Array.from({ length: end - first }, (_, n) => {
      const v = applyMap(rest, new Float64Array(rest.columns).fill(1, first + n, first + n + 1));
      let to = v.length;
      while (v[to - 1] === 0) to--;
      const from = v.findIndex((value) => value !== 0);
      return forms[axis].map((matrix) => quadraticForm(v, from, to, matrix));
    });
  };
  const scales = new Float64Array(grid.unknowns);
  let filled = 0;
  const addProducts = (down: [number, number][][], across: [number, number][][]): void => {
    for (const g of across) {
      for (const f of down) {
        let [re, im] = [0, 0];
        for (let n = 0; n < 3; n++) {
          re += f[n][0] * g[n][0] - f[n][1] * g[n][1];
          im += f[n][0] * g[n][1] + f[n][1] * g[n][0];
        }
        // The energy of a function on the scale of a wavelength can cancel.
        const least = 1e-4 * Math.hypot(...f[0]) * Math.abs(g[0][0]);
        scales[filled++] = Math.max(Math.hypot(re, im), least) ** -0.5;
      }
    }
  };
  addProducts(factors(0, 0, false), factors(1, 0, false));
  for (let level = 0; level < axes[0].levels.length; level++) {
    const [down, across] = [0, 1].map((axis) => [false, true].map((isDetail) => factors(axis, level, isDetail)));
    for (const kind of [1, 2, 3]) addProducts(down[kind & 1], across[kind >> 1]);
  }
  return { synthesis: transform.synthesis, dualSynthesis: transform.dualSynthesis, scales };
}
