// A source is fitted in each cell by a polynomial, whose particular solution is a power series.
import {
  type Complex,
  complex,
  complexAbs,
  complexSubtract,
  complexDivide,
  complexMultiply,
  complexScale,
  Phase,
  type WorkOptions,
} from '@undula/base';
import { type Datum, meshZones } from '@undula/core/method';
import { DenseMatrix, multiply, pivotedQR, solveTriangular } from '@undula/linalg';
import { cellQuadrature, type Quadrature } from '@undula/mesh';
import type { Discretisation } from '../engine/discretisation.js';
import { cellCenter, edgePoints } from '../engine/edges.js';
import { edgesOfCell, type Layout, type Medium, mediumOf, type ScalarProblem } from '../engine/layout.js';
import { waveDegree } from '../engine/legendre.js';
import { addScaled, MINUS_ONE, sumOfSquares, times } from '../engine/vectors.js';
import type { KnownPart } from './known-part.js';

/** Monomials serve up to here; beyond it cells are split. */
export const MAX_SOURCE_DEGREE = 12;

/** Coordinates ξ across the cell and η along it, each within about [-1, 1]. */
interface Frame {
  readonly x: number;
  readonly y: number;
  readonly cos: number;
  readonly sin: number;
  readonly across: number;
  readonly along: number;
}

function principalFrame([x, y]: readonly number[], { coordinates, weights }: Quadrature): Frame {
  let [xx, xy, yy, area] = [0, 0, 0, 0];
  weights.forEach((weight, i) => {
    const [u, v] = [coordinates[2 * i] - x, coordinates[2 * i + 1] - y];
    xx += weight * u * u;
    xy += weight * u * v;
    yy += weight * v * v;
    area += weight;
  });
  const spread = Math.hypot(xx - yy, 2 * xy);
  const angle = spread > 1e-6 * (xx + yy) ? Math.atan2(2 * xy, xx - yy) / 2 : 0;
  const halfWidth = (moment: number): number => Math.sqrt((2 * Math.max(moment, 1e-14 * spread)) / area);
  const [across, along] = [halfWidth(xx + yy - spread), halfWidth(xx + yy + spread)];
  return { x, y, cos: Math.cos(angle), sin: Math.sin(angle), across, along };
}

const acrossOf = (f: Frame, x: number, y: number): number => ((y - f.y) * f.cos - (x - f.x) * f.sin) / f.across;
const alongOf = (f: Frame, x: number, y: number): number => ((x - f.x) * f.cos + (y - f.y) * f.sin) / f.along;

/** Σ u_ij ξ^i η^j, from the Cauchy–Kovalevskaya recurrence in ξ with zero data on ξ = 0. */
class ParticularSolution implements KnownPart {
  private readonly series: Float64Array;
  private readonly rows: number;
  private readonly isReal: boolean;

  /** `source` lists f_ij by total degree. */
  constructor(
    private readonly frame: Frame,
    private readonly degree: number,
    source: Float64Array,
    { a, k, absK }: Medium,
  ) {
    const { across, along } = frame;
    const width = degree + 1;
    this.rows = degree + 3 + (absK > 0 ? waveDegree(3 * absK * across, 1e-15) : 0);
    const u = new Float64Array(2 * this.rows * width);
    const squared = complexScale(complexMultiply(k, k), across ** 2);
    const gain = complexDivide({ re: across ** 2, im: 0 }, a);
    const term = (values: Float64Array, at: number, factor: Complex): Complex =>
      complexMultiply(factor, { re: values[2 * at], im: values[2 * at + 1] });
    for (let i = 0; i + 2 < this.rows; i++) {
      for (let j = 0; j <= degree; j++) {
        const terms = [term(u, i * width + j, squared)];
        if (i + j <= degree) terms.push(term(source, ((i + j) * (i + j + 1)) / 2 + j, gain));
        if (j + 2 <= degree)
          terms.push(term(u, i * width + j + 2, { re: (j + 2) * (j + 1) * (across / along) ** 2, im: 0 }));
        for (const { re, im } of terms) {
          u[2 * ((i + 2) * width + j)] -= re / ((i + 2) * (i + 1));
          u[2 * ((i + 2) * width + j) + 1] -= im / ((i + 2) * (i + 1));
        }
      }
    }
    this.series = u;
    this.isReal = u.every((value, at) => at % 2 === 0 || value === 0);
  }

  add(x: number, y: number, gradient: boolean, out: Float64Array): void {
    const { frame, series, degree } = this;
    const xi = acrossOf(frame, x, y);
    const eta = alongOf(frame, x, y);
    for (let part = 0; part < (this.isReal ? 1 : 2); part++) {
      let value = 0;
      let byXi = 0;
      let byEta = 0;
      for (let i = this.rows - 1; i >= 0; i--) {
        let row = 0;
        let slope = 0;
        for (let j = Math.min(degree, this.rows - 1 - i); j >= 0; j--) {
          slope = slope * eta + row;
          row = row * eta + series[2 * (i * (degree + 1) + j) + part];
        }
        byXi = byXi * xi + value;
        value = value * xi + row;
        byEta = byEta * xi + slope;
      }
      out[part] += value;
      if (!gradient) continue;
      out[2 + part] += (byEta * frame.cos) / frame.along - (byXi * frame.sin) / frame.across;
      out[4 + part] += (byEta * frame.sin) / frame.along + (byXi * frame.cos) / frame.across;
    }
  }
}

/** The weighted least-squares polynomial, and the L2 norm of what it leaves. */
function fit(frame: Frame, rule: Quadrature, degree: number, values: Float64Array): [Float64Array, number] {
  const { count, coordinates, weights } = rule;
  const size = ((degree + 1) * (degree + 2)) / 2;
  const monomials = DenseMatrix.real(count, size);
  const { data } = monomials;
  const target = DenseMatrix.complex(count, 1);
  for (let i = 0; i < count; i++) {
    const xi = acrossOf(frame, coordinates[2 * i], coordinates[2 * i + 1]);
    const eta = alongOf(frame, coordinates[2 * i], coordinates[2 * i + 1]);
    data[i] = Math.sqrt(weights[i]);
    target.set(i, 0, data[i] * values[2 * i], data[i] * values[2 * i + 1]);
    for (let n = 1, at = 1; n <= degree; n++, at++) {
      for (let j = 0; j < n; j++, at++) data[at * count + i] = xi * data[(at - n) * count + i];
      data[at * count + i] = eta * data[(at - n - 1) * count + i];
    }
  }
  // The seminormal equations, whose second pass recovers the digits that the first loses.
  const { rank, permutation, r } = pivotedQR(monomials, { tolerance: 1e-7, keepQ: false });
  const triangle = r.block(0, 0, rank, rank);
  const coefficients = new Float64Array(2 * size);
  const rest = target.clone();
  for (let pass = 0; pass < (degree > 3 ? 3 : 1); pass++) {
    const products = multiply(monomials, rest, { left: 'transpose' }).data;
    const chosen = DenseMatrix.complex(rank, 1);
    for (let j = 0; j < rank; j++) chosen.set(j, 0, products[2 * permutation[j]], products[2 * permutation[j] + 1]);
    const halfway = solveTriangular(triangle, chosen, { triangle: 'upper', operation: 'transpose' });
    const step = solveTriangular(triangle, halfway, { triangle: 'upper' }).data;
    for (let j = 0; j < 2 * rank; j++) coefficients[2 * permutation[j >> 1] + (j & 1)] += step[j];
    rest.data.set(target.data);
    addScaled(rest.data, times(monomials, coefficients), MINUS_ONE);
  }
  return [coefficients, Math.sqrt(sumOfSquares(rest.data))];
}

function integral(datum: Datum, rule: Quadrature): Complex {
  const { re, im } = datum.evaluate(rule);
  const sum = (values: Float64Array): number => values.reduce((total, value, i) => total + value * rule.weights[i], 0);
  return complex(sum(re), im ? sum(im) : 0);
}

const RIM_NODES = /* @__PURE__ */ Float64Array.of(1e-6, 0.2, 0.4, 0.6, 0.8, 1 - 1e-6);

/** A source that is the same at all Gauss points may still differ on a sliver at the rim: by how much, times the area. */
function sliverDoubt(layout: Layout, cell: number, datum: Datum, [re, im]: Float64Array): number {
  const { mesh, edges } = layout;
  const rim = Array.from(edgesOfCell(layout, cell), (index) => {
    const { coordinates, normals } = edgePoints(mesh, edges[index], RIM_NODES);
    const inward = (edges[index].first === cell ? -1e-7 : 1e-7) * edges[index].length;
    return Array.from(coordinates, (value, at) => value + inward * normals[at]);
  }).flat();
  const values = datum.evaluateUnchecked({ count: rim.length / 2, dimension: 2, coordinates: Float64Array.from(rim) });
  const gaps = values.re.map((value, i) => Math.hypot(value - re, (values.im?.[i] ?? 0) - im));
  return Math.max(0, ...gaps.filter(Number.isFinite)) * mesh.cellMeasures[cell];
}

export interface VolumeSource {
  readonly parts: ReadonlyMap<number, KnownPart>;
  /** By cell: the L2 norm of what the polynomial leaves of f. */
  readonly remainders: Float64Array;
  /** By cell: how far its integral of f is in doubt, which matters where f jumps. */
  readonly doubts: Float64Array;
}

/** The least degree that keeps the order of the method. */
export function sourceDegree(degree: number, { absK }: Medium): number {
  return Math.min(MAX_SOURCE_DEGREE, absK > 0 || degree < 3 ? degree - 1 : degree - 2);
}

export async function volumeSource(
  { source }: ScalarProblem,
  { layout, degrees }: Discretisation,
  work: WorkOptions,
): Promise<VolumeSource> {
  const { mesh } = layout;
  const result = {
    parts: new Map<number, KnownPart>(),
    remainders: new Float64Array(mesh.cellCount),
    doubts: new Float64Array(mesh.cellCount),
  };
  if (source.isZero) return result;
  const phase = Phase.start('sources', work);
  const { list, ofCell } = meshZones(mesh);
  let largest = 0;
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const datum = source.in(list[ofCell[cell]]);
    if (datum.isZero) continue;
    const medium = mediumOf(layout, cell);
    const degree = datum.constant ? 0 : Math.max(0, sourceDegree(degrees[cell], medium));
    const rule = cellQuadrature(mesh, cell, degree + 3);
    const { re, im } = datum.evaluate(rule);
    const values = new Float64Array(2 * rule.count).map((_, at) => (at & 1 ? (im?.[at >> 1] ?? 0) : re[at >> 1]));
    const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    largest = Math.max(largest, size);
    const isFlat = values.every((value, at) => value === values[at & 1]);
    if (isFlat && !datum.constant) result.doubts[cell] = sliverDoubt(layout, cell, datum, values) / rule.count;
    if (size <= 1e-18 * largest) continue;
    const frame = principalFrame(cellCenter(mesh, cell), rule);
    const [coefficients, remainder] = isFlat ? [values, 0] : fit(frame, rule, degree, values);
    result.parts.set(cell, new ParticularSolution(frame, isFlat ? 0 : degree, coefficients, medium));
    result.remainders[cell] = remainder;
    if (!isFlat)
      result.doubts[cell] = complexAbs(
        complexSubtract(integral(datum, rule), integral(datum, cellQuadrature(mesh, cell, Math.max(8, degree + 4)))),
      );
    if (phase.due) await phase.report(cell / mesh.cellCount);
  }
  phase.finish();
  return result;
}
