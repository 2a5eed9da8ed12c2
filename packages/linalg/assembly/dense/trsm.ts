// Triangular solves. Strides, negative where the order is reversed, turn every case into one recurrence for each
// vector x of B:  x_j = (b_j - sum over l < j of x_l U(l, j)) / U(j, j).
import {
  CONJUGATE, LEFT, LOWER, NONE, TRANSPOSE, addProduct, conjugate, entryAt, entryBytes, firstLanes, loadEntry, reciprocal,
  secondLanes, storeEntry, times,
} from './entries';
import { subtractProduct } from './gemm';
import { TILE, multiplyPanels, pack, panelBytes, storePlanes, tileIm, tileRe } from './panels';
import { clear } from './vectors';
import { leftPanels, rightPanels, tileBuffer } from './workspace';

/** The largest triangle that is packed whole. */
const PACKED_ORDER = 128;
/** Packing does not pay for this many vectors; their triangles are split down to `DIRECT_ORDER`. */
const FEW_VECTORS = 2;
const DIRECT_ORDER = 8;
/** A diagonal block of U: 4 by 4 complex entries, column-major, with reciprocals on the diagonal. */
const DIAGONAL_BLOCK: usize = 256;

function loadCoefficient(complex: bool, conjugated: bool, p: usize): v128 {
  const z = loadEntry(complex, p);
  return conjugated ? conjugate(z) : z;
}

function substituteDirectly(
  complex: bool, conjugated: bool, unit: bool, n: i32, u: usize, uDown: usize, uAcross: usize, x: usize, xAlong: usize,
): void {
  for (let j: usize = 0; j < <usize>n; j++, u += uAcross) {
    let sum = loadEntry(complex, x + j * xAlong);
    for (let l: usize = 0; l < j; l++) {
      const known = loadEntry(complex, x + l * xAlong), coefficient = loadCoefficient(complex, conjugated, u + l * uDown);
      sum = f64x2.sub(sum, complex ? times(known, coefficient) : f64x2.mul(known, coefficient));
    }
    if (!unit) sum = times(sum, reciprocal(loadCoefficient(complex, conjugated, u + j * uDown)));
    storeEntry(complex, x + j * xAlong, sum);
  }
}

/** For every four columns of U: the panel above their diagonal block, then that block. */
function packTriangle(complex: bool, conjugated: bool, unit: bool, n: i32, u: usize, uDown: usize, uAcross: usize): void {
  let to = rightPanels();
  for (let first = 0; first < n; first += 4) {
    const columns = <usize>min(4, n - first), top = u + <usize>first * uAcross, corner = top + <usize>first * uDown;
    pack(complex, conjugated, <i32>columns, first, top, uAcross, uDown, f64x2(1, 0), to);
    to += panelBytes(complex, first);
    for (let j: usize = 0; j < columns; j++) {
      for (let l: usize = 0; l <= j; l++) {
        let z = l === j && unit ? f64x2(1, 0) : loadCoefficient(complex, conjugated, corner + l * uDown + j * uAcross);
        if (l === j && !unit) z = reciprocal(z);
        v128.store(to + (l << 4) + (j << 6), z);
      }
    }
    to += DIAGONAL_BLOCK;
  }
}

/** Finishes up to four entries of four real vectors, in B and in their panel. `tile` holds the earlier entries' sums. */
function finishRealTile(
  columns: i32, block: usize, tile: usize, panel: usize, b: usize, along: usize, second: usize, third: usize, fourth: usize,
): void {
  for (let j: usize = 0; j < <usize>columns; j++, block += 64, tile += 32, b += along) {
    let x0 = f64x2.sub(firstLanes(v128.load64_zero(b), v128.load64_zero(b + second)), v128.load(tile));
    let x2 = f64x2.sub(firstLanes(v128.load64_zero(b + third), v128.load64_zero(b + fourth)), v128.load(tile, 16));
    for (let l: usize = 0; l < j; l++) {
      const u = v128.load64_splat(block + (l << 4));
      x0 = f64x2.sub(x0, f64x2.mul(v128.load(panel + (l << 5)), u));
      x2 = f64x2.sub(x2, f64x2.mul(v128.load(panel + (l << 5), 16), u));
    }
    const inverse = v128.load64_splat(block + (j << 4));
    x0 = f64x2.mul(x0, inverse);
    x2 = f64x2.mul(x2, inverse);
    v128.store(panel + (j << 5), x0);
    v128.store(panel + (j << 5), x2, 16);
    v128.store64_lane(b, x0, 0);
    v128.store64_lane(b + second, x0, 1);
    v128.store64_lane(b + third, x2, 0);
    v128.store64_lane(b + fourth, x2, 1);
  }
}

/** The same for two complex vectors. */
function finishComplexHalfTile(
  columns: i32, block: usize, tile: usize, panel: usize, plane: usize, b: usize, along: usize, second: usize,
): void {
  for (let j: usize = 0; j < <usize>columns; j++, block += 64, tile += 32, b += along) {
    const z0 = v128.load(b), z1 = v128.load(b + second);
    let re = f64x2.sub(firstLanes(z0, z1), tileRe(tile)), im = f64x2.sub(secondLanes(z0, z1), tileIm(tile));
    for (let l: usize = 0; l < j; l++) {
      const uRe = v128.load64_splat(block + (l << 4)), uIm = v128.load64_splat(block + (l << 4), 8);
      const xRe = v128.load(panel + (l << 5)), xIm = v128.load(panel + plane + (l << 5));
      re = f64x2.sub(re, f64x2.sub(f64x2.mul(xRe, uRe), f64x2.mul(xIm, uIm)));
      im = f64x2.sub(im, addProduct(f64x2.mul(xRe, uIm), xIm, uRe));
    }
    const inverseRe = v128.load64_splat(block + (j << 4)), inverseIm = v128.load64_splat(block + (j << 4), 8);
    const xRe = f64x2.sub(f64x2.mul(re, inverseRe), f64x2.mul(im, inverseIm));
    const xIm = addProduct(f64x2.mul(re, inverseIm), im, inverseRe);
    storePlanes(panel + (j << 5), plane, xRe, xIm);
    v128.store(b, firstLanes(xRe, xIm));
    v128.store(b + second, secondLanes(xRe, xIm));
  }
}

/** Solves with the packed triangle for up to four vectors, which are packed as they become known. */
function substitutePacked(complex: bool, n: i32, count: i32, b: usize, along: usize, across: usize): void {
  const tile = tileBuffer(), solved = leftPanels(), plane = <usize>n << 5;
  const second = count > 1 ? across : 0, third = count > 2 ? across * 2 : 0, fourth = count > 3 ? across * 3 : 0;
  let u = rightPanels();
  for (let first = 0; first < n; first += 4, b += 4 * along, u += DIAGONAL_BLOCK) {
    const columns = min(4, n - first), known = <usize>first << 5, panel = solved + known;
    if (first === 0) clear(tile, complex ? 3 * TILE : TILE);
    else multiplyPanels(complex, first, solved, plane, u, known, tile);
    u += panelBytes(complex, first);
    if (complex) {
      finishComplexHalfTile(columns, u, tile, panel, plane, b, along, second);
      if (count > 2) finishComplexHalfTile(columns, u, tile + 16, panel + 16, plane, b + third, along, count > 3 ? across : 0);
    } else {
      finishRealTile(columns, u, tile, panel, b, along, second, third, fourth);
    }
  }
}

/**
 * Overwrites B, of size m by n, with op(T)^-1 B (side LEFT) or B op(T)^-1 (side RIGHT). Only the given triangle of T
 * is read, and with `unit` not its diagonal.
 */
export function trsm(
  complex: bool, side: i32, triangle: i32, op: i32, unit: bool, m: i32, n: i32, t: usize, ldt: i32, b: usize, ldb: i32,
): void {
  if (m <= 0 || n <= 0) return;
  const left = side === LEFT, order = left ? m : n, count = left ? n : m;
  const entry = entryBytes(complex), tStride = <usize>ldt * entry, bStride = <usize>ldb * entry;
  const uIsTransposed = left !== ((op & TRANSPOSE) !== 0);
  const forward = uIsTransposed === (triangle === LOWER);
  let along = left ? entry : bStride;
  const few = count <= FEW_VECTORS;

  if (order > (few ? DIRECT_ORDER : PACKED_ORDER)) {
    const head = ((order >> 1) + 3) & ~3, tail = order - head;
    const coupling = triangle === LOWER ? entryAt(complex, t, ldt, head, 0) : entryAt(complex, t, ldt, 0, head);
    const early = forward ? head : tail, late = order - early;
    const earlyStart = <usize>(forward ? 0 : head), lateStart = <usize>head - earlyStart;
    const known = b + earlyStart * along, rest = b + lateStart * along, diagonal = tStride + entry;
    trsm(complex, side, triangle, op, unit, left ? early : m, left ? n : early, t + earlyStart * diagonal, ldt, known, ldb);
    if (left) subtractProduct(complex, op, NONE, late, n, early, coupling, ldt, known, ldb, rest, ldb);
    else subtractProduct(complex, NONE, op, m, late, early, known, ldb, coupling, ldt, rest, ldb);
    trsm(complex, side, triangle, op, unit, left ? late : m, left ? n : late, t + lateStart * diagonal, ldt, rest, ldb);
    return;
  }

  let uDown = uIsTransposed ? tStride : entry, uAcross = uIsTransposed ? entry : tStride;
  if (!forward) {
    t += <usize>(order - 1) * (tStride + entry);
    b += <usize>(order - 1) * along;
    uDown = -uDown;
    uAcross = -uAcross;
    along = -along;
  }
  const across = left ? bStride : entry, conjugated = complex && (op & CONJUGATE) !== 0;
  if (few) {
    for (let v = 0; v < count; v++, b += across) substituteDirectly(complex, conjugated, unit, order, t, uDown, uAcross, b, along);
    return;
  }
  packTriangle(complex, conjugated, unit, order, t, uDown, uAcross);
  for (let v = 0; v < count; v += 4, b += 4 * across) substitutePacked(complex, order, count - v, b, along, across);
}
