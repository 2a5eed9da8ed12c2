// Small products for one cell or edge, where a call into the kernels would cost more than the work.
// Vectors are complex and interleaved; matrices are real or complex.
import type { Complex } from '@undula/base';
import { DenseMatrix } from '@undula/linalg';

const SLAB = 8192;
const ARENA = 2 ** 18;
let slab = new ArrayBuffer(0);
let used = 0;

/** Zeros, cut from a shared buffer: a buffer of its own costs more than all that is done with a short vector. */
export function shortVector(length: number): Float64Array {
  if (length > SLAB / 8) return new Float64Array(length);
  if (8 * (used + length) > slab.byteLength) [slab, used] = [new ArrayBuffer(8 * SLAB), 0];
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}

/** A x, for as many entries of x as A has columns. */
export function times({ rows, columns, complex, data }: DenseMatrix, x: Float64Array): Float64Array {
  const y = shortVector(2 * rows);
  for (let j = 0, at = 0; j < columns; j++) {
    const re = x[2 * j];
    const im = x[2 * j + 1];
    if (complex) {
      for (let i = 0; i < 2 * rows; i += 2, at += 2) {
        y[i] += data[at] * re - data[at + 1] * im;
        y[i + 1] += data[at] * im + data[at + 1] * re;
      }
    } else {
      for (let i = 0; i < 2 * rows; i += 2, at++) {
        y[i] += data[at] * re;
        y[i + 1] += data[at] * im;
      }
    }
  }
  return y;
}

/** Aᴴ x. */
export function adjointTimes(a: DenseMatrix, x: Float64Array): Float64Array {
  return times(a.adjoint(), x);
}

let arena = new Float64Array(0);
let taken = 0;

/** Ends the life of all matrices from `temporary`. */
export function releaseTemporaries(): void {
  taken = 0;
}

/** Zeros, for use within the making of one element. Reusing their memory saves a fifth of its time. */
export function temporary(rows: number, columns: number, complex: boolean): DenseMatrix {
  const length = (complex ? 2 : 1) * rows * columns;
  if (taken + length > ARENA) return zeros(rows, columns, complex);
  if (arena.length === 0) arena = new Float64Array(ARENA);
  const data = arena.subarray(taken, taken + length).fill(0);
  taken += length;
  return complex ? DenseMatrix.complex(rows, columns, data) : DenseMatrix.real(rows, columns, data);
}

/** y += factor x, from entry `start` of y. */
export function addScaled(y: Float64Array, x: Float64Array, { re, im }: Complex, start: number = 0): void {
  for (let i = 0, at = 2 * start; i < x.length; i += 2, at += 2) {
    y[at] += re * x[i] - im * x[i + 1];
    y[at + 1] += re * x[i + 1] + im * x[i];
  }
}

export function sumOfSquares(x: Float64Array, from: number = 0): number {
  let sum = 0;
  for (let i = 2 * from; i < x.length; i++) sum += x[i] * x[i];
  return sum;
}

export function zeros(rows: number, columns: number, complex: boolean): DenseMatrix {
  return complex ? DenseMatrix.complex(rows, columns) : DenseMatrix.real(rows, columns);
}

/** Adds `block` to `target` with its corner at (row, column). Both are real or both complex. */
export function addAt(target: DenseMatrix, block: DenseMatrix, row: number, column: number = 0): void {
  const width = target.complex ? 2 : 1;
  const length = width * block.rows;
  for (let j = 0; j < block.columns; j++) {
    const to = width * ((column + j) * target.rows + row);
    for (let i = 0; i < length; i++) target.data[to + i] += block.data[j * length + i];
  }
}

export function scaleRows(a: DenseMatrix, factors: ArrayLike<number>, make: typeof zeros = zeros): DenseMatrix {
  const result = make(a.rows, a.columns, a.complex);
  const { data, rows, columns, complex } = result;
  data.set(a.data);
  for (let j = 0, at = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      data[at++] *= factors[i];
      if (complex) data[at++] *= factors[i];
    }
  }
  return result;
}

export const ONE: Complex = { re: 1, im: 0 };
export const MINUS_ONE: Complex = { re: -1, im: 0 };
