// Operations on single vectors.
import { addProduct, entryBytes, lane0, lane1, loadEntry, magnitude, pair, storeEntry, swapLanes, times } from './entries';

export function clear(x: usize, bytes: usize): void {
  const end = x + bytes;
  for (; x + 8 < end; x += 16) v128.store(x, f64x2.splat(0));
  if (x < end) store<f64>(x, 0);
}

/** x *= factor, for contiguous x. */
export function scaleVector(complex: bool, n: i32, factor: v128, x: usize): void {
  const end = x + <usize>n * entryBytes(complex);
  const re = f64x2.splat(lane0(factor));
  if (complex && lane1(factor) !== 0) {
    const im = pair(-lane1(factor), lane1(factor));
    for (; x < end; x += 16) {
      const z = v128.load(x);
      v128.store(x, addProduct(f64x2.mul(z, re), swapLanes(z), im));
    }
    return;
  }
  for (; x + 8 < end; x += 16) v128.store(x, f64x2.mul(v128.load(x), re));
  if (x < end) store<f64>(x, load<f64>(x) * lane0(factor));
}

/** y += factor x, for contiguous x and y. */
export function addMultiple(complex: bool, n: i32, factor: v128, x: usize, y: usize): void {
  const bytes = <usize>n * entryBytes(complex);
  const re = f64x2.splat(lane0(factor));
  let i: usize = 0;
  if (complex) {
    const im = pair(-lane1(factor), lane1(factor));
    for (; i < bytes; i += 16) {
      const z = v128.load(x + i);
      v128.store(y + i, addProduct(addProduct(v128.load(y + i), z, re), swapLanes(z), im));
    }
    return;
  }
  for (; i + 8 < bytes; i += 16) v128.store(y + i, addProduct(v128.load(y + i), v128.load(x + i), re));
  if (i < bytes) store<f64>(y + i, load<f64>(y + i) + load<f64>(x + i) * lane0(factor));
}

/** y += s u + t v, for contiguous vectors. */
export function addTwoMultiples(complex: bool, n: i32, s: v128, u: usize, t: v128, v: usize, y: usize): void {
  const bytes = <usize>n * entryBytes(complex), sRe = f64x2.splat(lane0(s)), tRe = f64x2.splat(lane0(t));
  let i: usize = 0;
  if (complex) {
    const sIm = pair(lane1(s), -lane1(s)), tIm = pair(lane1(t), -lane1(t));
    for (; i < bytes; i += 16) {
      const p = v128.load(u + i), q = v128.load(v + i), crossed = addProduct(f64x2.mul(p, sIm), q, tIm);
      v128.store(y + i, f64x2.add(addProduct(addProduct(v128.load(y + i), p, sRe), q, tRe), swapLanes(crossed)));
    }
    return;
  }
  for (; i + 8 < bytes; i += 16) {
    v128.store(y + i, addProduct(addProduct(v128.load(y + i), v128.load(u + i), sRe), v128.load(v + i), tRe));
  }
  if (i < bytes) store<f64>(y + i, load<f64>(y + i) + load<f64>(u + i) * lane0(s) + load<f64>(v + i) * lane0(t));
}

/** Contiguous y = factor x, or factor conj(x). */
export function gather(complex: bool, conjugated: bool, n: i32, factor: v128, x: usize, stride: usize, y: usize): void {
  if (complex) {
    const signs = pair(1, conjugated ? -1 : 1);
    for (; n > 0; n--, x += stride, y += 16) v128.store(y, times(f64x2.mul(v128.load(x), signs), factor));
  } else {
    for (; n > 0; n--, x += stride, y += 8) store<f64>(y, load<f64>(x) * lane0(factor));
  }
}

export function swapEntries(complex: bool, x: usize, y: usize): void {
  const z = loadEntry(complex, x);
  storeEntry(complex, x, loadEntry(complex, y));
  storeEntry(complex, y, z);
}

export function swapVectors(complex: bool, n: i32, x: usize, xStride: usize, y: usize, yStride: usize): void {
  if (complex) for (; n > 0; n--, x += xStride, y += yStride) swapEntries(true, x, y);
  else for (; n > 0; n--, x += xStride, y += yStride) swapEntries(false, x, y);
}

/** Exchanges two contiguous vectors. */
export function swapColumns(complex: bool, n: i32, x: usize, y: usize): void {
  const bytes = <usize>n * entryBytes(complex), even = bytes & ~15;
  for (let i: usize = 0; i < even; i += 16) swapEntries(true, x + i, y + i);
  if (even < bytes) swapEntries(false, x + even, y + even);
}

/** The index of the contiguous entry of largest |re| + |im|; 0 if all are zero or NaN. */
export function largestEntry(complex: bool, n: i32, x: usize): i32 {
  let index = 0, largest: f64 = 0;
  for (let i = 0; i < n; i++, x += entryBytes(complex)) {
    const size = complex ? magnitude(v128.load(x)) : abs(load<f64>(x));
    if (size > largest) {
      largest = size;
      index = i;
    }
  }
  return index;
}

/** The largest absolute value among `count` doubles, or NaN if any is NaN or infinite. */
export function largestValue(x: usize, count: i32): f64 {
  const end = x + (<usize>count << 3);
  let first = f64x2.splat(0), second = first, poison = first;
  for (; x + 24 < end; x += 32) {
    const u = v128.load(x), v = v128.load(x, 16);
    first = f64x2.pmax(first, f64x2.abs(u));
    second = f64x2.pmax(second, f64x2.abs(v));
    poison = v128.or(poison, v128.or(f64x2.sub(u, u), f64x2.sub(v, v)));
  }
  for (; x < end; x += 8) {
    const u = v128.load64_zero(x);
    first = f64x2.pmax(first, f64x2.abs(u));
    poison = v128.or(poison, f64x2.sub(u, u));
  }
  first = f64x2.pmax(first, second);
  return max(lane0(first), lane1(first)) + lane0(poison) + lane1(poison);
}

/** The sum of (scale x)^2 over `bytes` bytes of doubles. */
function sumOfSquares(x: usize, bytes: usize, scale: f64): f64 {
  const end = x + bytes, factor = f64x2.splat(scale);
  let first = f64x2.splat(0), second = first;
  for (; x + 24 < end; x += 32) {
    const u = f64x2.mul(v128.load(x), factor), v = f64x2.mul(v128.load(x, 16), factor);
    first = addProduct(first, u, u);
    second = addProduct(second, v, v);
  }
  for (; x < end; x += 8) {
    const u = f64x2.mul(v128.load64_zero(x), factor);
    first = addProduct(first, u, u);
  }
  first = f64x2.add(first, second);
  return lane0(first) + lane1(first);
}

/** The Euclidean norm of a contiguous vector, free of overflow and underflow in the squares. */
export function vectorNorm(complex: bool, n: i32, x: usize): f64 {
  const bytes = <usize>n * entryBytes(complex);
  const sum = sumOfSquares(x, bytes, 1);
  if (sum > 1e-280 && sum < 1e300) return sqrt(sum);
  const scale = reinterpret<f64>((<u64>(sum < 1 ? 1023 + 600 : 1023 - 600)) << 52);
  return sqrt(sumOfSquares(x, bytes, scale)) / scale;
}
