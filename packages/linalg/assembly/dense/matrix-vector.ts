// Products of a matrix and a contiguous vector, four columns at a time.
import { addProduct, entryBytes, firstLanes, lane0, lane1, loadEntry, pair, secondLanes, swapLanes } from './entries';
import { addMultiple } from './vectors';

function addFourRealColumns(bytes: usize, a0: usize, stride: usize, x: usize, y: usize): void {
  const a1 = a0 + stride, a2 = a1 + stride, a3 = a2 + stride;
  const x0 = v128.load64_splat(x), x1 = v128.load64_splat(x, 8);
  const x2 = v128.load64_splat(x, 16), x3 = v128.load64_splat(x, 24);
  const even = bytes & ~15;
  for (let i: usize = 0; i < even; i += 16) {
    const first = addProduct(f64x2.mul(v128.load(a0 + i), x0), v128.load(a1 + i), x1);
    const second = addProduct(f64x2.mul(v128.load(a2 + i), x2), v128.load(a3 + i), x3);
    v128.store(y + i, f64x2.add(v128.load(y + i), f64x2.add(first, second)));
  }
  if (even === bytes) return;
  const first = load<f64>(a0 + even) * lane0(x0) + load<f64>(a1 + even) * lane0(x1);
  const second = load<f64>(a2 + even) * lane0(x2) + load<f64>(a3 + even) * lane0(x3);
  store<f64>(y + even, load<f64>(y + even) + (first + second));
}

function addFourComplexColumns(bytes: usize, a0: usize, stride: usize, x: usize, y: usize): void {
  const a1 = a0 + stride, a2 = a1 + stride, a3 = a2 + stride;
  const re0 = v128.load64_splat(x), re1 = v128.load64_splat(x, 16);
  const re2 = v128.load64_splat(x, 32), re3 = v128.load64_splat(x, 48);
  // The lanes of the products with these are swapped once, after they are summed.
  const im0 = pair(load<f64>(x, 8), -load<f64>(x, 8)), im1 = pair(load<f64>(x, 24), -load<f64>(x, 24));
  const im2 = pair(load<f64>(x, 40), -load<f64>(x, 40)), im3 = pair(load<f64>(x, 56), -load<f64>(x, 56));
  for (let i: usize = 0; i < bytes; i += 16) {
    const z0 = v128.load(a0 + i), z1 = v128.load(a1 + i), z2 = v128.load(a2 + i), z3 = v128.load(a3 + i);
    const straight = addProduct(addProduct(addProduct(f64x2.mul(z0, re0), z1, re1), z2, re2), z3, re3);
    const crossed = addProduct(addProduct(addProduct(f64x2.mul(z0, im0), z1, im1), z2, im2), z3, im3);
    v128.store(y + i, f64x2.add(f64x2.add(straight, swapLanes(crossed)), v128.load(y + i)));
  }
}

/** y += A x, for A of size m by n. */
export function addColumns(complex: bool, m: i32, n: i32, a: usize, lda: i32, x: usize, y: usize): void {
  const entry = entryBytes(complex), stride = <usize>lda * entry, bytes = <usize>m * entry;
  for (; n >= 4; n -= 4, a += 4 * stride, x += 4 * entry) {
    if (complex) addFourComplexColumns(bytes, a, stride, x, y);
    else addFourRealColumns(bytes, a, stride, x, y);
  }
  for (; n > 0; n--, a += stride, x += entry) addMultiple(complex, m, loadEntry(complex, x), a, y);
}

/** Joins the lane-wise sums of a x and a swap(x) into the sum of a x (sign -1) or conj(a) x (sign 1). */
function joinDot(straight: v128, crossed: v128, sign: f64): v128 {
  return addProduct(firstLanes(straight, crossed), secondLanes(straight, crossed), pair(sign, -sign));
}

/** The sum of a x, or of conj(a) x. */
export function dot(complex: bool, conjugated: bool, n: i32, a: usize, x: usize): v128 {
  const bytes = <usize>n * entryBytes(complex);
  let straight0 = f64x2.splat(0), straight1 = straight0, crossed0 = straight0, crossed1 = straight0;
  let i: usize = 0;
  if (!complex) {
    for (; i + 24 < bytes; i += 32) {
      straight0 = addProduct(straight0, v128.load(a + i), v128.load(x + i));
      straight1 = addProduct(straight1, v128.load(a + i, 16), v128.load(x + i, 16));
    }
    straight0 = f64x2.add(straight0, straight1);
    let sum = lane0(straight0) + lane1(straight0);
    for (; i < bytes; i += 8) sum += load<f64>(a + i) * load<f64>(x + i);
    return pair(sum, 0);
  }
  for (; i + 16 < bytes; i += 32) {
    const a0 = v128.load(a + i), x0 = v128.load(x + i), a1 = v128.load(a + i, 16), x1 = v128.load(x + i, 16);
    straight0 = addProduct(straight0, a0, x0);
    crossed0 = addProduct(crossed0, a0, swapLanes(x0));
    straight1 = addProduct(straight1, a1, x1);
    crossed1 = addProduct(crossed1, a1, swapLanes(x1));
  }
  if (i < bytes) {
    const a0 = v128.load(a + i), x0 = v128.load(x + i);
    straight0 = addProduct(straight0, a0, x0);
    crossed0 = addProduct(crossed0, a0, swapLanes(x0));
  }
  return joinDot(f64x2.add(straight0, straight1), f64x2.add(crossed0, crossed1), conjugated ? 1 : -1);
}

function accumulate(y: usize, v: v128): void {
  v128.store(y, f64x2.add(v128.load(y), v));
}

function addFourRealDots(bytes: usize, a0: usize, stride: usize, x: usize, y: usize): void {
  const a1 = a0 + stride, a2 = a1 + stride, a3 = a2 + stride;
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
  const even = bytes & ~15;
  if (even < bytes) {
    const v = v128.load64_zero(x + even);
    s0 = f64x2.mul(v128.load64_zero(a0 + even), v);
    s1 = f64x2.mul(v128.load64_zero(a1 + even), v);
    s2 = f64x2.mul(v128.load64_zero(a2 + even), v);
    s3 = f64x2.mul(v128.load64_zero(a3 + even), v);
  }
  for (let i: usize = 0; i < even; i += 16) {
    const v = v128.load(x + i);
    s0 = addProduct(s0, v128.load(a0 + i), v);
    s1 = addProduct(s1, v128.load(a1 + i), v);
    s2 = addProduct(s2, v128.load(a2 + i), v);
    s3 = addProduct(s3, v128.load(a3 + i), v);
  }
  accumulate(y, f64x2.add(firstLanes(s0, s1), secondLanes(s0, s1)));
  accumulate(y + 16, f64x2.add(firstLanes(s2, s3), secondLanes(s2, s3)));
}

function addFourComplexDots(bytes: usize, a0: usize, stride: usize, x: usize, y: usize, conjugated: bool): void {
  const a1 = a0 + stride, a2 = a1 + stride, a3 = a2 + stride;
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0, c0 = s0, c1 = s0, c2 = s0, c3 = s0;
  for (let i: usize = 0; i < bytes; i += 16) {
    const v = v128.load(x + i), w = swapLanes(v);
    const z0 = v128.load(a0 + i), z1 = v128.load(a1 + i), z2 = v128.load(a2 + i), z3 = v128.load(a3 + i);
    s0 = addProduct(s0, z0, v);
    c0 = addProduct(c0, z0, w);
    s1 = addProduct(s1, z1, v);
    c1 = addProduct(c1, z1, w);
    s2 = addProduct(s2, z2, v);
    c2 = addProduct(c2, z2, w);
    s3 = addProduct(s3, z3, v);
    c3 = addProduct(c3, z3, w);
  }
  const sign: f64 = conjugated ? 1 : -1;
  accumulate(y, joinDot(s0, c0, sign));
  accumulate(y + 16, joinDot(s1, c1, sign));
  accumulate(y + 32, joinDot(s2, c2, sign));
  accumulate(y + 48, joinDot(s3, c3, sign));
}

/** y += A^T x, or A^H x, for A of size m by n. */
export function addDots(complex: bool, conjugated: bool, m: i32, n: i32, a: usize, lda: i32, x: usize, y: usize): void {
  const entry = entryBytes(complex), stride = <usize>lda * entry, bytes = <usize>m * entry;
  for (; n >= 4; n -= 4, a += 4 * stride, y += 4 * entry) {
    if (complex) addFourComplexDots(bytes, a, stride, x, y, conjugated);
    else addFourRealDots(bytes, a, stride, x, y);
  }
  for (; n > 0; n--, a += stride, y += entry) {
    const sum = dot(complex, conjugated, m, a, x);
    if (complex) accumulate(y, sum);
    else store<f64>(y, load<f64>(y) + lane0(sum));
  }
}
