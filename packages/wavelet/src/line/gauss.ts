// The Gauss rule of every panel, on [0, 1], and the calculus of the polynomial through its points.
import { simplexRule } from '@undula/functions';

export const POINTS = 8;

export interface PanelRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** Row k gives the coefficient of the Legendre polynomial P_k(2t − 1). */
  readonly toLegendre: Float64Array;
  /** Row i gives the integral from 0 to node i. */
  readonly integrals: Float64Array;
  /** Gives the value at 0; reversed, that at 1. */
  readonly atStart: Float64Array;
}

/** P_0 to P_8 at 2t − 1. */
export function fillLegendre(t: number, values: Float64Array): void {
  const s = 2 * t - 1;
  values[0] = 1;
  values[1] = s;
  for (let k = 1; k < POINTS; k++) values[k + 1] = ((2 * k + 1) * s * values[k] - k * values[k - 1]) / (k + 1);
}

/** The integral of P_k(2t − 1) from 0 to the t of `legendre`. */
export function legendreIntegral(legendre: Float64Array, k: number): number {
  return k === 0 ? (legendre[1] + 1) / 2 : (legendre[k + 1] - legendre[k - 1]) / (4 * k + 2);
}

let rule: PanelRule | undefined;

export function panelRule(): PanelRule {
  if (rule) return rule;
  const { points: nodes, weights } = simplexRule(1, 2 * POINTS - 1);
  const [toLegendre, integrals] = [0, 1].map(() => new Float64Array(POINTS * POINTS));
  const atStart = new Float64Array(POINTS);
  const legendre = new Float64Array(POINTS + 1);
  for (let j = 0; j < POINTS; j++) {
    fillLegendre(nodes[j], legendre);
    for (let k = 0; k < POINTS; k++) {
      toLegendre[k * POINTS + j] = (2 * k + 1) * weights[j] * legendre[k];
      atStart[j] += (-1) ** k * toLegendre[k * POINTS + j];
    }
  }
  for (let i = 0; i < POINTS; i++) {
    fillLegendre(nodes[i], legendre);
    for (let j = 0; j < POINTS; j++)
      for (let k = 0; k < POINTS; k++)
        integrals[i * POINTS + j] += legendreIntegral(legendre, k) * toLegendre[k * POINTS + j];
  }
  rule = { nodes, weights, toLegendre, integrals, atStart };
  return rule;
}

/** The sum of products of eight entries of each array. */
export function dot8(x: Float64Array, i: number, y: Float64Array, j: number): number {
  return (
    x[i] * y[j] +
    x[i + 1] * y[j + 1] +
    (x[i + 2] * y[j + 2] + x[i + 3] * y[j + 3]) +
    (x[i + 4] * y[j + 4] + x[i + 5] * y[j + 5] + (x[i + 6] * y[j + 6] + x[i + 7] * y[j + 7]))
  );
}

/** Writes the values at a panel's points of the function with these slopes and this start, and returns its end. */
export function integrate(
  { integrals: m, weights }: PanelRule,
  slopes: Float64Array,
  from: number,
  start: number,
  width: number,
  values: Float64Array,
  to: number,
): number {
  const s0 = slopes[from];
  const s1 = slopes[from + 1];
  const s2 = slopes[from + 2];
  const s3 = slopes[from + 3];
  const s4 = slopes[from + 4];
  const s5 = slopes[from + 5];
  const s6 = slopes[from + 6];
  const s7 = slopes[from + 7];
  for (let i = 0, k = 0; i < POINTS; i++, k += POINTS) {
    const first = m[k] * s0 + m[k + 1] * s1 + (m[k + 2] * s2 + m[k + 3] * s3);
    values[to + i] = start + width * (first + (m[k + 4] * s4 + m[k + 5] * s5 + (m[k + 6] * s6 + m[k + 7] * s7)));
  }
  const mean = weights[0] * (s0 + s7) + weights[1] * (s1 + s6) + weights[2] * (s2 + s5) + weights[3] * (s3 + s4);
  return start + width * mean;
}
