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
  const { pattern, buffers, bufferOf, offsets, width, symmetric } = storage;
  const { blockCount, blockStart, entryStart, entryColumns } = pattern;
  const rows = new Lines(size, rowScales);
  // Where the scaled matrix is symmetric, its stored blocks tell everything.
  const columns = symmetric && rowScales === columnScales ? rows : new Lines(size, columnScales);
  for (let i = 0; i < blockCount; i++) {
    for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
      const offset = offsets[entry];
      if (bufferOf[entry] < 0 || (offset < 0 && rows === columns)) continue;
      const data = buffers[bufferOf[entry]];
      const j = entryColumns[entry];
      const share = rows === columns && i === j ? 0.5 : 1;
      if (offset < 0) scan(data, ~offset, width, share, blockStart, columns, j, rows, i);
      else scan(data, offset, width, share, blockStart, rows, i, columns, j);
    }
  }
  return { rowMaxima: rows.maxima, columnMaxima: columns.maxima, rowSums: rows.sums };
}

/** The rows or the columns of a matrix. */
class Lines {
  readonly maxima: Float64Array;
  readonly sums: Float64Array;

  constructor(
    size: number,
    readonly scales: Float64Array,
  ) {
    this.maxima = new Float64Array(size);
    this.sums = new Float64Array(size);
  }
}

/** Measures a block in the order of its storage. Sums take `share` of each value, since some are met twice. */
// biome-ignore format: the block, then its place
function scan(
  data: Float64Array, at: number, width: number, share: number,
  blockStart: Int32Array, inner: Lines, i: number, outer: Lines, j: number,
): void {
  const { scales, maxima, sums } = inner;
  const top = blockStart[i];
  const bottom = blockStart[i + 1];
  for (let c = blockStart[j], end = blockStart[j + 1]; c < end; c++) {
    const scale = outer.scales[c];
    let most = outer.maxima[c];
    let sum = 0;
    for (let r = top; r < bottom; r++, at += width) {
      const value = (Math.abs(data[at]) + (width === 2 ? Math.abs(data[at + 1]) : 0)) * scales[r] * scale;
      sum += value;
      sums[r] += share * value;
      if (value > most) most = value;
      if (value > maxima[r]) maxima[r] = value;
    }
    outer.maxima[c] = most;
    outer.sums[c] += share * sum;
  }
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
