import { requireMemory } from '@undula/base';
import { sharedArray } from '../threads/plain-data.js';
import type { BlockPattern } from './block-pattern.js';

/** Owned blocks are cut from slabs of at most this many numbers. */
const SLAB_LENGTH = 2 ** 23;
/** A slab of this length is made in shared memory, so that threads can read it without a copy. */
const SHARED_LENGTH = 2 ** 18;
const PAGE_LENGTH = 512;

/**
 * The values of a sparse matrix, by entry of its pattern, with no object per entry. An entry's block is column-major
 * at `offsets[entry]` in `buffers[bufferOf[entry]]`. A negative offset is the complement of the place of the block's
 * transpose, which is how a symmetric matrix shows both triangles while it stores one.
 */
export class BlockStorage {
  readonly buffers: Float64Array[] = [];
  /** -1 for a block that is zero. */
  readonly bufferOf: Int32Array;
  readonly offsets: Int32Array;
  /** Numbers per value. */
  readonly width: 1 | 2;
  /** Counts the changes, so that factors can tell that they are out of date. */
  revision = 0;
  private readonly isBorrowed: boolean[] = [];
  private slab = -1;
  private slabUsed = 0;
  private allocated = 0;

  constructor(
    readonly pattern: BlockPattern,
    complex: boolean,
    readonly symmetric: boolean,
  ) {
    this.width = complex ? 2 : 1;
    this.bufferOf = new Int32Array(pattern.entryColumns.length).fill(-1);
    this.offsets = new Int32Array(pattern.entryColumns.length);
  }

  /** Registers memory that belongs to the caller, and returns its number. */
  borrow(data: Float64Array): number {
    this.isBorrowed.push(true);
    return this.buffers.push(data) - 1;
  }

  /** Points the entry of block (i, j) at a place. */
  place(entry: number, i: number, j: number, buffer: number, offset: number): void {
    this.bufferOf[entry] = buffer;
    this.offsets[entry] = offset;
    if (!this.symmetric || i === j) return;
    const mirror = this.pattern.findEntry(j, i);
    this.bufferOf[mirror] = buffer;
    this.offsets[mirror] = ~offset;
  }

  /** Makes the entry of block (i, j) writable: gives it zeros, or a copy of the block that it borrowed. */
  own(entry: number, i: number, j: number): void {
    const buffer = this.bufferOf[entry];
    if (buffer >= 0 && !this.isBorrowed[buffer]) return;
    const length = this.width * this.pattern.blockSize(i) * this.pattern.blockSize(j);
    if (this.slab < 0 || this.slabUsed + length > this.buffers[this.slab].length) {
      const guess = this.allocated || this.width * this.bufferOf.length;
      if (this.allocated + length > SLAB_LENGTH) {
        requireMemory('The sparse matrix', 8 * (this.allocated + length + SLAB_LENGTH), 'Use fewer unknowns.');
      }
      this.isBorrowed.push(false);
      const room = Math.max(length, Math.min(SLAB_LENGTH, guess));
      this.slab =
        this.buffers.push(room < SHARED_LENGTH ? new Float64Array(room) : sharedArray(Float64Array, room)) - 1;
      this.slabUsed = 0;
    }
    const offset = this.slabUsed;
    this.slabUsed += length;
    this.allocated += length;
    const data = this.buffers[this.slab];
    const from = this.offsets[entry] < 0 ? ~this.offsets[entry] : this.offsets[entry];
    if (buffer >= 0) data.set(this.buffers[buffer].subarray(from, from + length), offset);
    // A fresh page that is read before it is written costs two faults.
    else for (let k = offset + length - 1; k >= offset; k -= PAGE_LENGTH) data[k] = 0;
    this.place(entry, i, j, this.slab, this.offsets[entry] < 0 ? ~offset : offset);
  }
}

export type BlockValues = Pick<BlockStorage, 'buffers' | 'bufferOf' | 'offsets' | 'width'>;

/** A view of one block at a time: value (r, c) is at `data[offset + r * rowStep + c * columnStep]`. */
export class BlockCursor {
  data: Float64Array = new Float64Array(0);
  offset = 0;
  rowStep = 0;
  columnStep = 0;

  constructor(private readonly storage: BlockValues) {}

  /** False where the block is zero. */
  seek(entry: number, rows: number, columns: number): boolean {
    const { buffers, bufferOf, offsets, width } = this.storage;
    if (bufferOf[entry] < 0) return false;
    const offset = offsets[entry];
    this.data = buffers[bufferOf[entry]];
    this.offset = offset < 0 ? ~offset : offset;
    this.rowStep = offset < 0 ? width * columns : width;
    this.columnStep = offset < 0 ? width : width * rows;
    return true;
  }
}

/** Visits the stored blocks of both triangles, each with its rows from `top` up to `bottom` and columns likewise. */
export function forEachBlock(
  storage: BlockStorage,
  visit: (block: BlockCursor, top: number, bottom: number, left: number, right: number) => void,
): void {
  const { blockCount, blockStart, entryStart, entryColumns } = storage.pattern;
  const cursor = new BlockCursor(storage);
  for (let i = 0; i < blockCount; i++) {
    const top = blockStart[i];
    const bottom = blockStart[i + 1];
    for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
      const left = blockStart[entryColumns[entry]];
      const right = blockStart[entryColumns[entry] + 1];
      if (cursor.seek(entry, bottom - top, right - left)) visit(cursor, top, bottom, left, right);
    }
  }
}
