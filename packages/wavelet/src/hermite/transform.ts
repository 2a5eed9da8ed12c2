// The wavelets of Jia and Liu on 2^n equal cells with both end values zero: V_n = V_1 + W_1 + … + W_(n−1).
import { InputError } from '@undula/base';
import { BandedMatrix, factorBanded, type LinearOperator } from '@undula/linalg';
import { applyMap, FilterMap, Pyramid } from '../multilevel/index.js';

/**
 * Nodal coefficients are h u′(0), then u and h u′ at each inner node, then h u′(1). Wavelet coefficients are those of
 * V_1, then of each W_j, in the same order with ψ₁ for the value and ψ₂ for the slope.
 */
export interface HermiteTransform {
  /** From wavelet to nodal coefficients. */
  readonly synthesis: Pyramid;
  /** ‖g′‖ on the unit interval, for each function g. */
  seminorms(): Float64Array;
  /** From nodal to wavelet coefficients, with one banded solve for each level. */
  analyse(nodal: Float64Array): Float64Array;
}

/** The even and the odd function, on (φ₁, φ₂) at the fine nodes −1, 0 and 1. */
type Filters = readonly [readonly number[], readonly number[]];

const SCALING: Filters = [
  [1 / 2, 3 / 4, 1, 0, 1 / 2, -3 / 4],
  [-1 / 8, -1 / 8, 0, 1 / 2, 1 / 8, -1 / 8],
];
const WAVELETS: Filters = [
  [-2, -21, 4, 0, -2, 21],
  [1, 9, 0, 12, -1, 9],
];

function mapOf([even, odd]: Filters, cells: number): FilterMap {
  const rows = 4 * cells;
  return new FilterMap({
    rows,
    left: [{ start: 0, values: odd.slice(3) }],
    filters: [even, odd].map((values) => ({ start: 1, values })),
    count: cells - 1,
    shift: 4,
    right: [{ start: rows - 3, values: [odd[0], odd[1], odd[3]] }],
  });
}

/** The inverse of the map from a level's wavelets to what they add at each midpoint beyond cubic interpolation. */
function defectInverse(cells: number): LinearOperator {
  const matrix = new BandedMatrix(2 * cells, { lower: 2, upper: 2, complex: false });
  for (let k = 0; k < cells; k++) {
    const add = (column: number, value: number, slope: number): void => {
      matrix.addValue(2 * k, column, value);
      matrix.addValue(2 * k + 1, column, slope);
    };
    if (k > 0) add(2 * k - 1, -4, 24);
    add(2 * k, -4, 12);
    if (k + 1 < cells) add(2 * k + 1, -4, -24);
    add(Math.min(2 * k + 2, 2 * cells - 1), 4, 12);
  }
  return factorBanded(matrix, { overwrite: true });
}

/** The coarse function with the same values and slopes at the coarse nodes. */
function restrict(fine: Float64Array): Float64Array {
  const coarse = new Float64Array(fine.length / 2);
  for (let i = 0; i < coarse.length - 1; i++) coarse[i] = i % 2 === 1 ? fine[2 * i + 1] : 2 * fine[2 * i];
  coarse[coarse.length - 1] = 2 * fine[fine.length - 1];
  return coarse;
}

/** The Hermite cubic wavelet transform of a uniform mesh with 2^level cells. */
export function hermiteTransform(level: number): HermiteTransform {
  if (!(Number.isInteger(level) && level >= 1 && level <= 26))
    throw new InputError('invalid-value', `The level is ${level}.`, { fix: 'Give a whole number from 1 to 26.' });
  const levels = Array.from({ length: level - 1 }, (_, l) => ({
    refinement: mapOf(SCALING, 2 << l),
    details: mapOf(WAVELETS, 2 << l),
  }));
  const synthesis = new Pyramid(4, levels);
  const inverses: LinearOperator[] = [];
  return {
    synthesis,
    seminorms() {
      const norms = new Float64Array(synthesis.columns);
      const fill = (start: number, cells: number, even: number, odd: number): void => {
        for (let i = 0; i < 2 * cells; i++)
          norms[start + i] = Math.sqrt(cells * (i === 0 || i === 2 * cells - 1 ? odd / 2 : i % 2 === 1 ? even : odd));
      };
      fill(0, 2, 12 / 5, 4 / 15);
      for (let l = 0; l < levels.length; l++) fill(synthesis.starts[l], 2 << l, 729.6, 153.6);
      return norms;
    },
    analyse(nodal) {
      if (nodal.length !== synthesis.rows)
        throw new InputError('size-mismatch', `There are ${nodal.length} coefficients.`, {
          fix: `Give ${synthesis.rows}.`,
        });
      const coefficients = new Float64Array(nodal.length);
      let fine = nodal;
      for (let l = levels.length - 1; l >= 0; l--) {
        const coarse = restrict(fine);
        const predicted = applyMap(levels[l].refinement, coarse);
        const defects = new Float64Array(coarse.length);
        for (let i = 0; i < defects.length; i++)
          defects[i] = fine[2 * i + 1 - (i % 2)] - predicted[2 * i + 1 - (i % 2)];
        const details = coefficients.subarray(coarse.length, fine.length);
        inverses[l] ??= defectInverse(2 << l);
        inverses[l].apply(defects, details);
        for (let i = 0; i < coarse.length; i++)
          coarse[i] -= (i % 2 === 1 && i < coarse.length - 1 ? 4 : 24) * details[i];
        fine = coarse;
      }
      coefficients.set(fine);
      return coefficients;
    },
  };
}

/** (φ₁, φ₂, ψ₁, ψ₂) at x. Each lives on [−1, 1]. */
export function hermiteFunctions(x: number): [number, number, number, number] {
  const scaling = (t: number): number[] => {
    const distance = Math.min(1, Math.abs(t));
    return [(1 - distance) ** 2 * (1 + 2 * distance), t * (1 - distance) ** 2];
  };
  const fine = [-1, 0, 1].flatMap((k) => scaling(2 * x - k));
  const [even, odd] = WAVELETS.map((filter) => filter.reduce((sum, weight, i) => sum + weight * fine[i], 0));
  const [value, slope] = scaling(x);
  return [value, slope, even, odd];
}
