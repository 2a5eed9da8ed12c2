// Causal tent pitching. A front is a time at each vertex, linear in each cell; a tent raises one vertex.
import { InputError, requireMemory } from '@undula/base';
import type { Mesh } from '../mesh.js';
import { requirePositive, valuesByCell } from './slabs.js';
import { barycentricGradients, canCarryTents, vertexStars } from './stars.js';

/** The options of `pitchTents`. */
export interface TentOptions {
  readonly duration: number;
  /** The largest wave speed: one number, or one per cell. 1 by default. */
  readonly speed?: number | ArrayLike<number>;
  /** The bound on speed × |∇t| on every front, below 1. 0.8 by default. */
  readonly slope?: number;
  readonly memoryLimit?: number;
}

/** Tents in the order of their pitching, from the flat front at 0 to that at the duration. */
export interface TentMesh {
  readonly mesh: Mesh;
  readonly duration: number;
  readonly count: number;
  /** Each tent's vertex, and the times there before and after it. */
  readonly vertex: Int32Array;
  readonly bottom: Float64Array;
  readonly top: Float64Array;
  /** Level i has the tents from `levelStart[i]` up to `levelStart[i + 1]`. They share no cell. */
  readonly levelStart: Int32Array;
}

/**
 * The largest |∇τ| of a linear τ whose corner values differ by at most 1. It is reached where τ is 1 on one or two
 * corners and 0 on the rest. On an obtuse cell that is far more than one over the shortest edge.
 */
function steepestGradient(gradients: Float64Array, n: number, cell: number): number {
  const first = cell * (n + 1);
  let largest = 0;
  for (let i = 0; i <= n; i++) {
    for (let j = i; j <= (n === 3 ? n : i); j++) {
      let squared = 0;
      for (let axis = 0; axis < n; axis++)
        squared += (gradients[(first + i) * n + axis] + (j > i ? gradients[(first + j) * n + axis] : 0)) ** 2;
      largest = Math.max(largest, squared);
    }
  }
  return Math.sqrt(largest);
}

/** By how much the times at the ends of each edge may differ, in the order of the stars' `neighbours`. */
function edgeRises(mesh: Mesh, { speed = 1, slope = 0.8 }: Omit<TentOptions, 'duration'>): Float64Array {
  if (!canCarryTents(mesh)) {
    throw new InputError('unsupported-cell', 'Tents need straight intervals, triangles or tetrahedra.', {
      fix: 'Use a mesh of simplices without curved cells or hanging nodes, or march on slabs.',
    });
  }
  if (!(slope > 0 && slope < 1))
    throw new InputError('out-of-range', `The slope is ${slope}.`, {
      path: ['slope'],
      fix: 'Give one between 0 and 1.',
    });
  const { dimension: n, cellVertices, vertexCount } = mesh;
  const gradients = barycentricGradients(mesh);
  const cellRises = valuesByCell(mesh, 'speed', speed).map(
    (c, cell) => slope / (c * steepestGradient(gradients, n, cell)),
  );
  const { cellStart, cells, neighborStart, neighbors } = vertexStars(mesh);
  const rises = new Float64Array(neighbors.length).fill(Infinity);
  const edgeTo = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let edge = neighborStart[vertex]; edge < neighborStart[vertex + 1]; edge++) edgeTo[neighbors[edge]] = edge;
    for (let k = cellStart[vertex]; k < cellStart[vertex + 1]; k++) {
      for (let i = 0; i <= n; i++) {
        const other = cellVertices[cells[k] * (n + 1) + i];
        if (other !== vertex) rises[edgeTo[other]] = Math.min(rises[edgeTo[other]], cellRises[cells[k]]);
      }
    }
  }
  return rises;
}

function smallestByVertex(mesh: Mesh, rises: Float64Array): Float64Array {
  const { neighborStart } = vertexStars(mesh);
  return Float64Array.from({ length: mesh.vertexCount }, (_, vertex) => {
    let least = Infinity;
    for (let edge = neighborStart[vertex]; edge < neighborStart[vertex + 1]; edge++)
      least = Math.min(least, rises[edge]);
    return least;
  });
}

/** How high each vertex can be raised from a flat front. */
export function tentRises(mesh: Mesh, options: Omit<TentOptions, 'duration'> = {}): Float64Array {
  return smallestByVertex(mesh, edgeRises(mesh, options));
}

/** Fills mesh × (0, duration) with tents. Each level raises the locally lowest vertices, in the order of their numbers. */
export function pitchTents(mesh: Mesh, options: TentOptions): TentMesh {
  const { duration, memoryLimit } = options;
  requirePositive('duration', duration);
  const rises = edgeRises(mesh, options);
  const most = smallestByVertex(mesh, rises).reduce((sum, rise) => sum + Math.ceil(duration / rise), 0);
  requireMemory('Pitching the tents', 48 * most, 'Pitch a shorter time, and repeat it.', memoryLimit);
  const { neighborStart, neighbors } = vertexStars(mesh);
  const slack = 1e-12 * duration;
  const front = new Float64Array(mesh.vertexCount);
  const touchedIn = new Int32Array(mesh.vertexCount).fill(-1);
  const [vertices, bottoms, tops, levelStart]: number[][] = [[], [], [], [0]];
  let candidates = Int32Array.from(front.keys());
  for (let level = 0; ; level++) {
    // Only a vertex at or beside a new tent can become ready, and none of those may join this level.
    const touched: number[] = [];
    for (const vertex of candidates) {
      if (touchedIn[vertex] === level || front[vertex] >= duration) continue;
      let [lowest, top] = [Infinity, duration];
      for (let edge = neighborStart[vertex]; edge < neighborStart[vertex + 1]; edge++) {
        lowest = Math.min(lowest, front[neighbors[edge]]);
        top = Math.min(top, front[neighbors[edge]] + rises[edge]);
      }
      if (front[vertex] > lowest + slack || top <= front[vertex]) continue;
      vertices.push(vertex);
      bottoms.push(front[vertex]);
      front[vertex] = top > duration - slack ? duration : top;
      tops.push(front[vertex]);
      touchedIn[vertex] = level;
      touched.push(vertex);
      for (let edge = neighborStart[vertex]; edge < neighborStart[vertex + 1]; edge++) {
        if (touchedIn[neighbors[edge]] !== level) touched.push(neighbors[edge]);
        touchedIn[neighbors[edge]] = level;
      }
    }
    if (touched.length === 0) break;
    levelStart.push(vertices.length);
    candidates = Int32Array.from(touched).sort();
  }
  return {
    mesh,
    duration,
    count: vertices.length,
    vertex: Int32Array.from(vertices),
    bottom: Float64Array.from(bottoms),
    top: Float64Array.from(tops),
    levelStart: Int32Array.from(levelStart),
  };
}

/** Calls `visit` for each tent in turn, with the times of the front that it stands on. Do not keep `front`. */
export function visitTents(tents: TentMesh, visit: (tent: number, front: Float64Array, level: number) => void): void {
  const front = new Float64Array(tents.mesh.vertexCount);
  for (let tent = 0, level = 0; tent < tents.count; tent++) {
    if (tent === tents.levelStart[level + 1]) level++;
    visit(tent, front, level);
    front[tents.vertex[tent]] = tents.top[tent];
  }
}

/** Pairs of tents, as before, after, before, after, ...: each waits for the latest one at its vertex and at each neighbour. */
export function tentDependencies({ mesh, vertex: vertices }: TentMesh): Int32Array {
  const { neighborStart, neighbors } = vertexStars(mesh);
  const latest = new Int32Array(mesh.vertexCount).fill(-1);
  const pairs: number[] = [];
  vertices.forEach((vertex, tent) => {
    for (const other of [vertex, ...neighbors.subarray(neighborStart[vertex], neighborStart[vertex + 1])])
      if (latest[other] >= 0) pairs.push(latest[other], tent);
    latest[vertex] = tent;
  });
  return Int32Array.from(pairs);
}
