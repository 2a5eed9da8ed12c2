// Recursive LU with partial pivoting (Toledo, Locality of reference in LU decomposition with partial pivoting, 1997).
import {
  EPSILON, LEFT, LOWER, NONE, addProduct, entryAt, entryBytes, loadEntry, magnitude, reciprocal, storeEntry, swapLanes, timesI,
} from './entries';
import { subtractProduct } from './gemm';
import { addColumns } from './matrix-vector';
import { trsm } from './trsm';
import { largestEntry, scaleVector, swapVectors } from './vectors';
import { tileBuffer } from './workspace';

const NARROW = 12;
/** A matrix of this order is too small to repay the packing of its blocks. */
const SMALL = 24;

/** In n columns, exchanges each row i in [first, end) with row pivots[i]; `backward` undoes that. */
export function swapRows(complex: bool, backward: bool, first: i32, end: i32, pivots: usize, n: i32, a: usize, lda: i32): void {
  const entry = entryBytes(complex), stride = <usize>lda * entry, strip = 32;
  for (; n > 0; n -= strip, a += <usize>strip * stride) {
    for (let step = first; step < end; step++) {
      const i = <usize>(backward ? first + end - 1 - step : step);
      const other = <usize>load<i32>(pivots + (i << 2));
      if (other !== i) swapVectors(complex, min(n, strip), a + i * entry, stride, a + other * entry, stride);
    }
  }
}

function factorNarrow(complex: bool, n: i32, first: i32, end: i32, a: usize, lda: i32, pivots: usize): void {
  const entry = entryBytes(complex), stride = <usize>lda * entry, negated = tileBuffer();
  for (let j = first; j < end; j++) {
    for (let i = first; i < j; i++) {
      const target = entryAt(complex, a, lda, i, j), known = negated + <usize>(i - first) * entry;
      let u = loadEntry(complex, target);
      let crossed = f64x2.splat(0);
      for (let x = negated, l = entryAt(complex, a, lda, i, first); x < known; x += entry, l += stride) {
        const factor = loadEntry(complex, l);
        u = addProduct(u, factor, v128.load64_splat(x));
        if (complex) crossed = addProduct(crossed, factor, v128.load64_splat(x, 8));
      }
      u = f64x2.add(u, timesI(crossed));
      storeEntry(complex, target, u);
      storeEntry(complex, known, f64x2.neg(u));
    }
    const row = entryAt(complex, a, lda, j, first), diagonal = entryAt(complex, a, lda, j, j);
    addColumns(complex, n - j, j - first, row, lda, negated, diagonal);
    const below = largestEntry(complex, n - j, diagonal);
    store<i32>(pivots + (<usize>j << 2), j + below);
    if (below > 0) swapVectors(complex, end - first, row, stride, row + <usize>below * entry, stride);
    const pivot = loadEntry(complex, diagonal);
    if (magnitude(pivot) > 0) scaleVector(complex, n - j - 1, reciprocal(pivot), diagonal + entry);
  }
}

function factorColumns(complex: bool, n: i32, first: i32, end: i32, a: usize, lda: i32, pivots: usize): void {
  if (end - first <= NARROW || n <= SMALL) {
    factorNarrow(complex, n, first, end, a, lda, pivots);
    return;
  }
  const head = (((end - first) >> 1) + 3) & ~3, middle = first + head, tail = end - middle;
  const lower = entryAt(complex, a, lda, middle, first), upper = entryAt(complex, a, lda, first, middle);
  factorColumns(complex, n, first, middle, a, lda, pivots);
  swapRows(complex, false, first, middle, pivots, tail, entryAt(complex, a, lda, 0, middle), lda);
  trsm(complex, LEFT, LOWER, NONE, true, head, tail, entryAt(complex, a, lda, first, first), lda, upper, lda);
  const rest = entryAt(complex, a, lda, middle, middle);
  subtractProduct(complex, NONE, NONE, n - middle, tail, head, lower, lda, upper, lda, rest, lda);
  factorColumns(complex, n, middle, end, a, lda, pivots);
  swapRows(complex, false, middle, end, pivots, head, entryAt(complex, a, lda, 0, first), lda);
}

/**
 * Overwrites A with L (unit diagonal) and U of P A = L U. Returns -1, or the first pivot that is no larger than the
 * rounding errors of the sum that gave it: a test that the scaling of rows and columns does not enter.
 */
export function luFactor(complex: bool, n: i32, a: usize, lda: i32, pivots: usize): i32 {
  factorColumns(complex, n, 0, n, a, lda, pivots);
  const entry = entryBytes(complex), stride = <usize>lda * entry;
  for (let j = 0; j < n; j++) {
    const diagonal = entryAt(complex, a, lda, j, j);
    let sums = f64x2.splat(0);
    for (let l = a + <usize>j * entry, u = a + <usize>j * stride; u < diagonal; l += stride, u += entry) {
      const parts = f64x2.abs(loadEntry(complex, u));
      sums = addProduct(sums, f64x2.abs(loadEntry(complex, l)), f64x2.add(parts, swapLanes(parts)));
    }
    if (magnitude(loadEntry(complex, diagonal)) <= 4 * EPSILON * magnitude(sums)) return j;
  }
  return -1;
}
