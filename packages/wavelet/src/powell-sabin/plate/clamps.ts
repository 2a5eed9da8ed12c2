// The coefficients of clamped vertices and edges.
import { InputError, type Warning } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { type Datum, facetConditions, formatPosition, meshZones } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { edgePoint } from './edges.js';

/** A point of one clamped edge. */
interface Site {
  /** Of the vertex, or of the coefficient of an edge. */
  readonly index: number;
  readonly position: readonly number[];
  readonly normal: readonly number[];
  /** Two steps within the edge's triangle. */
  readonly edges: readonly (readonly number[])[];
}

interface Reading extends Site {
  readonly datum: Datum;
  /** u, ux and uy. */
  readonly jet: readonly number[];
}

/** Relative differences between the data of two edges that count as rounding, or as the error of differencing. */
const VALUE_SLACK = 1e-7;
const SLOPE_SLACK = 1e-4;
/** One-sided differences of order 4. */
const DIFFERENCES = [-25 / 12, 4, -3, 4 / 3, -1 / 4];

export function clampedVertices(problem: PlateProblem, mesh: Mesh): Uint8Array {
  const conditions = facetConditions(problem, mesh, { thinWalls: true });
  const isClamped = new Uint8Array(mesh.vertexCount);
  for (let at = 0; at < 2 * mesh.facetCount; at++) if (conditions[at >> 1]) isClamped[mesh.facetVertices[at]] = 1;
  return isClamped;
}

function endOf(mesh: Mesh, facet: number, side: number): Site {
  const point = (v: number): number[] => [mesh.vertices[2 * v], mesh.vertices[2 * v + 1]];
  const vertex = mesh.facetVertices[2 * facet + side];
  const position = point(vertex);
  const cell = mesh.facetCells[2 * facet];
  const others = Array.from(mesh.cellVertices.subarray(3 * cell, 3 * cell + 3)).filter((v) => v !== vertex);
  const { normal } = edgePoint(mesh, facet, side, mesh.curves.has(facet));
  return { index: vertex, position, normal, edges: others.map((v) => point(v).map((x, axis) => x - position[axis])) };
}

function siteOn(mesh: Mesh, facet: number, s: number, isCurved: boolean): Site {
  const [a, b] = [0, 1].map((side) => endOf(mesh, facet, side));
  const { position, normal } = edgePoint(mesh, facet, s, isCurved);
  const chord = b.position.map((x, axis) => x - a.position[axis]);
  const inward = chord.map((x, axis) => a.edges[0][axis] + a.edges[1][axis] - (1 + s) * x);
  const edges = [-s, 1 - s].map((side) => inward.map((x, axis) => (x + side * chord[axis]) / 2));
  return { index: facet, position, normal, edges };
}

function pointsOf(
  sites: readonly Site[],
  offset: (site: Site, axis: number) => number,
): Parameters<Datum['evaluate']>[0] {
  const coordinates = Float64Array.from(
    sites.flatMap((site) => site.position.map((x, axis) => x + offset(site, axis))),
  );
  return {
    count: sites.length,
    dimension: 2,
    coordinates,
    normals: Float64Array.from(sites.flatMap(({ normal }) => normal)),
  };
}

/** At a corner a formula such as r^1.5 has the derivative 0/0, and its limit from inside the cell is meant. */
function valuesAt(datum: Datum, sites: readonly Site[]): Float64Array {
  const plain = datum.evaluateUnchecked(pointsOf(sites, () => 0)).re;
  const undefinedAt = new Set(sites.filter((_, i) => !Number.isFinite(plain[i])));
  const nudge = (site: Site, axis: number): number => {
    if (!undefinedAt.has(site)) return 0;
    const [a, b] = site.edges;
    const rounding = (1e-15 * Math.hypot(...site.position)) / Math.hypot(a[0] + b[0], a[1] + b[1]);
    return Math.max(1e-14, rounding) * (a[axis] + b[axis]);
  };
  return datum.evaluateReal(pointsOf(sites, nudge));
}

/** The gradient whose products with a and b are p and q. */
function gradientFrom(a: readonly number[], p: number, b: readonly number[], q: number): number[] {
  const determinant = a[0] * b[1] - a[1] * b[0];
  return [(p * b[1] - q * a[1]) / determinant, (q * a[0] - p * b[0]) / determinant];
}

function read(datum: Datum, sites: readonly Site[], width: number): Reading[] {
  const u = valuesAt(datum, sites);
  if (datum.formula) {
    const [ux, uy] = (['x', 'y'] as const).map((axis) => valuesAt(datum.derivative(axis), sites));
    return sites.map((site, i) => ({ ...site, datum, jet: [u[i], ux[i], uy[i]] }));
  }
  // A callback may be undefined outside the plate, so the differences run along the edges of a cell.
  const step = (site: Site, edge: number): number => Math.min(0.2, (2e-4 * width) / Math.hypot(...site.edges[edge]));
  const slopes = [0, 1].map((edge) => {
    const samples = DIFFERENCES.map((_, k) =>
      datum.evaluateReal(pointsOf(sites, (site, axis) => k * step(site, edge) * site.edges[edge][axis])),
    );
    return sites.map(
      (site, i) => DIFFERENCES.reduce((sum, w, k) => sum + w * (samples[k][i] - u[i]), 0) / step(site, edge),
    );
  });
  return sites.map((site, i) => {
    const gradient = gradientFrom(site.edges[0], slopes[0][i], site.edges[1], slopes[1][i]);
    return { ...site, datum, jet: [u[i], ...gradient] };
  });
}

/** Where two edges disagree on the slope, each keeps that along itself, so that u is right on both. */
function compromise(first: Reading, second: Reading): number[] {
  const [a, b] = [first, second].map(({ normal }) => [-normal[1], normal[0]]);
  if (Math.abs(a[0] * b[1] - a[1] * b[0]) < 0.1) return first.jet.map((value, c) => (value + second.jet[c]) / 2);
  const along = (tangent: number[], { jet }: Reading): number => tangent[0] * jet[1] + tangent[1] * jet[2];
  return [first.jet[0], ...gradientFrom(a, along(a, first), b, along(b, second))];
}

function widthOf({ lower, upper }: Mesh): number {
  return Math.hypot(...upper.map((high, axis) => high - lower[axis]));
}

/** None where all data are zero. */
function readAll(problem: PlateProblem | null, mesh: Mesh, sitesOf: (facet: number) => Site[]): Reading[] {
  if (!problem || [...problem.boundary.values()].every((condition) => 'value' in condition && condition.value.isZero))
    return [];
  const { list, ofCell } = meshZones(mesh);
  const groups = new Map<Datum, Site[]>();
  for (const [facet, condition] of facetConditions(problem, mesh, { thinWalls: true }).entries()) {
    if (condition?.kind !== 'clamped') continue;
    const datum = condition.value.in(list[ofCell[mesh.facetCells[2 * facet]]]);
    if (!groups.has(datum)) groups.set(datum, []);
    groups.get(datum)?.push(...sitesOf(facet));
  }
  return [...groups].flatMap(([datum, sites]) => read(datum, sites, widthOf(mesh)));
}

/** The coefficients of all vertices, with zero at the free ones. */
export function clampedValues(
  problem: PlateProblem | null,
  mesh: Mesh,
  spacing: number,
): { coefficients: Float64Array; warnings: Warning[] } {
  const coefficients = new Float64Array(3 * mesh.vertexCount);
  const warnings: Warning[] = [];
  const width = widthOf(mesh);
  const readings = readAll(problem, mesh, (facet) => [0, 1].map((side) => endOf(mesh, facet, side)));
  const size = readings.reduce(
    (most, { jet }) => Math.max(most, Math.abs(jet[0]), width * Math.hypot(jet[1], jet[2])),
    0,
  );
  const seen = new Map<number, Reading>();
  for (const reading of readings) {
    const { index: vertex, position, datum } = reading;
    const other = seen.get(vertex) ?? reading;
    seen.set(vertex, other);
    const [du, dx, dy] = reading.jet.map((value, c) => value - other.jet[c]);
    if (Math.abs(du) > VALUE_SLACK * size) {
      const reason = `The clamped value jumps from ${other.jet[0]} to ${reading.jet[0]} at ${formatPosition(position)}, which would tear the plate.`;
      throw new InputError('incompatible-data', reason, { path: datum.path, fix: 'Let the two edges agree there.' });
    }
    const kinks = width * Math.hypot(dx, dy) > SLOPE_SLACK * size;
    if (kinks && warnings.length === 0) {
      const message = `The clamped slope jumps at ${formatPosition(position)}, so the bending energy is infinite and the moments there mean nothing.`;
      const fix = 'Let the gradients of the two edges agree there.';
      warnings.push({ code: 'incompatible-data', message, fix, path: datum.path, position });
    }
    const [u, ux, uy] = kinks ? compromise(other, reading) : other.jet;
    coefficients.set([u, spacing * ux, spacing * uy], 3 * vertex);
  }
  return { coefficients, warnings };
}

/** For each facet, u at the value nodes and then h ∂u/∂n at the slope nodes. Zero at the free ones. */
export function clampedEdgeValues(
  problem: PlateProblem | null,
  mesh: Mesh,
  spacing: number,
  { valueNodes, slopeNodes }: { readonly valueNodes: Float64Array; readonly slopeNodes: Float64Array },
  followed: ReadonlySet<number>,
): Float64Array {
  const nodes = [...valueNodes, ...slopeNodes];
  const values = new Float64Array(nodes.length * mesh.facetCount);
  const sitesOf = (facet: number): Site[] =>
    nodes.map((s, k) => ({ ...siteOn(mesh, facet, s, followed.has(facet)), index: nodes.length * facet + k }));
  for (const { index, normal, jet } of readAll(problem, mesh, sitesOf))
    values[index] =
      index % nodes.length < valueNodes.length ? jet[0] : spacing * (normal[0] * jet[1] + normal[1] * jet[2]);
  return values;
}
