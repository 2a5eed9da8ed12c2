import { SolverError } from '@undula/base';
import { BlockCursor } from './block-storage.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Powers of two, so that diag(rows) A diag(columns) is exact, and has values near 1 in every row and column. */
export interface Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
  /** The largest row sum of the scaled matrix. */
  readonly norm: number;
}

const MAX_SWEEPS = 16;
/** Scaling stops when the largest values of all rows and columns are within this factor of each other. */
const SPREAD = 16;

/** Ruiz, "A scaling algorithm to equilibrate both rows and columns norms in matrices", 2001. */
export function equilibrate(matrix: SparseMatrix, symmetric: boolean): Scaling {
  const rows = new Float64Array(matrix.size).fill(1);
  const columns = symmetric ? rows : rows.slice();
  for (let sweep = 1; ; sweep++) {
    const { rowMaxima, columnMaxima, rowSums } = magnitudes(matrix, rows, columns);
    let least = Infinity;
    let most = 0;
    let norm = 0;
    for (let i = 0; i < rows.length; i++) {
      if (!(rowSums[i] < Infinity) || rowMaxima[i] === 0 || columnMaxima[i] === 0) refuseLine(i, rowSums[i]);
      least = Math.min(least, rowMaxima[i], columnMaxima[i]);
      most = Math.max(most, rowMaxima[i], columnMaxima[i]);
      norm = Math.max(norm, rowSums[i]);
    }
    if (most <= SPREAD * least || sweep === MAX_SWEEPS) {
      const factor = inverseRoot(most);
      for (const scales of new Set([rows, columns])) for (let i = 0; i < scales.length; i++) scales[i] *= factor;
      return { rows, columns, norm: norm * factor * factor };
    }
    for (let i = 0; i < rows.length; i++) {
      rows[i] *= inverseRoot(symmetric ? Math.max(rowMaxima[i], columnMaxima[i]) : rowMaxima[i]);
      if (!symmetric) columns[i] *= inverseRoot(columnMaxima[i]);
    }
  }
}

const POWER_OFFSET = 540;
let powersOfTwo: Float64Array | undefined;

function inverseRoot(value: number): number {
  powersOfTwo ??= new Float64Array(2 * POWER_OFFSET).map((_, k) => 2 ** (k - POWER_OFFSET));
  return powersOfTwo[POWER_OFFSET - Math.round(Math.log2(value) / 2)];
}

function refuseLine(index: number, rowSum: number): never {
  if (!(rowSum < Infinity)) {
    throw new SolverError('not-finite', `Row ${index} of the matrix holds a value that is not finite.`, {
      fix: 'Look for a NaN or an overflow in the coefficients.',
    });
  }
  throw new SolverError(
    'singular-matrix',
    `The matrix is singular: its ${rowSum === 0 ? 'row' : 'column'} ${index} is zero.`,
    {
      fix: 'Check that every unknown has an equation and appears in one.',
    },
  );
}

export interface Magnitudes {
  readonly rowMaxima: Float64Array;
  readonly columnMaxima: Float64Array;
  readonly rowSums: Float64Array;
}

/** Measures diag(rowScales) A diag(columnScales), taking |re| + |im| as the size of a value. */
export function magnitudes(matrix: SparseMatrix, rowScales: Float64Array, columnScales: Float64Array): Magnitudes {
  const { blockCount, blockStart, entryStart, entryColumns, size } = matrix.pattern;
  const { complex } = matrix;
  const rowMaxima = new Float64Array(size);
  const columnMaxima = new Float64Array(size);
  const rowSums = new Float64Array(size);
  const cursor = new BlockCursor(matrix.storage);
  const measureBlock = (top: number, bottom: number, left: number, right: number): void => {
    const { data, offset, rowStep, columnStep } = cursor;
    for (let row = top; row < bottom; row++) {
      const scale = rowScales[row];
      let most = rowMaxima[row];
      let sum = 0;
      for (let column = left, at = offset + (row - top) * rowStep; column < right; column++, at += columnStep) {
        const value = (Math.abs(data[at]) + (complex ? Math.abs(data[at + 1]) : 0)) * scale * columnScales[column];
        sum += value;
        if (value > most) most = value;
        if (value > columnMaxima[column]) columnMaxima[column] = value;
      }
      rowMaxima[row] = most;
      rowSums[row] += sum;
    }
  };
  for (let i = 0; i < blockCount; i++) {
    const top = blockStart[i];
    const bottom = blockStart[i + 1];
    for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
      const left = blockStart[entryColumns[entry]];
      const right = blockStart[entryColumns[entry] + 1];
      if (cursor.seek(entry, bottom - top, right - left)) measureBlock(top, bottom, left, right);
    }
  }
  return { rowMaxima, columnMaxima, rowSums };
}
