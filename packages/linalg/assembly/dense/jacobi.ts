// One-sided Jacobi rotations, with the largest column first (de Rijk, 1989).
import { EPSILON, entryBytes, loadAt, modulus, pair, storeAt, timesReal } from './entries';
import { dot } from './matrix-vector';
import { rotate } from './rotations';
import { largestEntry, scaleVector, swapColumns, swapEntries, vectorNorm } from './vectors';

const MAX_SWEEPS = 60;

/** The norm of x after a rotation has multiplied its square by `ratio`; summed again after cancellation. */
function updatedNorm(complex: bool, n: i32, x: usize, norm: f64, ratio: f64): f64 {
  return ratio > 0.25 ? norm * sqrt(ratio) : vectorNorm(complex, n, x);
}

/** Makes column p orthogonal to each later one in turn. Returns whether any needed it. */
function rotateAgainstLater(complex: bool, n: i32, height: i32, p: i32, a: usize, norms: usize): bool {
  const stride = <usize>height * entryBytes(complex), x = a + <usize>p * stride;
  const tolerance = (1 + sqrt(<f64>n)) * EPSILON;
  let rotated = false;
  for (let q = p + 1, y = x + stride; q < n; q++, y += stride) {
    const xNorm = loadAt(norms, p), yNorm = loadAt(norms, q);
    const product = dot(complex, true, n, x, y), size = modulus(product);
    if (!(size > tolerance * xNorm * yNorm)) continue;
    const zeta = ((yNorm - xNorm) * (yNorm + xNorm)) / (2 * size);
    const tangent = abs(zeta) > 1e8 ? 0.5 / zeta : copysign(1, zeta) / (abs(zeta) + sqrt(1 + zeta * zeta));
    const cosine = 1 / sqrt(1 + tangent * tangent), shift = tangent * size;
    rotate(complex, height, x, y, cosine, timesReal(f64x2.div(product, f64x2.splat(size)), cosine * tangent));
    storeAt(norms, p, updatedNorm(complex, n, x, xNorm, 1 - shift / (xNorm * xNorm)));
    storeAt(norms, q, updatedNorm(complex, n, y, yNorm, 1 + shift / (yNorm * yNorm)));
    rotated = true;
  }
  return rotated;
}

/**
 * Rotates the n columns of A, of `height` rows, until their first n rows X are orthogonal, then normalises X. The
 * norms, in descending order, are the singular values of X; they must lie between 1e-145 and 1e150.
 * Returns false if the sweeps do not converge.
 */
export function orthogonaliseColumns(complex: bool, n: i32, height: i32, a: usize, norms: usize): bool {
  const stride = <usize>height * entryBytes(complex);
  let rotated = true;
  for (let sweep = 0; rotated; sweep++) {
    if (sweep === MAX_SWEEPS) return false;
    rotated = false;
    for (let j = 0; j < n; j++) storeAt(norms, j, vectorNorm(complex, n, a + <usize>j * stride));
    for (let p = 0; p < n - 1; p++) {
      const norm = norms + (<usize>p << 3), x = a + <usize>p * stride;
      const ahead = <usize>largestEntry(false, n - p, norm);
      if (ahead > 0) {
        swapColumns(complex, height, x, x + ahead * stride);
        swapEntries(false, norm, norm + (ahead << 3));
      }
      if (rotateAgainstLater(complex, n, height, p, a, norms)) rotated = true;
    }
  }
  for (let j = 0; j < n; j++) scaleVector(complex, n, pair(1 / loadAt(norms, j), 0), a + <usize>j * stride);
  return true;
}
