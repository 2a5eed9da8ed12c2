import { assemble, listAt, packLists, uniformLists } from '../build/assemble.js';
import { EdgeCurves } from '../build/edge-curves.js';
import { edgeKey, inheritGroups } from '../build/groups.js';
import { isFlat, type Loop, sideLength } from '../geometry/loop.js';
import type { Side } from '../geometry/side.js';
import type { Mesh } from '../mesh.js';
import type { Point2 } from '../types.js';

/** A finer mesh, and for each of its cells the coarse cell that holds it. */
export interface RefinedMesh {
  readonly mesh: Mesh;
  readonly parents: Int32Array;
}

/** Vertices counter-clockwise. It may lack those that neighbours have since put on its edges. */
export type Ring = number[];

/** Turns under this angle are hanging vertices, not corners. Arcs read from a file agree about this well. */
const FLAT = 1e-4;
/** A hanging vertex this near the middle of a side, as a fraction of its length, serves as its midpoint. */
const NEAR_MIDDLE = 0.15;

/**
 * A 2D mesh while its cells are being cut. Splitting an edge is recorded once, for both of its cells,
 * so the result is conforming whatever each cell does, and names and curves pass to the pieces.
 */
export class PolygonEditor {
  readonly points: number[];
  readonly curves = new EdgeCurves();
  /** What has become of each cell that was cut. */
  private readonly pieces: (Ring[] | undefined)[];
  private readonly splits = new Map<number, number>();

  constructor(readonly mesh: Mesh) {
    this.points = Array.from(mesh.vertices);
    this.pieces = new Array(mesh.cellCount).fill(undefined);
    for (const [facet, curve] of mesh.curves)
      this.curves.set(mesh.facetVertices[2 * facet], mesh.facetVertices[2 * facet + 1], curve);
  }

  ringsOf(cell: number): Ring[] {
    return (
      this.pieces[cell] ?? [[...listAt({ start: this.mesh.cellVertexStart, vertices: this.mesh.cellVertices }, cell)]]
    );
  }

  /** Replaces each piece of a cell by what `cut` makes of it. */
  cutCell(cell: number, cut: (ring: Ring) => Ring[]): void {
    this.pieces[cell] = this.ringsOf(cell).flatMap(cut);
  }

  addPoint([x, y]: Point2): number {
    return this.points.push(x, y) / 2 - 1;
  }

  point(vertex: number): Point2 {
    return [this.points[2 * vertex], this.points[2 * vertex + 1]];
  }

  side(a: number, b: number): Side {
    return this.curves.side(this.points, a, b);
  }

  loop(ring: Ring): Loop {
    return this.curves.loop(this.points, ring);
  }

  /** Puts a vertex at the parameter s of an edge that has not been split. */
  split(a: number, b: number, s: number): number {
    const side = this.side(a, b);
    const vertex = this.addPoint(side.point(s));
    if (side.curve) {
      this.curves.set(a, vertex, side.piece(0, s).curve);
      this.curves.set(vertex, b, side.piece(s, 1).curve);
    }
    this.splits.set(edgeKey(a, b), vertex);
    return vertex;
  }

  /** Edges are known by their ends, so a new one cannot join those of a curve, or of an edge that has been split. */
  isTaken(a: number, b: number): boolean {
    return this.splits.has(edgeKey(a, b)) || this.curves.get(a, b) !== undefined;
  }

  /** Appends the vertices that now lie along an edge, from a up to but without b. */
  private trace(a: number, b: number, out: number[]): void {
    const middle = this.splits.get(edgeKey(a, b));
    if (middle === undefined) {
      out.push(a);
      return;
    }
    this.trace(a, middle, out);
    this.trace(middle, b, out);
  }

  /** The ring with every vertex that now lies on it. */
  current(ring: Ring): Ring {
    const out: Ring = [];
    for (let i = 0; i < ring.length; i++) this.trace(ring[i], ring[(i + 1) % ring.length], out);
    return out;
  }

  /** The path with every vertex that now lies on it. */
  currentPath(path: readonly number[]): number[] {
    const out: number[] = [];
    for (let i = 1; i < path.length; i++) this.trace(path[i - 1], path[i], out);
    out.push(path[path.length - 1]);
    return out;
  }

  isCorner(before: number, vertex: number, after: number): boolean {
    return !isFlat(this.side(before, vertex), this.side(vertex, after), FLAT);
  }

  /** The ring as paths from corner to corner. `isKept` makes a vertex a corner however flat it is. */
  sidesOf(ring: Ring, isKept?: (vertex: number) => boolean): number[][] {
    const n = ring.length;
    const all = ring.map((_, i) => i);
    let corners =
      n === 3
        ? all
        : all.filter((i) => isKept?.(ring[i]) || this.isCorner(ring[(i + n - 1) % n], ring[i], ring[(i + 1) % n]));
    if (corners.length < 3) corners = all;
    return corners.map((from, k) =>
      k + 1 < corners.length
        ? ring.slice(from, corners[k + 1] + 1)
        : [...ring.slice(from), ...ring.slice(0, corners[0] + 1)],
    );
  }

  /** The two halves of a path, which share the vertex in its middle. */
  halve(whole: readonly number[]): [number[], number[]] {
    const path = this.currentPath(whole);
    if (path.length === 2) path.splice(1, 0, this.split(path[0], path[1], 0.5));
    else if (path.length > 3 || whole.length > 2 || !this.isMidpoint(path)) return this.halveByLength(path);
    return [
      [path[0], path[1]],
      [path[1], path[2]],
    ];
  }

  private isMidpoint([a, middle, b]: readonly number[]): boolean {
    return Math.abs(this.side(a, middle).chord / this.side(a, b).chord - 0.5) <= NEAR_MIDDLE;
  }

  private halveByLength(path: number[]): [number[], number[]] {
    const distances = [0];
    for (let i = 1; i < path.length; i++)
      distances.push(distances[i - 1] + sideLength(this.side(path[i - 1], path[i])));
    const half = distances[path.length - 1] / 2;
    const after = distances.findIndex((distance) => distance >= half);
    let middle = half - distances[after - 1] < distances[after] - half ? after - 1 : after;
    if (Math.abs(distances[middle] - half) > 2 * NEAR_MIDDLE * half) {
      middle = after;
      path.splice(
        after,
        0,
        this.split(
          path[after - 1],
          path[after],
          (half - distances[after - 1]) / (distances[after] - distances[after - 1]),
        ),
      );
    }
    return [path.slice(0, middle + 1), path.slice(middle)];
  }

  finish(): RefinedMesh {
    const { mesh } = this;
    const rings: Ring[] = [];
    const cells: number[] = [];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      for (const ring of this.ringsOf(cell)) {
        rings.push(this.current(ring));
        cells.push(cell);
      }
    }
    const piecesOf = (facet: number): number[] =>
      this.currentPath([mesh.facetVertices[2 * facet], mesh.facetVertices[2 * facet + 1]]).flatMap((vertex, i, path) =>
        i > 0 ? [path[i - 1], vertex] : [],
      );
    const boundaries = new Map(
      [...mesh.boundaries].map(([name, facets]) => [
        name,
        uniformLists(Int32Array.from([...facets].flatMap(piecesOf)), 2),
      ]),
    );
    const parents = Int32Array.from(cells);
    const regions = inheritGroups(mesh.regions, parents, mesh.cellCount);
    const vertices = Float64Array.from(this.points);
    return {
      mesh: assemble({ dimension: 2, vertices, cells: packLists(rings), boundaries, regions, curves: this.curves }),
      parents,
    };
  }
}
