import { defaultMemoryLimit, requireMemory } from '@undula/base';
import { type EliminationTree, frontWork, invertPermutation } from './elimination-tree.js';
import type { Graph } from './ordering/graph.js';

/**
 * The fronts of a factorisation in postorder, as plain arrays that can be posted to a worker. The subtree of front f
 * is the fronts from `firstDescendants[f]` to f, and needs nothing from any other front.
 */
export interface FrontTree {
  readonly count: number;
  /** The block that is eliminated at each step, and the step of each block. */
  readonly order: Int32Array;
  readonly steps: Int32Array;
  /** The first row of each step's block in the reordered matrix. */
  readonly stepRows: Int32Array;
  /** Front f eliminates the steps from `pivotStart[f]` up to `pivotStart[f + 1]`. */
  readonly pivotStart: Int32Array;
  /** It updates the later steps `updates[updateStart[f]]` and on, which ascend. */
  readonly updateStart: Int32Array;
  readonly updates: Int32Array;
  /** The scalar rows of each front, when no pivot is delayed. */
  readonly heights: Int32Array;
  /** -1 at a root. */
  readonly parents: Int32Array;
  readonly childCounts: Int32Array;
  readonly firstDescendants: Int32Array;
}

/** What a front costs beyond its arithmetic, in multiply-adds: once, per entry passed on, and per entry stored. */
const FRONT_OVERHEAD = 1500;
const UPDATE_ENTRY_COST = 3;
const FACTOR_ENTRY_COST = 20;

/** Shorter lists of updates are not worth a look at the machine's memory. */
const LARGE_LIST_BYTES = 2 ** 26;

export function frontPivots({ stepRows, pivotStart }: FrontTree, front: number): number {
  return stepRows[pivotStart[front + 1]] - stepRows[pivotStart[front]];
}

export function buildFrontTree(graph: Graph, tree: EliminationTree): FrontTree {
  const { fronts, heights, parents } = amalgamate(graph, tree);
  const count = heights.length;
  const listBytes = 4 * heights.reduce((sum, height) => sum + Math.min(height, graph.count), 0);
  if (listBytes > LARGE_LIST_BYTES)
    requireMemory(
      'The structure of the factors alone',
      listBytes,
      'Use fewer unknowns.',
      Math.min(2 ** 33, defaultMemoryLimit()),
    );
  const pivotStart = new Int32Array(count + 1);
  for (let k = 0; k < graph.count; k++) pivotStart[fronts[k] + 1]++;
  const childCounts = new Int32Array(count);
  const firstDescendants = new Int32Array(count).fill(count);
  for (let f = 0; f < count; f++) {
    pivotStart[f + 1] += pivotStart[f];
    firstDescendants[f] = Math.min(firstDescendants[f], f);
    if (parents[f] >= 0 && childCounts[parents[f]]++ === 0) firstDescendants[parents[f]] = firstDescendants[f];
  }
  const order = new Int32Array(graph.count);
  const next = pivotStart.slice();
  for (let k = 0; k < graph.count; k++) order[next[fronts[k]]++] = tree.order[k];
  const stepRows = new Int32Array(graph.count + 1);
  for (let k = 0; k < graph.count; k++) stepRows[k + 1] = stepRows[k] + graph.weights[order[k]];
  const outline = {
    count,
    order,
    steps: invertPermutation(order),
    stepRows,
    pivotStart,
    heights,
    parents,
    childCounts,
    firstDescendants,
  };
  return { ...outline, ...listUpdates(graph, outline) };
}

/** Merges a node into its parent wherever the zeros that this stores cost less than a front of its own. */
function amalgamate(
  { count, weights }: Graph,
  tree: EliminationTree,
): { fronts: Int32Array; heights: Int32Array; parents: Int32Array } {
  const pivots = new Int32Array(count);
  for (let k = 0; k < count; k++) pivots[k] = weights[tree.order[k]];
  const heights = tree.heights.slice();
  const merged = new Uint8Array(count);
  const lastChild = new Int32Array(count).fill(-1);
  const sibling = new Int32Array(count);
  let frontCount = count;
  for (let k = 0; k < count; k++) {
    for (let child = lastChild[k]; child >= 0; child = sibling[child]) {
      const width = pivots[child];
      const passed = heights[child] - width;
      const extraWork = frontWork(width, width + heights[k]) - frontWork(width, heights[child]);
      const loss = extraWork + FACTOR_ENTRY_COST * width * (heights[k] - passed);
      if (loss > FRONT_OVERHEAD + (UPDATE_ENTRY_COST * passed * passed) / 2) continue;
      merged[child] = 1;
      pivots[k] += width;
      heights[k] += width;
      frontCount--;
    }
    const parent = tree.parents[k];
    if (parent < 0) continue;
    // The tallest child goes first: it is the one that may merge at no cost.
    const head = lastChild[parent];
    if (head >= 0 && heights[head] - pivots[head] > heights[k] - pivots[k]) {
      sibling[k] = sibling[head];
      sibling[head] = k;
    } else {
      sibling[k] = head;
      lastChild[parent] = k;
    }
  }
  const result = {
    fronts: new Int32Array(count),
    heights: new Int32Array(frontCount),
    parents: new Int32Array(frontCount),
  };
  for (let k = count - 1; k >= 0; k--) {
    const above = tree.parents[k] < 0 ? -1 : result.fronts[tree.parents[k]];
    result.fronts[k] = merged[k] ? above : --frontCount;
    if (merged[k]) continue;
    result.heights[frontCount] = heights[k];
    result.parents[frontCount] = above;
  }
  return result;
}

/** Walks each row of the factor up the tree, once to count and once to fill, so that every list comes out sorted. */
function listUpdates(
  { start, neighbours }: Graph,
  { count, order, pivotStart, parents }: Omit<FrontTree, 'updateStart' | 'updates'>,
): { updateStart: Int32Array; updates: Int32Array } {
  const frontOfBlock = new Int32Array(order.length);
  for (let f = 0; f < count; f++) for (let k = pivotStart[f]; k < pivotStart[f + 1]; k++) frontOfBlock[order[k]] = f;
  const walk = (next: Int32Array, updates?: Int32Array): void => {
    const visited = new Int32Array(count).fill(-1);
    for (let k = 0; k < order.length; k++) {
      const own = frontOfBlock[order[k]];
      for (let e = start[order[k]], end = start[order[k] + 1]; e < end; e++) {
        for (let f = frontOfBlock[neighbours[e]]; f < own && visited[f] !== k; f = parents[f]) {
          visited[f] = k;
          if (updates) updates[next[f]] = k;
          next[f]++;
        }
      }
    }
  };
  const updateStart = new Int32Array(count + 1);
  walk(updateStart.subarray(1));
  for (let f = 0; f < count; f++) updateStart[f + 1] += updateStart[f];
  const updates = new Int32Array(updateStart[count]);
  walk(updateStart.slice(), updates);
  return { updateStart, updates };
}
