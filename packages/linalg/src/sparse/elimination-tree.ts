import type { Graph } from './ordering/graph.js';

/** The elimination tree of a graph in postorder. All arrays go by step of the elimination. */
export interface EliminationTree {
  /** The vertex that is eliminated. */
  readonly order: Int32Array;
  /** -1 at a root. */
  readonly parents: Int32Array;
  /** The scalar rows of the factor's block column, the diagonal block included. */
  readonly heights: Int32Array;
}

/** The multiply-adds that eliminate `pivots` unknowns from a symmetric front of `height` rows. */
export function frontWork(pivots: number, height: number): number {
  return (pivots * height * (height - pivots)) / 2 + (pivots * pivots * pivots) / 6;
}

export function invertPermutation(order: Int32Array): Int32Array {
  const inverse = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) inverse[order[k]] = k;
  return inverse;
}

export function eliminationTree(graph: Graph, firstOrder: Int32Array): EliminationTree {
  const firstParents = findParents(graph, firstOrder);
  const places = postorderPlaces(firstParents);
  const order = new Int32Array(graph.count);
  const parents = new Int32Array(graph.count);
  for (let k = 0; k < graph.count; k++) {
    order[places[k]] = firstOrder[k];
    parents[places[k]] = firstParents[k] < 0 ? -1 : places[firstParents[k]];
  }
  const heights = columnHeights(graph, order, parents);
  return { order, parents, heights };
}

/** Liu, "The role of elimination trees in sparse factorization", 1990. */
function findParents({ count, start, neighbours }: Graph, order: Int32Array): Int32Array {
  const steps = invertPermutation(order);
  const parents = new Int32Array(count).fill(-1);
  const ancestors = new Int32Array(count).fill(-1);
  for (let k = 0; k < count; k++) {
    for (let e = start[order[k]], end = start[order[k] + 1]; e < end; e++) {
      for (let node = steps[neighbours[e]]; node >= 0 && node < k;) {
        const next = ancestors[node];
        ancestors[node] = k;
        if (next < 0) parents[node] = k;
        node = next;
      }
    }
  }
  return parents;
}

/** The place of each node in a postorder that keeps siblings in order. Parents must come after their children. */
function postorderPlaces(parents: Int32Array): Int32Array {
  const count = parents.length;
  const sizes = new Int32Array(count).fill(1);
  for (let k = 0; k < count; k++) if (parents[k] >= 0) sizes[parents[k]] += sizes[k];
  const places = new Int32Array(count);
  const lastFree = new Int32Array(count + 1);
  lastFree[0] = count - 1;
  for (let k = count - 1; k >= 0; k--) {
    places[k] = lastFree[parents[k] + 1];
    lastFree[parents[k] + 1] -= sizes[k];
    lastFree[k + 1] = places[k] - 1;
  }
  return places;
}

/**
 * Row i of the factor is a subtree. Adding its weight at each of its neighbours, and taking it off where their paths
 * meet and above i, makes every height a sum over descendants (Gilbert, Ng and Peyton, "An efficient algorithm to
 * compute row and column counts for sparse Cholesky factorization", 1994).
 */
function columnHeights(
  { count, start, neighbours, weights }: Graph,
  order: Int32Array,
  parents: Int32Array,
): Int32Array {
  const steps = invertPermutation(order);
  const heights = new Int32Array(count);
  const lastSeen = new Int32Array(count).fill(-1);
  const ancestors = new Int32Array(count).fill(-1);
  for (let k = 0; k < count; k++) {
    const v = order[k];
    for (let e = start[v], end = start[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (steps[u] < k) continue;
      heights[k] += weights[u];
      if (lastSeen[u] >= 0) heights[findRoot(ancestors, lastSeen[u])] -= weights[u];
      lastSeen[u] = k;
    }
    ancestors[k] = parents[k];
    if (parents[k] >= 0) heights[parents[k]] -= weights[v];
  }
  for (let k = 0; k < count; k++) if (parents[k] >= 0) heights[parents[k]] += heights[k];
  return heights;
}

function findRoot(ancestors: Int32Array, from: number): number {
  let root = from;
  while (ancestors[root] >= 0) root = ancestors[root];
  for (let node = from; node !== root;) {
    const next = ancestors[node];
    ancestors[node] = root;
    node = next;
  }
  return root;
}
