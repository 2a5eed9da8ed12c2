import { edgeKey } from '../build/groups.js';
import { asPatch } from '../geometry/patches.js';
import { norm } from '../geometry/scale.js';
import { VOID } from '../shapes/layout.js';
import { FREE } from './skeleton.js';
import { nextOf, previousOf, type Triangulation, triangleOf } from './triangulation.js';
import { DEGREE, LEAST_ANGLE, spansWedge, type Wedge } from './wedges.js';

/** The largest circumradius, in sizes. An equilateral triangle has 0.58, and half a square 0.71. */
const MOST_RADIUS = 0.8;
/** The range of angles between the tangents at a corner of a curved triangle. */
const LEAST_TRUE_ANGLE = 14 * DEGREE;
const MOST_TRUE_ANGLE = 165 * DEGREE;
/** The height, over its base, of an isosceles triangle that is just good enough (Üngör 2004, "Off-centers"). */
const OFF_CENTER = /* @__PURE__ */ 0.47 / Math.tan(LEAST_ANGLE / 2);
const LEAST_SQUARED_SINE = /* @__PURE__ */ Math.sin(LEAST_ANGLE) ** 2;

/** The squared sine of a triangle's smallest angle; negative if it runs clockwise. */
export function squaredSine(points: readonly number[], a: number, b: number, c: number): number {
  const ux = points[2 * b] - points[2 * a];
  const uy = points[2 * b + 1] - points[2 * a + 1];
  const vx = points[2 * c] - points[2 * a];
  const vy = points[2 * c + 1] - points[2 * a + 1];
  const u = ux * ux + uy * uy;
  const v = vx * vx + vy * vy;
  const w = (ux - vx) ** 2 + (uy - vy) ** 2;
  const cross = ux * vy - uy * vx;
  return (cross * Math.abs(cross) * Math.min(u, v, w)) / (u * v * w);
}

/** The half edge of an arc that squeezes or flattens a corner of the triangle, or -1. */
export function offendingArc(mesh: Triangulation, triangle: number): number {
  const { skeleton, corners, edges } = mesh;
  const { points } = skeleton;
  const bend = (half: number): number =>
    edges[half] >= 0 && skeleton.sides[edges[half]].curve
      ? skeleton.side(corners[half], corners[nextOf(half)], edges[half]).halfAngle
      : 0;
  for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
    const before = previousOf(half);
    if (edges[half] < 0 && edges[before] < 0) continue;
    const [own, other] = [bend(half), bend(before)];
    if (own === 0 && other === 0) continue;
    const [a, b, c] = [corners[half], corners[nextOf(half)], corners[before]];
    const [ux, uy] = [points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]];
    const [vx, vy] = [points[2 * c] - points[2 * a], points[2 * c + 1] - points[2 * a + 1]];
    const angle = Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy) + own + other;
    // Between two edges of the layout, a small angle is the input's own.
    const squeezed =
      angle < LEAST_TRUE_ANGLE && Math.min(own, other) < -DEGREE && (edges[half] < 0 || edges[before] < 0);
    if (squeezed) return own < other ? half : before;
    if (angle > MOST_TRUE_ANGLE && Math.max(own, other) > DEGREE) return own > other ? half : before;
  }
  return -1;
}

/** Delaunay refinement: adds vertices until every triangle is small enough and well shaped. */
export class Refiner {
  /** Segments whose midpoint is in the skeleton but could not be put into this triangulation. */
  private readonly deferred = new Set<number>();

  /** `sizes` are local, by zone. `onGrowth` is told the number of triangles now and then, and may throw. */
  constructor(
    private readonly mesh: Triangulation,
    private readonly sizes: readonly number[],
    private readonly wedges: ReadonlyMap<number, Wedge[]>,
    private readonly onGrowth: (triangles: number) => void,
  ) {}

  /** Returns false if the skeleton must be triangulated again. */
  run(): boolean {
    const { parts, changed } = this.mesh;
    for (let queue = parts.map((_, triangle) => triangle); queue.length > 0; queue = changed.splice(0)) {
      this.onGrowth(parts.length);
      for (const triangle of queue) if (parts[triangle] !== VOID && this.improve(triangle)) changed.push(triangle);
    }
    return this.deferred.size === 0;
  }

  private length(half: number): number {
    return this.mesh.skeleton.distance(this.mesh.corners[half], this.mesh.corners[nextOf(half)]);
  }

  private halve(half: number): boolean {
    const { a, b } = this.mesh.segment(half);
    if (this.deferred.has(edgeKey(a, b)) || this.length(half) < 4 * this.mesh.skeleton.tolerance) return false;
    if (this.mesh.halve(half)) return true;
    this.deferred.add(edgeKey(a, b));
    return false;
  }

  /** Returns whether it added a vertex. */
  private improve(triangle: number): boolean {
    const { mesh } = this;
    const { corners, skeleton } = mesh;
    const first = 3 * triangle;
    const [a, b, c] = [corners[first], corners[first + 1], corners[first + 2]];
    const tied = skeleton.edgeOf[a] !== FREE && skeleton.edgeOf[b] !== FREE && skeleton.edgeOf[c] !== FREE;
    if (tied && this.wedges.size > 0) {
      const settled = this.improveInWedge(triangle);
      if (settled !== undefined) return settled;
    }
    let base = first;
    for (let half = first + 1; half < first + 3; half++) if (this.length(half) < this.length(base)) base = half;
    const sine = squaredSine(skeleton.points, a, b, c);
    const radius = MOST_RADIUS * this.sizes[mesh.partZones[mesh.parts[triangle]]];
    const good = sine >= LEAST_SQUARED_SINE && this.length(base) ** 2 <= 4 * sine * radius * radius;
    if (!good && this.length(base) > 4 * skeleton.tolerance && this.insertNear(base)) return true;
    const arc = offendingArc(mesh, triangle);
    if (arc < 0) return false;
    const isEar = [nextOf(arc), previousOf(arc)].some((half) => mesh.edges[half] >= 0);
    return (isEar && this.insertNear(base)) || this.halve(arc);
  }

  /** At the tip of a wedge the two edges are kept equally long, in concentric shells. Undefined for other triangles. */
  private improveInWedge(triangle: number): boolean | undefined {
    const { mesh } = this;
    const { skeleton, edges } = mesh;
    const halves = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    const corners = halves.map((half) => mesh.corners[half]);
    const longest = (among: number[]): number =>
      among.reduce((best, half) => (this.length(half) > this.length(best) ? half : best));
    for (const half of halves) {
      for (const wedge of this.wedges.get(edges[half]) ?? []) {
        const before = previousOf(half);
        const isTip = mesh.corners[half] === wedge.corner && wedge.edges.includes(edges[before]);
        if (isTip && Math.abs(Math.log(this.length(half) / this.length(before))) > 0.3)
          return this.halve(longest([half, before]));
        if (!isTip && !spansWedge(skeleton, wedge, corners)) continue;
        const arcs = halves.filter((side) => skeleton.sides[edges[side]]?.curve);
        const loop = halves.map((side) => skeleton.side(mesh.corners[side], mesh.corners[nextOf(side)], edges[side]));
        // The chords of short enough arcs meet at nearly the wedge's own angle.
        const narrowed =
          wedge.angle > LEAST_ANGLE &&
          squaredSine(skeleton.points, corners[0], corners[1], corners[2]) < 0.95 * LEAST_SQUARED_SINE;
        return arcs.length > 0 && (narrowed || !asPatch(loop)) && this.halve(longest(arcs));
      }
    }
    return undefined;
  }

  /** Adds the off-centre over the triangle's shortest side, or halves a segment that it would lie too near or behind. */
  private insertNear(base: number): boolean {
    const { mesh } = this;
    const { skeleton, corners, twins, edges } = mesh;
    const [[ax, ay], [bx, by], [cx, cy]] = [base, nextOf(base), previousOf(base)].map((half) =>
      skeleton.point(corners[half]),
    );
    const cotangent =
      ((ax - cx) * (bx - cx) + (ay - cy) * (by - cy)) / Math.abs((ax - cx) * (by - cy) - (ay - cy) * (bx - cx));
    const height = Math.min(cotangent / 2, OFF_CENTER);
    const x = (ax + bx) / 2 - height * (by - ay);
    const y = (ay + by) / 2 + height * (bx - ax);
    const cavity = [triangleOf(base)];
    let home = -1;
    for (const triangle of cavity) {
      let nearestSide = 3 * triangle;
      for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
        if (mesh.leftOf(half, x, y) < mesh.leftOf(nearestSide, x, y)) nearestSide = half;
        if (edges[half] >= 0) {
          if (this.encroaches(half, x, y)) return this.halve(half);
          continue;
        }
        const neighbour = triangleOf(twins[half]);
        if (!cavity.includes(neighbour) && mesh.circleHolds(neighbour, x, y)) cavity.push(neighbour);
      }
      if (mesh.leftOf(nearestSide, x, y) >= 0) home = nearestSide;
    }
    if (home < 0) return false;
    mesh.insert(home, skeleton.addFree(x, y));
    return true;
  }

  /** Whether the point is behind a segment, or sees it under more than about 105 degrees. */
  private encroaches(half: number, x: number, y: number): boolean {
    const { mesh } = this;
    const [[ax, ay], [bx, by]] = [half, nextOf(half)].map((end) => mesh.skeleton.point(mesh.corners[end]));
    const dot = (ax - x) * (bx - x) + (ay - y) * (by - y);
    return mesh.leftOf(half, x, y) <= 0 || dot < -0.25 * norm(ax - x, ay - y) * norm(bx - x, by - y);
  }
}
