// Threshold pivoting within one panel of a front. The front A is not updated until the panel is complete: its current
// value is A - L W^T, with W = V D, so that a candidate can be tried and rejected at the cost of one column.
// Only the first `candidates` rows and columns are fully summed, and only they can be pivots.
import { entryAt, entryBytes, lane0, lane1, loadEntry, magnitude, reciprocal, storeEntry, swapLanes, times } from '../dense/entries';
import { addColumns } from '../dense/matrix-vector';
import { addMultiple, gather, largestEntry, swapVectors } from '../dense/vectors';
import { copyBytes } from './fronts';

/** The arguments of one panel, which the caller lays out in memory. L and W have `height` rows. */
@unmanaged export class Panel {
  complex: bool;
  height: i32;
  candidates: i32;
  a: usize;
  lda: i32;
  l: usize;
  w: usize;
  rows: usize;
  columns: usize;
  inverse: usize;
  coefficients: usize;
  threshold: f64;
}

/** The matrix is scaled to values near 1, so anything below this is zero, and its square does not underflow. */
const TINY: f64 = 1e-150;

function inA(p: Panel, i: i32, j: i32): usize {
  return entryAt(p.complex, p.a, p.lda, i, j);
}

function inPanel(p: Panel, base: usize, i: i32, j: i32): usize {
  return entryAt(p.complex, base, p.height, i, j);
}

function sizeAt(p: Panel, address: usize): f64 {
  return magnitude(loadEntry(p.complex, address));
}

function largestSize(complex: bool, x: usize, end: usize): f64 {
  let first = f64x2.splat(0), second = first;
  if (complex) {
    for (; x + 16 < end; x += 32) {
      const u = f64x2.abs(v128.load(x)), v = f64x2.abs(v128.load(x, 16));
      first = f64x2.pmax(first, f64x2.add(u, swapLanes(u)));
      second = f64x2.pmax(second, f64x2.add(v, swapLanes(v)));
    }
    return max(max(lane0(first), lane0(second)), x < end ? magnitude(v128.load(x)) : 0);
  }
  for (; x + 8 < end; x += 16) first = f64x2.pmax(first, f64x2.abs(v128.load(x)));
  return max(max(lane0(first), lane1(first)), x < end ? abs(load<f64>(x)) : 0);
}

/** The largest size in column `slot` of W from row j on, leaving out the rows `skip` and `alsoSkip`. */
function largestOther(p: Panel, j: i32, slot: i32, skip: i32, alsoSkip: i32): f64 {
  const first = inPanel(p, p.w, skip, slot), second = inPanel(p, p.w, alsoSkip, slot);
  const firstValue = loadEntry(p.complex, first), secondValue = loadEntry(p.complex, second);
  storeEntry(p.complex, first, f64x2.splat(0));
  storeEntry(p.complex, second, f64x2.splat(0));
  const size = largestSize(p.complex, inPanel(p, p.w, j, slot), inPanel(p, p.w, p.height, slot));
  storeEntry(p.complex, first, firstValue);
  storeEntry(p.complex, second, secondValue);
  return size;
}

/** Subtracts the first j columns of `left`, weighted by one row of `right`, from the rows of `y` from j on. */
function subtractEarlier(p: Panel, j: i32, left: usize, right: usize, row: i32, y: usize): void {
  const entry = entryBytes(p.complex);
  gather(p.complex, false, j, f64x2(-1, 0), right + <usize>row * entry, <usize>p.height * entry, p.coefficients);
  addColumns(p.complex, p.height - j, j, left + <usize>j * entry, p.height, p.coefficients, y);
}

function copyStrided(complex: bool, n: i32, to: usize, toStride: usize, from: usize, fromStride: usize): void {
  for (; n > 0; n--, to += toStride, from += fromStride) storeEntry(complex, to, loadEntry(complex, from));
}

function swapIndices(indices: usize, i: i32, j: i32): void {
  const first = indices + (<usize>i << 2), second = indices + (<usize>j << 2), index = load<i32>(first);
  store<i32>(first, load<i32>(second));
  store<i32>(second, index);
}

function swapPanelRows(p: Panel, base: usize, columns: i32, i: i32, j: i32): void {
  const stride = <usize>p.height * entryBytes(p.complex);
  swapVectors(p.complex, columns, inPanel(p, base, i, 0), stride, inPanel(p, base, j, 0), stride);
}

function storeInverse(p: Panel, j: i32, diagonal: v128, below: v128): void {
  storeEntry(p.complex, entryAt(p.complex, p.inverse, 2, 0, j), diagonal);
  storeEntry(p.complex, entryAt(p.complex, p.inverse, 2, 1, j), below);
}

/** Puts the current column c of a symmetric front, from row j on, in column `slot` of W. */
function loadSymmetricColumn(p: Panel, j: i32, c: i32, slot: i32): void {
  const entry = entryBytes(p.complex);
  copyStrided(p.complex, c - j, inPanel(p, p.w, j, slot), entry, inA(p, c, j), <usize>p.lda * entry);
  copyBytes(inPanel(p, p.w, c, slot), inA(p, c, c), <usize>(p.height - c) * entry);
  subtractEarlier(p, j, p.l, p.w, c, inPanel(p, p.w, j, slot));
}

/** Makes c the j-th row and column of a symmetric front. Its own column is in W by now, so A need not keep it. */
function moveSymmetric(p: Panel, j: i32, c: i32, loadedColumns: i32): void {
  if (c === j) return;
  const entry = entryBytes(p.complex);
  storeEntry(p.complex, inA(p, c, c), loadEntry(p.complex, inA(p, j, j)));
  copyStrided(p.complex, c - j - 1, inA(p, c, j + 1), <usize>p.lda * entry, inA(p, j + 1, j), entry);
  copyBytes(inA(p, c + 1, c), inA(p, c + 1, j), <usize>(p.height - c - 1) * entry);
  swapPanelRows(p, p.l, j, j, c);
  swapPanelRows(p, p.w, loadedColumns, j, c);
  swapIndices(p.rows, j, c);
}

/** Column `to` of `target` becomes `factor` times column `from` of `source`, from row `top` on. */
export function scaleColumn(p: Panel, top: i32, factor: v128, source: usize, from: i32, target: usize, to: i32): void {
  const x = inPanel(p, source, top, from), y = inPanel(p, target, top, to), re = f64x2.splat(lane0(factor));
  const bytes = <usize>(p.height - top) * entryBytes(p.complex);
  let i: usize = 0;
  if (p.complex) {
    const im = f64x2.mul(f64x2.splat(lane1(factor)), f64x2(-1, 1));
    for (; i < bytes; i += 16) {
      const z = v128.load(x + i);
      v128.store(y + i, f64x2.add(f64x2.mul(z, re), f64x2.mul(swapLanes(z), im)));
    }
    return;
  }
  for (; i + 8 < bytes; i += 16) v128.store(y + i, f64x2.mul(v128.load(x + i), re));
  if (i < bytes) store<f64>(y + i, load<f64>(x + i) * lane0(factor));
}

function isSafeSingle(p: Panel, j: i32, c: i32, slot: i32): bool {
  const size = sizeAt(p, inPanel(p, p.w, c, slot));
  return size > TINY && size >= p.threshold * largestOther(p, j, slot, c, c);
}

function takeSingle(p: Panel, j: i32, c: i32): i32 {
  moveSymmetric(p, j, c, j + 1);
  const inverse = reciprocal(loadEntry(p.complex, inPanel(p, p.w, j, j)));
  storeInverse(p, j, inverse, f64x2.splat(0));
  scaleColumn(p, j + 1, inverse, p.w, j, p.l, j);
  return 1;
}

/** Takes c and r together if that keeps L below 1 / threshold: the test of Duff and Reid (1983). */
function tryPair(p: Panel, j: i32, c: i32, r: i32): i32 {
  const complex = p.complex;
  const cc = loadEntry(complex, inPanel(p, p.w, c, j)), rc = loadEntry(complex, inPanel(p, p.w, r, j));
  const rr = loadEntry(complex, inPanel(p, p.w, r, j + 1));
  const determinant = f64x2.sub(times(cc, rr), times(rc, rc)), size = magnitude(determinant), tie = magnitude(rc);
  const inC = largestOther(p, j, j, c, r), inR = largestOther(p, j, j + 1, c, r);
  const growth = max(magnitude(rr) * inC + tie * inR, magnitude(cc) * inR + tie * inC);
  if (!(size >= 0.25 * tie * tie && size >= p.threshold * growth)) return 0;

  moveSymmetric(p, j, c, j + 2);
  moveSymmetric(p, j + 1, r === j ? c : r, j + 2);
  const scale = reciprocal(determinant);
  const first = times(rr, scale), mixed = f64x2.neg(times(rc, scale)), second = times(cc, scale);
  storeInverse(p, j, first, mixed);
  storeInverse(p, j + 1, second, f64x2.splat(0));
  const top = j + 2;
  scaleColumn(p, top, first, p.w, j, p.l, j);
  addMultiple(complex, p.height - top, mixed, inPanel(p, p.w, top, j + 1), inPanel(p, p.l, top, j));
  scaleColumn(p, top, second, p.w, j + 1, p.l, j + 1);
  addMultiple(complex, p.height - top, mixed, inPanel(p, p.w, top, j), inPanel(p, p.l, top, j + 1));
  storeEntry(complex, inPanel(p, p.l, j + 1, j), f64x2.splat(0));
  return 2;
}

/** Tries c alone, then its strongest partner alone, then both, as the pivots from j on. Returns how many it took. */
export function trySymmetricPivot(p: Panel, j: i32, c: i32): i32 {
  loadSymmetricColumn(p, j, c, j);
  if (isSafeSingle(p, j, c, j)) return takeSingle(p, j, c);

  const own = inPanel(p, p.w, c, j), diagonal = loadEntry(p.complex, own);
  storeEntry(p.complex, own, f64x2.splat(0));
  const r = j + largestEntry(p.complex, p.candidates - j, inPanel(p, p.w, j, j));
  const tie = sizeAt(p, inPanel(p, p.w, r, j));
  storeEntry(p.complex, own, diagonal);
  if (!(tie > TINY)) return 0;

  loadSymmetricColumn(p, j, r, j + 1);
  if (!isSafeSingle(p, j, r, j + 1)) return tryPair(p, j, c, r);
  copyBytes(inPanel(p, p.w, j, j), inPanel(p, p.w, j, j + 1), <usize>(p.height - j) * entryBytes(p.complex));
  return takeSingle(p, j, r);
}

/** Tries column c, with its best fully summed row, as pivot j. Returns how many pivots it took. */
export function tryGeneralPivot(p: Panel, j: i32, c: i32): i32 {
  const complex = p.complex, entry = entryBytes(complex), stride = <usize>p.lda * entry, count = p.height - j;
  const column = inPanel(p, p.l, j, j);
  copyBytes(column, inA(p, j, c), <usize>count * entry);
  subtractEarlier(p, j, p.l, p.w, c, column);
  let r = j + largestEntry(complex, p.candidates - j, column);
  const best = sizeAt(p, inPanel(p, p.l, r, j));
  if (!(best > TINY && best >= p.threshold * largestSize(complex, column, column + <usize>count * entry))) return 0;
  if (sizeAt(p, column) >= 0.5 * best) r = j;

  if (c !== j) {
    copyBytes(inA(p, j, c), inA(p, j, j), <usize>count * entry);
    swapPanelRows(p, p.w, j, j, c);
    swapIndices(p.columns, j, c);
  }
  const row = inPanel(p, p.w, j, j);
  copyStrided(complex, count, row, entry, inA(p, r, j), stride);
  if (r !== j) {
    copyStrided(complex, count, inA(p, r, j), stride, inA(p, j, j), stride);
    swapPanelRows(p, p.l, j + 1, j, r);
    swapIndices(p.rows, j, r);
  }
  subtractEarlier(p, j, p.w, p.l, j, row);
  const inverse = reciprocal(loadEntry(complex, column));
  storeInverse(p, j, inverse, f64x2.splat(0));
  scaleColumn(p, j + 1, inverse, p.l, j, p.l, j);
  return 1;
}
