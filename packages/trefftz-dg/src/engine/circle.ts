import { InputError, type KeyPath } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import type { Curve, Mesh } from '@undula/mesh';
import { distance, vertexPosition, verticesOfFacet } from './geometry.js';

export interface Circle {
  readonly center: [number, number];
  readonly radius: number;
}

/** Files often keep only seven or eight digits. */
const ROUNDNESS = 1e-6;
/** With fewer facets, a regular polygon is more likely meant. */
const WIDEST_ARC = Math.PI / 3 + 1e-6;

/** Least squares on x² + y² + Dx + Ey + F, about the points' mean. */
function fitCircle(points: readonly number[][]): Circle {
  const mean = [0, 1].map((axis) => points.reduce((total, point) => total + point[axis], 0) / points.length);
  let [xx, xy, yy, xr, yr] = [0, 0, 0, 0, 0];
  for (const point of points) {
    const [x, y] = [point[0] - mean[0], point[1] - mean[1]];
    const half = (x * x + y * y) / 2;
    [xx, xy, yy, xr, yr] = [xx + x * x, xy + x * y, yy + y * y, xr + x * half, yr + y * half];
  }
  const determinant = xx * yy - xy * xy;
  const center: [number, number] = [
    mean[0] + (xr * yy - yr * xy) / determinant,
    mean[1] + (yr * xx - xr * xy) / determinant,
  ];
  return { center, radius: points.reduce((total, point) => total + distance(point, center), 0) / points.length };
}

/** The circle that these facets run around once, with the domain inside. */
export function enclosingCircle(mesh: Mesh, facets: readonly number[], path: KeyPath): Circle {
  const refuse = (finding: string): InputError =>
    new InputError('not-a-circle', `"radiation: dtn" needs a whole circle around the domain, but ${finding}.`, {
      path,
      fix: 'Enclose the scatterers in a disc and put the condition on all of its rim, or use "impedance: 0", which is approximate.',
    });
  const ends = facets.map((facet) =>
    Array.from(verticesOfFacet(mesh, facet), (vertex) => vertexPosition(mesh, vertex)),
  );
  const circle = fitCircle(ends.map(([first]) => first));
  const { center, radius } = circle;
  if (!Number.isFinite(radius)) throw refuse('this boundary is straight');
  const deviation = (point: number[]): number => Math.abs(distance(point, center) / radius - 1);
  const worst = ends.flat().reduce((a, b) => (deviation(b) > deviation(a) ? b : a));
  if (deviation(worst) > ROUNDNESS) {
    throw refuse(`${formatPosition(worst)} is ${(100 * deviation(worst)).toPrecision(2)}% off the best circle`);
  }
  let turned = 0;
  ends.forEach(([[ax, ay], [bx, by]], i) => {
    const [ux, uy, vx, vy] = [ax - center[0], ay - center[1], bx - center[0], by - center[1]];
    const angle = Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
    if (angle > WIDEST_ARC && !mesh.curves.has(facets[i])) throw refuse('this boundary is a polygon with long sides');
    turned += mesh.facetCells[2 * facets[i] + 1] < 0 ? angle : 0;
  });
  if (turned < 0) throw refuse('the domain lies outside this one');
  if (Math.abs(turned - 2 * Math.PI) > 1e-6)
    throw refuse(`this boundary covers ${Math.round((180 * turned) / Math.PI)}° of one`);
  return circle;
}

/** The same mesh with these facets as exact arcs. */
export function withArcs(mesh: Mesh, facets: readonly number[], circle: Circle): Mesh {
  const arc: Curve = { kind: 'arc', ...circle };
  return mesh.withCurves(
    new Map(facets.filter((facet) => mesh.curves.get(facet)?.kind !== 'arc').map((facet) => [facet, arc])),
  );
}
