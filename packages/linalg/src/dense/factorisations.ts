import { SolverError } from '@undula/base';
import { ADJOINT, LOWER, NONE, UPPER } from '../kernels/core.js';
import { overflowError, requireFinite, requireSquare, singularError } from './checks.js';
import type { DenseMatrix } from './matrix.js';
import { entryBytes, Scratch } from './scratch.js';
import { Substitution } from './substitution.js';
import { clearUpperTriangle, putSymmetric, type SymmetricOptions } from './symmetric.js';

/** The factors of a square matrix a, for any number of solves. */
export interface DenseFactors {
  /** The x with a x = b. */
  solve(b: DenseMatrix): DenseMatrix;
}

export interface CholeskyFactors extends DenseFactors {
  /** The lower triangular l with a = l l^H. */
  readonly lower: DenseMatrix;
}

/** LU with partial pivoting. Throws `singular-matrix` if a pivot is lost in the rounding errors of its own sum. */
export function lu(a: DenseMatrix): DenseFactors {
  requireSquare(a, 'LU');
  const { rows: n, complex } = a;
  const scratch = Scratch.open(n * n * entryBytes(complex) + 4 * n);
  const matrix = scratch.put(a);
  const swaps = scratch.take(4 * n);
  const failure = scratch.exports.luFactor(complex, n, matrix, n, swaps);
  if (!scratch.isFinite(matrix, n * n, complex)) {
    requireFinite(a, 'the matrix');
    throw overflowError('The LU factorisation');
  }
  if (failure >= 0) throw singularError(failure);
  const factors = scratch.get(matrix, n, n, complex);
  const pivots = scratch.getIntegers(swaps, n);
  return {
    solve: (b) =>
      new Substitution(factors, b)
        .swapRows(pivots, 'forward')
        .solve(LOWER, NONE, 'unit')
        .solve(UPPER, NONE, 'stored')
        .result(),
  };
}

/** The Cholesky factorisation of a Hermitian positive definite matrix. */
export function cholesky(a: DenseMatrix, options: SymmetricOptions = {}): CholeskyFactors {
  requireSquare(a, 'The Cholesky factorisation');
  const { rows: n, complex } = a;
  const scratch = Scratch.open(n * n * entryBytes(complex));
  const matrix = putSymmetric(scratch, a, 'adjoint', options);
  const failure = scratch.exports.choleskyFactor(complex, n, matrix, n);
  const lower = clearUpperTriangle(scratch.get(matrix, n, n, complex));
  for (let j = 0; j < n; j++) {
    const at = j * (n + 1) * (complex ? 2 : 1);
    const pivot = j === failure ? lower.data[at] : lower.data[at] ** 2;
    const rounding = 4 * Number.EPSILON * Math.abs(a.data[at]);
    if (j !== failure && pivot > rounding) continue;
    if (pivot >= -n * rounding) throw singularError(j);
    const reason = `The matrix is not positive definite: pivot ${j} is ${pivot}.`;
    throw new SolverError('not-positive-definite', reason, { fix: 'Use ldlt or lu for an indefinite matrix.' });
  }
  return {
    lower,
    solve: (b) => new Substitution(lower, b).solve(LOWER, NONE, 'stored').solve(LOWER, ADJOINT, 'stored').result(),
  };
}
