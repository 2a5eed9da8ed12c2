// Three-direction meshes: affine images of a square grid with parallel diagonals.
import { InputError } from '@undula/base';
import { createMesh, type Mesh, refineMesh } from '@undula/mesh';
import type { SplitTriangles } from './element.js';

export interface Lattice extends SplitTriangles {
  /** Two whole numbers for each vertex, in which the edges are ±(1, 0), ±(0, 1) and ±(1, 1). */
  readonly indices: Int32Array;
}

/** How a lattice is the midpoint refinement of a coarser one. */
export interface Coarsening {
  readonly coarse: Lattice;
  /** Two coarse vertices for each fine one: the ends of its edge, or itself twice. */
  readonly ends: Int32Array;
  /** For each midpoint, a coarse vertex that faces its edge. */
  readonly facing: Int32Array;
  readonly parentCells: Int32Array;
}

/** Of a cell: mesh files round their coordinates. */
const OFF_LATTICE = 1e-6;

/** From 0 to 8 for the edges of a lattice; -1 for any other step. */
function direction(indices: Int32Array, from: number, to: number): number {
  const i = indices[2 * to] - indices[2 * from];
  const j = indices[2 * to + 1] - indices[2 * from + 1];
  return Math.abs(i) > 1 || Math.abs(j) > 1 || i + j === 0 ? -1 : 3 * i + j + 4;
}

/** The side of a square that has the area of two average triangles. */
export function spacingOf(vertices: Float64Array, triangles: Int32Array): number {
  let twice = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 2 * triangles[at];
    const b = 2 * triangles[at + 1];
    const c = 2 * triangles[at + 2];
    twice += (vertices[b] - vertices[a]) * (vertices[c + 1] - vertices[a + 1]);
    twice -= (vertices[b + 1] - vertices[a + 1]) * (vertices[c] - vertices[a]);
  }
  return Math.sqrt((3 * twice) / triangles.length);
}

/** Null unless the triangles are those of one lattice. */
export function findLattice({ vertices, cellVertices: triangles }: Mesh): Lattice | null {
  const [a, b, c] = triangles.subarray(0, 3);
  const [ux, uy] = [0, 1].map((axis) => vertices[2 * b + axis] - vertices[2 * a + axis]);
  const [vx, vy] = [0, 1].map((axis) => vertices[2 * c + axis] - vertices[2 * b + axis]);
  const determinant = ux * vy - uy * vx;
  const indices = new Int32Array(vertices.length);
  for (let at = 0; at < vertices.length; at += 2) {
    const x = vertices[at] - vertices[2 * a];
    const y = vertices[at + 1] - vertices[2 * a + 1];
    const i = (x * vy - y * vx) / determinant;
    const j = (y * ux - x * uy) / determinant;
    indices[at] = Math.round(i);
    indices[at + 1] = Math.round(j);
    if (!(Math.abs(i - indices[at]) + Math.abs(j - indices[at + 1]) < OFF_LATTICE)) return null;
  }
  for (let at = 0; at < triangles.length; at++)
    if (direction(indices, triangles[at], triangles[at % 3 === 2 ? at - 2 : at + 1]) < 0) return null;
  return { vertices, triangles, indices, cuts: null, spacing: spacingOf(vertices, triangles) };
}

/** The same number for triangles that are translates of each other with their vertices in the same order. */
export function shapeOf({ indices, triangles }: Lattice, cell: number): number {
  return direction(indices, triangles[3 * cell], triangles[3 * cell + 1]);
}

/** `leaving[9 v + d]` is the corner, as an index of `triangles`, whose edge leaves v in the direction d. */
function coarsenOn(fine: Lattice, leaving: Int32Array, parity: number): Coarsening | null {
  const { triangles, indices, vertices } = fine;
  const count = vertices.length / 2;
  const numbers = new Int32Array(count).fill(-1);
  const kept: number[] = [];
  for (let v = 0; v < count; v++)
    if ((indices[2 * v] & 1) + 2 * (indices[2 * v + 1] & 1) === parity) numbers[v] = kept.push(v) - 1;
  const ends = new Int32Array(2 * count).map((_, at) => numbers[at >> 1]);
  const facing = new Int32Array(count);
  const parentCells = new Int32Array(triangles.length / 3);
  const coarse = new Int32Array(triangles.length / 4);
  let next = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    if (numbers[triangles[at]] >= 0 || numbers[triangles[at + 1]] >= 0 || numbers[triangles[at + 2]] >= 0) continue;
    // This is the middle one of four, and its neighbours hold the coarse vertices.
    if (next === coarse.length) return null;
    parentCells[at / 3] = next / 3;
    for (let i = 0; i < 3; i++) {
      const from = triangles[at + ((i + 1) % 3)];
      const corner = leaving[9 * from + direction(indices, from, triangles[at + i])];
      const first = corner - (corner % 3);
      if (corner < 0 || triangles[first + ((corner + 1) % 3)] !== triangles[at + i]) return null;
      coarse[next + i] = numbers[triangles[first + ((corner + 2) % 3)]];
      parentCells[first / 3] = next / 3;
    }
    for (let i = 0; i < 3; i++) {
      const middle = triangles[at + i];
      ends[2 * middle] = coarse[next + ((i + 2) % 3)];
      ends[2 * middle + 1] = coarse[next + i];
      facing[middle] = coarse[next + ((i + 1) % 3)];
    }
    next += 3;
  }
  if (next !== coarse.length) return null;
  const source = (at: number): number => 2 * kept[at >> 1] + (at & 1);
  const lattice = {
    vertices: new Float64Array(2 * kept.length).map((_, at) => vertices[source(at)]),
    indices: new Int32Array(2 * kept.length).map((_, at) => indices[source(at)] >> 1),
    triangles: coarse,
    cuts: null,
    spacing: 2 * fine.spacing,
  };
  return { coarse: lattice, ends, facing, parentCells };
}

/** Null where the triangles do not join in fours. */
export function coarsen(fine: Lattice): Coarsening | null {
  const { triangles, indices } = fine;
  if (triangles.length % 12 !== 0) return null;
  const leaving = new Int32Array(4.5 * indices.length).fill(-1);
  for (let at = 0; at < triangles.length; at++)
    leaving[9 * triangles[at] + direction(indices, triangles[at], triangles[at % 3 === 2 ? at - 2 : at + 1])] = at;
  for (let parity = 0; parity < 4; parity++) {
    const found = coarsenOn(fine, leaving, parity);
    if (found) return found;
  }
  return null;
}

/** The options of `latticeMesh`. */
export interface LatticeMeshOptions {
  /** The sides a and b of a cell. Its diagonal is a + b. */
  readonly vectors: readonly [readonly [number, number], readonly [number, number]];
  /** `[i, j, half]` is half of the cell at i a + j b: 0 has the corner i + 1, j, and 1 has the corner i, j + 1. */
  readonly triangles: readonly (readonly [number, number, number])[];
  readonly origin?: readonly [number, number];
  /** Midpoint refinements; none by default. */
  readonly refine?: number;
}

/** A three-direction mesh from its coarse triangles. */
export function latticeMesh({ vectors: [a, b], triangles, origin = [0, 0], refine = 0 }: LatticeMeshOptions): Mesh {
  if (!Number.isInteger(refine) || refine < 0)
    throw new InputError('invalid-value', `There cannot be ${refine} refinements.`, { path: ['refine'] });
  const numbers = new Map<string, number>();
  const vertices: number[][] = [];
  const vertex = (i: number, j: number): number => {
    const number =
      numbers.get(`${i} ${j}`) ?? vertices.push(origin.map((start, axis) => start + i * a[axis] + j * b[axis])) - 1;
    numbers.set(`${i} ${j}`, number);
    return number;
  };
  const cells = triangles.map(([i, j, half], n) => {
    if (Number.isInteger(i) && Number.isInteger(j) && (half === 0 || half === 1))
      return [vertex(i, j), vertex(i + 1 - half, j + half), vertex(i + 1, j + 1)];
    throw new InputError('invalid-value', `[${i}, ${j}, ${half}] is no triangle of the lattice.`, {
      path: ['triangles', n],
      fix: 'Give two whole numbers, then 0 or 1.',
    });
  });
  let mesh = createMesh({ dimension: 2, vertices, cells });
  for (let level = 0; level < refine; level++) mesh = refineMesh(mesh).mesh;
  return mesh;
}
