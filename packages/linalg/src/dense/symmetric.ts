import { InputError } from '@undula/base';
import type { Pointer } from '../kernels/core.js';
import { requireFinite } from './checks.js';
import type { DenseMatrix } from './matrix.js';
import { unknownChoice } from './options.js';
import type { Scratch } from './scratch.js';

export interface SymmetricOptions {
  /** Reads only this triangle. Without it, the matrix must have its symmetry to 1e-8 of its largest entry. */
  readonly triangle?: 'lower' | 'upper';
}

const ASYMMETRY_LIMIT = 1e-8;

/** Sets the entries above the diagonal of a square matrix to zero. */
export function clearUpperTriangle(a: DenseMatrix): DenseMatrix {
  const width = a.complex ? 2 : 1;
  for (let j = 1; j < a.columns; j++) a.data.fill(0, j * a.rows * width, j * (a.rows + 1) * width);
  return a;
}

/** Copies in a square matrix for a kernel that reads its lower triangle. `mirror` is the operation that leaves it unchanged. */
export function putSymmetric(
  scratch: Scratch,
  a: DenseMatrix,
  mirror: 'transpose' | 'adjoint',
  { triangle }: SymmetricOptions,
): Pointer {
  if (triangle !== undefined) {
    if (triangle !== 'lower' && triangle !== 'upper') throw unknownChoice('triangle', triangle, ['lower', 'upper']);
    requireFinite(a, 'the matrix', (i, j) => (triangle === 'lower' ? i >= j : i <= j));
    return scratch.put(clearUpperTriangle(triangle === 'lower' ? a.clone() : a[mirror]()));
  }
  const address = scratch.put(a);
  const limit = ASYMMETRY_LIMIT * scratch.largestPart(a, address);
  const index = scratch.exports.findAsymmetry(a.complex, mirror === 'adjoint', a.rows, address, limit);
  if (index < 0) return address;
  const [i, j] = [index % a.rows, Math.floor(index / a.rows)];
  const [kind, image] = a.complex && mirror === 'adjoint' ? ['Hermitian', 'the conjugate of '] : ['symmetric', ''];
  const reason = `The matrix is not ${kind}: entry (${i}, ${j}) differs from ${image}entry (${j}, ${i}).`;
  throw new InputError('not-symmetric', reason, {
    fix: "If only one triangle is filled, pass { triangle: 'lower' } or 'upper'.",
  });
}
