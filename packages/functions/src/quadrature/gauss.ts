import { requireInteger } from '../arguments.js';
import { requireJacobiExponents } from '../polynomials/interval.js';
import { jacobiRecurrence } from '../polynomials/jacobi-recurrence.js';

/** Rules on intervals and simplices are cached and shared: do not write to their arrays. */
export interface QuadratureRule {
  /** Ascending on an interval; interleaved in more dimensions. */
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

const MOST_POINTS = 100_000;
const legendreRules = new Map<number, QuadratureRule>();
const lobattoRules = new Map<number, QuadratureRule>();
const jacobiRules = new Map<string, QuadratureRule>();

export function remember<Key>(rules: Map<Key, QuadratureRule>, key: Key, rule: QuadratureRule): QuadratureRule {
  if (rules.size >= 1000) rules.clear();
  rules.set(key, rule);
  return rule;
}

/** P_n(cos θ) and its derivative in θ. Recurring on differences keeps both accurate near the ends of the interval. */
function legendreInAngle(n: number, angle: number): [number, number] {
  const gap = 2 * Math.sin(angle / 2) ** 2;
  let value = 1;
  let difference = 0;
  for (let k = 0; k < n; k++) {
    difference = (k * difference - (2 * k + 1) * gap * value) * (1 / (k + 1));
    value += difference;
  }
  return [value, (n * (difference - gap * value)) / Math.sin(angle)];
}

function computeLegendre(n: number): QuadratureRule {
  requireInteger('The number of Gauss points', n, 1, MOST_POINTS);
  const points = new Float64Array(n);
  const weights = new Float64Array(n);
  for (let j = 0; 2 * j < n; j++) {
    const guess = (Math.PI * (j + 0.75)) / (n + 0.5);
    let angle = guess + 1 / (8 * (n + 0.5) ** 2 * Math.tan(guess));
    let slope = 0;
    for (let step = 1; n * Math.abs(step) > 1e-9; angle -= step) {
      const [value, derivative] = legendreInAngle(n, angle);
      step = value / derivative;
      slope = derivative * (1 + step / Math.tan(angle));
    }
    points[j] = -Math.cos(angle);
    points[n - 1 - j] = 2 * j + 1 === n ? 0 : -points[j];
    weights[j] = weights[n - 1 - j] = 2 / (slope * slope);
  }
  return { points, weights };
}

/** The n-point rule on [-1, 1], exact to degree 2n - 1. */
export function gaussLegendre(n: number): QuadratureRule {
  return legendreRules.get(n) ?? remember(legendreRules, n, computeLegendre(n));
}

/** Ascending eigenvalues of a symmetric tridiagonal matrix of norm about 1, by QR steps with Wilkinson's shift. */
function tridiagonalEigenvalues(d: Float64Array, e: Float64Array): Float64Array {
  for (let last = d.length - 1; last > 0;) {
    if (!(Math.abs(e[last - 1]) > 1e-15)) {
      last--;
      continue;
    }
    let first = last - 1;
    while (first > 0 && Math.abs(e[first - 1]) > 1e-15) first--;
    const half = (d[last - 1] - d[last]) / 2;
    let lead = d[first] - d[last] + e[last - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, e[last - 1]));
    let bulge = e[first];
    for (let k = first; k < last; k++) {
      const length = Math.sqrt(lead * lead + bulge * bulge);
      const c = lead / length;
      const s = bulge / length;
      if (k > first) e[k - 1] = length;
      const mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
      d[k] += s * mixed;
      d[k + 1] -= s * mixed;
      lead = e[k] = c * mixed - e[k];
      if (k + 1 === last) break;
      bulge = s * e[k + 1];
      e[k + 1] *= c;
    }
  }
  return d.sort();
}

/** Golub and Welsch (1969), then a Newton step on each point. The weights are Christoffel numbers. */
function computeJacobi(n: number, a: number, b: number): QuadratureRule {
  requireInteger('The number of Gauss points', n, 1, MOST_POINTS);
  requireJacobiExponents(a, b);
  const { diagonal, off, mass } = jacobiRecurrence(n, a, b);
  const points = tridiagonalEigenvalues(diagonal.slice(0, n), off.slice(1));
  const weights = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    let [value, previous, slope, previousSlope, squares, squaresSlope] = [1, 0, 0, 0, 0, 0];
    for (let k = 0; k < n; k++) {
      squares += value * value;
      squaresSlope += 2 * value * slope;
      const shifted = points[j] - diagonal[k];
      const next = (shifted * value - off[k] * previous) / off[k + 1];
      const nextSlope = (value + shifted * slope - off[k] * previousSlope) / off[k + 1];
      previous = value;
      value = next;
      previousSlope = slope;
      slope = nextSlope;
    }
    // The sum overflows only where the weight underflows.
    if (!Number.isFinite(squaresSlope)) continue;
    const step = value / slope;
    points[j] -= step;
    weights[j] = mass / (squares - step * squaresSlope);
  }
  return { points, weights };
}

/** The n-point rule on [-1, 1] for the weight (1 - x)^a (1 + x)^b, exact to degree 2n - 1. */
export function gaussJacobi(n: number, a: number, b: number): QuadratureRule {
  if (a === 0 && b === 0) return gaussLegendre(n);
  const key = `${n} ${a} ${b}`;
  return jacobiRules.get(key) ?? remember(jacobiRules, key, computeJacobi(n, a, b));
}

function computeLobatto(n: number): QuadratureRule {
  requireInteger('The number of Gauss-Lobatto points', n, 2, MOST_POINTS);
  const points = new Float64Array(n).fill(-1);
  const weights = new Float64Array(n);
  if (n > 2) points.set(gaussJacobi(n - 2, 1, 1).points, 1);
  for (let j = 0; 2 * j < n; j++) {
    points[n - 1 - j] = 2 * j + 1 === n ? 0 : -points[j];
    const [value] = legendreInAngle(n - 1, Math.acos(points[n - 1 - j]));
    weights[j] = weights[n - 1 - j] = 2 / (n * (n - 1) * value * value);
  }
  return { points, weights };
}

/** The n-point rule on [-1, 1] that includes both ends, exact to degree 2n - 3. */
export function gaussLobatto(n: number): QuadratureRule {
  return lobattoRules.get(n) ?? remember(lobattoRules, n, computeLobatto(n));
}
