// The stencils of Feng's sixth-order transport scheme, in Péclet numbers. Equation numbers are those of the paper.
import { InputError } from '@undula/base';
import type { DerivativeTerm } from '../grid/derivatives.js';
import { optionsSchema, type TransportFDMOptions } from './options.js';

/** The row Σ C u = (h²/ε) Σ W h^(m+n) ∂^(m+n) f / ∂x^m ∂y^n. */
export interface TransportStencil {
  /** C, for the nodes (i − 1, j − 1), (i, j − 1), …, (i + 1, j + 1). */
  readonly coefficients: Float64Array;
  /** [m, n, W]. The first is [0, 0, W]. */
  readonly source: readonly DerivativeTerm[];
}

/** Σ c[k] a^(p−k) b^k. */
type Form = (...c: number[]) => number;

/** The terms of degree 4 to 6, and those of W00. */
interface HighTerms {
  readonly coefficients: number[];
  readonly weight: number;
}

/** Theorem 2.1, for a ≥ b: (2.8) to (2.10). */
function alongX(a: number, b: number, p: Form): HighTerms {
  const r1 = a + b;
  const gamma = (a * r1 * p(5, 9, 12, 10)) / 1920;
  const alpha = a * gamma;
  const coefficients = [
    -(r1 ** 4) / 24 - p(5, 20, 39, 41, 16, -1) / 480 - p(5, 4) * gamma,
    -p(2, 13, 33, 43, 21) / 120 - (r1 * b * p(1, 1, 2) * p(4, 5)) / 240,
    -(b ** 4) / 24 - alpha,
    -p(23, 43, 33, 13, 0) / 120 - p(9, 23, 23, 12, 4, 1) / 240 + 4 * (b - a) * gamma,
    0,
    -4 * alpha,
    -(a ** 4) / 24 + p(-5, 0, 1, -1, 4, 1) / 480 - alpha,
    (b ** 4 - a ** 4) / 60 - 4 * alpha,
    -alpha,
  ];
  return { coefficients, weight: p(14, 33, 42, 33, 10) / 240 + 4 * gamma };
}

/** Theorem 2.2, for a ≤ b: (2.45) to (2.47). */
function alongY(a: number, b: number, p: Form): HighTerms {
  const r1 = a + b;
  const beta = (r1 * (b - a) * p(1, -6, 2, -7)) / 480;
  const r15 = p(5, -22, 27, 16, 4, 42) / 480;
  const lambda = (b * r15) / 4;
  const coefficients = [
    -p(9, 40, 60, 40, 11) / 240 - (a * b * r1 * p(1, 1, 1)) / 24 + p(-20, 63, 2, -199, -96, -188, -210) / 1920,
    -p(0, 13, 33, 43, 23) / 120 + (r1 * p(-1, 5) * p(2, -6, 1, -6)) / 240 + p(5, -27, 49, -11, -12, 38, -42) / 480,
    p(1, 0, 0, 0, -11) / 240 + beta - lambda,
    -p(21, 43, 33, 13, 2) / 120 - p(11, 5, 25, 10, 0, 21) / 240,
    0,
    (a ** 4 - b ** 4) / 60 + 4 * beta - 4 * lambda,
    -p(9, 0, 0, 0, 1) / 240 - lambda,
    4 * beta - 4 * lambda,
    (a ** 4 - b ** 4) / 240 + beta - lambda,
  ];
  return { coefficients, weight: p(8, 33, 42, 33, 16) / 240 + r15 };
}

/** For a, b ≥ 0. */
function firstQuadrant(a: number, b: number, highTerms: typeof alongX): TransportStencil {
  const p: Form = (...c) => c.reduce((sum, factor, k) => sum + factor * a ** (c.length - 1 - k) * b ** k, 0);
  const r1 = a + b;
  const corner = (z: number): number => -1 - z - z ** 2 / 2 - z ** 3 / 6;
  const high = highTerms(a, b, p);
  // (2.4) to (2.7).
  const coefficients = Float64Array.of(
    corner(r1),
    -4 - p(2, 4) - p(11, 40, 41) / 20 - p(13, 66, 123, 86) / 120,
    corner(b),
    -4 - p(4, 2) - p(41, 40, 11) / 20 - p(86, 123, 66, 13) / 120,
    0,
    -4 - 2 * b - p(1, 0, 11) / 20 - p(0, 3, 0, 13) / 120,
    corner(a),
    -4 - 2 * a - p(11, 0, 1) / 20 - p(13, 0, 3, 0) / 120,
    -1,
  ).map((low, k) => low + high.coefficients[k]);
  coefficients[4] = -coefficients.reduce((sum, value) => sum + value);
  // (2.11), with the term (Δ²f + 2 f_xxyy)/60 that its h⁴ bracket lacks: that is the 2 of s in the last three.
  const s = 2 + r1;
  const source: DerivativeTerm[] = [
    [0, 0, 6 + 3 * r1 + p(21, 30, 21) / 20 + (r1 * p(11, 10, 11)) / 40 + high.weight],
    [1, 0, (-a * s) / 4 - p(19, 30, 21, 0) / 240 - (r1 * a * p(9, 10, 11)) / 480],
    [0, 1, (-b * s) / 4 - p(0, 21, 30, 19) / 240 - (r1 * b * p(11, 10, 9)) / 480],
    [2, 0, s / 4 + p(23, 30, 21) / 240 + p(13, 23, 21, 11) / 480],
    [0, 2, s / 4 + p(21, 30, 23) / 240 + p(11, 21, 23, 13) / 480],
    [1, 1, (a * b * s) / 30],
    [3, 0, (-a * s) / 60],
    [1, 2, (-a * s) / 30],
    [2, 1, (-b * s) / 30],
    [0, 3, (-b * s) / 60],
    [4, 0, s / 120],
    [0, 4, s / 120],
    [2, 2, s / 30],
  ];
  return { coefficients, source };
}

/**
 * The stencil for the signed Péclet numbers (a h/ε, b h/ε) of the velocity (a, b). Where |b| > |a|, `mirrored` takes
 * that of Theorem 2.1 with x and y exchanged, and `published` the less accurate one of Theorem 2.2.
 */
export function transportStencil(
  peclet: readonly number[],
  options: Pick<TransportFDMOptions, 'stencil'> = {},
): TransportStencil {
  const { stencil: variant = 'mirrored' } = optionsSchema.parse(options);
  const [a, b] = peclet.map(Math.abs);
  if (!(Math.max(a, b) < 1e40)) {
    const fix = 'Check the units of the velocity and the diffusivity.';
    throw new InputError('out-of-range', `The cell Péclet number is ${Math.max(a, b)}.`, { path: ['velocity'], fix });
  }
  const exchange = b > a && variant === 'mirrored';
  const { coefficients, source } = exchange
    ? firstQuadrant(b, a, alongX)
    : firstQuadrant(a, b, b > a ? alongY : alongX);
  const [sx, sy] = peclet.map((value) => (value < 0 ? -1 : 1));
  return {
    coefficients: coefficients.map((_, entry) => {
      const [k, l] = [sx * ((entry % 3) - 1), sy * (Math.floor(entry / 3) - 1)];
      return coefficients[exchange ? 4 + l + 3 * k : 4 + k + 3 * l];
    }),
    source: source.map(([first, second, weight]) => {
      const [m, n] = exchange ? [second, first] : [first, second];
      return [m, n, weight * sx ** m * sy ** n];
    }),
  };
}
