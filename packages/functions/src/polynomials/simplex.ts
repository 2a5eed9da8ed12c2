// The basis of Proriol, Koornwinder and Dubiner. With s_k = 1 - Σ_{j>k} x_j, it is the product over the axes k of
// s_k^n P_n^{(a,0)}(2 x_k / s_k - 1), where n is the axis's exponent and a = k + 2 (the sum of the earlier exponents).
// Recurring on that homogeneous form (Kirby 2010) avoids the division, which is singular at a vertex.
import { requireInteger } from '../arguments.js';
import type { Points } from '../points.js';
import { MultiIndices } from '../taylor/multi-indices.js';
import { jacobiStep } from './interval.js';

/** A basis on the reference simplex, evaluated at some points. */
export interface SimplexPolynomials {
  /** The number of polynomials. They ascend in degree, in the order of `MultiIndices.of(dimension, degree)`. */
  readonly size: number;
  /** `values[point * size + j]` */
  readonly values: Float64Array;
  /** One array for each axis, laid out like `values`. */
  readonly derivatives: readonly Float64Array[];
}

/** The polynomials up to a degree that are orthonormal on the unit interval, triangle or tetrahedron. */
export function simplexPolynomials(points: Points, degree: number): SimplexPolynomials {
  const { count, dimension, coordinates } = points;
  requireInteger('The dimension of the simplex', dimension, 1, 3);
  requireInteger('The degree of the polynomials', degree, 0, [1000, 100, 30][dimension - 1]);
  const indices = MultiIndices.of(dimension, degree);
  const { size } = indices;
  const values = new Float64Array(count * size).fill(1);
  const derivatives = Array.from({ length: dimension }, () => new Float64Array(count * size));
  for (let j = 1; j < size; j++) {
    const exponents = indices.exponents[j];
    const axis = exponents.findLastIndex((power) => power > 0);
    const n = exponents[axis];
    const [slope, shift, lag] = jacobiStep(n, 2 * (indices.degrees[j] - n) + axis, 0);
    const [last, beforeLast] = [1, 2].map((back) => indices.indexOf(exponents.with(axis, Math.max(0, n - back))));
    for (let point = 0, row = 0; point < count; point++, row += size) {
      let s = 1;
      for (let k = axis + 1; k < dimension; k++) s -= coordinates[point * dimension + k];
      const factor = 2 * slope * coordinates[point * dimension + axis] + (shift - slope) * s;
      values[row + j] = factor * values[row + last] - lag * s * s * values[row + beforeLast];
      for (let k = 0; k < dimension; k++) {
        const d = derivatives[k];
        d[row + j] = factor * d[row + last] - lag * s * s * d[row + beforeLast];
        if (k === axis) d[row + j] += 2 * slope * values[row + last];
        if (k > axis) d[row + j] += (slope - shift) * values[row + last] + 2 * lag * s * values[row + beforeLast];
      }
    }
  }
  indices.exponents.forEach((exponents, j) => {
    let sum = 0;
    const scale = Math.sqrt(exponents.reduce((product, power, k) => product * (2 * (sum += power) + k + 1), 1));
    for (const array of [values, ...derivatives]) for (let at = j; at < array.length; at += size) array[at] *= scale;
  });
  return { size, values, derivatives };
}
