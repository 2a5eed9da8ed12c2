import type { Pointer } from '../../kernels/index.js';

/** Addresses count in these, so that they fit in 32-bit integers. */
const UNIT = 16;
const LOCK = 0;
const HIGHEST = 1;
const BLOCKS = 2;
const START = 0;
const END = 1;
const USERS = 2;
const FIELDS = 3;

export function heapTableLength(segments: number): number {
  return BLOCKS + FIELDS * segments;
}

/** Shares out kernel memory from `base` on, among threads. Each segment of the tree has one block at most. */
export class Heap {
  constructor(
    private readonly table: Int32Array,
    private readonly base: Pointer,
  ) {}

  /** The most bytes that have been in use, gaps included. */
  get highest(): number {
    return UNIT * Atomics.load(this.table, HIGHEST);
  }

  address(segment: number): Pointer {
    return this.base + UNIT * this.table[BLOCKS + FIELDS * segment + START];
  }

  /**
   * Gives a segment the lowest block of this size. `admit` gets its address while the segment's old block, which it may
   * overlap, is still safe to read.
   */
  place(segment: number, bytes: number, admit: (address: Pointer, highest: number) => void): void {
    const { table } = this;
    const own = BLOCKS + FIELDS * segment;
    const length = Math.ceil(bytes / UNIT);
    this.locked(() => {
      let start = 0;
      for (let other = BLOCKS; other < table.length; other += FIELDS) {
        if (other === own || table[other + END] <= start || table[other + START] >= start + length) continue;
        start = table[other + END];
        other = BLOCKS - FIELDS;
      }
      const highest = Math.max(table[HIGHEST], start + length);
      admit(this.base + UNIT * start, UNIT * highest);
      Atomics.store(table, HIGHEST, highest);
      table[own + START] = start;
      table[own + END] = start + length;
    });
  }

  /** Keeps only the first bytes of a block, until `release` has been called `users` times. */
  retain(segment: number, bytes: number, users: number): void {
    const { table } = this;
    const own = BLOCKS + FIELDS * segment;
    this.locked(() => {
      table[own + USERS] = users;
      table[own + END] = users === 0 ? 0 : table[own + START] + Math.ceil(bytes / UNIT);
    });
  }

  release(segment: number): void {
    const own = BLOCKS + FIELDS * segment;
    this.locked(() => {
      if (--this.table[own + USERS] === 0) this.table[own + END] = 0;
    });
  }

  private locked(action: () => void): void {
    while (Atomics.compareExchange(this.table, LOCK, 0, 1) !== 0);
    try {
      action();
    } finally {
      Atomics.store(this.table, LOCK, 0);
    }
  }
}
