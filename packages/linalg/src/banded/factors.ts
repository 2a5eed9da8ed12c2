import { overflowError, requireFinite, requireRightHandSide, requireTarget } from '../dense/checks.js';
import { DenseMatrix } from '../dense/matrix.js';
import { type LinearOperator, requireVector } from '../iterative/operator.js';
import type { BandedMatrix } from './banded-matrix.js';
import { allFinite, lostPivotError, requireFiniteBand } from './checks.js';
import { Elimination } from './elimination.js';

/** The factors of a banded matrix. As an operator they are its inverse, so they can be a preconditioner. */
export interface BandedFactors extends Required<LinearOperator> {
  /** Solves for every column of b. `into` may be b itself. */
  solve(b: DenseMatrix, options?: { readonly into?: DenseMatrix }): DenseMatrix;
}

/** LU factors with partial pivoting. With `overwrite`, they take the storage of a, whose entries are lost. */
export function factorBanded(a: BandedMatrix, options: { readonly overwrite?: boolean } = {}): BandedFactors {
  const { size, lower, upper, complex } = a;
  requireFiniteBand(a);
  const elimination = new Elimination({ size, lower, upper, complex }, options.overwrite ? a.data : a.data.slice());
  const lost = elimination.factor();
  if (lost >= 0) {
    if (!allFinite(elimination.rows)) throw overflowError('The elimination');
    throw lostPivotError('The matrix', lost, a);
  }
  return factorsOf(elimination, size, complex);
}

/** Apart from `factorBanded`, so that the closures do not keep the matrix alive. */
function factorsOf(elimination: Elimination, size: number, complex: boolean): BandedFactors {
  function copy(x: Float64Array, y: Float64Array): Float64Array {
    requireVector({ size, complex }, x, 'The vector');
    requireVector({ size, complex }, y, 'The result');
    y.set(x);
    return y;
  }
  return {
    size,
    complex,
    apply: (x, y) => elimination.solve(copy(x, y), 0, 1),
    applyAdjoint: (x, y) => elimination.solveAdjoint(copy(x, y)),
    solve(b, { into } = {}) {
      requireRightHandSide(b, size);
      requireFinite(b, 'the right-hand side');
      if (into) requireTarget(into, size, b.columns, complex || b.complex);
      const x = into ?? (complex || b.complex ? DenseMatrix.complex : DenseMatrix.real)(size, b.columns);
      if (x !== b) x.data.set(x.complex === b.complex ? b.data : b.toComplex().data);
      const step = x.complex ? 2 : 1;
      for (let start = 0; start < x.data.length; start += step * size) {
        elimination.solve(x.data, start, step);
        if (x.complex && !complex) elimination.solve(x.data, start + 1, step);
      }
      if (!allFinite(x.data)) throw overflowError('The solution');
      return x;
    },
  };
}
