// A cell as its element sees it, and the traces of its functions.
import { DenseMatrix, multiply, pivotedQR, solveTriangular } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { type Basis, scratchFor } from '../bases/basis.js';
import type { EdgeSpace } from './discretisation.js';
import { edgePoints, vertexPosition, verticesOfCell } from './edges.js';
import { edgesOfCell, type Layout, mediumOf } from './layout.js';
import { unitRule } from './legendre.js';
import { addAt, scaleRows, temporary, zeros } from './vectors.js';

export interface Side {
  readonly space: EdgeSpace;
  readonly length: number;
  /** Where its terms, and its points, start among those of the cell. */
  readonly start: number;
}

/** Lengths are in units of `scale`, and points are measured from the centre. There is one point for each term. */
export interface Outline {
  readonly scale: number;
  readonly center: [number, number];
  readonly sides: readonly Side[];
  readonly points: Float64Array;
  /** Outward, and as long as the side. */
  readonly normals: Float64Array;
  readonly weights: Float64Array;
  /** |k| times the scale. */
  readonly radians: number;
  /** Twice the area over the perimeter, which bounds the radius of an inscribed circle. */
  readonly width: number;
}

export interface Traces {
  readonly transform: DenseMatrix | undefined;
  readonly values: DenseMatrix;
  readonly fluxes: DenseMatrix;
}

export function cellScale(mesh: Mesh, cell: number): number {
  return mesh.cellDiameters[cell] / 2;
}

const SHAPE_DIGITS = 2 ** 42;

/** Equal for cells that differ by a translation and a change of unit. Undefined for a curved cell. */
export function shapeKey(layout: Layout, cell: number): string | undefined {
  const { mesh, edges } = layout;
  const { vertices } = mesh;
  const corners = verticesOfCell(mesh, cell);
  const sides = edgesOfCell(layout, cell);
  const scale = cellScale(mesh, cell);
  const factor = SHAPE_DIGITS / scale;
  const { absK } = mediumOf(layout, cell);
  let key = absK === 0 ? '' : `${layout.mediumIndex[cell]}:${Math.round(Math.log(absK * scale) * SHAPE_DIGITS)}`;
  for (let j = 0; j < corners.length; j++) {
    const edge = edges[sides[j]];
    if (edge.series) return undefined;
    const x = Math.round((vertices[2 * corners[j]] - vertices[2 * corners[0]]) * factor);
    const y = Math.round((vertices[2 * corners[j] + 1] - vertices[2 * corners[0] + 1]) * factor);
    key += `${edge.from === corners[j] ? '>' : '<'}${x},${y}`;
  }
  return key;
}

export function outlineOf(layout: Layout, cell: number, spaces: readonly EdgeSpace[]): Outline {
  const { mesh, edges } = layout;
  const scale = cellScale(mesh, cell);
  const [x0, y0] = vertexPosition(mesh, verticesOfCell(mesh, cell)[0]);
  const center: [number, number] = [
    (mesh.cellCenters[2 * cell] - x0) / scale,
    (mesh.cellCenters[2 * cell + 1] - y0) / scale,
  ];
  const indices = edgesOfCell(layout, cell);
  const count = indices.reduce((sum, index) => sum + spaces[index].terms, 0);
  const [points, normals, weights] = [2, 2, 1].map((width) => new Float64Array(width * count));
  let start = 0;
  let perimeter = 0;
  const sides = Array.from(indices, (index): Side => {
    const [edge, space] = [edges[index], spaces[index]];
    const rule = unitRule(space.terms);
    const along = edgePoints(mesh, edge, rule.nodes, x0, y0);
    const outward = (edge.first === cell ? 1 : -1) / scale;
    for (let i = 0; i < 2 * space.terms; i++) {
      points[2 * start + i] = along.coordinates[i] / scale - center[i & 1];
      normals[2 * start + i] = outward * along.speeds[i >> 1] * along.normals[i];
      weights[start + (i >> 1)] = (rule.weights[i >> 1] * edge.length) / scale;
    }
    perimeter += edge.length;
    start += space.terms;
    return { space, length: edge.length / scale, start: start - space.terms };
  });
  const width = (2 * mesh.cellMeasures[cell]) / (perimeter * scale);
  return { scale, center, sides, points, normals, weights, radians: mediumOf(layout, cell).absK * scale, width };
}

/** The Legendre series of every function and of its flux on every side. Those that need `orthonormalise` are temporary. */
export function traceSeries({ sides, points, normals, weights }: Outline, basis: Basis): Traces {
  const { size, complex } = basis;
  const width = complex ? 2 : 1;
  const out = scratchFor(basis);
  const [values, fluxes] = [0, 1].map(() =>
    (basis.isWellConditioned ? zeros : temporary)(weights.length, size, complex),
  );
  for (const { space, start } of sides) {
    const { terms } = space;
    const samples = temporary(terms, 2 * size, complex);
    const { data } = samples;
    const half = width * terms * size;
    for (let i = 0, at = 2 * start; i < terms; i++, at += 2) {
      basis.evaluate(points[at], points[at + 1], true, out);
      for (let j = 0; j < width * size; j++) {
        const to = complex ? (j & ~1) * terms + 2 * i + (j & 1) : j * terms + i;
        data[to] = out.value[j];
        data[half + to] = normals[at] * out.dx[j] + normals[at + 1] * out.dy[j];
      }
    }
    const series = multiply(unitRule(terms).analysis, samples, { into: samples }).data;
    for (let j = 0, from = 0; j < size; j++) {
      for (let i = 0, to = width * (j * weights.length + start); i < width * terms; i++, from++, to++) {
        values.data[to] = series[from];
        fluxes.data[to] = series[half + from];
      }
    }
  }
  return { transform: undefined, values, fluxes };
}

/** A number for each term of each side. */
export function perTerm({ sides, weights }: Outline, value: (side: Side, term: number) => number): Float64Array {
  const result = new Float64Array(weights.length);
  for (const side of sides) for (let a = 0; a < side.space.terms; a++) result[side.start + a] = value(side, a);
  return result;
}

/** A cell that is this many radians wide can hold a Dirichlet eigenfunction. */
export function mayResonate({ radians, width }: Outline): boolean {
  return radians * width > 1;
}

/**
 * Combines the functions into orthonormal ones, best determined first, and drops those that depend on the others.
 * Where a function might vanish on the whole boundary, its flux counts too.
 */
export function orthonormalise(outline: Outline, { values, fluxes }: Traces, tolerance: number): Traces {
  const { rows, columns, complex } = values;
  const width = complex ? 2 : 1;
  let measured = scaleRows(
    values,
    perTerm(outline, ({ length }) => Math.sqrt(length)),
    temporary,
  );
  if (mayResonate(outline)) {
    const both = zeros(2 * rows, columns, complex);
    const rate = outline.radians + columns / 4;
    const weights = perTerm(outline, ({ length }) => 1 / (rate * Math.sqrt(length)));
    addAt(both, measured, 0);
    addAt(both, scaleRows(fluxes, weights), rows);
    measured = both;
  }
  const length = width * measured.rows;
  const { data } = measured;
  const norms = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    for (let i = j * length; i < (j + 1) * length; i++) norms[j] += data[i] * data[i];
    // A slight preference for earlier functions, so that rounding does not decide between equal pivots.
    norms[j] = (Math.sqrt(norms[j]) || 1) * 1.02 ** j;
    for (let i = j * length; i < (j + 1) * length; i++) data[i] /= norms[j];
  }
  const { rank, permutation, r } = pivotedQR(measured, { tolerance, keepQ: false });
  const chosen = DenseMatrix.real(columns, rank);
  for (let j = 0; j < rank; j++) chosen.set(permutation[j], j, 1 / norms[permutation[j]]);
  const transform = solveTriangular(r.block(0, 0, rank, rank), chosen, { triangle: 'upper', side: 'right' });
  return { transform, values: multiply(values, transform), fluxes: multiply(fluxes, transform) };
}
