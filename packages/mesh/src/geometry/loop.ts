import type { Point2 } from '../types.js';
import { unitRule } from './gauss.js';
import { norm } from './scale.js';
import { bisect, type Side } from './side.js';

/** The sides of a polygon, each starting where the one before ends. */
export type Loop = readonly Side[];

/** Integrates arcs, and the moments of polynomial edges up to order 10, to rounding. */
const CURVE_POINTS = 16;
const scratch = /* @__PURE__ */ new Float64Array(4);

export function sideLength(side: Side): number {
  if (side.curve?.kind !== 'polynomial') {
    return side.halfAngle === 0 ? side.chord : (side.chord * side.halfAngle) / Math.sin(side.halfAngle);
  }
  const { points, weights } = unitRule(2 * CURVE_POINTS);
  return weights.reduce((sum, weight, i) => sum + weight * norm(...side.tangent(points[i])), 0);
}

/** The signed area, positive counter-clockwise, and the centroid, by Green's theorem. */
export function loopMoments(loop: Loop): { area: number; center: Point2 } {
  const { ax: x0, ay: y0 } = loop[0];
  let area = 0;
  let momentX = 0;
  let momentY = 0;
  for (const side of loop) {
    const dx = side.bx - side.ax;
    const dy = side.by - side.ay;
    const { points, weights } = unitRule(side.curve ? Math.max(CURVE_POINTS, nodeCount(side) * 2) : 1);
    for (let i = 0; i < points.length; i++) {
      side.offset(points[i], scratch);
      const x = side.ax - x0 + points[i] * dx + scratch[0];
      const y = side.ay - y0 + points[i] * dy + scratch[1];
      const swept = weights[i] * (x * (dy + scratch[3]) - y * (dx + scratch[2]));
      area += swept / 2;
      momentX += (swept * x) / 3;
      momentY += (swept * y) / 3;
    }
  }
  return { area, center: [x0 + momentX / area, y0 + momentY / area] };
}

function nodeCount({ curve }: Side): number {
  return curve?.kind === 'polynomial' ? curve.nodes.length / 2 : 0;
}

export function loopContains(loop: Loop, x: number, y: number): boolean {
  let winding = 0;
  for (const side of loop) winding += side.crossings(x, y);
  return winding !== 0;
}

/** The angle by which the path turns left where `before` meets `after`, between -π and π. */
export function turnAngle(before: Side, after: Side): number {
  const [ux, uy] = before.tangent(1);
  const [vx, vy] = after.tangent(0);
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** Whether two sides of a triangle or quadrilateral have crossed over at their corner, as a line may that grazes a curve. */
export function isPinched(before: Side, after: Side): boolean {
  return Boolean(before.curve ?? after.curve) && turnAngle(before, after) < -3;
}

/** Whether the path runs smoothly from `before` into `after`, as at a hanging vertex. */
export function isFlat(before: Side, after: Side, tolerance: number): boolean {
  const noise = before.rounding / Math.min(before.chord, after.chord);
  return Math.abs(turnAngle(before, after)) <= tolerance + noise;
}

/** Where two straight sides cross, each passing clearly from one side of the other to the other side. */
function chordsCross(p: Side, q: Side): Point2 | undefined {
  const height = (s: Side, x: number, y: number): number =>
    ((s.bx - s.ax) * (y - s.ay) - (s.by - s.ay) * (x - s.ax)) / s.chord;
  const noise = Math.max(p.rounding, q.rounding);
  const apart = (u: number, v: number): boolean => (u > noise && v < -noise) || (u < -noise && v > noise);
  const [start, end] = [height(q, p.ax, p.ay), height(q, p.bx, p.by)];
  if (!apart(start, end) || !apart(height(p, q.ax, q.ay), height(p, q.bx, q.by))) return undefined;
  return p.point(start / (start - end));
}

const CROSSING_SAMPLES = [1e-3, 0.01, 0.04, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.96, 0.99, 0.999];

/** Where `p` runs parallel to `q`, for lines and arcs. Two crossings close together have such a place between them. */
function grazingPlaces(p: Side, q: Side): number[] {
  const [own, other] = [p, q].map(({ curve }) => (curve?.kind === 'arc' ? curve.center : undefined));
  if (!own) return other ? [p.nearest(...other)] : [];
  const [dx, dy] = other ? [other[0] - own[0], other[1] - own[1]] : [q.ay - q.by, q.bx - q.ax];
  const scale = norm(p.ax - own[0], p.ay - own[1]) / norm(dx, dy);
  return scale < Infinity ? [scale, -scale].map((step) => p.nearest(own[0] + step * dx, own[1] + step * dy)) : [];
}

/** Where two sides cross, away from their ends. */
export function sidesCross(p: Side, q: Side): Point2 | undefined {
  const reach = p.bulge + q.bulge;
  if (
    Math.abs(p.ax + p.bx - q.ax - q.bx) > Math.abs(p.bx - p.ax) + Math.abs(q.bx - q.ax) + 2 * reach ||
    Math.abs(p.ay + p.by - q.ay - q.by) > Math.abs(p.by - p.ay) + Math.abs(q.by - q.ay) + 2 * reach
  ) {
    return undefined;
  }
  if (reach === 0) return chordsCross(p, q);
  if (p.chord > q.chord) [p, q] = [q, p];
  const noise = 4 * Math.max(p.rounding, q.rounding) + 1e-9 * p.chord;
  let [last, lastHeight] = [0, 0];
  for (const s of [0, ...CROSSING_SAMPLES, ...grazingPlaces(p, q), 1].sort((u, v) => u - v)) {
    const height = q.leftward(...p.point(s));
    if (Math.abs(height) <= noise) continue;
    if (height * lastHeight < 0) {
      const point = p.point(bisect((t) => q.leftward(...p.point(t)) * height < 0, last, s, 40));
      const clearOfEnds =
        Math.min(norm(point[0] - q.ax, point[1] - q.ay), norm(point[0] - q.bx, point[1] - q.by)) > noise;
      if (clearOfEnds && q.distance(...point) <= noise) return point;
    }
    [last, lastHeight] = [s, height];
  }
  return undefined;
}

/** Where the loop crosses or touches itself. */
export function selfContact(loop: Loop): Point2 | undefined {
  const n = loop.length;
  for (let i = 0; i < n; i++) {
    const { ax, ay, rounding } = loop[i];
    for (let j = 0; j < n; j++) {
      const other = loop[j];
      const crossing = j > i && sidesCross(loop[i], other);
      if (crossing) return crossing;
      const near =
        Math.abs(2 * ax - other.ax - other.bx) <= Math.abs(other.bx - other.ax) + 2 * (other.bulge + rounding);
      if (near && j !== i && (j + 1) % n !== i && other.distance(ax, ay) <= rounding) return [ax, ay];
    }
  }
  return undefined;
}

/** The area that the rounding of the coordinates alone can give a loop. */
export function areaNoise(loop: Loop): number {
  return loop.reduce((sum, side) => sum + (side.chord * side.rounding) / 8, 0);
}

export function hasArea(loop: Loop): boolean {
  return loopMoments(loop).area > areaNoise(loop);
}

/** Whether the loop is counter-clockwise and does not meet itself. */
export function isValidLoop(loop: Loop): boolean {
  return loop.length >= 3 && hasArea(loop) && selfContact(loop) === undefined;
}

/** Whether all of the side is seen from (x, y), which lies on its left. `margin` is the least sine of the viewing angle. */
export function faces(side: Side, x: number, y: number, margin = 1e-9): boolean {
  const steps = side.curve ? 8 + 2 * nodeCount(side) : 1;
  for (let i = 0; i <= steps; i++) {
    side.at(i / steps, scratch);
    const rx = scratch[0] - x;
    const ry = scratch[1] - y;
    if (!(rx * scratch[3] - ry * scratch[2] > margin * norm(rx, ry) * norm(scratch[2], scratch[3]))) return false;
  }
  return true;
}
