import { InputError } from '@undula/base';
import { requireFinite, sizeOf } from '../dense/checks.js';
import { DenseMatrix } from '../dense/matrix.js';
import { type LinearOperator, requireVector } from '../iterative/operator.js';
import { fastLength } from './fourier.js';
import { fourierTransform } from './plans.js';

function requireEntries(a: DenseMatrix, name: string, size: number): void {
  if (a.rows !== size || a.columns !== 1 || size === 0) {
    throw new InputError('size-mismatch', `The ${name} must be ${size || 'n'} by 1, and it is ${sizeOf(a)}.`);
  }
  requireFinite(a, `the ${name}`);
}

/** The leading block of the circulant matrix with this complex first column, which is overwritten. */
function leadingBlock(column: DenseMatrix, size: number, complex: boolean): Required<LinearOperator> {
  const plan = fourierTransform(column.rows);
  const spectrum = plan.forward(column).data;
  const padded = DenseMatrix.complex(column.rows, 1);
  const { data } = padded;
  const step = complex ? 1 : 2;
  const multiply = (x: Float64Array, y: Float64Array, sign: number): void => {
    requireVector({ size, complex }, x, 'The vector');
    requireVector({ size, complex }, y, 'The result');
    data.fill(0);
    for (let i = 0; i < x.length; i++) data[step * i] = x[i];
    plan.forward(padded);
    for (let k = 0; k < data.length; k += 2) {
      const re = data[k];
      data[k] = re * spectrum[k] - sign * data[k + 1] * spectrum[k + 1];
      data[k + 1] = data[k + 1] * spectrum[k] + sign * re * spectrum[k + 1];
    }
    plan.inverse(padded);
    for (let i = 0; i < y.length; i++) y[i] = data[step * i];
  };
  return { size, complex, apply: (x, y) => multiply(x, y, 1), applyAdjoint: (x, y) => multiply(x, y, -1) };
}

/**
 * The square Toeplitz matrix with this first column and first row, both n by 1, applied by FFT. The diagonal comes
 * from the column. Without a row, the matrix is its own transpose.
 */
export function toeplitzOperator(column: DenseMatrix, row: DenseMatrix = column): Required<LinearOperator> {
  const size = column.rows;
  requireEntries(column, 'first column', size);
  requireEntries(row, 'first row', size);
  const embedding = DenseMatrix.complex(fastLength(2 * size - 1), 1);
  embedding.data.set(column.toComplex().data);
  for (let j = 1; j < size; j++) {
    const { re, im } = row.get(j, 0);
    embedding.set(embedding.rows - j, 0, re, im);
  }
  return leadingBlock(embedding, size, column.complex || row.complex);
}

/** The circulant matrix with this first column, applied by FFT. */
export function circulantOperator(column: DenseMatrix): Required<LinearOperator> {
  requireEntries(column, 'first column', column.rows);
  return leadingBlock(column.toComplex(), column.rows, column.complex);
}
