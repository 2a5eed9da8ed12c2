import type { VertexLists } from '@undula/mesh';

export function mixBits(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 3;
}

/** An open-addressing table with room for `count` numbers. Empty slots hold -1. */
export function emptyTable(count: number): Int32Array {
  return new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 2))).fill(-1);
}

/** Finds a list by its vertices, in whatever order they come. */
export class CornerSets {
  /** For each list, the first one with the same vertices. */
  readonly firsts: Int32Array;
  private readonly lists: VertexLists;
  private readonly table: Int32Array;
  private readonly hashes: Int32Array;

  constructor(lists: VertexLists) {
    const { start, vertices } = lists;
    const count = start.length - 1;
    this.lists = lists;
    this.table = emptyTable(count);
    this.firsts = new Int32Array(count);
    this.hashes = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      this.hashes[i] = hashOf(vertices, start[i], start[i + 1]);
      const slot = this.slotOf(this.hashes[i], vertices, start[i], start[i + 1]);
      if (this.table[slot] < 0) this.table[slot] = i;
      this.firsts[i] = this.table[slot];
    }
  }

  /** The first list that has the first `count` of these vertices, or -1. */
  find(vertices: Int32Array, count: number): number {
    return this.table[this.slotOf(hashOf(vertices, 0, count), vertices, 0, count)];
  }

  private slotOf(hash: number, vertices: Int32Array, from: number, to: number): number {
    const { table, hashes } = this;
    const mask = table.length - 1;
    let slot = hash & mask;
    while (table[slot] >= 0 && !(hashes[table[slot]] === hash && this.holds(table[slot], vertices, from, to))) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private holds(list: number, others: Int32Array, from: number, to: number): boolean {
    const { start, vertices } = this.lists;
    if (start[list + 1] - start[list] !== to - from) return false;
    for (let i = start[list]; i < start[list + 1]; i++) {
      let j = from;
      while (j < to && others[j] !== vertices[i]) j++;
      if (j === to) return false;
    }
    return true;
  }
}

function hashOf(vertices: Int32Array, from: number, to: number): number {
  let hash = 0;
  for (let i = from; i < to; i++) hash = (hash + mixBits(vertices[i] + 1)) & 0x3fffffff;
  return hash;
}

/** The `count` lists that `listAt` picks, each cut to its first `lengthOf` vertices. */
export function selectLists(
  { start, vertices }: VertexLists,
  count: number,
  listAt: (index: number) => number,
  lengthOf: (list: number) => number = (list) => start[list + 1] - start[list],
): VertexLists {
  const newStart = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) newStart[i + 1] = newStart[i] + lengthOf(listAt(i));
  const newVertices = new Int32Array(newStart[count]);
  for (let i = 0; i < count; i++) {
    const shift = start[listAt(i)] - newStart[i];
    for (let at = newStart[i]; at < newStart[i + 1]; at++) newVertices[at] = vertices[at + shift];
  }
  return { start: newStart, vertices: newVertices };
}
