import { InputError, SolverError } from '@undula/base';
import { ADJOINT, LOWER, NONE, UPPER } from '../kernels/core.js';
import { overflowError, requireFinite, requireSquare, singularError } from './checks.js';
import type { DenseMatrix } from './matrix.js';
import { entryBytes, Scratch } from './scratch.js';
import { Substitution } from './substitution.js';
import { clearUpperTriangle, putSymmetric, type SymmetricOptions } from './symmetric.js';

/** The factors of a square matrix a, for any number of solves. */
export interface DenseFactors {
  /** The x with a x = b. `into` receives it, and may be b itself. */
  solve(b: DenseMatrix, options?: { readonly into?: DenseMatrix }): DenseMatrix;
}

export interface LuFactors extends DenseFactors {
  /** U, and below its diagonal L, whose own diagonal is 1. */
  readonly packed: DenseMatrix;
  /** Step i exchanged the rows i and `pivots[i]`. */
  readonly pivots: Int32Array;
}

export interface CholeskyFactors extends DenseFactors {
  /** The lower triangular l with a = l l^H. */
  readonly lower: DenseMatrix;
}

/**
 * LU with partial pivoting. Throws `singular-matrix` if a pivot is lost in the rounding errors of its own sum.
 * With `overwrite`, the factors take the storage of a, unless the call throws.
 */
export function lu(a: DenseMatrix, options: { readonly overwrite?: boolean } = {}): LuFactors {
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
  const packed = scratch.get(matrix, n, n, complex, options.overwrite ? a : undefined);
  return luFromParts(packed, scratch.getIntegers(swaps, n));
}

/** The factors that `lu` made, from their `packed` and `pivots`: for example, on another thread. */
export function luFromParts(packed: DenseMatrix, pivots: Int32Array): LuFactors {
  requireSquare(packed, 'LU');
  let fits = pivots.length === packed.rows;
  for (let i = 0; fits && i < pivots.length; i++) fits = pivots[i] >= i && pivots[i] < packed.rows;
  if (!fits) {
    const fix = `Give ${packed.rows} row numbers, counted from 0, each at least its own position.`;
    throw new InputError('invalid-value', 'The pivots do not fit the factors.', { path: ['pivots'], fix });
  }
  return {
    packed,
    pivots,
    solve: (b, { into } = {}) =>
      new Substitution(packed, b, into)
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
    solve: (b, { into } = {}) =>
      new Substitution(lower, b, into).solve(LOWER, NONE, 'stored').solve(LOWER, ADJOINT, 'stored').result(),
  };
}
