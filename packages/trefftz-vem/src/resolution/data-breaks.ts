// Boundary data that jump or kink, as in "x < 0.3 ? 1 : 0", make the solution singular away from any corner.
import { type Datum, meshZones } from '@undula/core/method';
import { gradeMesh, type Mesh } from '@undula/mesh';
import { type Edge, edgePoints, vertexPosition } from '../engine/edges.js';
import type { Layout } from '../engine/layout.js';
import { addDatum } from '../load/edge-data.js';
import { SeriesIntegrator } from '../load/edge-series.js';
import type { Corner } from '../solution/indicators.js';
import { RATIO } from './remesh.js';

/** Data with more breaks are left to adaptivity. */
const MOST_BREAKS = 60;
/** As a share of an edge: a break this near an end lies at the vertex. */
const AT_VERTEX = 1e-6;

function varyingDatum({ mesh }: Layout, { condition, first }: Edge): Datum | undefined {
  if (!condition || condition.kind === 'radiation') return undefined;
  const { list, ofCell } = meshZones(mesh);
  const datum = condition.value.in(list[ofCell[first]]);
  return datum.constant ? undefined : datum;
}

function findBreaks(layout: Layout): number[][] {
  const { mesh } = layout;
  const integrator = new SeriesIntegrator(mesh, layout.extent);
  const breaks: number[][] = [];
  const ends = new Map<number, number[]>();
  for (const edge of layout.edges) {
    const datum = varyingDatum(layout, edge);
    if (!datum) continue;
    for (const s of integrator.roughPlaces(edge, (points, out) => addDatum(datum, points, out, 0, 1))) {
      if (s < AT_VERTEX || s > 1 - AT_VERTEX) breaks.push(vertexPosition(mesh, s < 0.5 ? edge.from : edge.to));
      else breaks.push([...edgePoints(mesh, edge, Float64Array.of(s)).coordinates]);
    }
    const { re, im } = datum.evaluate(edgePoints(mesh, edge, Float64Array.of(1e-7, 1 - 1e-7)));
    [edge.from, edge.to].forEach((vertex, end) => {
      const value = [re[end], im?.[end] ?? 0];
      const other = ends.get(vertex) ?? value;
      ends.set(vertex, value);
      if (Math.hypot(value[0] - other[0], value[1] - other[1]) > 1e-4 * integrator.scale)
        breaks.push(vertexPosition(mesh, vertex));
    });
  }
  return breaks;
}

/** The mesh with a vertex at each break that is not one of the corners, and those vertices. */
export function withDataBreaks(layout: Layout, corners: readonly Corner[]): [Mesh, Corner[]] {
  const isSame = (a: readonly number[], b: readonly number[]): boolean =>
    Math.hypot(a[0] - b[0], a[1] - b[1]) < 1e-7 * layout.extent;
  const points = findBreaks(layout)
    .filter((point) => !corners.some(({ position }) => isSame(point, position)))
    .filter((point, i, all) => all.findIndex((other) => isSame(point, other)) === i);
  if (points.length === 0 || points.length > MOST_BREAKS) return [layout.mesh, []];
  const { mesh } = gradeMesh(layout.mesh, { points, layers: 1, ratio: RATIO });
  const vertices = Array.from({ length: mesh.vertexCount }, (_, vertex) => vertexPosition(mesh, vertex));
  const positions = points.flatMap((point) => vertices.filter((vertex) => isSame(point, vertex)).slice(0, 1));
  return [mesh, positions.map((position) => ({ position, exponent: 1 }))];
}
