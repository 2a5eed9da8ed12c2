// The sizes, in bytes, of what a factorisation keeps in memory.
import { entryBytes } from '../dense/scratch.js';
import { frontWork } from './elimination-tree.js';
import { frontPivots, type FrontTree } from './front-tree.js';
import type { Kind } from './kernels.js';

const WIDEST_PANEL = 64;

export function aligned(bytes: number): number {
  return Math.ceil(bytes / 16) * 16;
}

/** A panel is factored at half the speed of the product that follows it, so it stays a small part of its front. */
export function panelWidth(candidates: number, height: number): number {
  const widest = height < 300 ? 24 : height < 1200 ? 40 : WIDEST_PANEL;
  return Math.ceil(candidates / Math.ceil(candidates / widest));
}

/** The list of rows, and of columns unless symmetric, that heads a front or an update. */
export function indexBytes({ symmetric }: Kind, size: number): number {
  return aligned((symmetric ? 4 : 8) * size);
}

export function updateBytes(kind: Kind, size: number): number {
  return (
    indexBytes(kind, size) +
    aligned(entryBytes(kind.complex) * (kind.symmetric ? (size * (size + 1)) / 2 : size * size))
  );
}

export function frontBytes(kind: Kind, height: number): number {
  return indexBytes(kind, height) + aligned(entryBytes(kind.complex) * height * height);
}

/** As laid out in assembly/sparse/record.ts. */
export function recordBytes({ complex, symmetric }: Kind, pivots: number, height: number): number {
  const factors = symmetric ? 1 : 2;
  return aligned(36 + entryBytes(complex) * pivots * (factors * height + 2) + 4 * factors * height);
}

/** Room for the largest record of a front. The kernel needs as much again for its own use. */
export function panelBytes(kind: Kind, candidates: number, height: number): number {
  return 128 + recordBytes(kind, Math.min(candidates, WIDEST_PANEL) + 1, height + 1);
}

/** What some fronts need if they delay no pivot. */
export interface Demand {
  /** Real floating-point operations. */
  readonly flops: number;
  readonly factorBytes: number;
  /** The kernel memory for the fronts and the stack of updates. */
  readonly workBytes: number;
}

export function measureDemand(tree: FrontTree, kind: Kind, first: number = 0, end: number = tree.count): Demand {
  const waiting = new Float64Array(end - first);
  let work = 0;
  let factorBytes = 0;
  let stack = 0;
  let workBytes = 0;
  for (let f = first; f < end; f++) {
    const pivots = frontPivots(tree, f);
    const height = tree.heights[f];
    work += frontWork(pivots, height);
    for (let done = 0, width = 0; done < pivots; done += width) {
      width = panelWidth(pivots - done, height - done);
      factorBytes += recordBytes(kind, width, height - done);
    }
    workBytes = Math.max(workBytes, stack + frontBytes(kind, height) + 2 * panelBytes(kind, pivots, height));
    const update = updateBytes(kind, height - pivots);
    stack += update - waiting[f - first];
    const parent = tree.parents[f];
    if (parent >= 0 && parent < end) waiting[parent - first] += update;
  }
  return { flops: work * flopsPerProduct(kind), factorBytes, workBytes };
}

/** The real operations for each unit of `frontWork`. */
export function flopsPerProduct({ complex, symmetric }: Kind): number {
  return (complex ? 8 : 2) * (symmetric ? 1 : 2);
}

/** Scales, orders, places and residuals, in bytes per row. */
const VECTOR_BYTES = 132;

export function peakBytes({ factorBytes, workBytes }: Omit<Demand, 'flops'>, size: number): number {
  return factorBytes + workBytes + VECTOR_BYTES * size;
}
