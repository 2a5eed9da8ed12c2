import { frontWork } from '../elimination-tree.js';
import { frontPivots, type FrontTree } from '../front-tree.js';

/** Runs of consecutive fronts, each the work of one thread. */
export interface Segments {
  /** Segment s has the fronts from `start[s]` up to `start[s + 1]`. */
  readonly start: Int32Array;
  /** Pairs of segments, of which the second takes an update from the first. */
  readonly edges: readonly number[];
}

/** So many subtrees for each thread, so that the last one to finish keeps the others waiting only briefly. */
const SUBTREES_PER_THREAD = 8;
/** The cost of moving an entry of a front, in multiply-adds. */
const ENTRY_COST = 10;

export function oneSegment(tree: FrontTree): Segments {
  return { start: Int32Array.of(0, tree.count), edges: [] };
}

/**
 * Cuts a tree into groups of small subtrees, and the fronts above them. A front above has a segment to itself, unless it
 * only continues a chain.
 */
export function divideTree(tree: FrontTree, threads: number): Segments {
  const { count, parents, heights, firstDescendants } = tree;
  const costBefore = new Float64Array(count + 1);
  for (let f = 0; f < count; f++) {
    costBefore[f + 1] = costBefore[f] + frontWork(frontPivots(tree, f), heights[f]) + ENTRY_COST * heights[f] ** 2;
  }
  const grain = costBefore[count] / (SUBTREES_PER_THREAD * threads);
  const subtreeCost = (f: number): number => costBefore[f + 1] - costBefore[firstDescendants[f]];
  const isAbove = (f: number): boolean => f < 0 || subtreeCost(f) > grain;

  const start = [0];
  const segmentOf = new Int32Array(count);
  for (let f = 0, chainEnd = -1; f < count; f++) {
    const parent = parents[f];
    segmentOf[f] = start.length - 1;
    if (f < chainEnd || f + 1 === count) continue;
    if (isAbove(f)) {
      const siblingsCost =
        parent < 0 ? Infinity : costBefore[parent] - costBefore[firstDescendants[parent]] - subtreeCost(f);
      if (siblingsCost < grain / 4) chainEnd = parent;
      else start.push(f + 1);
    } else if (isAbove(parent)) {
      if (isAbove(f + 1) || costBefore[f + 1] - costBefore[start[start.length - 1]] > grain / 4) start.push(f + 1);
    }
  }
  const edges: number[] = [];
  for (let f = 0; f < count; f++) {
    if (parents[f] >= 0 && segmentOf[parents[f]] !== segmentOf[f]) edges.push(segmentOf[f], segmentOf[parents[f]]);
  }
  return { start: Int32Array.from([...start, count]), edges };
}
