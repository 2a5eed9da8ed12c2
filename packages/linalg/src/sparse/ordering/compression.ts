import type { BlockGeometry } from '../block-pattern.js';
import type { Graph } from './graph.js';

/** Compression that keeps more than this share of the vertices does not repay its cost. */
const WORTHWHILE_SHARE = 0.9;

export interface CompressedGraph {
  readonly graph: Graph;
  readonly geometry: BlockGeometry | undefined;
  /** Turns an order of the compressed graph into one of the original. */
  expand(order: Int32Array): Int32Array;
}

/**
 * Merges the vertices that have the same neighbours, such as the unknowns of one cell in a matrix that was given by
 * scalar entries. Every list of neighbours must ascend and include its own vertex.
 */
export function compress(graph: Graph, geometry: BlockGeometry | undefined): CompressedGraph {
  const { leaders, groups, nextTwin } = findTwins(graph);
  const count = leaders.length;
  if (count > WORTHWHILE_SHARE * graph.count) return { graph, geometry, expand: (order) => order };

  const start = new Int32Array(count + 1);
  const neighbours = new Int32Array(leaders.reduce((sum, v) => sum + graph.start[v + 1] - graph.start[v], 0));
  const weights = new Int32Array(count);
  const dimension = geometry?.dimension ?? 0;
  const coordinates = new Float64Array(dimension * count);
  for (let group = 0, edges = 0; group < count; group++) {
    const leader = leaders[group];
    for (let e = graph.start[leader]; e < graph.start[leader + 1]; e++) {
      const u = graph.neighbours[e];
      if (leaders[groups[u]] === u) neighbours[edges++] = groups[u];
    }
    start[group + 1] = edges;
    for (let v = leader; v >= 0; v = nextTwin[v]) weights[group] += graph.weights[v];
    for (let k = 0; geometry && k < dimension; k++) {
      coordinates[dimension * group + k] = geometry.coordinates[dimension * leader + k];
    }
  }
  const expand = (order: Int32Array): Int32Array => {
    const whole = new Int32Array(graph.count);
    for (let k = 0, step = 0; k < count; k++)
      for (let v = leaders[order[k]]; v >= 0; v = nextTwin[v]) whole[step++] = v;
    return whole;
  };
  return { graph: { count, start, neighbours, weights }, geometry: geometry && { dimension, coordinates }, expand };
}

function findTwins({ count, start, neighbours }: Graph): Record<'leaders' | 'groups' | 'nextTwin', Int32Array> {
  const leaders = new Int32Array(count);
  const groups = new Int32Array(count).fill(-1);
  const nextTwin = new Int32Array(count).fill(-1);
  let groupCount = 0;
  for (let v = 0; v < count; v++) {
    if (groups[v] >= 0) continue;
    leaders[groupCount] = v;
    groups[v] = groupCount++;
    const first = start[v];
    const degree = start[v + 1] - first;
    for (let e = first + degree - 1, last = v; neighbours[e] > v; e--) {
      const u = neighbours[e];
      if (groups[u] >= 0 || start[u + 1] - start[u] !== degree) continue;
      let k = 0;
      while (k < degree && neighbours[start[u] + k] === neighbours[first + k]) k++;
      if (k < degree) continue;
      groups[u] = groups[v];
      nextTwin[last] = u;
      last = u;
    }
  }
  return { leaders: leaders.subarray(0, groupCount), groups, nextTwin };
}
