import { Scratch } from '../dense/scratch.js';
import type { Kernels, Pointer } from '../kernels/index.js';
import { type BlockStorage, forEachBlock } from './block-storage.js';
import type { SparseKernels } from './kernels.js';
import { suitsKernels, widestBlock } from './product.js';
import type { SparseMatrix } from './sparse-matrix.js';

export interface Magnitudes {
  readonly rowMaxima: Float64Array;
  readonly columnMaxima: Float64Array;
  readonly rowSums: Float64Array;
}

/** Measures diag(rowScales) A diag(columnScales), taking |re| + |im| as the size of a value. */
export function magnitudes({ storage }: SparseMatrix, rowScales: Float64Array, columnScales: Float64Array): Magnitudes {
  const { pattern, buffers, bufferOf, offsets, width, symmetric } = storage;
  const { blockCount, blockStart, entryStart, entryColumns } = pattern;
  const kernel = suitsKernels(pattern) ? new BlockMeter(storage) : undefined;
  const lines = (scales: Float64Array): Lines => new Lines(scales, kernel?.zeros());
  const rows = lines(rowScales);
  // Where the scaled matrix is symmetric, its stored blocks tell everything.
  const columns = symmetric && rowScales === columnScales ? rows : lines(columnScales);
  for (let i = 0; i < blockCount; i++) {
    for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
      const offset = offsets[entry];
      if (bufferOf[entry] < 0 || (offset < 0 && rows === columns)) continue;
      const data = buffers[bufferOf[entry]];
      const j = entryColumns[entry];
      const share = rows === columns && i === j ? 0.5 : 1;
      if (kernel && offset < 0) kernel.scan(data, ~offset, share, columns, j, rows, i);
      else if (kernel) kernel.scan(data, offset, share, rows, i, columns, j);
      else if (offset < 0) scan(data, ~offset, width, share, blockStart, columns, j, rows, i);
      else scan(data, offset, width, share, blockStart, rows, i, columns, j);
    }
  }
  const keep = (values: Float64Array): Float64Array => (kernel ? values.slice() : values);
  return { rowMaxima: keep(rows.maxima), columnMaxima: keep(columns.maxima), rowSums: keep(rows.sums) };
}

/** The rows or the columns of a matrix. */
class Lines {
  readonly scales: Float64Array;
  readonly maxima: Float64Array;
  readonly sums: Float64Array;

  /** `zeros` is room for all three arrays. */
  constructor(scales: Float64Array, zeros: Float64Array | undefined) {
    const size = scales.length;
    zeros?.set(scales);
    this.scales = zeros?.subarray(0, size) ?? scales;
    this.maxima = zeros?.subarray(size, 2 * size) ?? new Float64Array(size);
    this.sums = zeros?.subarray(2 * size) ?? new Float64Array(size);
  }
}

/** `scan` for large blocks, on lines that lie in kernel memory. */
class BlockMeter {
  private readonly scratch: Scratch;
  private readonly block: Pointer;

  constructor(private readonly storage: BlockStorage) {
    const blockBytes = 8 * storage.width * widestBlock(storage.pattern) ** 2;
    this.scratch = Scratch.open(48 * storage.pattern.size + blockBytes);
    this.block = this.scratch.take(blockBytes);
  }

  zeros(): Float64Array {
    const length = 3 * this.storage.pattern.size;
    const start = this.scratch.take(8 * length) / 8;
    return this.scratch.floats.subarray(start, start + length).fill(0);
  }

  scan(data: Float64Array, at: number, share: number, inner: Lines, i: number, outer: Lines, j: number): void {
    const { pattern, width } = this.storage;
    const { floats, exports } = this.scratch as Kernels as Kernels<SparseKernels>;
    const [rows, columns] = [pattern.blockSize(i), pattern.blockSize(j)];
    floats.set(data.subarray(at, at + width * rows * columns), this.block / 8);
    const firstRow = inner.scales.byteOffset + 8 * pattern.blockStart[i];
    const firstColumn = outer.scales.byteOffset + 8 * pattern.blockStart[j];
    exports.measureBlock(width === 2, rows, columns, this.block, share, firstRow, firstColumn, 8 * pattern.size);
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
