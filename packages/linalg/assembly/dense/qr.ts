// Householder QR with column pivoting (Businger and Golub, 1965).
import { conjugate, entryAt, entryBytes, lane0, lane1, loadAt, loadEntry, pair, storeAt, storeEntry } from './entries';
import { NEGLIGIBLE, makeReflector, reflect } from './householder';
import { clear, largestEntry, swapColumns, swapEntries, vectorNorm } from './vectors';

/**
 * Takes the finished row j out of the norms of the later columns. A norm that has lost half its digits since it was
 * last summed is summed again (Drmač and Bujanović, On the failure of rank-revealing QR factorization software, 2008).
 */
function downdateNorms(complex: bool, m: i32, n: i32, j: i32, a: usize, lda: i32, norms: usize, summed: usize): void {
  for (let column = j + 1; column < n; column++) {
    const norm = loadAt(norms, column), top = entryAt(complex, a, lda, j, column);
    if (norm === 0) continue;
    const share = f64x2.div(loadEntry(complex, top), f64x2.splat(norm));
    let rest = norm * sqrt(max(0, 1 - lane0(share) * lane0(share) - lane1(share) * lane1(share)));
    if (rest <= 1.2e-4 * loadAt(summed, column)) {
      rest = vectorNorm(complex, m - j - 1, top + entryBytes(complex));
      storeAt(summed, column, rest);
    }
    storeAt(norms, column, rest);
  }
}

/**
 * A P = Q R. Returns the rank: the number of steps before |r_jj| <= tolerance |r_00|. A negative tolerance turns off
 * both pivoting and stopping. Leaves the reflectors on and below the diagonal of A, R above it, and the diagonal of R,
 * which is real, at the start of `work` (2n doubles). `permutation` gets the original index of each column.
 */
export function qrFactor(
  complex: bool, m: i32, n: i32, a: usize, lda: i32, tolerance: f64, taus: usize, permutation: usize, work: usize,
): i32 {
  const entry = entryBytes(complex), pivoting = tolerance >= 0, norms = work, summed = work + (<usize>n << 3);
  for (let j = 0; j < n; j++) {
    store<i32>(permutation + (<usize>j << 2), j);
    const norm = pivoting ? vectorNorm(complex, m, entryAt(complex, a, lda, 0, j)) : 0;
    storeAt(norms, j, norm);
    storeAt(summed, j, norm);
  }
  for (let j = 0; j < min(m, n); j++) {
    const pivot = j + largestEntry(false, n - j, norms + (<usize>j << 3));
    if (pivot !== j) {
      swapColumns(complex, m, entryAt(complex, a, lda, 0, j), entryAt(complex, a, lda, 0, pivot));
      swapEntries(false, norms + (<usize>j << 3), norms + (<usize>pivot << 3));
      storeAt(summed, pivot, loadAt(summed, j));
      const here = permutation + (<usize>j << 2), there = permutation + (<usize>pivot << 2), index = load<i32>(here);
      store<i32>(here, load<i32>(there));
      store<i32>(there, index);
    }
    const v = entryAt(complex, a, lda, j, j), tau = taus + <usize>j * entry;
    const beta = makeReflector(complex, m - j, v, tau);
    storeAt(norms, j, beta);
    if (pivoting && abs(beta) <= max(NEGLIGIBLE, tolerance * abs(loadAt(norms, 0)))) return j;
    reflect(complex, m - j, n - j - 1, v, conjugate(loadEntry(complex, tau)), v + <usize>lda * entry, lda);
    if (pivoting) downdateNorms(complex, m, n, j, a, lda, norms, summed);
  }
  return min(m, n);
}

/** Writes out R, of size rank by n, from the results of `qrFactor`. */
export function qrTriangle(complex: bool, rank: i32, n: i32, a: usize, lda: i32, diagonal: usize, r: usize): void {
  const entry = entryBytes(complex);
  clear(r, <usize>rank * <usize>n * entry);
  for (let j = 0; j < n; j++, a += <usize>lda * entry, r += <usize>rank * entry) {
    const above = <usize>min(j, rank) * entry;
    for (let i: usize = 0; i < above; i += entry) storeEntry(complex, r + i, loadEntry(complex, a + i));
    if (j < rank) storeEntry(complex, r + above, pair(loadAt(diagonal, j), 0));
  }
}
