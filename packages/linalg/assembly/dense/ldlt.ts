// P A P^T = L D L^T for A = A^T, with rook pivoting, which bounds L (Ashcraft, Grimes and Lewis, Accurate symmetric
// indefinite linear equation solvers, 1998). A and W have leading dimension n. W = L D holds the current panel, whose
// update reaches a column of A only when that column is a candidate, or when the panel is full.
import {
  EPSILON, NONE, TRANSPOSE, entryAt, entryBytes, loadAt, loadEntry, magnitude, reciprocal, storeAt, storeEntry, times,
} from './entries';
import { subtractProduct, subtractProductLower } from './gemm';
import { addMultiple, gather, largestEntry, swapEntries, swapVectors } from './vectors';

/** (1 + sqrt(17)) / 8 balances the growth of the two sizes of pivot. */
const ALPHA: f64 = 0.6403882032022076;

/** Rows k and up of the updated symmetric column `column`, into the same rows of `to`. */
function fetchColumn(complex: bool, n: i32, first: i32, k: i32, column: i32, a: usize, w: usize, to: usize): void {
  const entry = entryBytes(complex), top = to + <usize>k * entry, middle = <usize>column * entry;
  gather(complex, false, column - k, f64x2(1, 0), entryAt(complex, a, n, column, k), <usize>n * entry, top);
  gather(complex, false, n - column, f64x2(1, 0), entryAt(complex, a, n, column, column), entry, to + middle);
  subtractProduct(complex, NONE, TRANSPOSE, n - k, 1, k - first, entryAt(complex, a, n, k, first), n, w + middle, n, top, n);
}

function magnitudeAt(complex: bool, x: usize, i: i32): f64 {
  return magnitude(loadEntry(complex, x + <usize>i * entryBytes(complex)));
}

/** The row, from k up, of the largest entry of x off the diagonal; `diagonal` if that one is an acceptable pivot. */
function rival(complex: bool, n: i32, k: i32, diagonal: i32, x: usize): i32 {
  const row = k + largestEntry(complex, n - k, x + <usize>k * entryBytes(complex));
  return magnitudeAt(complex, x, diagonal) < ALPHA * magnitudeAt(complex, x, row) ? row : diagonal;
}

/** Exchanges the unknowns i <= j: in the lower triangle of A with L to its left, in W, and in `cancelled`. */
function exchange(complex: bool, n: i32, i: i32, j: i32, a: usize, w: usize, width: i32, cancelled: usize, pivots: usize): void {
  store<i32>(pivots + (<usize>i << 2), j);
  if (i === j) return;
  const entry = entryBytes(complex), stride = <usize>n * entry;
  swapVectors(complex, i, a + <usize>i * entry, stride, a + <usize>j * entry, stride);
  swapEntries(complex, entryAt(complex, a, n, i, i), entryAt(complex, a, n, j, j));
  swapVectors(complex, j - i - 1, entryAt(complex, a, n, i + 1, i), entry, entryAt(complex, a, n, j, i + 1), stride);
  swapVectors(complex, n - j - 1, entryAt(complex, a, n, j + 1, i), entry, entryAt(complex, a, n, j + 1, j), entry);
  swapVectors(complex, width, w + <usize>i * entry, stride, w + <usize>j * entry, stride);
  swapEntries(false, cancelled + (<usize>i << 3), cancelled + (<usize>j << 3));
}

/** Moves the next pivot to k, with its updated columns in W. Returns its size, 1 or 2. */
function choosePivot(complex: bool, n: i32, first: i32, k: i32, a: usize, w: usize, cancelled: usize, pivots: usize): i32 {
  const held = entryAt(complex, w, n, 0, k - first), next = entryAt(complex, w, n, 0, k - first + 1);
  fetchColumn(complex, n, first, k, k, a, w, held);
  let p = k, r = rival(complex, n, k, p, held);
  while (r !== p) {
    fetchColumn(complex, n, first, k, r, a, w, next);
    const s = rival(complex, n, k, r, next);
    if (s !== r && (s === p || !(magnitudeAt(complex, next, s) > magnitudeAt(complex, held, r)))) {
      exchange(complex, n, k, p, a, w, k - first + 2, cancelled, pivots);
      exchange(complex, n, k + 1, r === k ? p : r, a, w, k - first + 2, cancelled, pivots);
      return 2;
    }
    memory.copy(held, next, next - held);
    p = r;
    r = s;
  }
  exchange(complex, n, k, p, a, w, k - first + 1, cancelled, pivots);
  return 1;
}

/** Stores the inverse of the pivot at k, and its columns of L. `w` points at the pivot in W. */
function eliminate(complex: bool, n: i32, k: i32, size: i32, a: usize, w: usize, inverse: usize): void {
  const entry = entryBytes(complex), stride = <usize>n * entry, l = entryAt(complex, a, n, k + size, k);
  const diagonal = inverse + <usize>k * entry, below = w + <usize>size * entry, rows = n - k - size;
  storeEntry(complex, diagonal + stride + <usize>(size - 1) * entry, f64x2(0, 0));
  if (size === 1) {
    storeEntry(complex, diagonal, reciprocal(loadEntry(complex, w)));
    gather(complex, false, rows, loadEntry(complex, diagonal), below, entry, l);
    return;
  }
  // Dividing by the off-diagonal entry, the largest of the block, keeps the determinant in range.
  const scale = reciprocal(loadEntry(complex, w + entry));
  const d11 = times(loadEntry(complex, w), scale), d22 = times(loadEntry(complex, w + stride + entry), scale);
  const e21 = times(scale, reciprocal(f64x2.sub(f64x2(1, 0), times(d11, d22))));
  const e11 = f64x2.neg(times(d22, e21)), e22 = f64x2.neg(times(d11, e21));
  storeEntry(complex, diagonal, e11);
  storeEntry(complex, diagonal + entry, e22);
  storeEntry(complex, diagonal + stride, e21);
  storeEntry(complex, l - entry, f64x2(0, 0));
  gather(complex, false, rows, e11, below, entry, l);
  addMultiple(complex, rows, e21, below + stride, l);
  gather(complex, false, rows, e22, below + stride, entry, l + stride);
  addMultiple(complex, rows, e21, below, l + stride);
}

/** Adds |l_i w_i| to the sum that has been taken off diagonal entry i, for the rows from `start` up. */
function recordCancellation(complex: bool, n: i32, start: i32, l: usize, w: usize, cancelled: usize): void {
  for (let i = start; i < n; i++) {
    storeAt(cancelled, i, loadAt(cancelled, i) + magnitudeAt(complex, l, i) * magnitudeAt(complex, w, i));
  }
}

/**
 * Overwrites the strict lower triangle of A with L. `inverse`, n by 2, gets the diagonal and the subdiagonal of D^-1,
 * and `pivots` the exchanges, as for `swapRows`. W has `width` >= 2 columns, and `cancelled` n doubles.
 * Returns -1, or the first pivot that is no larger than the rounding errors of the sum that gave it.
 */
export function ldltFactor(
  complex: bool, n: i32, a: usize, inverse: usize, pivots: usize, w: usize, width: i32, cancelled: usize,
): i32 {
  for (let i = 0; i < n; i++) storeAt(cancelled, i, 0);
  for (let k = 0; k < n; ) {
    const first = k;
    while (k < n && k - first + 2 <= width) {
      const size = choosePivot(complex, n, first, k, a, w, cancelled, pivots), end = k + size;
      const pivot = entryAt(complex, w, n, k, k - first);
      const noise = 4 * EPSILON * sqrt(loadAt(cancelled, k)) * sqrt(loadAt(cancelled, end - 1));
      if (magnitudeAt(complex, pivot, size - 1) <= noise) return k;
      eliminate(complex, n, k, size, a, pivot, inverse);
      for (; k < end; k++) {
        recordCancellation(complex, n, end, entryAt(complex, a, n, 0, k), entryAt(complex, w, n, 0, k - first), cancelled);
      }
    }
    const l = entryAt(complex, a, n, k, first), rest = entryAt(complex, a, n, k, k);
    subtractProductLower(complex, NONE, TRANSPOSE, n - k, n - k, k - first, l, n, entryAt(complex, w, n, k, 0), n, rest, n);
  }
  return -1;
}

/** B = D^-1 B, for B of size n by `columns`. */
export function ldltScale(complex: bool, n: i32, columns: i32, inverse: usize, b: usize): void {
  const entry = entryBytes(complex), stride = <usize>n * entry;
  for (; columns > 0; columns--, b += stride) {
    let fromAbove = f64x2(0, 0);
    for (let i: usize = 0; i < stride; i += entry) {
      const x = loadEntry(complex, b + i), coupling = loadEntry(complex, inverse + stride + i);
      let y = f64x2.add(fromAbove, times(x, loadEntry(complex, inverse + i)));
      if (i + entry < stride) y = f64x2.add(y, times(loadEntry(complex, b + i + entry), coupling));
      fromAbove = times(x, coupling);
      storeEntry(complex, b + i, y);
    }
  }
}
