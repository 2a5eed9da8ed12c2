import { ADJOINT, LOWER, NONE, RIGHT, entryAt, entryBytes, pair, storeEntry } from './entries';
import { subtractProduct, subtractProductLower } from './gemm';
import { trsm } from './trsm';
import { scaleVector } from './vectors';

const NARROW = 16;

function factorSmall(complex: bool, n: i32, a: usize, lda: i32): i32 {
  for (let j = 0; j < n; j++) {
    const row = entryAt(complex, a, lda, j, 0), diagonal = entryAt(complex, a, lda, j, j);
    subtractProduct(complex, NONE, ADJOINT, n - j, 1, j, row, lda, row, lda, diagonal, lda);
    const pivot = load<f64>(diagonal);
    if (!(pivot > 0)) return j;
    storeEntry(complex, diagonal, pair(sqrt(pivot), 0));
    scaleVector(complex, n - j - 1, pair(1 / sqrt(pivot), 0), diagonal + entryBytes(complex));
  }
  return -1;
}

/**
 * Overwrites the lower triangle of A with L of A = L L^H. Returns -1, or the index of the first pivot that is not
 * positive, which is left on the diagonal.
 */
export function choleskyFactor(complex: bool, n: i32, a: usize, lda: i32): i32 {
  if (n <= NARROW) return factorSmall(complex, n, a, lda);
  const head = ((n >> 1) + 3) & ~3, tail = n - head;
  const below = entryAt(complex, a, lda, head, 0), rest = entryAt(complex, a, lda, head, head);
  let failure = choleskyFactor(complex, head, a, lda);
  if (failure >= 0) return failure;
  trsm(complex, RIGHT, LOWER, ADJOINT, false, tail, head, a, lda, below, lda);
  subtractProductLower(complex, NONE, ADJOINT, tail, tail, head, below, lda, below, lda, rest, lda);
  failure = choleskyFactor(complex, tail, rest, lda);
  return failure < 0 ? -1 : head + failure;
}
