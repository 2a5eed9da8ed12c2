// Drmač and Veselić, New fast and accurate Jacobi SVD algorithm I, 2008: with sorted rows, A P = Q1 R1 and
// R1^H = Q2 R2. Rotations J then make R2^H J = W S, so that A P = (Q1 W) S (Q2 J)^H.
import type { Pointer } from '../kernels/core.js';
import { binary } from '../kernels/jacobi.generated.js';
import { convergenceError, requireFinite } from './checks.js';
import { hermitianEigen } from './eigen.js';
import type { DenseMatrix } from './matrix.js';
import { multiply } from './multiply.js';
import { type HouseholderQR, householderQR, NO_PIVOTING } from './qr.js';
import { exponentToward, scaleByPowerOfTwo } from './scaling.js';
import { entryBytes, Scratch } from './scratch.js';

/** The exports of assembly/modules/jacobi.ts. */
interface JacobiKernels {
  orthogonaliseColumns(complex: boolean, n: number, height: number, a: Pointer, norms: Pointer): boolean;
}

/** a = u diag(values) v^H. Both u and v have min(rows, columns) orthonormal columns, whatever the rank. */
export interface SingularValueDecomposition {
  readonly u: DenseMatrix;
  /** In descending order. */
  readonly values: Float64Array;
  readonly v: DenseMatrix;
}

/** The largest entry is scaled to 2 to this power, so that products of two columns have the widest range below. */
const WORKING_EXPONENT = 480;
/** The end of that range: smaller singular values, relative to the largest, count as zero. */
const SMALLEST_RATIO = 1e-280;

/** The Gram matrix still tells apart the directions of columns that are this much smaller than the first. */
const GRAM_RATIO = 1e-6;
const FEWEST_GRAM_COLUMNS = 12;

interface Reduction {
  /** The original index of each sorted row. */
  readonly rowOrder: Int32Array;
  readonly exponent: number;
  readonly first: HouseholderQR;
  readonly second: HouseholderQR;
}

/** A copy in which row i has moved to `destinations[i]`. */
function moveRows(a: DenseMatrix, destinations: Int32Array): DenseMatrix {
  const { rows, columns, complex, data } = a;
  const moved = a.clone();
  for (let top = 0; top < rows * columns; top += rows) {
    for (let i = 0; i < rows; i++) {
      const from = top + i;
      const to = top + destinations[i];
      if (complex) {
        moved.data[2 * to] = data[2 * from];
        moved.data[2 * to + 1] = data[2 * from + 1];
      } else moved.data[to] = data[from];
    }
  }
  return moved;
}

function largestInRows({ rows, complex, data }: DenseMatrix): Float64Array {
  const largest = new Float64Array(rows);
  const shift = complex ? 1 : 0;
  for (let top = 0; top < data.length; top += rows << shift) {
    for (let i = 0; i < rows << shift; i++)
      largest[i >> shift] = Math.max(largest[i >> shift], Math.abs(data[top + i]));
  }
  return largest;
}

function reduce(tall: DenseMatrix): Reduction {
  const sizes = largestInRows(tall);
  const rowOrder = Int32Array.from(sizes, (_, i) => i).sort((i, j) => sizes[j] - sizes[i]);
  const places = new Int32Array(tall.rows);
  for (let place = 0; place < tall.rows; place++) places[rowOrder[place]] = place;
  const sorted = moveRows(tall, places);
  const exponent = exponentToward(WORKING_EXPONENT, sizes[rowOrder[0]] ?? 0);
  scaleByPowerOfTwo(sorted.data, exponent);
  const first = householderQR(sorted, SMALLEST_RATIO);
  return { rowOrder, exponent, first, second: householderQR(first.r.adjoint(), NO_PIVOTING) };
}

/**
 * A first J for the leading columns of X: the eigenvectors of their Gram matrix, which leave two or three sweeps of ten.
 * Like the rotations, it changes each row of X with an error that is small against that row, and X is graded by rows.
 */
function firstRotation(x: DenseMatrix): DenseMatrix | undefined {
  const diagonal = (j: number): number => Math.abs(x.get(j, j).re);
  let count = 0;
  while (count < x.columns && diagonal(count) >= GRAM_RATIO * diagonal(0)) count++;
  if (count < FEWEST_GRAM_COLUMNS) return undefined;
  const leading = x.block(0, 0, x.rows, count);
  // The sign puts the largest columns first.
  return hermitianEigen(multiply(leading, leading, { left: 'adjoint', alpha: -1 }), { triangle: 'lower' }).vectors;
}

/** The singular values, and W; with `accumulate`, J below it. */
function rotate({ exponent, first, second }: Reduction, accumulate: boolean): [Float64Array, DenseMatrix] {
  const x = second.r.adjoint();
  const { rows: n, complex, data } = x;
  const start = firstRotation(x);
  if (start) data.set(multiply(x.block(0, 0, n, start.rows), start).data);
  const width = complex ? 2 : 1;
  const height = accumulate ? 2 * n : n;
  const scratch = Scratch.open(height * n * entryBytes(complex) + 8 * n);
  const stack = scratch.take(height * n * entryBytes(complex));
  const norms = scratch.take(8 * n);
  scratch.floats.fill(0, stack / 8, norms / 8);
  for (let j = 0; j < n; j++) {
    const column = stack / 8 + j * height * width;
    scratch.floats.set(data.subarray(j * n * width, (j + 1) * n * width), column);
    if (!accumulate) continue;
    if (start && j < start.rows) scratch.floats.set(start.block(0, j, start.rows, 1).data, column + n * width);
    else scratch.floats[column + (n + j) * width] = 1;
  }
  if (!scratch.module<JacobiKernels>(binary).orthogonaliseColumns(complex, n, height, stack, norms))
    throw convergenceError('The SVD');
  const values = new Float64Array(first.r.columns);
  values.set(scratch.getFloats(norms, n));
  scaleByPowerOfTwo(values, -exponent, 'A singular value');
  return [values, scratch.get(stack, height, n, complex)];
}

/**
 * The thin singular value decomposition. Small values have a small relative error if the matrix is a well-conditioned
 * one with scaled rows or columns; otherwise their error is a few roundings of the largest.
 */
export function svd(a: DenseMatrix): SingularValueDecomposition {
  requireFinite(a, 'the matrix');
  const wide = a.rows < a.columns;
  const reduction = reduce(wide ? a.adjoint() : a);
  const { rowOrder, first, second } = reduction;
  const { rank } = first;
  const [values, stack] = rotate(reduction, true);
  const left = moveRows(first.expand(values.length, stack.block(0, 0, rank, rank)), rowOrder);
  const right = moveRows(second.expand(values.length, stack.block(rank, 0, rank, rank)), first.permutation);
  return wide ? { u: right, values, v: left } : { u: left, values, v: right };
}

/** The values of `svd`, for about half its work. */
export function singularValues(a: DenseMatrix): Float64Array {
  requireFinite(a, 'the matrix');
  return rotate(reduce(a.rows < a.columns ? a.adjoint() : a), false)[0];
}
