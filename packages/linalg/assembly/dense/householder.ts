// Householder reflectors H = I - tau v v^H. The first entry of v is 1, and is stored.
import {
  addProduct, conjugate, entryAt, entryBytes, lane0, lane1, loadEntry, modulus, pair, reciprocal, storeEntry, swapLanes,
  times,
} from './entries';
import { addDots } from './matrix-vector';
import { addMultiple, clear, scaleVector, vectorNorm } from './vectors';
import { tileBuffer } from './workspace';

/** A vector below this norm counts as zero: its reciprocal would be near overflow. Callers scale their matrices. */
export const NEGLIGIBLE: f64 = 1e-290;

/** Overwrites x with v, and stores tau, such that H^H x = beta e_1. Returns beta, which is real. */
export function makeReflector(complex: bool, n: i32, x: usize, tau: usize): f64 {
  const alpha = loadEntry(complex, x), tail = x + entryBytes(complex);
  const tailNorm = vectorNorm(complex, n - 1, tail), norm = modulus(pair(modulus(alpha), tailNorm));
  storeEntry(complex, x, f64x2(1, 0));
  if (norm < NEGLIGIBLE || (tailNorm === 0 && lane1(alpha) === 0)) {
    storeEntry(complex, tau, f64x2(0, 0));
    return lane0(alpha);
  }
  const beta = -copysign(norm, lane0(alpha)), difference = f64x2.sub(alpha, pair(beta, 0));
  storeEntry(complex, tau, f64x2.div(difference, f64x2.splat(-beta)));
  scaleVector(complex, n - 1, reciprocal(difference), tail);
  return beta;
}

/** Column j of C += w_j v, for four columns. */
function addToFourRealColumns(bytes: usize, v: usize, w: usize, c0: usize, stride: usize): void {
  const c1 = c0 + stride, c2 = c1 + stride, c3 = c2 + stride;
  const w0 = v128.load64_splat(w), w1 = v128.load64_splat(w, 8);
  const w2 = v128.load64_splat(w, 16), w3 = v128.load64_splat(w, 24);
  const even = bytes & ~15;
  for (let i: usize = 0; i < even; i += 16) {
    const x = v128.load(v + i);
    const y0 = v128.load(c0 + i), y1 = v128.load(c1 + i), y2 = v128.load(c2 + i), y3 = v128.load(c3 + i);
    v128.store(c0 + i, addProduct(y0, x, w0));
    v128.store(c1 + i, addProduct(y1, x, w1));
    v128.store(c2 + i, addProduct(y2, x, w2));
    v128.store(c3 + i, addProduct(y3, x, w3));
  }
  if (even === bytes) return;
  for (let j = 0, c = c0 + even; j < 4; j++, c += stride, w += 8) {
    store<f64>(c, load<f64>(c) + load<f64>(v + even) * load<f64>(w));
  }
}

function addToFourComplexColumns(bytes: usize, v: usize, w: usize, c0: usize, stride: usize): void {
  const c1 = c0 + stride, c2 = c1 + stride, c3 = c2 + stride;
  const re0 = v128.load64_splat(w), re1 = v128.load64_splat(w, 16);
  const re2 = v128.load64_splat(w, 32), re3 = v128.load64_splat(w, 48);
  const im0 = pair(-load<f64>(w, 8), load<f64>(w, 8)), im1 = pair(-load<f64>(w, 24), load<f64>(w, 24));
  const im2 = pair(-load<f64>(w, 40), load<f64>(w, 40)), im3 = pair(-load<f64>(w, 56), load<f64>(w, 56));
  for (let i: usize = 0; i < bytes; i += 16) {
    const x = v128.load(v + i), swapped = swapLanes(x);
    const y0 = v128.load(c0 + i), y1 = v128.load(c1 + i), y2 = v128.load(c2 + i), y3 = v128.load(c3 + i);
    v128.store(c0 + i, addProduct(addProduct(y0, x, re0), swapped, im0));
    v128.store(c1 + i, addProduct(addProduct(y1, x, re1), swapped, im1));
    v128.store(c2 + i, addProduct(addProduct(y2, x, re2), swapped, im2));
    v128.store(c3 + i, addProduct(addProduct(y3, x, re3), swapped, im3));
  }
}

/** C = (I - tau v v^H) C. Four columns at a time are read for their sums and updated while they are in the cache. */
export function reflect(complex: bool, m: i32, n: i32, v: usize, tau: v128, c: usize, ldc: i32): void {
  if (!v128.any_true(f64x2.ne(tau, f64x2.splat(0)))) return;
  const entry = entryBytes(complex), stride = <usize>ldc * entry, w = tileBuffer(), factor = f64x2.neg(tau);
  for (; n > 0; n -= 4, c += 4 * stride) {
    const columns = min(4, n);
    clear(w, 4 * entry);
    addDots(complex, true, m, columns, c, ldc, v, w);
    for (let j: usize = 0; j < <usize>columns; j++) {
      const weight = times(conjugate(loadEntry(complex, w + j * entry)), factor);
      if (columns < 4) addMultiple(complex, m, weight, v, c + j * stride);
      else storeEntry(complex, w + j * entry, weight);
    }
    if (columns < 4) return;
    if (complex) addToFourComplexColumns(<usize>m * entry, v, w, c, stride);
    else addToFourRealColumns(<usize>m * entry, v, w, c, stride);
  }
}

/**
 * C = H_0 ... H_(k-1) C, for C of size m by n. Reflector j starts on the diagonal of column j of V. With `triangular`,
 * C must be zero below its diagonal, which halves the work.
 */
export function applyReflectors(
  complex: bool, triangular: bool, m: i32, n: i32, k: i32, v: usize, ldv: i32, taus: usize, c: usize, ldc: i32,
): void {
  // All reflectors pass over a strip of C that stays in the cache.
  const strip = 16;
  for (let first = 0; first < n; first += strip) {
    const end = min(n, first + strip);
    for (let j = (triangular ? min(k, end) : k) - 1; j >= 0; j--) {
      const start = triangular ? max(first, j) : first, tau = loadEntry(complex, taus + <usize>j * entryBytes(complex));
      reflect(complex, m - j, end - start, entryAt(complex, v, ldv, j, j), tau, entryAt(complex, c, ldc, j, start), ldc);
    }
  }
}
