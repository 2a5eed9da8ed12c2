import type { DenseMatrix } from '../dense/matrix.js';
import type { Factorisation } from './factorisation.js';
import { magnitudes, oneNorm } from './magnitudes.js';
import { Random } from './ordering/graph.js';
import { zeros } from './product.js';
import { residualOf, scaledMaximum } from './refinement.js';

/** If refinement changes a solution by this share, the factors do not determine it. */
const UNDETERMINED = 0.2;
const MAX_ESTIMATES = 5;

function moduli({ rows, complex, data }: DenseMatrix): Float64Array {
  const sizes = new Float64Array(rows);
  for (let i = 0; i < rows; i++) sizes[i] = complex ? Math.hypot(data[2 * i], data[2 * i + 1]) : Math.abs(data[i]);
  return sizes;
}

function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Replaces each value by `factor(row)` times its conjugate. */
function conjugateAndScale(x: DenseMatrix, factor: (row: number) => number): DenseMatrix {
  for (let i = 0; i < x.rows; i++) {
    const scale = factor(i);
    x.data[x.complex ? 2 * i : i] *= scale;
    if (x.complex) x.data[2 * i + 1] *= -scale;
  }
  return x;
}

/**
 * |u|^T |A| |v| / |u^T A v|, for the left and right vectors u and v that A shrinks most, found by inverse iteration.
 * A relative change of one over this in the values of A makes it singular. Unlike a ratio of norms, it hardly depends
 * on how rows and columns are scaled. Infinite if the factors are too inexact to tell.
 */
export function sensitivity(factors: Factorisation): number {
  const { matrix, scaling } = factors;
  const { rows, columns } = scaling;
  const random = new Random(0);
  const start = zeros(matrix.size, 1, matrix.complex);
  for (let k = 0; k < start.data.length; k++) start.data[k] = random.below(2 ** 20) / 2 ** 19 - 0.9;
  const u = factors.solve(
    conjugateAndScale(start, (i) => 1 / columns[i]),
    true,
  );
  const largest = scaledMaximum(u, rows, -1);
  const left = moduli(u).map((size) => size / largest);
  const image = conjugateAndScale(u, (i) => 1 / largest / rows[i] / rows[i]);
  const v = factors.solve(image);
  const correction = factors.solve(residualOf(factors, image, v));
  if (!(scaledMaximum(correction, columns, -1) < UNDETERMINED * scaledMaximum(v, columns, -1))) return Infinity;
  const right = moduli(v);
  const weights = sum(magnitudes(matrix, left, right).rowSums);
  // A diagonal value that cancelled to rounding noise is as uncertain as the rest of its scaled row is large.
  const diagonalWeights = sum(left.map((size, i) => (size / rows[i]) * (right[i] / columns[i])));
  return (weights + diagonalWeights) / sum(left.map((size, i) => (size / rows[i]) ** 2));
}

/** Higham, "FORTRAN codes for estimating the one-norm of a real or complex matrix", 1988. */
export function estimateCondition(factors: Factorisation): number {
  const { matrix } = factors;
  const { size, complex } = matrix;
  if (size === 0) return 1;
  const vector = (value: (row: number) => number): DenseMatrix => {
    const x = zeros(size, 1, complex);
    for (let i = 0; i < size; i++) x.data[complex ? 2 * i : i] = value(i);
    return x;
  };
  let inverseNorm = 0;
  for (let step = 0, x = vector(() => 1 / size); step < MAX_ESTIMATES; step++) {
    const y = factors.solve(x);
    const sizes = moduli(y);
    if (sum(sizes) <= inverseNorm) break;
    inverseNorm = sum(sizes);
    const gradient = moduli(
      factors.solve(
        conjugateAndScale(y, (i) => (sizes[i] > 1e-300 ? 1 / sizes[i] : 0)),
        true,
      ),
    );
    const steepest = gradient.reduce((best, value, i) => (value > gradient[best] ? i : best), 0);
    x = vector((i) => (i === steepest ? 1 : 0));
  }
  const alternating = vector((i) => (i % 2 === 0 ? 1 : -1) * (1 + i / size));
  inverseNorm = Math.max(inverseNorm, sum(moduli(factors.solve(alternating))) / sum(moduli(alternating)));
  return inverseNorm * oneNorm(matrix);
}
