import { Matrix } from 'ml-matrix';
import { expect } from 'vitest';
import { DenseMatrix, multiply } from '../src/index.js';
import { toMlMatrix } from '../src/ml-matrix.js';

/** Entries uniform in (-1, 1), the same for the same seed. */
export function randomMatrix(rows, columns, complex, seed = 1) {
  const a = complex ? DenseMatrix.complex(rows, columns) : DenseMatrix.real(rows, columns);
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  for (let i = 0; i < a.data.length; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    a.data[i] = state / 2 ** 31;
  }
  return a;
}

/** The matrix with entries entry(i, j, a_ij), each a number or { re, im }. */
export function mapped(a, entry) {
  const result = a.clone();
  for (let j = 0; j < a.columns; j++) {
    for (let i = 0; i < a.rows; i++) {
      const value = entry(i, j, a.get(i, j));
      result.set(i, j, value.re ?? value, value.im ?? 0);
    }
  }
  return result;
}

export function scaled(a, factor) {
  return mapped(a, (i, j, { re, im }) => {
    const scale = typeof factor === 'number' ? factor : factor(i, j);
    return { re: re * scale, im: im * scale };
  });
}

export function diagonal(values) {
  return mapped(DenseMatrix.identity(values.length), (i, j) => (i === j ? values[i] : 0));
}

/** a + a^T, or a + a^H. */
export function symmetrised(a, operation) {
  return multiply(a, DenseMatrix.identity(a.rows), { left: operation, beta: 1, into: a.clone() });
}

export function applied(a, operation) {
  return operation === 'none' ? a : a[operation]();
}

/** The real form [re -im; im re], in which ml-matrix does complex algebra. */
export function embedded(a) {
  const result = new Matrix(2 * a.rows, 2 * a.columns);
  if (a.data.length === 0) return result;
  const [re, im] = [toMlMatrix(a, 're'), toMlMatrix(a, 'im')];
  result.setSubMatrix(re, 0, 0).setSubMatrix(re, a.rows, a.columns);
  return result.setSubMatrix(im, a.rows, 0).setSubMatrix(im.neg(), 0, a.columns);
}

/** |actual - expected| <= tolerance scale, in the Frobenius norm. */
export function expectClose(actual, expected, tolerance, scale = expected.norm()) {
  expect([actual.rows, actual.columns]).toEqual([expected.rows, expected.columns]);
  const [difference, other] = [actual.toComplex(), expected.toComplex()];
  for (let i = 0; i < other.data.length; i++) difference.data[i] -= other.data[i];
  expect(difference.norm()).toBeLessThanOrEqual(tolerance * scale);
}

export function expectOrthonormal(q, tolerance = 5e-15) {
  expectClose(multiply(q, q, { left: 'adjoint' }), DenseMatrix.identity(q.columns), tolerance);
}

export function expectError(action, code, message = /./) {
  expect(action).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}
