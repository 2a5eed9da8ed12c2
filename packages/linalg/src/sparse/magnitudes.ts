import { forEachBlock } from './block-storage.js';
import type { SparseMatrix } from './sparse-matrix.js';

export interface Magnitudes {
  readonly rowMaxima: Float64Array;
  readonly columnMaxima: Float64Array;
  readonly rowSums: Float64Array;
}

/** Measures diag(rowScales) A diag(columnScales), taking |re| + |im| as the size of a value. */
export function magnitudes(
  { storage, size }: SparseMatrix,
  rowScales: Float64Array,
  columnScales: Float64Array,
): Magnitudes {
  const result = {
    rowMaxima: new Float64Array(size),
    columnMaxima: new Float64Array(size),
    rowSums: new Float64Array(size),
  };
  const { rowMaxima, columnMaxima, rowSums } = result;
  const complex = storage.width === 2;
  forEachBlock(storage, ({ data, offset, rowStep, columnStep }, top, bottom, left, right) => {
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
  });
  return result;
}

/** The largest sum of moduli in a column. */
export function oneNorm({ storage, size, complex }: SparseMatrix): number {
  const sums = new Float64Array(size);
  forEachBlock(storage, ({ data, offset, rowStep, columnStep }, top, bottom, left, right) => {
    for (let column = left; column < right; column++) {
      for (let row = top, at = offset + (column - left) * columnStep; row < bottom; row++, at += rowStep) {
        sums[column] += complex ? Math.hypot(data[at], data[at + 1]) : Math.abs(data[at]);
      }
    }
  });
  return sums.reduce((most, value) => Math.max(most, value), 0);
}
