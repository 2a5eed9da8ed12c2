// The complex Schur form A = Q T Q^H (Golub and Van Loan, Matrix Computations, 7.4 and 7.5). Arrays are those of
// square complex matrices.
import {
  complex,
  complexAbs,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSqrt,
  complexSubtract,
  type Complex,
} from '@undula/base';
import { convergenceError } from '../dense/checks.js';
import type { DenseMatrix } from '../dense/matrix.js';

/** Overwrites t, whose entries are at most about 1, with its triangular form, and multiplies q by Q. */
export function triangularise(t: DenseMatrix, q: DenseMatrix | undefined): void {
  const n = t.rows;
  const { data } = t;
  const size = (i: number, j: number): number => Math.abs(data[2 * (i + j * n)]) + Math.abs(data[2 * (i + j * n) + 1]);

  /** The similarity on rows and columns k and k + 1 that sends (u, v) to (r, 0). Columns end at `lastRow`. */
  function rotate(k: number, u: Complex, v: Complex, firstColumn: number, lastRow: number): void {
    const [a, b] = [complexAbs(u), complexAbs(v)];
    if (b === 0) return;
    const r = Math.hypot(a, b);
    const [phaseRe, phaseIm] = a > 0 ? [u.re / a, u.im / a] : [1, 0];
    const sRe = (phaseRe * v.re + phaseIm * v.im) / r;
    const sIm = (phaseIm * v.re - phaseRe * v.im) / r;
    mix(data, 2 * (k + firstColumn * n), 2, 2 * n, n - firstColumn, a / r, sRe, sIm);
    mix(data, 2 * k * n, 2 * n, 2, lastRow + 1, a / r, sRe, -sIm);
    if (q) mix(q.data, 2 * k * n, 2 * n, 2, n, a / r, sRe, -sIm);
  }

  for (let j = 0; j < n - 2; j++) {
    for (let i = n - 2; i > j; i--) {
      rotate(i, t.get(i, j), t.get(i + 1, j), j, n - 1);
      t.set(i + 1, j, 0);
    }
  }
  for (let last = n - 1, sweeps = 0; last > 0;) {
    let first = last;
    for (; first > 0; first--) {
      const beside = size(first, first) + size(first - 1, first - 1);
      // A block that resists, such as a nilpotent one, is measured against the whole matrix.
      if (size(first, first - 1) <= Number.EPSILON * (beside === 0 || sweeps > 30 ? beside + 1 : beside)) break;
    }
    if (first > 0) t.set(first, first - 1, 0);
    if (first === last) {
      last--;
      sweeps = 0;
      continue;
    }
    if (++sweeps > 300) throw convergenceError('The QR iteration');
    // An occasional arbitrary shift breaks the cycles that permutation matrices fall into.
    const kick = complexScale(complex(0.75, 0.4), size(last, last - 1));
    const shift = sweeps % 10 === 0 ? complexAdd(t.get(last, last), kick) : wilkinsonShift(t, last);
    rotate(
      first,
      complexSubtract(t.get(first, first), shift),
      t.get(first + 1, first),
      first,
      Math.min(first + 2, last),
    );
    for (let k = first + 1; k < last; k++) {
      rotate(k, t.get(k, k - 1), t.get(k + 1, k - 1), k - 1, Math.min(k + 2, last));
      t.set(k + 1, k - 1, 0);
    }
  }
}

/** Each of `count` pairs (u, v), which are `gap` apart, becomes (c u + s v, c v - conj(s) u). */
function mix(
  x: Float64Array,
  start: number,
  gap: number,
  step: number,
  count: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  for (let k = 0, at = start; k < count; k++, at += step) {
    const ur = x[at];
    const ui = x[at + 1];
    const vr = x[at + gap];
    const vi = x[at + gap + 1];
    x[at] = c * ur + sRe * vr - sIm * vi;
    x[at + 1] = c * ui + sRe * vi + sIm * vr;
    x[at + gap] = c * vr - sRe * ur - sIm * ui;
    x[at + gap + 1] = c * vi - sRe * ui + sIm * ur;
  }
}

/** The eigenvalue of the 2 by 2 block that ends at (k, k) which is nearer to that entry. */
function wilkinsonShift(t: DenseMatrix, k: number): Complex {
  const corner = t.get(k, k);
  const half = complexScale(complexSubtract(t.get(k - 1, k - 1), corner), 0.5);
  const product = complexMultiply(t.get(k - 1, k), t.get(k, k - 1));
  const root = complexSqrt(complexAdd(complexMultiply(half, half), product));
  const larger = complexAdd(half, complexScale(root, half.re * root.re + half.im * root.im < 0 ? -1 : 1));
  return complexAbs(larger) === 0 ? corner : complexSubtract(corner, complexDivide(product, larger));
}
