import { type LinearOperator, requireVector } from './operator.js';
import { norm, scaleAndAdd } from './vectors.js';

/** |b - A x| / |b| in the Euclidean norm, or |A x| if b is zero. */
export function relativeResidual(a: LinearOperator, x: Float64Array, b: Float64Array): number {
  requireVector(a, x, 'The solution');
  requireVector(a, b, 'The right-hand side');
  const residual = new Float64Array(b.length);
  a.apply(x, residual);
  scaleAndAdd(residual, b, -1);
  return norm(residual) / (norm(b) || 1);
}
