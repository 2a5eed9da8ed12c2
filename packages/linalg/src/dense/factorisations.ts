import { SolverError } from '@undula/base';
import { ADJOINT, LEFT, LOWER, NONE, type Pointer, TRANSPOSE, UPPER } from '../kernels/core.js';
import { overflowError, requireFinite, requireRightHandSide, requireSquare, singularError } from './checks.js';
import type { DenseMatrix } from './matrix.js';
import { entryBytes, Scratch } from './scratch.js';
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

const LDLT_PANEL_WIDTH = 49;

/** A right-hand side in kernel memory, beside the triangular factors that turn it into the solution. */
class Substitution {
  private readonly scratch: Scratch;
  private readonly complex: boolean;
  private readonly triangles: Pointer;
  private readonly x: Pointer;

  constructor(
    factors: DenseMatrix,
    private readonly b: DenseMatrix,
  ) {
    const n = factors.rows;
    requireRightHandSide(b, n);
    this.complex = factors.complex || b.complex;
    // Three more columns hold the exchanges and the inverse pivots.
    this.scratch = Scratch.open(n * (n + b.columns + 3) * entryBytes(this.complex));
    this.triangles = this.scratch.put(factors, this.complex);
    this.x = this.scratch.put(b, this.complex);
  }

  swapRows(pivots: Int32Array, direction: 'forward' | 'backward'): this {
    const { scratch, complex, b, x } = this;
    const swaps = scratch.putIntegers(pivots);
    scratch.exports.swapRows(complex, direction === 'backward', 0, b.rows, swaps, b.columns, x, b.rows);
    return this;
  }

  solve(triangle: number, op: number, diagonal: 'unit' | 'stored'): this {
    const { scratch, complex, b, x, triangles } = this;
    const n = b.rows;
    scratch.exports.trsm(complex, LEFT, triangle, op, diagonal === 'unit', n, b.columns, triangles, n, x, n);
    return this;
  }

  scale(inversePivots: DenseMatrix): this {
    const { scratch, complex, b, x } = this;
    scratch.exports.ldltScale(complex, b.rows, b.columns, scratch.put(inversePivots, complex), x);
    return this;
  }

  result(): DenseMatrix {
    const { scratch, complex, b, x } = this;
    if (scratch.isFinite(x, b.rows * b.columns, complex)) return scratch.get(x, b.rows, b.columns, complex);
    requireFinite(b, 'the right-hand side');
    throw overflowError('The solution');
  }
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

/** LDL^T with rook pivoting, for a real or complex matrix that equals its transpose (not its adjoint). */
export function ldlt(a: DenseMatrix, options: SymmetricOptions = {}): DenseFactors {
  requireSquare(a, 'LDL^T');
  const { rows: n, complex } = a;
  const entry = entryBytes(complex);
  const scratch = Scratch.open(n * (n + LDLT_PANEL_WIDTH + 2) * entry + 12 * n);
  const matrix = putSymmetric(scratch, a, 'transpose', options);
  const inverse = scratch.take(2 * n * entry);
  const swaps = scratch.take(4 * n);
  const panel = scratch.take(n * LDLT_PANEL_WIDTH * entry);
  const cancelled = scratch.take(8 * n);
  const failure = scratch.exports.ldltFactor(complex, n, matrix, inverse, swaps, panel, LDLT_PANEL_WIDTH, cancelled);
  if (!scratch.isFinite(matrix, n * n, complex)) throw overflowError('The LDL^T factorisation');
  if (failure >= 0) throw singularError(failure);
  const lower = scratch.get(matrix, n, n, complex);
  const inversePivots = scratch.get(inverse, n, 2, complex);
  const pivots = scratch.getIntegers(swaps, n);
  return {
    solve: (b) =>
      new Substitution(lower, b)
        .swapRows(pivots, 'forward')
        .solve(LOWER, NONE, 'unit')
        .scale(inversePivots)
        .solve(LOWER, TRANSPOSE, 'unit')
        .swapRows(pivots, 'backward')
        .result(),
  };
}
