// A separate entry point, so that a program that does not convert never loads ml-matrix.
import { InputError } from '@undula/base';
import { type AbstractMatrix, Matrix } from 'ml-matrix';
import { sizeOf } from './dense/checks.js';
import { DenseMatrix } from './dense/matrix.js';
import { unknownChoice } from './dense/options.js';

/** A copy as an ml-matrix. That type is real, so a complex matrix needs the `part` to take. */
export function toMlMatrix(a: DenseMatrix, part?: 're' | 'im'): Matrix {
  if (part !== undefined && part !== 're' && part !== 'im') throw unknownChoice('part', part, ['re', 'im']);
  if (a.complex && part === undefined) {
    const fix = "Take its parts with toMlMatrix(a, 're') and toMlMatrix(a, 'im').";
    throw new InputError('complex-into-real', 'ml-matrix holds real numbers, and this matrix is complex.', { fix });
  }
  const result = new Matrix(a.rows, a.columns);
  for (let j = 0; j < a.columns; j++) {
    for (let i = 0; i < a.rows; i++) result.set(i, j, a.get(i, j)[part ?? 're']);
  }
  return result;
}

/** A copy of an ml-matrix, or the complex matrix with these two parts. */
export function fromMlMatrix(re: AbstractMatrix, im?: AbstractMatrix): DenseMatrix {
  const result = im ? DenseMatrix.complex(re.rows, re.columns) : DenseMatrix.real(re.rows, re.columns);
  if (im && (im.rows !== re.rows || im.columns !== re.columns)) {
    const reason = `The real part is ${sizeOf(result)}, and the imaginary part is ${im.rows} by ${im.columns}.`;
    throw new InputError('size-mismatch', reason);
  }
  for (let j = 0; j < re.columns; j++) {
    for (let i = 0; i < re.rows; i++) result.set(i, j, re.get(i, j), im?.get(i, j));
  }
  return result;
}
