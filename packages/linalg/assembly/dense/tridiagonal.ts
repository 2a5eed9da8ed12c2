// The Hermitian eigenproblem by reduction to a real tridiagonal matrix and the implicit QR iteration (Golub and
// Van Loan, Matrix Computations, section 8.3). The largest entry must be near 1.
import {
  EPSILON, conjugate, entryAt, entryBytes, loadAt, loadEntry, modulus, pair, storeAt, storeEntry, times, timesReal,
} from './entries';
import { makeReflector } from './householder';
import { addColumns, addDots, dot } from './matrix-vector';
import { rotate } from './rotations';
import { addMultiple, addTwoMultiples, clear, scaleVector, swapColumns, swapEntries } from './vectors';

/** y = A x, from the lower triangle of A. The imaginary parts of the diagonal are ignored. */
function multiplyHermitian(complex: bool, n: i32, a: usize, lda: i32, x: usize, y: usize): void {
  const entry = entryBytes(complex);
  clear(y, <usize>n * entry);
  for (let first = 0; first < n; first += 4) {
    const end = min(n, first + 4), top = <usize>first * entry, bottom = <usize>end * entry;
    for (let j = first; j < end; j++) {
      const diagonal = entryAt(complex, a, lda, j, j), at = <usize>j * entry, xj = loadEntry(complex, x + at);
      let sum = f64x2.add(loadEntry(complex, y + at), timesReal(xj, load<f64>(diagonal)));
      for (let i = at + entry; i < bottom; i += entry) {
        const z = loadEntry(complex, diagonal + i - at);
        sum = f64x2.add(sum, times(conjugate(z), loadEntry(complex, x + i)));
        storeEntry(complex, y + i, f64x2.add(loadEntry(complex, y + i), times(z, xj)));
      }
      storeEntry(complex, y + at, sum);
    }
    const below = entryAt(complex, a, lda, end, first);
    addDots(complex, true, n - end, end - first, below, lda, x + bottom, y + top);
    addColumns(complex, n - end, end - first, below, lda, x + top, y + bottom);
  }
}

/** A -= v w^H + w v^H, on the lower triangle. */
function subtractRankTwo(complex: bool, n: i32, a: usize, lda: i32, v: usize, w: usize): void {
  const entry = entryBytes(complex);
  for (; n > 0; n--, a += <usize>(lda + 1) * entry, v += entry, w += entry) {
    const s = f64x2.neg(conjugate(loadEntry(complex, w))), t = f64x2.neg(conjugate(loadEntry(complex, v)));
    addTwoMultiples(complex, n, s, v, t, w, a);
  }
}

/**
 * Q^H A Q = T, from the lower triangle of A. Leaves the n - 1 reflectors of Q from the subdiagonal of A down, and T in
 * `diagonal` and `subdiagonal`. `w` is room for n entries.
 */
export function tridiagonalise(
  complex: bool, n: i32, a: usize, taus: usize, diagonal: usize, subdiagonal: usize, w: usize,
): void {
  for (let j = 0; j < n; j++, taus += entryBytes(complex)) {
    storeAt(diagonal, j, load<f64>(entryAt(complex, a, n, j, j)));
    const m = n - j - 1, v = entryAt(complex, a, n, j + 1, j), rest = entryAt(complex, a, n, j + 1, j + 1);
    if (m === 0) return;
    storeAt(subdiagonal, j, makeReflector(complex, m, v, taus));
    const tau = loadEntry(complex, taus);
    multiplyHermitian(complex, m, rest, n, v, w);
    scaleVector(complex, m, tau, w);
    addMultiple(complex, m, timesReal(times(tau, dot(complex, true, m, w, v)), -0.5), v, w);
    subtractRankTwo(complex, m, rest, n, v, w);
  }
}

/** One QR step with Wilkinson's shift on the unreduced block from `first` to `last`. */
function chaseBulge(first: i32, last: i32, d: usize, e: usize, rows: i32, vectors: usize): void {
  const coupling = loadAt(e, last - 1), half = (loadAt(d, last - 1) - loadAt(d, last)) / 2;
  const shift = loadAt(d, last) - coupling * (coupling / (half + copysign(modulus(pair(half, coupling)), half)));
  let x = loadAt(d, first) - shift, bulge = loadAt(e, first);
  for (let k = first; k < last; k++) {
    const square = x * x + bulge * bulge, radius = square > 1e-280 ? sqrt(square) : modulus(pair(x, bulge));
    const c = radius > 0 ? x / radius : 1, s = radius > 0 ? -bulge / radius : 0;
    if (k > first) storeAt(e, k - 1, radius);
    const upper = loadAt(d, k), lower = loadAt(d, k + 1), between = loadAt(e, k);
    const mixed = s * (upper - lower) + 2 * c * between;
    storeAt(d, k, upper - s * mixed);
    storeAt(d, k + 1, lower + s * mixed);
    x = c * mixed - between;
    storeAt(e, k, x);
    if (k + 1 < last) {
      bulge = -s * loadAt(e, k + 1);
      storeAt(e, k + 1, c * loadAt(e, k + 1));
    }
    rotate(false, rows, entryAt(false, vectors, rows, 0, k), entryAt(false, vectors, rows, 0, k + 1), c, pair(s, 0));
  }
}

/** Whether e_k is negligible. The floor, far below the rounding of the whole matrix, stops the bulge underflowing. */
function isDecoupled(k: i32, d: usize, e: usize): bool {
  return abs(loadAt(e, k)) <= (EPSILON / 2) * (abs(loadAt(d, k)) + abs(loadAt(d, k + 1))) + 1e-60;
}

function sortAscending(n: i32, d: usize, rows: i32, vectors: usize): void {
  for (let j = 0; j < n; j++) {
    let least = j;
    for (let i = j + 1; i < n; i++) if (loadAt(d, i) < loadAt(d, least)) least = i;
    swapEntries(false, d + (<usize>j << 3), d + (<usize>least << 3));
    swapColumns(false, rows, entryAt(false, vectors, rows, 0, j), entryAt(false, vectors, rows, 0, least));
  }
}

/**
 * Overwrites the diagonal d with the eigenvalues in ascending order, and multiplies the real `rows` by n matrix
 * `vectors` by the eigenvectors. Returns false if the iteration does not converge.
 */
export function diagonalise(n: i32, d: usize, e: usize, rows: i32, vectors: usize): bool {
  for (let last = n - 1, steps = 0; last > 0; ) {
    let first = last;
    while (first > 0 && !isDecoupled(first - 1, d, e)) first--;
    if (first > 0) storeAt(e, first - 1, 0);
    if (first === last) last--;
    else if (++steps > 30 * n) return false;
    else chaseBulge(first, last, d, e, rows, vectors);
  }
  sortAscending(n, d, rows, vectors);
  return true;
}
