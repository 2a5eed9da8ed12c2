import type { Pointer } from '../kernels/core.js';
import { binary } from '../kernels/tridiagonal.generated.js';
import { convergenceError, requireSquare } from './checks.js';
import { DenseMatrix } from './matrix.js';
import { exponentToward, scaleByPowerOfTwo } from './scaling.js';
import { entryBytes, Scratch } from './scratch.js';
import { putSymmetric, type SymmetricOptions } from './symmetric.js';

/** The exports of assembly/modules/tridiagonal.ts. */
interface TridiagonalKernels {
  tridiagonalise(complex: boolean, n: number, a: Pointer, taus: Pointer, d: Pointer, e: Pointer, work: Pointer): void;
  diagonalise(n: number, d: Pointer, e: Pointer, rows: number, vectors: Pointer): boolean;
}

export interface HermitianEigen {
  /** In ascending order, each with an error of a few roundings of the largest in modulus. */
  readonly values: Float64Array;
  /** Orthonormal; column j belongs to `values[j]`. */
  readonly vectors: DenseMatrix;
}

/** The eigenvalues and eigenvectors of a real symmetric or complex Hermitian matrix. */
export function hermitianEigen(a: DenseMatrix, options: SymmetricOptions = {}): HermitianEigen {
  requireSquare(a, 'An eigendecomposition');
  const { rows: n, complex } = a;
  const entry = entryBytes(complex);
  const scratch = Scratch.open(2 * n * (n + 1) * entry + 8 * n * (n + 2));
  const kernels = scratch.module<TridiagonalKernels>(binary);
  const matrix = putSymmetric(scratch, a, 'adjoint', options);
  const toOne = exponentToward(0, scratch.exports.largestValue(matrix, a.data.length));
  // Scaling only keeps squares from overflow and underflow.
  const exponent = Math.abs(toOne) > 30 ? toOne : 0;
  scaleByPowerOfTwo(scratch.floats.subarray(matrix / 8, matrix / 8 + a.data.length), exponent);

  const taus = scratch.take(n * entry);
  const diagonal = scratch.take(8 * n);
  const subdiagonal = scratch.take(8 * n);
  kernels.tridiagonalise(complex, n, matrix, taus, diagonal, subdiagonal, scratch.take(n * entry));
  const { floats } = scratch;
  const rotations = scratch.take(8 * n * n);
  floats.fill(0, rotations / 8, rotations / 8 + n * n);
  for (let i = 0; i < n; i++) floats[rotations / 8 + i * (n + 1)] = 1;
  if (!kernels.diagonalise(n, diagonal, subdiagonal, n, rotations)) throw convergenceError('The QR iteration');
  const vectors = complex
    ? scratch.put(DenseMatrix.real(n, n, floats.subarray(rotations / 8, rotations / 8 + n * n)), true)
    : rotations;
  scratch.exports.applyReflectors(complex, false, n - 1, n, n - 1, matrix + entry, n, taus, vectors + entry, n);

  const values = scratch.getFloats(diagonal, n);
  scaleByPowerOfTwo(values, -exponent, 'An eigenvalue');
  return { values, vectors: scratch.get(vectors, n, n, complex) };
}
