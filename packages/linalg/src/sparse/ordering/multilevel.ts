import { type Graph, OUTSIDE, type Random, restoreSides, saveSides } from './graph.js';
import type { SeparatorRefiner } from './refinement.js';
import { applyCut, type SweepCutter } from './sweeps.js';

const COARSEST_COUNT = 80;
const FIRST_CUTS = 5;
const PATIENCE = 3;

interface Level extends Graph {
  /** How many edges of the finest graph each edge stands for; absent on that graph. */
  readonly edgeWeights?: Int32Array;
}

/**
 * Bisects by contracting matched vertices, cutting the small graph that remains, and refining the separator on the way
 * back (Karypis and Kumar, "A fast and high quality multilevel scheme for partitioning irregular graphs", 1998).
 */
export class MultilevelBisector {
  /** The vertex of the next coarser graph that each vertex of the whole graph went into. */
  private readonly finestMap: Int32Array;
  private readonly identity: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly cutter: SweepCutter,
    private readonly refiner: SeparatorRefiner,
    private readonly random: Random,
  ) {
    this.finestMap = new Int32Array(graph.count);
    this.identity = new Int32Array(graph.count);
    for (let v = 0; v < graph.count; v++) this.identity[v] = v;
  }

  /** Overwrites `sides` on these vertices and returns the cost. */
  bisect(vertices: Int32Array, sides: Uint8Array): number {
    let weight = 0;
    for (let k = 0; k < vertices.length; k++) weight += this.graph.weights[vertices[k]];
    return this.bisectLevel(this.graph, vertices, sides, (2 * weight) / COARSEST_COUNT);
  }

  private bisectLevel(graph: Level, vertices: Int32Array, sides: Uint8Array, heaviest: number): number {
    if (vertices.length <= COARSEST_COUNT) return this.firstCut(graph, vertices, sides);
    const map = graph === this.graph ? this.finestMap : new Int32Array(graph.count);
    const pairs = match(graph, vertices, sides, map, heaviest, this.random);
    if (pairs.length / 2 > 0.9 * vertices.length) return this.firstCut(graph, vertices, sides);
    const coarse = contract(graph, pairs, sides, map);
    const coarseSides = new Uint8Array(coarse.count);
    this.bisectLevel(coarse, this.identity.subarray(0, coarse.count), coarseSides, heaviest);
    for (let k = 0; k < vertices.length; k++) sides[vertices[k]] = coarseSides[map[vertices[k]]];
    return this.refiner.refine(graph, vertices, sides, PATIENCE);
  }

  private firstCut(graph: Graph, vertices: Int32Array, sides: Uint8Array): number {
    const { cutter } = this;
    const bestSides = new Uint8Array(vertices.length);
    let best = Infinity;
    for (let trial = 0; trial < FIRST_CUTS; trial++) {
      const root = trial % 2 === 1 ? cutter.farthest : vertices[this.random.below(vertices.length)];
      applyCut(cutter.bestCut(graph, vertices, cutter.search(graph, vertices, sides, root)), vertices, sides);
      const cost = this.refiner.refine(graph, vertices, sides, PATIENCE);
      if (cost >= best) continue;
      best = cost;
      saveSides(vertices, sides, bestSides);
    }
    restoreSides(vertices, bestSides, sides);
    return best;
  }
}

/** Pairs each vertex with the free neighbour that it is most strongly tied to, or with itself. `map` gets its pair. */
function match(
  graph: Level,
  vertices: Int32Array,
  sides: Uint8Array,
  map: Int32Array,
  heaviest: number,
  random: Random,
): Int32Array {
  const { start, neighbours, weights, edgeWeights } = graph;
  const pairs = new Int32Array(2 * vertices.length);
  for (let k = 0; k < vertices.length; k++) map[vertices[k]] = -1;
  let count = 0;
  // Going round from a random vertex varies the result and still reads memory in order.
  for (let k = 0, at = random.below(vertices.length); k < vertices.length; k++) {
    if (++at === vertices.length) at = 0;
    const v = vertices[at];
    if (map[v] >= 0) continue;
    map[v] = count;
    let partner = v;
    let strongest = 0;
    for (let e = start[v], end = start[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (map[u] >= 0 || sides[u] === OUTSIDE || weights[u] + weights[v] > heaviest) continue;
      const strength = ((edgeWeights ? edgeWeights[e] : 1) * (1024 + random.below(64))) / weights[u];
      if (strength <= strongest) continue;
      strongest = strength;
      partner = u;
    }
    map[partner] = count;
    pairs[2 * count] = v;
    pairs[2 * count++ + 1] = partner;
  }
  return pairs.subarray(0, 2 * count);
}

function contract(fine: Level, pairs: Int32Array, sides: Uint8Array, map: Int32Array): Level {
  const { start: fineStart, neighbours: fineNeighbours, edgeWeights: fineEdgeWeights } = fine;
  const count = pairs.length / 2;
  let capacity = 0;
  for (let k = 0; k < pairs.length; k++) capacity += fineStart[pairs[k] + 1] - fineStart[pairs[k]];
  const start = new Int32Array(count + 1);
  const neighbours = new Int32Array(capacity);
  const edgeWeights = new Int32Array(capacity);
  const weights = new Int32Array(count);
  const edgeTo = new Int32Array(count).fill(-1);
  let edges = 0;
  for (let k = 0; k < pairs.length; k++) {
    const v = pairs[k];
    const c = k >> 1;
    if (k & 1 && v === pairs[k - 1]) continue;
    const first = start[c];
    weights[c] += fine.weights[v];
    for (let e = fineStart[v], end = fineStart[v + 1]; e < end; e++) {
      const u = fineNeighbours[e];
      const d = map[u];
      if (d === c || sides[u] === OUTSIDE) continue;
      if (edgeTo[d] < first) {
        edgeTo[d] = edges;
        neighbours[edges++] = d;
      }
      edgeWeights[edgeTo[d]] += fineEdgeWeights ? fineEdgeWeights[e] : 1;
    }
    start[c + 1] = edges;
  }
  return { count, start, neighbours, weights, edgeWeights };
}
