// Every condition but Dirichlet's is q + cu = g.
import { type Complex, complex, complexAbs, complexMultiply, InputError } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Datum, formatPosition, incidentField, meshZones, type Zone } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { DenseMatrix } from '@undula/linalg';
import { facetPoint, facetQuadrature } from '@undula/mesh';
import { vertexPosition, verticesOfFacet } from '../engine/geometry.js';
import { type Layout, mediumOf, type Wall } from '../plane-wave-dg/layout.js';

function zoneOf({ mesh }: Layout, cell: number): Zone {
  const { list, ofCell } = meshZones(mesh);
  return list[ofCell[cell]];
}

function valuesOf(datum: Datum, points: Points): Complex[] {
  const { re, im } = datum.evaluate(points);
  return Array.from(re, (value, i) => complex(value, im?.[i]));
}

/** c at each point. */
export function robinCoefficients(layout: Layout, cell: number, wall: Wall | undefined, points: Points): Complex[] {
  if (wall?.kind === 'robin') return valuesOf(wall.coefficient.in(zoneOf(layout, cell)), points);
  const { a, k } = mediumOf(layout, cell);
  return new Array(points.count).fill(
    wall?.kind === 'impedance' ? complexMultiply(complex(0, -1), complexMultiply(a, k)) : complex(0),
  );
}

/** g at each point, with what an incident wave adds to it. Undefined where it is zero. */
export function wallValues(
  problem: HelmholtzProblem,
  layout: Layout,
  cell: number,
  wall: Wall,
  points: Points,
): DenseMatrix | undefined {
  const condition = problem.boundary.get(wall.name);
  if (!condition || condition.kind === 'radiation') return undefined;
  const datum = condition.value.in(zoneOf(layout, cell));
  const { a, k } = mediumOf(layout, cell);
  const wave = condition.kind === 'impedance' && problem.incident && incidentField(problem.incident, k);
  if (datum.isZero && !wave) return undefined;
  const result = DenseMatrix.fromRows(valuesOf(datum, points).map((value) => [value])).toComplex();
  if (!wave) return result;
  const [u, alongX, alongY] = [wave, wave.derivative('x'), wave.derivative('y')].map((each) => valuesOf(each, points));
  u.forEach((value, i) => {
    const [nx, ny] = points.normals?.subarray(2 * i) ?? [];
    const ku = complexMultiply(k, value);
    const { re, im } = complexMultiply(
      a,
      complex(nx * alongX[i].re + ny * alongY[i].re + ku.im, nx * alongX[i].im + ny * alongY[i].im - ku.re),
    );
    result.data[2 * i] += re;
    result.data[2 * i + 1] += im;
  });
  return result;
}

/** A smaller step, relative to the largest value, may be a steep but continuous datum. */
const LARGEST_STEP = 0.01;

/** A cell's trace is continuous around it, and across a step in the data the error falls only with the logarithm of the mesh size. */
export function requireContinuousValues(problem: HelmholtzProblem, layout: Layout): void {
  const { mesh, conditions } = layout;
  const ends = conditions.flatMap((wall, facet) => {
    if (wall?.kind !== 'dirichlet') return [];
    const coordinates = Float64Array.from([1e-9, 1 - 1e-9, 0.382].flatMap((s) => facetPoint(mesh, facet, s)));
    const points = { ...facetQuadrature(mesh, facet, 3), coordinates };
    const values = wallValues(problem, layout, mesh.facetCells[2 * facet], wall, points) ?? DenseMatrix.complex(3, 1);
    return Array.from(verticesOfFacet(mesh, facet), (vertex, i) => ({
      vertex,
      wall,
      value: values.get(i, 0),
      size: values.norm(),
    }));
  });
  const largest = ends.reduce((most, { size }) => Math.max(most, size), 0);
  for (const [vertex, [{ value, wall }, ...others]] of Map.groupBy(ends, (end) => end.vertex)) {
    const steps = others.map((other) => complexAbs(complex(other.value.re - value.re, other.value.im - value.im)));
    if (steps.every((step) => step <= LARGEST_STEP * largest)) continue;
    const reason = `The boundary values jump at ${formatPosition(vertexPosition(mesh, vertex))}, and this method needs them continuous.`;
    throw new InputError('unsupported-problem', reason, { path: wall.path, fix: 'Use plane-wave-dg.' });
  }
}
