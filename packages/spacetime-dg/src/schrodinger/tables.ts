// Complex arrays are interleaved. A table is a matrix with a row for each function and a column for each point.
import { type DenseMatrix, multiply } from '@undula/linalg';

/** y += Aᵀx, two entries of y at a time. */
export function addTransposed(a: DenseMatrix, x: Float64Array, xAt: number, y: Float64Array, yAt: number): void {
  const { data, columns } = a;
  const height = 2 * a.rows;
  for (let column = 0; column < columns; column += 2) {
    const hasPair = column + 1 < columns;
    const first = column * height;
    const second = hasPair ? first + height : first;
    let re0 = 0;
    let im0 = 0;
    let re1 = 0;
    let im1 = 0;
    for (let k = 0; k < height; k += 2) {
      const xr = x[xAt + k];
      const xi = x[xAt + k + 1];
      re0 += data[first + k] * xr - data[first + k + 1] * xi;
      im0 += data[first + k] * xi + data[first + k + 1] * xr;
      re1 += data[second + k] * xr - data[second + k + 1] * xi;
      im1 += data[second + k] * xi + data[second + k + 1] * xr;
    }
    const to = yAt + 2 * column;
    y[to] += re0;
    y[to + 1] += im0;
    if (!hasPair) return;
    y[to + 2] += re1;
    y[to + 3] += im1;
  }
}

/** Column `to` of `out` += (re + i im) × column `from` of `table`. */
export function addColumn(
  out: DenseMatrix,
  to: number,
  table: DenseMatrix,
  from: number,
  re: number,
  im: number,
): void {
  const height = 2 * out.rows;
  const target = out.data;
  const source = table.data;
  for (let i = to * height, j = from * height, end = i + height; i < end; i += 2, j += 2) {
    const a = source[j];
    const b = source[j + 1];
    target[i] += re * a - im * b;
    target[i + 1] += re * b + im * a;
  }
}

export function scaleColumns(table: DenseMatrix, factors: Float64Array): DenseMatrix {
  const { data, columns } = table;
  const height = data.length / columns;
  for (let q = 0, at = 0; q < columns; q++) for (const end = at + height; at < end; at++) data[at] *= factors[q];
  return table;
}

/** Adds Σ trial(j, q) conj(test(i, q)) over the points to entry (j, i): the transpose of the form's matrix. */
export function addForm(into: DenseMatrix, test: DenseMatrix, trial: DenseMatrix): void {
  multiply(trial, test, { right: 'adjoint', beta: 1, into });
}

export function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return sum;
}

/** Modified Gram-Schmidt on the columns, without pivoting so that close inputs give close results. Returns the last one's length. */
export function orthonormalise(a: DenseMatrix): number {
  const { data, columns } = a;
  const height = 2 * a.rows;
  let length = 0;
  for (let j = 0; j < columns; j++) {
    const own = j * height;
    for (let i = 0, other = 0; i < j; i++, other += height) {
      let re = 0;
      let im = 0;
      for (let k = 0; k < height; k += 2) {
        re += data[other + k] * data[own + k] + data[other + k + 1] * data[own + k + 1];
        im += data[other + k] * data[own + k + 1] - data[other + k + 1] * data[own + k];
      }
      if (re !== 0 || im !== 0) addColumn(a, j, a, i, -re, -im);
    }
    length = Math.sqrt(sumOfSquares(data.subarray(own, own + height)));
    if (length > 0) for (let k = own; k < own + height; k++) data[k] /= length;
  }
  return length;
}
