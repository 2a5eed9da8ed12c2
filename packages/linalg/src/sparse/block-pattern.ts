import { InputError } from '@undula/base';

/** Where the blocks lie in space. It is only a hint for the ordering, and never changes a solution. */
export interface BlockGeometry {
  readonly dimension: number;
  /** One point per block, interleaved. */
  readonly coordinates: Float64Array;
}

const MAX_INDEX = 2 ** 31 - 1;

/**
 * Which blocks of a square matrix may be nonzero. The pattern is symmetric and holds the whole diagonal. A scalar
 * matrix has blocks of size 1. Never write to its arrays.
 */
export class BlockPattern {
  /** The number of scalar rows. */
  readonly size: number;
  readonly blockCount: number;
  /** Whether every block has size 1. */
  readonly isScalar: boolean;

  private constructor(
    /** The first scalar row of each block, and then `size`. */
    readonly blockStart: Int32Array,
    /** Block row i has the entries from `entryStart[i]` up to `entryStart[i + 1]`. */
    readonly entryStart: Int32Array,
    /** The block column of each entry, ascending within a row. */
    readonly entryColumns: Int32Array,
    readonly geometry: BlockGeometry | undefined,
  ) {
    this.blockCount = blockStart.length - 1;
    this.size = blockStart[this.blockCount];
    this.isScalar = blockStart.every((row, block) => row === block);
  }

  /** `edges` lists the coupled blocks as i0, j0, i1, j1, ..., in either order and with any repeats. */
  static fromEdges(blockSizes: ArrayLike<number>, edges: ArrayLike<number>, geometry?: BlockGeometry): BlockPattern {
    const count = blockSizes.length;
    const blockStart = accumulateSizes(blockSizes);
    checkEdges(edges, count);
    if (geometry) checkGeometry(geometry, count);
    const { start, columns } = compressEdges(edges, count);
    return new BlockPattern(blockStart, start, columns, geometry);
  }

  blockSize(block: number): number {
    return this.blockStart[block + 1] - this.blockStart[block];
  }

  /** The entry of block (i, j), or -1 where the pattern has none. */
  findEntry(i: number, j: number): number {
    const columns = this.entryColumns;
    let low = this.entryStart[i];
    let high = this.entryStart[i + 1] - 1;
    while (low <= high) {
      const middle = (low + high) >>> 1;
      if (columns[middle] === j) return middle;
      if (columns[middle] < j) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  /** Whether both have the same blocks in the same places. */
  equals(other: BlockPattern): boolean {
    return (
      this === other ||
      (['blockStart', 'entryStart', 'entryColumns'] as const).every(
        (key) => this[key].length === other[key].length && this[key].every((value, i) => value === other[key][i]),
      )
    );
  }
}

/** For each entry (i, j), the entry (j, i). */
export function mirrorEntries({ entryStart, entryColumns }: BlockPattern): Int32Array {
  const next = entryStart.slice();
  const mirror = new Int32Array(entryColumns.length);
  for (let entry = 0; entry < mirror.length; entry++) mirror[entry] = next[entryColumns[entry]]++;
  return mirror;
}

function accumulateSizes(blockSizes: ArrayLike<number>): Int32Array {
  const blockStart = new Int32Array(blockSizes.length + 1);
  for (let i = 0; i < blockSizes.length; i++) {
    const size = blockSizes[i];
    if (!Number.isInteger(size) || size < 0) {
      throw new InputError('invalid-value', `Block ${i} has size ${size}.`, { fix: 'Give whole numbers, 0 or more.' });
    }
    if (blockStart[i] + size > MAX_INDEX) {
      throw new InputError('invalid-value', `A sparse matrix has at most ${MAX_INDEX} rows.`);
    }
    blockStart[i + 1] = blockStart[i] + size;
  }
  return blockStart;
}

function checkEdges(edges: ArrayLike<number>, count: number): void {
  if (edges.length % 2 !== 0) {
    throw new InputError('size-mismatch', `The list of edges has odd length ${edges.length}.`, {
      fix: 'Give pairs of block numbers: i0, j0, i1, j1, ...',
    });
  }
  for (let k = 0; k < edges.length; k++) {
    const end = edges[k];
    if (end >>> 0 === end && end < count) continue;
    throw new InputError('out-of-range', `Pair ${k >> 1} has the index ${end}.`, {
      fix: `Give whole numbers from 0 to ${count - 1}.`,
    });
  }
}

function checkGeometry({ dimension, coordinates }: BlockGeometry, count: number): void {
  if (Number.isInteger(dimension) && dimension > 0 && coordinates.length === dimension * count) return;
  const reason = `The geometry has ${coordinates.length} coordinates for ${count} blocks in dimension ${dimension}.`;
  throw new InputError('size-mismatch', reason, { fix: 'Give one point per block, or leave the geometry out.' });
}

function compressEdges(edges: ArrayLike<number>, count: number): { start: Int32Array; columns: Int32Array } {
  const listStart = new Int32Array(count + 1);
  for (let k = 0; k < edges.length; k++) listStart[edges[k] + 1]++;
  for (let i = 0; i < count; i++) listStart[i + 1] += listStart[i] + 1;
  const lists = new Int32Array(listStart[count]);
  const listEnd = listStart.slice();
  for (let i = 0; i < count; i++) lists[listEnd[i]++] = i;
  for (let k = 0; k < edges.length; k++) lists[listEnd[edges[k]]++] = edges[k ^ 1];

  const start = new Int32Array(count + 1);
  const seenInRow = new Int32Array(count).fill(-1);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    for (let k = listStart[i]; k < listEnd[i]; k++) {
      const j = lists[k];
      if (seenInRow[j] === i) continue;
      seenInRow[j] = i;
      lists[kept++] = j;
    }
    start[i + 1] = kept;
  }

  // Transposing a symmetric pattern sorts its rows.
  const columns = new Int32Array(kept);
  const next = start.slice();
  for (let i = 0; i < count; i++) for (let k = start[i]; k < start[i + 1]; k++) columns[next[lists[k]]++] = i;
  return { start, columns };
}
