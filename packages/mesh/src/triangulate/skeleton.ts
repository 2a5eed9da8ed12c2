import { addTo, edgeKey } from '../build/groups.js';
import { countFor } from '../generate/grid.js';
import { sideLength } from '../geometry/loop.js';
import { norm, toleranceOf } from '../geometry/scale.js';
import { type Side, sideBetween, sideBoxes } from '../geometry/side.js';
import { BoxTree } from '../locate/box-tree.js';
import type { Layout } from '../shapes/layout.js';
import type { Point2 } from '../types.js';

/** What `Skeleton.edgeOf` holds for a vertex of the layout, and for one on no edge. */
export const CORNER = -2;
export const FREE = -1;

/** Local positions are multiples of this, so that a change of unit or origin does not break ties another way. */
const QUANTUM = 2 ** -38;

function quantised(value: number): number {
  return Math.round(value / QUANTUM) * QUANTUM;
}

/** A stretch of layout edge `edge` between two consecutive vertices on it. */
export interface Segment {
  readonly a: number;
  readonly b: number;
  readonly edge: number;
}

/**
 * The vertices of a mesh in the making, each free or tied to a place on an edge of the layout.
 * Coordinates are local: the layout's bounding box is centred on the origin and its longer side is 1.
 */
export class Skeleton {
  /** Interleaved. The layout's own vertices come first. */
  readonly points: number[];
  readonly edgeOf: number[];
  /** The layout's edges in local coordinates. */
  readonly sides: readonly Side[];
  readonly scale: number;
  /** The local distance that the true coordinates cannot resolve. */
  readonly tolerance: number;
  private readonly parameters: number[];
  private readonly origin: number[];

  constructor(readonly layout: Layout) {
    const { lower, upper } = layout;
    this.scale = Math.max(upper[0] - lower[0], upper[1] - lower[1]);
    this.origin = lower.map((low, axis) => (low + upper[axis]) / 2);
    this.tolerance = toleranceOf(lower, upper) / this.scale;
    const local = (value: number, i: number): number => quantised((value - this.origin[i % 2]) / this.scale);
    this.points = layout.points.map(local);
    this.edgeOf = new Array(this.points.length / 2).fill(CORNER);
    this.parameters = this.edgeOf.map(() => 0.5);
    this.sides = layout.edges.map(({ a, b, side: { curve } }) => {
      if (curve?.kind !== 'arc') return sideBetween(this.points, a, b);
      return sideBetween(this.points, a, b, {
        kind: 'arc',
        center: curve.center.map(local) as Point2,
        radius: this.localLength(curve.radius),
      });
    });
  }

  localLength(length: number): number {
    return quantised(length / this.scale);
  }

  /** Cell sizes in local units. Beyond 2, a size makes no difference. */
  localSizes(sizes: readonly number[]): number[] {
    return sizes.map((size) => Math.min(2, Math.fround(size / this.scale)));
  }

  point(vertex: number): Point2 {
    return [this.points[2 * vertex], this.points[2 * vertex + 1]];
  }

  distance(a: number, b: number): number {
    return norm(this.points[2 * a] - this.points[2 * b], this.points[2 * a + 1] - this.points[2 * b + 1]);
  }

  addFree(x: number, y: number, edge = FREE, s = 0): number {
    this.points.push(x, y);
    this.parameters.push(s);
    return this.edgeOf.push(edge) - 1;
  }

  addOnEdge(edge: number, s: number): number {
    return this.addFree(...this.sides[edge].point(s), edge, s);
  }

  /** The parameter of a vertex on an edge that it lies on. */
  parameter(vertex: number, edge: number): number {
    if (this.edgeOf[vertex] !== CORNER) return this.parameters[vertex];
    return vertex === this.layout.edges[edge].a ? 0 : 1;
  }

  addMidpoint({ a, b, edge }: Segment): number {
    return this.addOnEdge(edge, (this.parameter(a, edge) + this.parameter(b, edge)) / 2);
  }

  /** The line from a to b: along a layout edge, or straight if `edge` is negative. */
  side(a: number, b: number, edge: number): Side {
    return sideBetween(this.points, a, b, this.sides[edge]?.curve);
  }

  /** Divides an edge between two parameters into equal pieces, no longer than `size` and turning by `angle` at most. */
  divide(edge: number, from: number, to: number, size: number, angle: number): void {
    const count = this.pieceCount(edge, to - from, size, angle);
    for (let i = 1; i < count; i++) this.addOnEdge(edge, from + ((to - from) * i) / count);
  }

  pieceCount(edge: number, fraction: number, size: number, angle: number): number {
    const side = this.sides[edge];
    return Math.max(
      countFor(fraction * sideLength(side), size),
      countFor(2 * fraction * Math.abs(side.halfAngle), angle),
    );
  }

  /** The vertices along each edge, in order. */
  chains(keep: (vertex: number) => boolean = () => true): number[][] {
    const inner = new Map<number, number[]>();
    this.edgeOf.forEach((edge, vertex) => {
      if (edge >= 0 && keep(vertex)) addTo(inner, edge, vertex);
    });
    const { parameters } = this;
    return this.layout.edges.map(({ a, b }, edge) => [
      a,
      ...(inner.get(edge) ?? []).sort((p, q) => parameters[p] - parameters[q]),
      b,
    ]);
  }

  segments(): Segment[] {
    return this.chains().flatMap((chain, edge) => chain.slice(1).map((b, i) => ({ a: chain[i], b, edge })));
  }

  /** Halves arcs until no vertex lies between one and its chord. The chords then have the topology of the true curves. */
  clearArcs(): Segment[] {
    for (;;) {
      const segments = this.segments();
      const arcs = segments.filter(({ edge }) => this.sides[edge].curve);
      if (arcs.length === 0) return segments;
      const sides = arcs.map(({ a, b, edge }) => this.side(a, b, edge));
      const tree = new BoxTree(2, sideBoxes(sides));
      const joins = new Map<number, number>();
      for (const { a, b } of segments) joins.set(edgeKey(a, b), (joins.get(edgeKey(a, b)) ?? 0) + 1);
      const crowded = new Set(arcs.filter(({ a, b }) => joins.get(edgeKey(a, b)) !== 1));
      for (let vertex = 0; vertex < this.edgeOf.length; vertex++) {
        for (let k = tree.search(this.points, this.points, 1e-14, 2 * vertex); k-- > 0;) {
          const [arc, side] = [arcs[tree.found[k]], sides[tree.found[k]]];
          if (
            vertex !== arc.a &&
            vertex !== arc.b &&
            side.chord > this.tolerance &&
            isUnderArc(side, ...this.point(vertex))
          )
            crowded.add(arc);
        }
      }
      if (crowded.size === 0) return segments;
      for (const arc of crowded) this.addMidpoint(arc);
    }
  }

  /** The true coordinates. Vertices on an edge lie on it to rounding. */
  truePoints(): Float64Array {
    const { layout, points, origin, scale } = this;
    const vertices = new Float64Array(points.length);
    for (let i = 0; i < points.length; i++) vertices[i] = origin[i % 2] + scale * points[i];
    vertices.set(layout.points);
    this.edgeOf.forEach((edge, vertex) => {
      if (edge >= 0) vertices.set(layout.edges[edge].side.point(this.parameters[vertex]), 2 * vertex);
    });
    return vertices;
  }
}

/** Whether a point is between a left-turning arc and its chord, or on either. */
function isUnderArc(arc: Side, x: number, y: number): boolean {
  const aboveChord = ((arc.bx - arc.ax) * (y - arc.ay) - (arc.by - arc.ay) * (x - arc.ax)) / arc.chord;
  const s = arc.nearest(x, y);
  return s > 0 && s < 1 && aboveChord <= 1e-15 && arc.leftward(x, y) >= -1e-15;
}
