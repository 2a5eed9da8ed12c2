// Column-major matrices of a few dozen rows, where a call into the kernels would cost more than the work.
import { DenseMatrix } from '@undula/linalg';

export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => number): DenseMatrix {
  const matrix = DenseMatrix.real(rows, columns);
  for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) matrix.data[i + j * rows] = entry(i, j);
  return matrix;
}

export function sumOver(count: number, term: (i: number) => number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += term(i);
  return total;
}

export function dot(a: Float64Array, fromA: number, b: Float64Array, fromB: number, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += a[fromA + i] * b[fromB + i];
  return total;
}

/** Sets `into`, n by n, to Tᵀ B T. T is r by n, B is given row by row, and `work` holds r numbers. */
export function congruence(
  t: Float64Array,
  b: Float64Array,
  r: number,
  n: number,
  into: Float64Array,
  work: Float64Array,
): void {
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < r; i++) work[i] = dot(b, i * r, t, j * r, r);
    for (let i = 0; i < n; i++) into[i + j * n] = dot(t, i * r, work, 0, r);
  }
}

/** Adds Rᵀ diag(weights) R to `into`. All are n by n. */
export function addStabilisation(residual: Float64Array, weights: Float64Array, n: number, into: Float64Array): void {
  for (let j = 0; j < n; j++) {
    for (let i = 0; i <= j; i++) {
      let total = 0;
      for (let l = 0; l < n; l++) total += residual[l + i * n] * weights[l] * residual[l + j * n];
      into[i + j * n] += total;
      if (i < j) into[j + i * n] += total;
    }
  }
}

/** Inverts a positive definite matrix in place, from `at` on, by sweeps. */
export function invertDefinite(a: Float64Array, at: number, n: number): void {
  for (let p = 0; p < n; p++) {
    const pivotColumn = at + p * n;
    const inverse = 1 / a[pivotColumn + p];
    a[pivotColumn + p] = 1;
    for (let i = 0; i < n; i++) a[pivotColumn + i] *= inverse;
    for (let j = 0; j < n; j++) {
      if (j === p) continue;
      const column = at + j * n;
      const factor = a[column + p];
      a[column + p] = 0;
      for (let i = 0; i < n; i++) a[column + i] -= factor * a[pivotColumn + i];
    }
  }
}
