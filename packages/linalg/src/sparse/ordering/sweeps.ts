import type { BlockGeometry } from '../block-pattern.js';
import { bisectionCost, type Graph, LEFT, OUTSIDE, RIGHT, SEPARATOR } from './graph.js';

/** Two numbers per vertex: its height along some direction, and the lowest height among it and its neighbours. */
export type Sweep = Float32Array;

const MAX_BUCKETS = 4096;
/** Keeps the lines of a grid off the edges of the buckets. */
const BUCKET_SHIFT = 0.381966;

const DIRECTIONS = [
  [[1]],
  [
    [1, 0],
    [0, 1],
    [1, 1],
    [1, -1],
  ],
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 1],
    [1, 1, -1],
    [1, -1, 1],
    [-1, 1, 1],
    [1, 1, 0],
    [1, -1, 0],
    [1, 0, 1],
    [1, 0, -1],
    [0, 1, 1],
    [0, 1, -1],
  ],
];

/** Sweeps along the axes and the diagonals, in units of the mean edge so that a stretched grid has its true diagonals. */
export function geometricSweeps(graph: Graph, geometry: BlockGeometry, sides: Uint8Array): Sweep[] {
  const axes = Array.from({ length: Math.min(3, geometry.dimension) }, (_, axis) =>
    normalisedAxis(graph, geometry, sides, axis),
  ).filter((axis) => axis !== undefined);
  return (DIRECTIONS[axes.length - 1] ?? []).map((direction) => {
    const sweep = new Float32Array(2 * graph.count);
    axes.forEach((axis, k) => addHeights(sweep, axis, direction[k]));
    findLowest(graph, sides, sweep);
    return sweep;
  });
}

function normalisedAxis(
  graph: Graph,
  geometry: BlockGeometry,
  sides: Uint8Array,
  axis: number,
): Float64Array | undefined {
  const { count, start, neighbours } = graph;
  const values = new Float64Array(count);
  let origin = Number.NaN;
  for (let v = 0; v < count; v++) {
    const value = geometry.coordinates[v * geometry.dimension + axis];
    if (sides[v] === OUTSIDE || !Number.isFinite(value)) continue;
    if (Number.isNaN(origin)) origin = value;
    values[v] = value - origin;
  }
  let steps = 0;
  let stepCount = 0;
  for (let v = 0; v < count; v++) {
    if (sides[v] === OUTSIDE) continue;
    let longest = 0;
    for (let e = start[v], end = start[v + 1]; e < end; e++) {
      const step = Math.abs(values[neighbours[e]] - values[v]);
      if (step > longest && sides[neighbours[e]] !== OUTSIDE) longest = step;
    }
    steps += longest;
    stepCount++;
  }
  if (!(steps > 0 && steps < Infinity)) return undefined;
  for (let v = 0; v < count; v++) values[v] *= stepCount / steps;
  return values;
}

function addHeights(sweep: Sweep, axis: Float64Array, factor: number): void {
  if (factor !== 0) for (let v = 0; v < axis.length; v++) sweep[2 * v] += factor * axis[v];
}

function findLowest({ count, start, neighbours }: Graph, sides: Uint8Array, sweep: Sweep): void {
  for (let v = 0; v < count; v++) {
    let lowest = sweep[2 * v];
    for (let e = start[v], end = start[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (sweep[2 * u] < lowest && sides[u] !== OUTSIDE) lowest = sweep[2 * u];
    }
    sweep[2 * v + 1] = lowest;
  }
}

/** The best cut across one sweep. A vertex lies in bucket `floor(height * scale + shift)`. */
export interface SweepCut {
  readonly sweep: Sweep;
  readonly cost: number;
  readonly scale: number;
  readonly shift: number;
  /** The first bucket that is not in the left half. */
  readonly bucket: number;
}

/** Cuts a piece of a graph across a sweep: the separator is the vertices above a height with a neighbour below it. */
export class SweepCutter {
  /** The vertex that the last search reached last. */
  farthest = 0;
  private readonly bucketWeights = new Int32Array(MAX_BUCKETS + 2);
  private readonly separatorChanges = new Int32Array(MAX_BUCKETS + 2);
  private readonly range = new Float64Array(2);
  private readonly queue: Int32Array;
  private readonly levels: Sweep;

  constructor(capacity: number) {
    this.queue = new Int32Array(capacity);
    this.levels = new Float32Array(2 * capacity);
  }

  /** The breadth-first levels from `root`, as a sweep that is valid until the next call. Other components follow it. */
  search({ start, neighbours }: Graph, vertices: Int32Array, sides: Uint8Array, root: number): Sweep {
    const { queue, levels } = this;
    for (let k = 0; k < vertices.length; k++) sides[vertices[k]] = LEFT;
    let tail = 0;
    let level = -1;
    for (let head = 0, unseen = 0; head < vertices.length; head++) {
      if (head === tail) {
        while (sides[vertices[unseen]] !== LEFT) unseen++;
        const first = head === 0 ? root : vertices[unseen];
        queue[tail++] = first;
        sides[first] = RIGHT;
        levels[2 * first] = levels[2 * first + 1] = level + 1;
      }
      const v = queue[head];
      level = levels[2 * v];
      for (let e = start[v], end = start[v + 1]; e < end; e++) {
        const u = neighbours[e];
        if (sides[u] !== LEFT) continue;
        sides[u] = RIGHT;
        queue[tail++] = u;
        levels[2 * u] = level + 1;
        levels[2 * u + 1] = level;
      }
    }
    this.farthest = queue[tail - 1];
    return levels;
  }

  /** Weighs the cuts at all heights in one pass over the vertices. */
  bestCut({ weights }: Graph, vertices: Int32Array, sweep: Sweep): SweepCut {
    const { bucketWeights, separatorChanges, range } = this;
    findRange(vertices, sweep, range);
    const last = Math.min(MAX_BUCKETS, Math.ceil(3 * Math.sqrt(vertices.length)));
    const scale = range[1] > range[0] ? last / (range[1] - range[0]) : 0;
    const shift = BUCKET_SHIFT - range[0] * scale;
    bucketWeights.fill(0, 0, last + 2);
    separatorChanges.fill(0, 0, last + 2);
    const total = this.fillBuckets(weights, vertices, sweep, scale, shift);
    let cost = Infinity;
    let bucket = 0;
    for (let b = 1, left = 0, separator = 0; b <= last; b++) {
      left += bucketWeights[b - 1];
      separator += separatorChanges[b];
      const here = bisectionCost(left, total - left - separator, separator);
      if (here >= cost) continue;
      cost = here;
      bucket = b;
    }
    return { sweep, cost, scale, shift, bucket };
  }

  /** A vertex is in the separator from the bucket above that of its lowest neighbour up to its own. */
  private fillBuckets(weights: Int32Array, vertices: Int32Array, sweep: Sweep, scale: number, shift: number): number {
    const { bucketWeights, separatorChanges } = this;
    let total = 0;
    for (let k = 0; k < vertices.length; k++) {
      const v = vertices[k];
      const weight = weights[v];
      const own = (sweep[2 * v] * scale + shift) | 0;
      const lowest = (sweep[2 * v + 1] * scale + shift) | 0;
      total += weight;
      bucketWeights[own] += weight;
      separatorChanges[lowest > 0 && lowest <= own ? lowest + 1 : 1] += weight;
      separatorChanges[own + 1] -= weight;
    }
    return total;
  }
}

function findRange(vertices: Int32Array, sweep: Sweep, range: Float64Array): void {
  range[0] = range[1] = sweep[2 * vertices[0]];
  for (let k = 1; k < vertices.length; k++) {
    const height = sweep[2 * vertices[k]];
    if (height < range[0]) range[0] = height;
    if (height > range[1]) range[1] = height;
  }
}

export function applyCut({ sweep, scale, shift, bucket }: SweepCut, vertices: Int32Array, sides: Uint8Array): void {
  for (let k = 0; k < vertices.length; k++) {
    const v = vertices[k];
    if (sweep[2 * v] * scale + shift < bucket) sides[v] = LEFT;
    else sides[v] = sweep[2 * v + 1] * scale + shift < bucket ? SEPARATOR : RIGHT;
  }
}
