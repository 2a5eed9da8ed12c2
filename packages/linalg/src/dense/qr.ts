import { InputError } from '@undula/base';
import type { DenseMatrix } from './matrix.js';
import { exponentToward, scaleByPowerOfTwo } from './scaling.js';
import { entryBytes, Scratch } from './scratch.js';

export interface PivotedQROptions {
  /** The factorisation stops at |r_jj| <= tolerance |r_00|. By default, 2.2e-16 times the larger dimension. */
  readonly tolerance?: number;
  /** `false` saves storing what `q()` needs, a matrix as large as the input. */
  readonly keepQ?: boolean;
}

/** Column j of q() r is column `permutation[j]` of the matrix, up to the tolerance. */
export interface PivotedQR {
  readonly rank: number;
  readonly permutation: Int32Array;
  /** Upper trapezoidal, `rank` by columns. Its diagonal is real, and falls in modulus. */
  readonly r: DenseMatrix;
  /** Computes the orthonormal factor, rows by `rank`. */
  q(): DenseMatrix;
}

/** A QR factorisation whose square Q is kept as Householder reflectors. */
export interface HouseholderQR extends Omit<PivotedQR, 'q'> {
  /** The first `columns` columns of Q diag(leading, I). `leading` is square, and real or complex as the matrix is. */
  expand(columns: number, leading?: DenseMatrix): DenseMatrix;
}

export const NO_PIVOTING = -1;

function expand(reflectors: DenseMatrix, taus: DenseMatrix, columns: number, leading?: DenseMatrix): DenseMatrix {
  const { rows, columns: count, complex } = reflectors;
  const width = complex ? 2 : 1;
  const scratch = Scratch.open((rows * (count + columns) + count) * entryBytes(complex));
  const c = scratch.take(rows * columns * entryBytes(complex));
  scratch.floats.fill(0, c / 8, c / 8 + rows * columns * width);
  const order = leading?.rows ?? 0;
  for (let j = 0; j < columns; j++) {
    const column = c / 8 + j * rows * width;
    if (leading && j < order)
      scratch.floats.set(leading.data.subarray(j * order * width, (j + 1) * order * width), column);
    else scratch.floats[column + j * width] = 1;
  }
  const v = scratch.put(reflectors);
  scratch.exports.applyReflectors(complex, !leading, rows, columns, count, v, rows, scratch.put(taus), c, rows);
  return scratch.get(c, rows, columns, complex);
}

function refuseExpansion(): never {
  throw new InputError('invalid-value', 'The orthonormal factor was not kept.', {
    path: ['keepQ'],
    fix: 'Leave this option out.',
  });
}

export function householderQR(a: DenseMatrix, tolerance: number, keepQ: boolean = true): HouseholderQR {
  const { rows, columns, complex } = a;
  const steps = Math.min(rows, columns);
  const entry = entryBytes(complex);
  const scratch = Scratch.open((rows * columns + steps * columns + steps) * entry + 20 * columns);
  const matrix = scratch.put(a);
  const largest = scratch.largestPart(a, matrix);
  // Scaling keeps the trailing columns of a small matrix clear of underflow, and the norms of a huge one finite.
  const exponent = largest < 1e-20 || largest > 1e290 ? exponentToward(0, largest) : 0;
  if (exponent !== 0) scaleByPowerOfTwo(scratch.floats.subarray(matrix / 8, matrix / 8 + a.data.length), exponent);

  const scalars = scratch.take(steps * entry);
  const order = scratch.take(4 * columns);
  const work = scratch.take(16 * columns);
  const rank = scratch.exports.qrFactor(complex, rows, columns, matrix, rows, tolerance, scalars, order, work);
  const triangle = scratch.take(rank * columns * entry);
  scratch.exports.qrTriangle(complex, rank, columns, matrix, rows, work, triangle);
  const r = scratch.get(triangle, rank, columns, complex);
  scaleByPowerOfTwo(r.data, -exponent, 'The triangular factor');
  const permutation = scratch.getIntegers(order, columns);
  if (!keepQ) return { rank, permutation, r, expand: refuseExpansion };
  const reflectors = scratch.get(matrix, rows, rank, complex);
  const taus = scratch.get(scalars, rank, 1, complex);
  return { rank, permutation, r, expand: (count, leading) => expand(reflectors, taus, count, leading) };
}

/** Householder QR with column pivoting, which reveals the numerical rank. */
export function pivotedQR(a: DenseMatrix, options: PivotedQROptions = {}): PivotedQR {
  const { tolerance = Number.EPSILON * Math.max(a.rows, a.columns) } = options;
  if (!(tolerance >= 0 && tolerance < Infinity)) {
    const details = { path: ['tolerance'], fix: 'Give 0 or a small positive number, such as 1e-12.' };
    throw new InputError('invalid-value', `${tolerance} is not a relative tolerance.`, details);
  }
  const { rank, permutation, r, expand } = householderQR(a, tolerance, options.keepQ);
  return { rank, permutation, r, q: () => expand(rank) };
}
