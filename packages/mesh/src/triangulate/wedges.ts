import { addTo } from '../build/groups.js';
import { norm } from '../geometry/scale.js';
import { VOID } from '../shapes/layout.js';
import type { Skeleton } from './skeleton.js';

export const DEGREE = Math.PI / 180;
const PROMISED_ANGLE = 25 * DEGREE;
/** Refinement aims a little higher. */
export const LEAST_ANGLE = 26 * DEGREE;
/** Between edges that meet at less than this, plain Delaunay refinement may never end (Ruppert 1995). */
const SHARP = 61 * DEGREE;
/** Good triangles in a wedge of angle θ number about 1/θ, which is too many below this. */
const NEEDLE = 2 * DEGREE;

/** Two edges that meet at a sharp angle inside the domain. */
export interface Wedge {
  readonly corner: number;
  readonly edges: readonly [number, number];
  /** Between the tangents. */
  readonly angle: number;
  /**
   * Whether thin triangles are accepted all along it, and not only at its tip. Where the domain continues outside a thin
   * wedge, no mesh is good on both sides (Shewchuk 2002, "Delaunay refinement algorithms for triangular mesh generation").
   */
  readonly thin: boolean;
}

interface Ray {
  readonly edge: number;
  readonly angle: number;
  /** Orders rays that leave in the same direction. */
  readonly curvature: number;
  readonly left: number;
  readonly right: number;
}

/** The sharp wedges of a layout, by each of their two edges. */
export function findWedges({ layout, sides }: Skeleton): Map<number, Wedge[]> {
  const rays = new Map<number, Ray[]>();
  layout.edges.forEach(({ a, b, left, right }, edge) => {
    const { ax, ay, bx, by, halfAngle, chord } = sides[edge];
    const curvature = Math.sin(halfAngle) / chord;
    // Angles count from an odd direction, so that tangent rays along an axis do not straddle the jump.
    const direction = (angle: number): number => (angle + 7.4) % (2 * Math.PI);
    addTo(rays, a, { edge, angle: direction(Math.atan2(by - ay, bx - ax) - halfAngle), curvature, left, right });
    addTo(rays, b, {
      edge,
      angle: direction(Math.atan2(ay - by, ax - bx) + halfAngle),
      curvature: -curvature,
      left: right,
      right: left,
    });
  });
  const wedges = new Map<number, Wedge[]>();
  for (const [corner, around] of rays) {
    around.sort((p, q) => (Math.abs(p.angle - q.angle) > 1e-6 ? p.angle - q.angle : p.curvature - q.curvature));
    around.forEach((ray, i) => {
      const next = around[(i + 1) % around.length];
      const angle = next.angle - ray.angle + (i + 1 === around.length ? 2 * Math.PI : 0);
      if (ray.left === VOID || angle >= SHARP) return;
      const open = ray.right !== VOID || next.left !== VOID;
      const wedge: Wedge = {
        corner,
        edges: [ray.edge, next.edge],
        angle,
        thin: angle < (open ? PROMISED_ANGLE : NEEDLE),
      };
      for (const edge of wedge.edges) addTo(wedges, edge, wedge);
    });
  }
  return wedges;
}

/** Whether a triangle has all its corners on a thin wedge, in a part where it is still narrow. */
export function spansWedge(skeleton: Skeleton, wedge: Wedge, corners: readonly number[]): boolean {
  const liesOn = (vertex: number, edge: number): boolean => {
    const { a, b } = skeleton.layout.edges[edge];
    return vertex === a || vertex === b || skeleton.edgeOf[vertex] === edge;
  };
  if (!wedge.thin || !corners.every((vertex) => wedge.edges.some((edge) => liesOn(vertex, edge)))) return false;
  const [x, y] = skeleton.point(wedge.corner);
  const [u, v] = wedge.edges.map((edge) => corners.find((vertex) => vertex !== wedge.corner && liesOn(vertex, edge)));
  if (u === undefined || v === undefined) return false;
  const [[ux, uy], [vx, vy]] = [skeleton.point(u), skeleton.point(v)];
  return (
    (ux - x) * (vx - x) + (uy - y) * (vy - y) >
    Math.cos(LEAST_ANGLE + 2 * DEGREE) * norm(ux - x, uy - y) * norm(vx - x, vy - y)
  );
}
