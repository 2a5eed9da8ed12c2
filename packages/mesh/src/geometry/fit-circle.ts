import type { Curve, Point2 } from '../types.js';
import { norm, rounding } from './scale.js';

export type Circle = Extract<Curve, { kind: 'arc' }>;

/** The least-squares circle of Kåsa (1976), which is exact for points on one. Not finite for points on a line. */
function leastSquaresCircle(points: readonly Point2[]): Circle {
  const [x0, y0] = points[0];
  const mean = (f: (x: number, y: number) => number): number =>
    points.reduce((sum, [x, y]) => sum + f(x - x0, y - y0), 0) / points.length;
  const [mx, my] = [mean((x) => x), mean((_, y) => y)];
  const moment = (f: (x: number, y: number) => number): number => mean((x, y) => f(x - mx, y - my));
  const [xx, xy, yy] = [moment((x) => x * x), moment((x, y) => x * y), moment((_, y) => y * y)];
  const [xr, yr] = [moment((x, y) => x * (x * x + y * y)), moment((x, y) => y * (x * x + y * y))];
  const twice = 2 * (xx * yy - xy * xy);
  const [cx, cy] = [(yy * xr - xy * yr) / twice, (xx * yr - xy * xr) / twice];
  return { kind: 'arc', center: [x0 + mx + cx, y0 + my + cy], radius: moment((x, y) => norm(x - cx, y - cy)) };
}

/** How far points of a figure of this size may stray: files keep six digits or more of each coordinate. */
export function strayOf(size: number, [x, y]: Point2): number {
  const magnitude = Math.max(Math.abs(x), Math.abs(y));
  return 1e-6 * Math.min(size + magnitude, 5 * size) + rounding(magnitude);
}

/** The circle that a path of distinct points lies on, if there is one. */
export function circleThrough(points: readonly Point2[]): Circle | undefined {
  const circle = leastSquaresCircle(points);
  const { center, radius } = circle;
  const reach = points.reduce((most, [x, y]) => Math.max(most, norm(x - points[0][0], y - points[0][1])), 0);
  const stray = strayOf(Math.min(radius, reach), points[0]);
  return points.every(([x, y]) => Math.abs(norm(x - center[0], y - center[1]) - radius) <= stray) ? circle : undefined;
}
