// Kernels on one grid line. `a` points to its coefficients, arrays that are `pitch` bytes apart and ordered as in
// src/multigrid/lines.ts. The lines of a vector are `pitch` bytes apart too, with zeros between them.
import { firstLanes, secondLanes } from '../dense/entries';

function times(coefficient: usize, v: v128): v128 {
  return f64x2.mul(v128.load(coefficient), v);
}

/** west (x[i - 1] - x[i]) + middle * factor + east (x[i + 1] - x[i]). */
function block(a: usize, pitch: usize, x: usize, here: v128, factor: v128): v128 {
  const west = times(a, f64x2.sub(v128.load(x - 8), here));
  const east = times(a + 2 * pitch, f64x2.sub(v128.load(x + 8), here));
  return f64x2.add(f64x2.add(west, east), times(a + pitch, factor));
}

/** Sets line x to b minus the terms of the two neighbouring lines. */
export function lineSource(n: i32, pitch: usize, a: usize, x: usize, b: usize): void {
  for (const end = x + (<usize>n << 3); x < end; x += 16, a += 16, b += 16) {
    const south = v128.load(x - pitch), north = v128.load(x + pitch);
    const below = block(a, pitch, x - pitch, south, south), above = block(a + 6 * pitch, pitch, x + pitch, north, north);
    v128.store(x, f64x2.sub(v128.load(b), f64x2.add(below, above)));
  }
}

/** r = sign (b - A x) on one line. */
export function lineResidual(n: i32, pitch: usize, a: usize, x: usize, b: usize, r: usize, sign: f64): void {
  for (const end = x + (<usize>n << 3); x < end; x += 16, a += 16, b += 16, r += 16) {
    const here = v128.load(x), south = v128.load(x - pitch), north = v128.load(x + pitch);
    const below = block(a, pitch, x - pitch, south, f64x2.sub(south, here));
    const above = block(a + 6 * pitch, pitch, x + pitch, north, f64x2.sub(north, here));
    const product = f64x2.add(f64x2.add(below, above), block(a + 3 * pitch, pitch, x, here, here));
    v128.store(r, f64x2.mul(f64x2.splat(sign), f64x2.sub(v128.load(b), product)));
  }
}

export function addLine(n: i32, x: usize, correction: usize): void {
  for (const end = x + (<usize>n << 3); x < end; x += 16, correction += 16) {
    v128.store(x, f64x2.add(v128.load(x), v128.load(correction)));
  }
}

function both(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

function storeBoth(first: usize, second: usize, v: v128): void {
  v128.store64_lane(first, v, 0);
  v128.store64_lane(second, v, 1);
}

/** Solves the tridiagonal systems of lines x and y in place, one in each lane. They may be the same line. */
export function solveLines(n: i32, pitch: usize, a: usize, x: usize, c: usize, y: usize): void {
  const bytes = <usize>n << 3, aInverse = a + 9 * pitch, cInverse = c + 9 * pitch;
  const aWest = a + 3 * pitch, cWest = c + 3 * pitch, aEast = a + 5 * pitch, cEast = c + 5 * pitch;
  let last = f64x2.splat(0);
  for (let i: usize = 0; i < bytes; i += 8) {
    const inverse = both(aInverse + i, cInverse + i), ratio = f64x2.mul(both(aWest + i, cWest + i), inverse);
    last = f64x2.sub(f64x2.mul(both(x + i, y + i), inverse), f64x2.mul(ratio, last));
    storeBoth(x + i, y + i, last);
  }
  last = f64x2.splat(0);
  // `lineSource` writes one entry too many on a line of odd length.
  storeBoth(x + bytes, y + bytes, last);
  for (let i = bytes - 8; <isize>i >= 0; i -= 8) {
    const ratio = f64x2.mul(both(aEast + i, cEast + i), both(aInverse + i, cInverse + i));
    last = f64x2.sub(both(x + i, y + i), f64x2.mul(ratio, last));
    storeBoth(x + i, y + i, last);
  }
}

/** Solves the system of one line in place. Taking two nodes at a time halves the chain of dependent operations. */
export function solveLine(n: i32, pitch: usize, a: usize, x: usize): void {
  const bytes = <usize>((n + 1) & ~1) << 3, spare = x + (<usize>n << 3);
  const west = a + 3 * pitch, east = a + 5 * pitch, inverses = a + 9 * pitch;
  const zero = f64x2.splat(0), minusOne = f64x2.splat(-1);
  let last = zero;
  for (let i: usize = 0; i < bytes; i += 16) {
    const inverse = v128.load(inverses + i), ratio = times(west + i, inverse), source = times(x + i, inverse);
    const own = f64x2.sub(source, f64x2.mul(ratio, firstLanes(zero, source)));
    last = f64x2.add(own, f64x2.mul(f64x2.mul(ratio, firstLanes(minusOne, ratio)), secondLanes(last, last)));
    v128.store(x + i, last);
  }
  store<f64>(spare, 0);
  last = zero;
  for (let i = bytes - 16; <isize>i >= 0; i -= 16) {
    const ratio = times(east + i, v128.load(inverses + i)), source = v128.load(x + i);
    const own = f64x2.sub(source, f64x2.mul(ratio, secondLanes(source, zero)));
    last = f64x2.add(own, f64x2.mul(f64x2.mul(ratio, secondLanes(ratio, minusOne)), firstLanes(last, last)));
    v128.store(x + i, last);
  }
}
