// Congruent cells share their matrices, so their vectors are set side by side and take one product.
import { DenseMatrix } from '@undula/linalg';

const BATCH_COLUMNS = 32;

/** For each cell of a batch, its blocks of rows. Block b has the rows from `starts[b]` up to `starts[b + 1]`. */
export interface RowRanges {
  readonly starts: Int32Array;
  readonly blocks: readonly (readonly number[])[];
}

/** For a matrix with a block of rows for each cell. */
export function ownRows(starts: Int32Array, cells: readonly number[]): RowRanges {
  return { starts, blocks: cells.map((cell) => [cell]) };
}

/** Each cell brings this many `columns`. */
export function* inBatches(cells: readonly number[], columns: number): Generator<readonly number[]> {
  const size = Math.ceil(BATCH_COLUMNS / columns);
  for (let first = 0; first < cells.length; first += size) yield cells.slice(first, first + size);
}

/** Each cell's rows of a complex matrix, side by side. */
export function gatherRows({ rows, columns, data }: DenseMatrix, { starts, blocks }: RowRanges): DenseMatrix {
  const height = blocks[0].reduce((total, block) => total + starts[block + 1] - starts[block], 0);
  const batch = DenseMatrix.complex(height, columns * blocks.length);
  const out = batch.data;
  let to = 0;
  for (const own of blocks) {
    for (let top = 0; top < columns * rows; top += rows) {
      for (const block of own)
        for (let at = 2 * (top + starts[block]), end = 2 * (top + starts[block + 1]); at < end;) out[to++] = data[at++];
    }
  }
  return batch;
}

/** Adds a batch to the rows that `gatherRows` would take it from. */
export function scatterRows(
  batch: DenseMatrix,
  { rows, columns, data }: DenseMatrix,
  { starts, blocks }: RowRanges,
): void {
  const values = batch.data;
  let from = 0;
  for (const own of blocks) {
    for (let top = 0; top < columns * rows; top += rows) {
      for (const block of own)
        for (let at = 2 * (top + starts[block]), end = 2 * (top + starts[block + 1]); at < end;)
          data[at++] += values[from++];
    }
  }
}
