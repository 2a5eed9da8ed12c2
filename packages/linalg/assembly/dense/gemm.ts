// Matrix products, blocked for the caches as in Goto and van de Geijn, Anatomy of high-performance matrix
// multiplication, 2008. The result must not overlap an operand.
import { CONJUGATE, TRANSPOSE, entryAt, entryBytes, firstLanes, pair, secondLanes } from './entries';
import { addColumns, addDots } from './matrix-vector';
import { multiplyPanels, pack, panelBytes, tileIm, tileRe } from './panels';
import { clear, gather, scaleVector } from './vectors';
import { RIGHT_PANEL_BYTES, leftPanels, rightPanels, tileBuffer } from './workspace';

const BLOCK_COLUMNS = 512;
/** Up to this many columns, packing the left operand costs more than it saves. */
const FEW_COLUMNS = 3;

function addRealTile(tile: usize, c: usize, stride: usize): void {
  for (let j = 0; j < 4; j++, tile += 32, c += stride) {
    v128.store(c, f64x2.add(v128.load(c), v128.load(tile)));
    v128.store(c, f64x2.add(v128.load(c, 16), v128.load(tile, 16)), 16);
  }
}

function addTwoComplexEntries(tile: usize, c: usize): void {
  const re = tileRe(tile), im = tileIm(tile);
  v128.store(c, f64x2.add(v128.load(c), firstLanes(re, im)));
  v128.store(c, f64x2.add(v128.load(c, 16), secondLanes(re, im)), 16);
}

function addComplexTile(tile: usize, c: usize, stride: usize): void {
  for (let j = 0; j < 4; j++, tile += 32, c += stride) {
    addTwoComplexEntries(tile, c);
    addTwoComplexEntries(tile + 16, c + 32);
  }
}

/** Adds the entries (i, j) of a tile with i < rows, j < columns and i >= j + diagonal. */
function addPartOfTile(complex: bool, rows: i32, columns: i32, diagonal: i32, tile: usize, c: usize, stride: usize): void {
  for (let j = 0; j < columns; j++, tile += 32, c += stride) {
    for (let i = max(0, j + diagonal); i < rows; i++) {
      const from = tile + (<usize>i << 3), to = c + <usize>i * entryBytes(complex);
      if (complex) v128.store(to, f64x2.add(v128.load(to), firstLanes(tileRe(from), tileIm(from))));
      else store<f64>(to, load<f64>(to) + load<f64>(from));
    }
  }
}

/** Adds the product of the packed blocks to the entries (i, j) of C with i >= j + diagonal. */
function addPackedProduct(complex: bool, m: i32, n: i32, depth: i32, diagonal: i32, c: usize, ldc: i32): void {
  const tile = tileBuffer(), entry = entryBytes(complex), stride = <usize>ldc * entry;
  const plane = <usize>depth << 5, panel = panelBytes(complex, depth);
  for (let j = 0, b = rightPanels(); j < n; j += 4, b += panel, c += 4 * stride) {
    for (let i = 0, a = leftPanels(); i < m; i += 4, a += panel) {
      const offset = j + diagonal - i;
      if (offset > 3) continue;
      multiplyPanels(complex, depth, a, plane, b, plane, tile);
      const to = c + <usize>i * entry;
      if (i + 4 > m || j + 4 > n || offset > -3) addPartOfTile(complex, min(4, m - i), min(4, n - j), offset, tile, to, stride);
      else if (complex) addComplexTile(tile, to, stride);
      else addRealTile(tile, to, stride);
    }
  }
}

/** The size of the fewest equal parts, at most `limit` and a multiple of 4, that cover n. */
function evenPart(n: i32, limit: i32): i32 {
  if (n <= limit) return n;
  const parts = (n + limit - 1) / limit;
  return ((n + parts - 1) / parts + 3) & ~3;
}

/** C += alpha op(A) op(B), on all of C or on its lower triangle. */
function addMatrixProduct(
  complex: bool, lower: bool, opA: i32, opB: i32, m: i32, n: i32, k: i32, alpha: v128,
  a: usize, lda: i32, b: usize, ldb: i32, c: usize, ldc: i32,
): void {
  const entry = entryBytes(complex), aStride = <usize>lda * entry, bStride = <usize>ldb * entry;
  const aAcross = opA & TRANSPOSE ? aStride : entry, aAlong = opA & TRANSPOSE ? entry : aStride;
  const bAcross = opB & TRANSPOSE ? entry : bStride, bAlong = opB & TRANSPOSE ? bStride : entry;
  const aConjugated = (opA & CONJUGATE) !== 0, bConjugated = (opB & CONJUGATE) !== 0;

  if (n <= FEW_COLUMNS && !lower && opA !== CONJUGATE) {
    const x = rightPanels(), longest = <i32>(RIGHT_PANEL_BYTES >> 4);
    for (let j = 0; j < n; j++, b += bAcross, c += <usize>ldc * entry) {
      for (let l = 0; l < k; l += longest) {
        const depth = min(longest, k - l), block = a + <usize>l * aAlong;
        gather(complex, bConjugated, depth, alpha, b + <usize>l * bAlong, bAlong, x);
        if (opA & TRANSPOSE) addDots(complex, aConjugated, depth, m, block, lda, x, c);
        else addColumns(complex, m, depth, block, lda, x, c);
      }
    }
    return;
  }

  const blockDepth = evenPart(k, complex ? 128 : 256), blockRows = evenPart(m, complex ? 64 : 96);
  for (let j = 0; j < n; j += BLOCK_COLUMNS) {
    const columns = min(BLOCK_COLUMNS, n - j);
    for (let l = 0; l < k; l += blockDepth) {
      const depth = min(blockDepth, k - l);
      const right = b + <usize>j * bAcross + <usize>l * bAlong;
      pack(complex, bConjugated, columns, depth, right, bAcross, bAlong, alpha, rightPanels());
      for (let i = lower ? j : 0; i < m; i += blockRows) {
        const rows = min(blockRows, m - i), left = a + <usize>i * aAcross + <usize>l * aAlong;
        pack(complex, aConjugated, rows, depth, left, aAcross, aAlong, f64x2(1, 0), leftPanels());
        addPackedProduct(complex, rows, columns, depth, lower ? j - i : -2 * BLOCK_COLUMNS, entryAt(complex, c, ldc, i, j), ldc);
      }
    }
  }
}

/** C = alpha op(A) op(B) + beta C, for C of size m by n and inner size k. With beta = 0, C is not read. */
export function gemm(
  complex: bool, opA: i32, opB: i32, m: i32, n: i32, k: i32, alphaRe: f64, alphaIm: f64,
  a: usize, lda: i32, b: usize, ldb: i32, betaRe: f64, betaIm: f64, c: usize, ldc: i32,
): void {
  if (m <= 0 || n <= 0) return;
  if (betaRe !== 1 || betaIm !== 0) {
    for (let j = 0; j < n; j++) {
      const column = entryAt(complex, c, ldc, 0, j);
      if (betaRe === 0 && betaIm === 0) clear(column, <usize>m * entryBytes(complex));
      else scaleVector(complex, m, pair(betaRe, betaIm), column);
    }
  }
  addMatrixProduct(complex, false, opA, opB, m, n, k, pair(alphaRe, alphaIm), a, lda, b, ldb, c, ldc);
}

/** C -= op(A) op(B). */
export function subtractProduct(
  complex: bool, opA: i32, opB: i32, m: i32, n: i32, k: i32, a: usize, lda: i32, b: usize, ldb: i32, c: usize, ldc: i32,
): void {
  if (m > 0 && n > 0) addMatrixProduct(complex, false, opA, opB, m, n, k, f64x2(-1, 0), a, lda, b, ldb, c, ldc);
}

/** C -= op(A) op(B) on and below the diagonal. The entries above it are neither read nor written. */
export function subtractProductLower(
  complex: bool, opA: i32, opB: i32, m: i32, n: i32, k: i32, a: usize, lda: i32, b: usize, ldb: i32, c: usize, ldc: i32,
): void {
  if (m > 0 && n > 0) addMatrixProduct(complex, true, opA, opB, m, min(m, n), k, f64x2(-1, 0), a, lda, b, ldb, c, ldc);
}
