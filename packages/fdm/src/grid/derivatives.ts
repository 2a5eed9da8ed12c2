// Derivatives of data: exact ones from formulas, or the same order from values alone.
import type { Datum } from '@undula/core/method';
import { type Points, type Values, taylorSeries } from '@undula/functions';
import { nudge } from './block-axis.js';
import { factorial } from './numbers.js';
import { chebyshevPoints, taylorWeights } from './weights.js';

/** A local coordinate t, for the position centre + t step. The datum is sampled only for t inside the window. */
export interface LocalAxis {
  /** Negative to reflect the axis. */
  readonly step: number;
  readonly window: readonly [number, number];
}

export interface TaylorRequest {
  /** Null for an axis that is held fixed, as along a side. */
  readonly axes: readonly [LocalAxis | null, LocalAxis | null];
  readonly degree: number;
  /** For boundary and jump data. */
  readonly normal?: readonly number[];
  /** Differentiate a formula rather than sample it. Callbacks and tables are sampled in any case. */
  readonly exact?: boolean;
}

const POINTS_AT_ONCE = 2 ** 12;

/** The tensor grid of x and y, x fastest. */
export function tensorPoints(x: ArrayLike<number>, y: ArrayLike<number>, normal?: readonly number[]): Points {
  const coordinates = new Float64Array(2 * x.length * y.length);
  for (let j = 0, at = 0; j < y.length; j++) {
    for (let i = 0; i < x.length; i++) {
      coordinates[at++] = x[i];
      coordinates[at++] = y[j];
    }
  }
  return withNormal(coordinates, normal);
}

function withNormal(coordinates: Float64Array, normal: readonly number[] | undefined): Points {
  const normals = normal && coordinates.map((_, k) => normal[k & 1]);
  return { count: coordinates.length / 2, dimension: 2, coordinates, normals };
}

/** Real values on a tensor grid of any size, x fastest. They are written to the start of `into`, if it is given. */
export function sampleReal(datum: Datum, x: Float64Array, y: Float64Array, into?: Float64Array): Float64Array {
  const values = into ?? new Float64Array(x.length * y.length);
  const rows = Math.ceil(POINTS_AT_ONCE / x.length);
  const { coordinates } = tensorPoints(x, y.subarray(0, rows));
  for (let first = 0; first < y.length; first += rows) {
    let count = 0;
    for (let j = first; j < Math.min(first + rows, y.length); j++)
      for (const end = count + x.length; count < end; count++) coordinates[2 * count + 1] = y[j];
    values.set(
      datum.evaluateReal({ count, dimension: 2, coordinates: coordinates.subarray(0, 2 * count) }),
      first * x.length,
    );
  }
  return values;
}

const samplings = new Map<string, { nodes: number[]; weights: Float64Array }>();

function sampling(axis: LocalAxis | null, degree: number): { nodes: number[]; weights: Float64Array } {
  const key = axis ? `${axis.window[0]} ${axis.window[1]} ${degree}` : '';
  const known = samplings.get(key);
  if (known) return known;
  const nodes = axis ? chebyshevPoints(degree + 1, ...axis.window) : [0];
  if (samplings.size > 256) samplings.clear();
  const made = { nodes, weights: taylorWeights(nodes) };
  samplings.set(key, made);
  return made;
}

function fromValues(
  datum: Datum,
  centers: Float64Array,
  { axes, degree, normal }: TaylorRequest,
  real: boolean,
): Values {
  const [x, y] = axes.map((axis) => sampling(axis, degree));
  const [nx, ny] = [x.nodes.length, y.nodes.length];
  const [hx, hy] = axes.map((axis) => axis?.step ?? 0);
  const coordinates = new Float64Array(centers.length * nx * ny);
  for (let p = 0, at = 0; p < centers.length; p += 2) {
    for (let i = 0; i < nx; i++) {
      for (let j = 0; j < ny; j++) {
        coordinates[at++] = centers[p] + hx * x.nodes[i];
        coordinates[at++] = centers[p + 1] + hy * y.nodes[j];
      }
    }
  }
  const points = withNormal(coordinates, normal);
  const { re, im } = real ? { re: datum.evaluateReal(points), im: null } : datum.evaluate(points);
  const half = new Float64Array(nx * ny);
  const convert = (values: Float64Array): Float64Array => {
    const result = new Float64Array(values.length);
    for (let first = 0; first < values.length; first += nx * ny) {
      // The weights are large, so they act on the variation alone.
      const level = values[first];
      for (let i = 0; i < nx; i++) {
        for (let n = 0; n < ny; n++) {
          let sum = 0;
          for (let j = 0; j < ny; j++) sum += y.weights[n * ny + j] * (values[first + i * ny + j] - level);
          half[i * ny + n] = sum;
        }
      }
      for (let m = 0; m < nx; m++) {
        for (let n = 0; n < ny && m + n <= degree; n++) {
          let sum = 0;
          for (let i = 0; i < nx; i++) sum += x.weights[m * nx + i] * half[i * ny + n];
          result[first + m * ny + n] = sum;
        }
      }
      result[first] += level;
    }
    return result;
  };
  return { re: convert(re), im: im && convert(im) };
}

/** Undefined where there is no formula, or a derivative is not finite. */
function fromFormula(
  { formula }: Datum,
  centers: Float64Array,
  { axes, degree, normal }: TaylorRequest,
): Values | undefined {
  if (!formula) return undefined;
  const inward = axes.map((axis) => (axis ? Math.sign(axis.step * (axis.window[0] + axis.window[1])) : 0));
  const inside = centers.map((at, k) => at + inward[k & 1] * nudge(at, axes[k & 1]?.step ?? 0));
  const variables = (['x', 'y'] as const).filter((_, axis) => axes[axis]);
  const { re, im, indices } = taylorSeries(formula, withNormal(inside, normal), { variables, order: degree });
  if (!re.every(Number.isFinite) || (im && !im.every(Number.isFinite))) return undefined;
  const [nx, ny] = axes.map((axis) => (axis ? degree + 1 : 1));
  const convert = (series: Float64Array): Float64Array => {
    const result = new Float64Array((centers.length / 2) * nx * ny);
    indices.exponents.forEach((powers, index) => {
      const [m, n] = [axes[0] ? powers[0] : 0, axes[1] ? powers[powers.length - 1] : 0];
      const scale = (axes[0]?.step ?? 1) ** m * (axes[1]?.step ?? 1) ** n;
      for (let p = 0; 2 * p < centers.length; p++)
        result[(p * nx + m) * ny + n] = scale * series[p * indices.size + index];
    });
    return result;
  };
  return { re: convert(re), im: im && convert(im) };
}

/**
 * Taylor coefficients in the local coordinates (s, t) about each of the interleaved `centres`. With d = degree + 1, that
 * of s^m t^n at point p is entry (p d + m) d + n, and zero above the total degree; with one axis fixed, entry p d + m.
 * Sampling takes d points along each axis, so it suits lines of nodes rather than whole grids.
 */
export function localTaylor(datum: Datum, centers: Float64Array, request: TaylorRequest): Values {
  return (
    (request.exact ? fromFormula(datum, centers, request) : undefined) ?? fromValues(datum, centers, request, false)
  );
}

/** The same for data that must be real. */
export function realTaylor(datum: Datum, centers: Float64Array, request: TaylorRequest): Float64Array {
  const exact = request.exact ? fromFormula(datum, centers, request) : undefined;
  return (exact && !exact.im ? exact : fromValues(datum, centers, request, true)).re;
}

/** A term `weight` h^(m+n) ∂^(m+n) f / ∂x^m ∂y^n of a right-hand side. */
export type DerivativeTerm = readonly [m: number, n: number, weight: number];

/** The sum of the terms at each node of a tensor grid, x fastest, by a formula's own derivatives. */
export function exactTerms(
  datum: Datum,
  x: Float64Array,
  y: Float64Array,
  h: number,
  terms: readonly DerivativeTerm[],
): Float64Array {
  const degree = Math.max(...terms.map(([m, n]) => m + n));
  const axis: LocalAxis = { step: h, window: [-1, 1] };
  const sums = new Float64Array(x.length * y.length);
  for (let j = 0; j < y.length; j++) {
    const series = realTaylor(datum, tensorPoints(x, [y[j]]).coordinates, { axes: [axis, axis], degree, exact: true });
    for (const [m, n, weight] of terms) {
      const factor = weight * factorial(m) * factorial(n);
      for (let i = 0; i < x.length; i++)
        sums[j * x.length + i] += factor * series[(i * (degree + 1) + m) * (degree + 1) + n];
    }
  }
  return sums;
}

/** The weights of h^m d^m/dt^m at t = 0 on these nodes, which are in units of h. */
export function differenceWeights(nodes: readonly number[], m: number): Float64Array {
  return taylorWeights(nodes)
    .slice(m * nodes.length, (m + 1) * nodes.length)
    .map((weight) => weight * factorial(m));
}
