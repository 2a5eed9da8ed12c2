import { InputError, SolverError } from '@undula/base';
import type { DenseMatrix } from './matrix.js';

export function sizeOf(a: DenseMatrix): string {
  return `${a.rows} by ${a.columns}`;
}

export function requireSquare(a: DenseMatrix, operation: string): void {
  if (a.rows === a.columns) return;
  throw new InputError('size-mismatch', `${operation} needs a square matrix, and this one is ${sizeOf(a)}.`);
}

export function requireRightHandSide(b: DenseMatrix, order: number, dimension: 'rows' | 'columns' = 'rows'): void {
  if (b[dimension] === order) return;
  const reason = `The matrix has order ${order}, and the right-hand side is ${sizeOf(b)}.`;
  throw new InputError('size-mismatch', reason, { fix: `Give a right-hand side with ${order} ${dimension}.` });
}

/** Checks that the option `into` can hold a result. */
export function requireTarget(into: DenseMatrix, rows: number, columns: number, complex: boolean): void {
  if (into.rows !== rows || into.columns !== columns) {
    const reason = `The result is ${rows} by ${columns}, and this matrix is ${sizeOf(into)}.`;
    throw new InputError('size-mismatch', reason, { path: ['into'] });
  }
  if (complex && !into.complex) {
    const details = { path: ['into'], fix: 'Create it with DenseMatrix.complex.' };
    throw new InputError('complex-into-real', 'The result is complex, and this matrix is real.', details);
  }
}

/** Throws for the first entry that is NaN or infinite, among those that `isRead` accepts. */
export function requireFinite(a: DenseMatrix, name: string, isRead?: (i: number, j: number) => boolean): void {
  for (let at = 0; at < a.data.length; at++) {
    if (Number.isFinite(a.data[at])) continue;
    const index = a.complex ? Math.floor(at / 2) : at;
    const [i, j] = [index % a.rows, Math.floor(index / a.rows)];
    if (isRead && !isRead(i, j)) continue;
    const fix = 'Check the data that it was computed from.';
    throw new SolverError('not-finite', `Entry (${i}, ${j}) of ${name} is ${a.data[at]}.`, { fix });
  }
}

export function overflowError(what: string): SolverError {
  const fix = 'Scale the data so that its entries are nearer to 1.';
  return new SolverError('not-finite', `${what} overflows double precision.`, { fix });
}

export function singularError(index: number): SolverError {
  const reason = `The matrix is singular to working precision: pivot ${index} vanishes.`;
  return new SolverError('singular-matrix', reason, { fix: 'Use pivotedQR or svd to find its rank.' });
}

export function convergenceError(what: string): SolverError {
  return new SolverError('no-convergence', `${what} did not converge.`, { fix: 'Please report this matrix as a bug.' });
}
