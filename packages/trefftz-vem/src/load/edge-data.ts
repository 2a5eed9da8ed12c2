// The unknowns of an edge describe w, the solution less the known parts of its first cell. What is prescribed for w:
//   inside      value: w of the second cell less w of the first;  flux: the sum of the two outward fluxes
//   Dirichlet   value: w
//   otherwise   flux: q + αw;  value: the known parts less the incident wave, so that w + value is the scattered wave
import { type Complex, complexScale } from '@undula/base';
import { type Datum, jumpBetween, meshZones } from '@undula/core/method';
import type { Discretisation } from '../engine/discretisation.js';
import type { Edge, EdgePoints } from '../engine/edges.js';
import { isAbsorbing, type Layout, mediumOf, type ScalarProblem } from '../engine/layout.js';
import { robinValues } from '../engine/operator.js';
import { type EdgeSampler, type EdgeSeries, lobattoInterpolant, SeriesIntegrator } from './edge-series.js';
import { incidentWave, type KnownPart } from './known-part.js';

const VALUE = 0;
const FLUX = 2;

export function addDatum(datum: Datum, points: EdgePoints, out: Float64Array, channel: number, factor: number): void {
  if (datum.isZero) return;
  const { re, im } = datum.evaluate(points);
  for (let i = 0; i < points.count; i++) {
    out[4 * i + channel] += factor * re[i];
    if (im) out[4 * i + channel + 1] += factor * im[i];
  }
}

const local = new Float64Array(6);

/** Adds `factor` times the parts' value, and `a` times their normal derivative. */
export function addParts(
  parts: readonly KnownPart[],
  points: EdgePoints,
  out: Float64Array,
  factor: number,
  a: Complex,
): void {
  const { count, coordinates, normals } = points;
  for (let i = 0; i < count && parts.length > 0; i++) {
    local.fill(0);
    for (const part of parts) part.add(coordinates[2 * i], coordinates[2 * i + 1], true, local);
    const re = normals[2 * i] * local[2] + normals[2 * i + 1] * local[4];
    const im = normals[2 * i] * local[3] + normals[2 * i + 1] * local[5];
    out[4 * i] += factor * local[0];
    out[4 * i + 1] += factor * local[1];
    out[4 * i + 2] += a.re * re - a.im * im;
    out[4 * i + 3] += a.re * im + a.im * re;
  }
}

type Parts = readonly (readonly KnownPart[])[];

function interiorSampler(problem: ScalarProblem, layout: Layout, parts: Parts, edge: Edge): EdgeSampler | undefined {
  const { first, second } = edge;
  const { list, ofCell } = meshZones(layout.mesh);
  const jump = jumpBetween(problem.jumps, list[ofCell[first]], list[ofCell[second]]);
  const own = parts[first].filter((part) => !parts[second].includes(part));
  const other = parts[second].filter((part) => !parts[first].includes(part));
  if (!jump && own.length + other.length === 0) return undefined;
  return (points, out) => {
    addParts(own, points, out, 1, complexScale(mediumOf(layout, first).a, -1));
    addParts(other, points, out, -1, mediumOf(layout, second).a);
    if (!jump) return;
    const facing = jump.reversed ? { ...points, normals: points.normals.map((part) => -part) } : points;
    addDatum(jump.value, facing, out, VALUE, jump.reversed ? -1 : 1);
    addDatum(jump.flux, facing, out, FLUX, -1);
  };
}

function boundarySampler(problem: ScalarProblem, layout: Layout, parts: Parts, edge: Edge): EdgeSampler | undefined {
  const { first } = edge;
  const condition = edge.condition && problem.boundary.get(edge.condition.name);
  const { list, ofCell } = meshZones(layout.mesh);
  const medium = mediumOf(layout, first);
  const datum = condition && condition.kind !== 'radiation' ? condition.value.in(list[ofCell[first]]) : undefined;
  const incident = isAbsorbing(condition) ? incidentWave(problem, medium, layout.extent) : undefined;
  if (!incident && parts[first].length === 0 && (datum?.isZero ?? true)) return undefined;
  if (datum && condition?.kind === 'dirichlet') {
    return (points, out) => {
      addParts(parts[first], points, out, -1, { re: 0, im: 0 });
      addDatum(datum, points, out, VALUE, 1);
    };
  }
  return (points, out) => {
    addParts(parts[first], points, out, 1, complexScale(medium.a, -1));
    if (incident) addParts([incident], points, out, -1, medium.a);
    const alpha = robinValues(layout, edge, points);
    for (let i = 0; alpha && i < points.count; i++) {
      out[4 * i + 2] -= alpha[2 * i] * out[4 * i] - alpha[2 * i + 1] * out[4 * i + 1];
      out[4 * i + 3] -= alpha[2 * i] * out[4 * i + 1] + alpha[2 * i + 1] * out[4 * i];
    }
    if (datum) addDatum(datum, points, out, FLUX, 1);
  };
}

/** Undefined on an edge where all is zero. */
export function edgeData(
  problem: ScalarProblem,
  { layout, spaces }: Discretisation,
  parts: Parts,
  interpolate: boolean,
): (EdgeSeries | undefined)[] {
  const integrator = new SeriesIntegrator(layout.mesh, layout.extent);
  const isPlain = problem.jumps.length === 0 && parts.every((list) => list.length === 0);
  return layout.edges.map((edge, index) => {
    if (isPlain && !edge.condition) return undefined;
    const sample = (edge.condition ? boundarySampler : interiorSampler)(problem, layout, parts, edge);
    if (!sample) return undefined;
    const { terms, size } = spaces[index];
    if (interpolate && edge.condition?.kind === 'dirichlet')
      return lobattoInterpolant(layout.mesh, edge, size, terms, sample);
    const conductance = Math.max(mediumOf(layout, edge.first).absA, mediumOf(layout, edge.second)?.absA ?? 0);
    return integrator.integrate(edge, terms, conductance, sample);
  });
}
