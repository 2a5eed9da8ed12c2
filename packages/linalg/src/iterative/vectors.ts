// The real part of a complex inner product is the real inner product of the two arrays, so most loops serve both.
import type { Complex } from '@undula/base';
import { DenseMatrix } from '../dense/matrix.js';

export function dot(x: Float64Array, y: Float64Array): number {
  const { length } = x;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    a += x[i] * y[i];
    b += x[i + 1] * y[i + 1];
    c += x[i + 2] * y[i + 2];
    d += x[i + 3] * y[i + 3];
  }
  for (; i < length; i++) a += x[i] * y[i];
  return a + b + c + d;
}

export function norm(x: Float64Array): number {
  const sum = dot(x, x);
  return sum > 1e-280 && sum < 1e300 ? Math.sqrt(sum) : DenseMatrix.real(x.length, 1, x).norm();
}

/** x^H y. */
export function inner(x: Float64Array, y: Float64Array, complex: boolean): Complex {
  if (!complex) return { re: dot(x, y), im: 0 };
  let re = 0;
  let im = 0;
  for (let i = 0; i < x.length; i += 2) {
    re += x[i] * y[i] + x[i + 1] * y[i + 1];
    im += x[i] * y[i + 1] - x[i + 1] * y[i];
  }
  return { re, im };
}

/** y += (re + i im) x. */
export function addMultiple(y: Float64Array, x: Float64Array, re: number, im: number = 0): void {
  if (im === 0) {
    for (let i = 0; i < y.length; i++) y[i] += re * x[i];
    return;
  }
  for (let i = 0; i < y.length; i += 2) {
    y[i] += re * x[i] - im * x[i + 1];
    y[i + 1] += re * x[i + 1] + im * x[i];
  }
}

/** y = (re + i im) y + x. */
export function scaleAndAdd(y: Float64Array, x: Float64Array, re: number, im: number = 0): void {
  if (im === 0) {
    for (let i = 0; i < y.length; i++) y[i] = re * y[i] + x[i];
    return;
  }
  for (let i = 0; i < y.length; i += 2) {
    const real = y[i];
    y[i] = re * real - im * y[i + 1] + x[i];
    y[i + 1] = re * y[i + 1] + im * real + x[i + 1];
  }
}

export function scale(x: Float64Array, factor: number): void {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
}

/** The same numbers in [-1, 1) at every call, so that results repeat. */
export function fillRandom(x: Float64Array): Float64Array {
  for (let i = 0, state = 0x2545f491; i < x.length; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    x[i] = state / 2 ** 31;
  }
  return x;
}
