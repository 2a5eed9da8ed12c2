import { requireMemory } from '@undula/base';
import type { DenseMatrix } from '../dense/matrix.js';
import { SparseMatrix } from './sparse-matrix.js';

/** The longest string that every engine can make. */
const MAX_CHARACTERS = 2 ** 29 - 2 ** 10;

/**
 * The text of a Matrix Market file, with every number exact. A dense matrix is written as an array, and a sparse one
 * by the coordinates of its nonzero values: those of the lower triangle if it is `symmetric`.
 */
export function toMatrixMarket(matrix: SparseMatrix | DenseMatrix): string {
  const { complex } = matrix;
  const lines: string[] = [];
  let characters = 0;
  const addLine = (place: string, values: Float64Array, k: number): void => {
    const line = complex ? `${place}${values[2 * k]} ${values[2 * k + 1]}\n` : `${place}${values[k]}\n`;
    characters += line.length;
    requireMemory(
      'The Matrix Market text so far',
      characters,
      'Write a large matrix in parts, from toCompressedRows.',
      MAX_CHARACTERS,
    );
    lines.push(line);
  };
  const field = complex ? 'complex' : 'real';
  if (!(matrix instanceof SparseMatrix)) {
    for (let k = 0; k < matrix.rows * matrix.columns; k++) addLine('', matrix.data, k);
    return `%%MatrixMarket matrix array ${field} general\n${matrix.rows} ${matrix.columns}\n${lines.join('')}`;
  }
  const { size } = matrix;
  const symmetric = matrix.symmetry === 'symmetric';
  const { rowStart, columns, values } = matrix.toCompressedRows();
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1] && !(symmetric && columns[k] > i); k++) {
      const isZero = complex ? values[2 * k] === 0 && values[2 * k + 1] === 0 : values[k] === 0;
      if (!isZero) addLine(`${i + 1} ${columns[k] + 1} `, values, k);
    }
  }
  const banner = `%%MatrixMarket matrix coordinate ${field} ${symmetric ? 'symmetric' : 'general'}`;
  return `${banner}\n${size} ${size} ${lines.length}\n${lines.join('')}`;
}
