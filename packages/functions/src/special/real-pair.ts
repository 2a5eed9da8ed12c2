import { cis, unit } from './cis.js';
import { multiplyAt } from './interleaved.js';
import { pair, scaledHankelPair } from './hankel-pair.js';

const EULER = 0.5772156649015329;
const TABLE_FROM = 2;
const TABLE_TO = 32;
const NODES_PER_UNIT = 4;
const TABLE_TERMS = 15;
const SERIES_TERMS = 13;
const ASYMPTOTIC_TERMS = 7;

function generalPair(mu: number, x: number): void {
  scaledHankelPair(mu, x, 0);
  cis(x);
  multiplyAt(pair, 0, unit[0], unit[1]);
  multiplyAt(pair, 2, unit[0], unit[1]);
  pair[2] /= x;
  pair[3] /= x;
}

/** The series of J_0, Y_0, J_1 and Y_1 in x²/4, interleaved, without their logarithms (DLMF 10.8.1). */
function powerCoefficients(): Float64Array {
  const coefficients = new Float64Array(4 * SERIES_TERMS);
  for (let k = 0, term = 1, harmonic = 0; k < SERIES_TERMS; k++) {
    const next = harmonic + 1 / (k + 1);
    coefficients.set([term, term * harmonic, term / (k + 1), (term * (harmonic + next)) / (2 * k + 2)], 4 * k);
    term /= -((k + 1) ** 2);
    harmonic = next;
  }
  return coefficients;
}

/** The series of P_0, x Q_0, P_1 and x Q_1 in 1/x², interleaved (DLMF 10.17.1). */
function asymptoticCoefficients(): Float64Array {
  const coefficients = new Float64Array(4 * ASYMPTOTIC_TERMS);
  for (const order of [0, 1]) {
    for (let k = 0, term = 1; k < 2 * ASYMPTOTIC_TERMS; k++) {
      coefficients[4 * (k >> 1) + 2 * order + (k & 1)] = k & 2 ? -term : term;
      term *= (4 * order - (2 * k + 1) ** 2) / (8 * k + 8);
    }
  }
  return coefficients;
}

const POWER = /* @__PURE__ */ powerCoefficients();
const ASYMPTOTIC = /* @__PURE__ */ asymptoticCoefficients();
/** Taylor coefficients of J_0 and Y_0 at equally spaced nodes, each filled at its first use. */
const table = new Float64Array(2 * TABLE_TERMS * (TABLE_TO * NODES_PER_UNIT + 1));

function fourPolynomials(coefficients: Float64Array, t: number): void {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let k = coefficients.length - 4; k >= 0; k -= 4) {
    a = a * t + coefficients[k];
    b = b * t + coefficients[k + 1];
    c = c * t + coefficients[k + 2];
    d = d * t + coefficients[k + 3];
  }
  pair[0] = a;
  pair[1] = b;
  pair[2] = c;
  pair[3] = d;
}

function smallArgument(x: number): void {
  fourPolynomials(POWER, (x * x) / 4);
  const log = Math.log(x) + (EULER - Math.LN2);
  pair[1] = (2 / Math.PI) * (log * pair[0] - pair[1]);
  pair[2] *= x / 2;
  pair[3] = (2 / Math.PI) * (log * pair[2] - 1 / x - (x / 2) * pair[3]);
}

/** The coefficients follow from the value and the slope by Bessel's equation, x y'' + y' + x y = 0. */
function fillNode(start: number, x: number): void {
  generalPair(0, x);
  table.set([pair[0], pair[1], -pair[2], -pair[3]], start);
  for (let j = 0; j < 2 * TABLE_TERMS - 4; j++) {
    const k = j >> 1;
    const at = start + j;
    table[at + 4] = -((k + 1) ** 2 * table[at + 2] + x * table[at] + (k ? table[at - 2] : 0)) / (x * (k + 1) * (k + 2));
  }
}

function tabulated(x: number): void {
  const node = (x * NODES_PER_UNIT + 0.5) | 0;
  const start = 2 * TABLE_TERMS * node;
  if (table[start] === 0) fillNode(start, node / NODES_PER_UNIT);
  const h = x - node / NODES_PER_UNIT;
  let j0 = 0;
  let y0 = 0;
  let j1 = 0;
  let y1 = 0;
  for (let at = start + 2 * TABLE_TERMS - 2; at >= start; at -= 2) {
    j1 = j1 * h - j0;
    y1 = y1 * h - y0;
    j0 = j0 * h + table[at];
    y0 = y0 * h + table[at + 1];
  }
  pair[0] = j0;
  pair[1] = y0;
  pair[2] = j1;
  pair[3] = y1;
}

function largeArgument(x: number): void {
  const inverse = 1 / x;
  fourPolynomials(ASYMPTOTIC, inverse * inverse);
  pair[1] *= inverse;
  pair[3] *= inverse;
  // Subtracting π/4 from a large x would round the phase.
  cis(x);
  const scale = Math.sqrt(inverse * (1 / Math.PI));
  const cos = scale * (unit[0] + unit[1]);
  const sin = scale * (unit[1] - unit[0]);
  multiplyAt(pair, 0, cos, sin);
  multiplyAt(pair, 2, sin, -cos);
}

/** Puts J_μ(x), Y_μ(x), J_{μ+1}(x) and Y_{μ+1}(x) in `pair`, for |μ| ≤ 1/2 and 0 < x < ∞. */
export function realPair(mu: number, x: number): void {
  if (mu !== 0) generalPair(mu, x);
  else if (x >= TABLE_TO) largeArgument(x);
  else if (x >= TABLE_FROM) tabulated(x);
  else smallArgument(x);
}
