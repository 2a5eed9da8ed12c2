import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { incircle, orient2d } from 'robust-predicates';
import { VOID } from '../shapes/layout.js';
import type { Segment, Skeleton } from './skeleton.js';

/** Half edge 3t + i runs from corner i of triangle t to the next. */
export function nextOf(half: number): number {
  return half % 3 === 2 ? half - 2 : half + 1;
}

export function previousOf(half: number): number {
  return half % 3 === 0 ? half + 2 : half - 1;
}

export function triangleOf(half: number): number {
  return (half / 3) | 0;
}

/** The Delaunay triangulation of interleaved points, counter-clockwise with y up, where the library's runs clockwise. */
export function delaunay(points: ArrayLike<number>): Delaunator<Float64Array> {
  const mirrored = new Float64Array(points);
  for (let i = 1; i < mirrored.length; i += 2) mirrored[i] = -mirrored[i];
  return new Delaunator(mirrored);
}

/** Four points well around the unit box, so that every edge inside it has a triangle on both sides. */
export const FRAME: readonly number[] = [-9, -10, 10, -9, 9, 10, -10, 9];

/** The constrained Delaunay triangulation of a skeleton, holes and surroundings included, kept so as vertices are added. */
export class Triangulation {
  /** By half edge: the vertex that it starts at, the half edge that runs against it, and its layout edge or -1. */
  readonly corners: number[];
  readonly twins: number[];
  readonly edges: number[];
  /** By triangle: the connected part between layout edges that it lies in, or VOID. */
  readonly parts: number[];
  /** The zone of each part. */
  readonly partZones: number[] = [];
  /** The triangles made or changed since this list was last emptied. */
  readonly changed: number[] = [];
  private readonly points: number[];

  /** The skeleton must hold the FRAME. */
  constructor(readonly skeleton: Skeleton) {
    const segments = skeleton.clearArcs();
    this.points = skeleton.points;
    const result = delaunay(skeleton.points);
    const constrainer = new Constrainautor(result).delaunify(true);
    for (const { a, b } of segments) constrainer.constrainOne(a, b);
    this.corners = Array.from(result.triangles);
    this.twins = Array.from(result.halfedges);
    this.edges = this.twins.map(() => -1);
    this.parts = new Array(this.corners.length / 3).fill(VOID);
    const halves = segments.map(({ a, b, edge }) => {
      const half = constrainer.findEdge(a, b);
      this.edges[half] = this.edges[this.twins[half]] = edge;
      return half;
    });
    halves.forEach((half, i) => {
      const { left, right } = skeleton.layout.edges[segments[i].edge];
      this.fill(half, left);
      this.fill(this.twins[half], right);
    });
  }

  private fill(from: number, zone: number): void {
    const { parts } = this;
    if (zone === VOID || parts[triangleOf(from)] !== VOID) return;
    const part = this.partZones.push(zone) - 1;
    for (const open = [triangleOf(from)]; open.length > 0;) {
      const triangle = open.pop() as number;
      if (parts[triangle] === part) continue;
      parts[triangle] = part;
      for (let half = 3 * triangle; half < 3 * triangle + 3; half++)
        if (this.edges[half] < 0) open.push(triangleOf(this.twins[half]));
    }
  }

  segment(half: number): Segment {
    return { a: this.corners[half], b: this.corners[nextOf(half)], edge: this.edges[half] };
  }

  /** Positive if (x, y) is on the left of the line from a to b. The sign is exact. */
  turn(a: number, b: number, x: number, y: number): number {
    const p = this.points;
    return -orient2d(p[2 * a], p[2 * a + 1], p[2 * b], p[2 * b + 1], x, y);
  }

  /** The same for a half edge. */
  leftOf(half: number, x: number, y: number): number {
    return this.turn(this.corners[half], this.corners[nextOf(half)], x, y);
  }

  circleHolds(triangle: number, x: number, y: number): boolean {
    const p = this.points;
    const a = 2 * this.corners[3 * triangle];
    const b = 2 * this.corners[3 * triangle + 1];
    const c = 2 * this.corners[3 * triangle + 2];
    return incircle(p[a], p[a + 1], p[b], p[b + 1], p[c], p[c + 1], x, y) > 0;
  }

  private link(half: number, twin: number, edge: number): void {
    this.twins[half] = twin;
    this.edges[half] = edge;
    if (twin < 0) return;
    this.twins[twin] = half;
    this.edges[twin] = edge;
  }

  /** Flips these half edges, and those that this exposes, until all are Delaunay. Empties the list. */
  legalise(open: number[]): void {
    const { corners, twins, edges, points } = this;
    while (open.length > 0) {
      const half = open.pop() as number;
      const twin = twins[half];
      if (twin < 0 || edges[half] >= 0) continue;
      const [mine, theirs] = [previousOf(half), previousOf(twin)];
      const x = points[2 * corners[mine]];
      const y = points[2 * corners[mine] + 1];
      if (
        !this.circleHolds(triangleOf(twin), x, y) ||
        this.leftOf(nextOf(twin), x, y) <= 0 ||
        this.leftOf(theirs, x, y) <= 0
      )
        continue;
      corners[half] = corners[theirs];
      corners[twin] = corners[mine];
      this.link(half, twins[theirs], edges[theirs]);
      this.link(twin, twins[mine], edges[mine]);
      this.link(mine, theirs, -1);
      open.push(nextOf(half), twin, half, nextOf(twin));
      this.changed.push(triangleOf(half), triangleOf(twin));
    }
  }

  /** Joins a vertex to the corners of the triangle of `half`, which keeps that side. Returns the three outer half edges. */
  private spread(half: number, vertex: number): number[] {
    const { corners, twins, edges, parts } = this;
    const [second, third] = [nextOf(half), previousOf(half)];
    const first = corners.length;
    corners.push(corners[second], corners[third], vertex, corners[third], corners[half], vertex);
    twins.push(-1, -1, -1, -1, -1, -1);
    edges.push(-1, -1, -1, -1, -1, -1);
    parts.push(parts[triangleOf(half)], parts[triangleOf(half)]);
    corners[third] = vertex;
    this.link(first, twins[second], edges[second]);
    this.link(first + 3, twins[third], edges[third]);
    this.link(second, first + 2, -1);
    this.link(first + 1, first + 5, -1);
    this.link(first + 4, third, -1);
    this.changed.push(triangleOf(half), triangleOf(first), triangleOf(first) + 1);
    return [first, first + 3, half];
  }

  /** Adds a vertex that lies in the triangle of `half`; if on a side of it, then on that one. */
  insert(half: number, vertex: number): void {
    this.legalise(this.spread(half, vertex));
  }

  /** Adds the middle of a segment to the skeleton. Returns false if an arc takes it beyond the triangle beside the chord. */
  halve(segmentHalf: number): boolean {
    const segment = this.segment(segmentHalf);
    const vertex = this.skeleton.addMidpoint(segment);
    const [x, y] = this.skeleton.point(vertex);
    const half = this.leftOf(segmentHalf, x, y) >= 0 ? segmentHalf : this.twins[segmentHalf];
    if (this.leftOf(nextOf(half), x, y) <= 0 || this.leftOf(previousOf(half), x, y) <= 0) return false;
    const outer = this.spread(half, vertex);
    // The sliver between the chord and the new vertex passes to the other side.
    this.parts[triangleOf(half)] = this.parts[triangleOf(this.twins[half])];
    this.link(half, this.twins[half], -1);
    for (const side of [nextOf(half), previousOf(half)]) this.link(side, this.twins[side], segment.edge);
    this.legalise(outer);
    return true;
  }
}
