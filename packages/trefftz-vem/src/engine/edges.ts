import type { Condition } from '@undula/core/method';
import { facetQuadrature, type Mesh } from '@undula/mesh';
import { legendreAt, unitRule } from './legendre.js';

/** A facet, or one face of a thin wall. Its parameter runs the same way on all translates of a straight edge. */
export interface Edge {
  readonly facet: number;
  readonly first: number;
  /** -1 on a boundary. */
  readonly second: number;
  readonly condition: Condition | undefined;
  readonly from: number;
  readonly to: number;
  /** 1 if the parameter runs counterclockwise around the first cell, and otherwise -1. */
  readonly sign: number;
  readonly length: number;
  /** Of a curved edge: the Legendre series of x and y less those of `from`, and of their derivatives, four per term. */
  readonly series: Float64Array | undefined;
}

export interface EdgePoints {
  readonly count: number;
  readonly dimension: 2;
  readonly coordinates: Float64Array;
  /** Unit vectors out of the first cell. */
  readonly normals: Float64Array;
  /** Length per unit of the parameter. */
  readonly speeds: Float64Array;
}

export interface Skeleton {
  readonly edges: readonly Edge[];
  /** Packed as `mesh.cellFacets`. */
  readonly cellEdges: Int32Array;
}

/** Enough for half a circle, to rounding. */
const CURVE_TERMS = 20;
/** An edge that leans less than this is vertical, and runs upward. */
const VERTICAL = 1e-7;

function curveSeries(mesh: Mesh, facet: number, from: number): Float64Array {
  const { coordinates, normals, weights } = facetQuadrature(mesh, facet, CURVE_TERMS);
  const rule = unitRule(CURVE_TERMS);
  const series = new Float64Array(4 * CURVE_TERMS);
  for (let i = 0; i < CURVE_TERMS; i++) {
    const speed = weights[i] / rule.weights[i];
    const x = coordinates[2 * i] - mesh.vertices[2 * from];
    const y = coordinates[2 * i + 1] - mesh.vertices[2 * from + 1];
    const sample = [x, y, -speed * normals[2 * i + 1], speed * normals[2 * i]];
    for (let a = 0; a < CURVE_TERMS; a++)
      for (let c = 0; c < 4; c++) series[4 * a + c] += rule.analysis.data[i * CURVE_TERMS + a] * sample[c];
  }
  return series;
}

export function buildSkeleton(mesh: Mesh, conditions: readonly (Condition | undefined)[]): Skeleton {
  const { vertices, facetVertices, facetCells, cellFacetStart, curves } = mesh;
  const cellEdges = mesh.cellFacets.slice();
  const backFaces: Edge[] = [];
  const edges = Array.from({ length: mesh.facetCount }, (_, facet): Edge => {
    const [a, b] = [facetVertices[2 * facet], facetVertices[2 * facet + 1]];
    const dx = vertices[2 * b] - vertices[2 * a];
    const dy = vertices[2 * b + 1] - vertices[2 * a + 1];
    const series = curves.has(facet) ? curveSeries(mesh, facet, a) : undefined;
    const length = series
      ? facetQuadrature(mesh, facet, 6).weights.reduce((sum, weight) => sum + weight)
      : Math.sqrt(dx * dx + dy * dy);
    const sign = series || (Math.abs(dx) > VERTICAL * length ? dx : dy) > 0 ? 1 : -1;
    const [first, other] = [facetCells[2 * facet], facetCells[2 * facet + 1]];
    const condition = conditions[facet];
    const second = condition ? -1 : other;
    const edge = {
      facet,
      first,
      second,
      condition,
      from: sign > 0 ? a : b,
      to: sign > 0 ? b : a,
      sign,
      length,
      series,
    };
    if (condition && other >= 0) {
      cellEdges[cellEdges.indexOf(facet, cellFacetStart[other])] = mesh.facetCount + backFaces.length;
      backFaces.push({ ...edge, first: other, sign: -sign });
    }
    return edge;
  });
  return { edges: edges.concat(backFaces), cellEdges };
}

const legendre = new Float64Array(CURVE_TERMS);

/** The points at these parameters, measured from (x0, y0) so that tiny cells keep their digits. */
export function edgePoints(mesh: Mesh, edge: Edge, nodes: Float64Array, x0: number = 0, y0: number = 0): EdgePoints {
  const { vertices } = mesh;
  const { from, to, sign, series } = edge;
  const count = nodes.length;
  const storage = new Float64Array(5 * count);
  const coordinates = storage.subarray(0, 2 * count);
  const normals = storage.subarray(2 * count, 4 * count);
  const speeds = storage.subarray(4 * count);
  for (let i = 0; i < count; i++) {
    let dx = vertices[2 * to] - vertices[2 * from];
    let dy = vertices[2 * to + 1] - vertices[2 * from + 1];
    let x = nodes[i] * dx;
    let y = nodes[i] * dy;
    if (series) {
      legendreAt(nodes[i], legendre);
      x = y = dx = dy = 0;
      for (let a = 0; a < CURVE_TERMS; a++) {
        x += series[4 * a] * legendre[a];
        y += series[4 * a + 1] * legendre[a];
        dx += series[4 * a + 2] * legendre[a];
        dy += series[4 * a + 3] * legendre[a];
      }
    }
    coordinates[2 * i] = vertices[2 * from] - x0 + x;
    coordinates[2 * i + 1] = vertices[2 * from + 1] - y0 + y;
    speeds[i] = Math.sqrt(dx * dx + dy * dy);
    normals[2 * i] = (sign * dy) / speeds[i];
    normals[2 * i + 1] = (-sign * dx) / speeds[i];
  }
  return { count, dimension: 2, coordinates, normals, speeds };
}

export function vertexPosition({ vertices }: Mesh, vertex: number): [number, number] {
  return [vertices[2 * vertex], vertices[2 * vertex + 1]];
}

export function cellCenter({ cellCenters }: Mesh, cell: number): [number, number] {
  return [cellCenters[2 * cell], cellCenters[2 * cell + 1]];
}

export function verticesOfCell({ cellVertices, cellVertexStart }: Mesh, cell: number): Int32Array {
  return cellVertices.subarray(cellVertexStart[cell], cellVertexStart[cell + 1]);
}

/** The longer side of the bounding box. */
export function extentOf({ lower, upper }: { lower: readonly number[]; upper: readonly number[] }): number {
  return Math.max(upper[0] - lower[0], upper[1] - lower[1]);
}

/** For each item, the least item that `join` connected it with. */
export function connect(count: number, link: (join: (a: number, b: number) => void) => void): Int32Array {
  const parents = Int32Array.from({ length: count }, (_, item) => item);
  const root = (start: number): number => {
    let item = start;
    while (parents[item] !== item) item = parents[item] = parents[parents[item]];
    return item;
  };
  link((a, b) => {
    const [u, v] = [root(a), root(b)];
    parents[Math.max(u, v)] = Math.min(u, v);
  });
  return parents.map((_, item) => root(item));
}
