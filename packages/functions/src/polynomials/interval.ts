// Each function fills values[n], and derivatives[n] if that array is given, for the degrees n < values.length.
import { InputError } from '@undula/base';

export function requireJacobiExponents(a: number, b: number): void {
  if (a > -1 && b > -1 && a + b < Infinity) return;
  throw new InputError('invalid-argument', `The Jacobi weight with exponents ${a} and ${b} has no integral.`, {
    fix: 'Give exponents above -1.',
  });
}

function start(first: number, values: Float64Array, derivatives: Float64Array | undefined): void {
  values[0] = first;
  if (derivatives) derivatives[0] = 0;
}

/** p_n = (slope x + shift) p_{n-1} - lag p_{n-2} */
function step(
  n: number,
  x: number,
  slope: number,
  shift: number,
  lag: number,
  values: Float64Array,
  derivatives: Float64Array | undefined,
): void {
  const factor = slope * x + shift;
  values[n] = factor * values[n - 1] - (n > 1 ? lag * values[n - 2] : 0);
  if (!derivatives) return;
  derivatives[n] = slope * values[n - 1] + factor * derivatives[n - 1] - (n > 1 ? lag * derivatives[n - 2] : 0);
}

/** P_n(x), with P_n(1) = 1. */
export function legendreSequence(x: number, values: Float64Array, derivatives?: Float64Array): void {
  start(1, values, derivatives);
  for (let n = 1; n < values.length; n++) step(n, x, (2 * n - 1) / n, 0, (n - 1) / n, values, derivatives);
}

/** The recurrence of P_n^{(a,b)} as slope, shift and lag (DLMF 18.9.2). */
export function jacobiStep(n: number, a: number, b: number): [number, number, number] {
  if (n === 1) return [(a + b + 2) / 2, (a - b) / 2, 0];
  const s = 2 * n + a + b;
  const scale = 1 / (2 * n * (n + a + b) * (s - 2));
  return [
    scale * s * (s - 1) * (s - 2),
    scale * (s - 1) * (a - b) * (a + b),
    scale * 2 * s * (n + a - 1) * (n + b - 1),
  ];
}

/** P_n^{(a,b)}(x), for the weight (1 - x)^a (1 + x)^b, with the value (n + a choose n) at 1. */
export function jacobiSequence(
  x: number,
  a: number,
  b: number,
  values: Float64Array,
  derivatives?: Float64Array,
): void {
  requireJacobiExponents(a, b);
  start(1, values, derivatives);
  for (let n = 1; n < values.length; n++) {
    const [slope, shift, lag] = jacobiStep(n, a, b);
    step(n, x, slope, shift, lag, values, derivatives);
  }
}

/** T_n(x) = cos(n acos x). */
export function chebyshevSequence(x: number, values: Float64Array, derivatives?: Float64Array): void {
  start(1, values, derivatives);
  for (let n = 1; n < values.length; n++) step(n, x, n === 1 ? 1 : 2, 0, 1, values, derivatives);
}

/** H_n(x), for the weight exp(-x²), with the leading coefficient 2^n. */
export function hermiteSequence(x: number, values: Float64Array, derivatives?: Float64Array): void {
  start(1, values, derivatives);
  for (let n = 1; n < values.length; n++) step(n, x, 2, 0, 2 * (n - 1), values, derivatives);
}
