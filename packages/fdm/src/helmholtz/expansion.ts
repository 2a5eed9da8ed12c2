// Local solutions of Δw + z²w = F as Taylor polynomials, in units of the cell size: (3.13)-(3.17) of the thesis.
import type { Complex } from '@undula/base';

/** The highest degree that an expansion holds. */
export const DEGREE = 9;
export const SOURCE_DEGREE = 6;

/** The complex derivatives ∂ₓᵐ∂ᵧⁿw at a point, by total degree, so that those of a source are the first few. */
export type Expansion = Float64Array;

/** The position of a real part. */
export const entry = (m: number, n: number): number => (m + n) * (m + n + 1) + 2 * n;
export const EXPANSION_LENGTH: number = entry(DEGREE + 1, 0);
export const SOURCE_LENGTH: number = entry(SOURCE_DEGREE + 1, 0);

/** Fills in w from its derivatives of order 0 and 1 along `axis`. */
export function fill(w: Expansion, z2: Complex, source: Float64Array | null, degree: number, axis: 0 | 1 = 0): void {
  const at = axis === 0 ? entry : (m: number, n: number): number => entry(n, m);
  for (let m = 0; m <= degree - 2; m++) {
    for (let n = 0; m + n <= degree - 2; n++) {
      const here = at(m, n);
      const along = at(m, n + 2);
      const next = at(m + 2, n);
      const isDriven = source !== null && here < SOURCE_LENGTH;
      w[next] = (isDriven ? source[here] : 0) - z2.re * w[here] + z2.im * w[here + 1] - w[along];
      w[next + 1] = (isDriven ? source[here + 1] : 0) - z2.re * w[here + 1] - z2.im * w[here] - w[along + 1];
    }
  }
}

const powersX = new Float64Array(DEGREE + 2);
const powersY = new Float64Array(DEGREE + 2);

/** Writes c xᵐyⁿ/(m! n!), plus its derivative along (dx, dy), for each entry of an expansion. */
export function monomials(into: Float64Array, x: number, y: number, c: number, dx: number = 0, dy: number = 0): void {
  powersX[1] = powersY[1] = 1;
  for (let n = 1; n <= DEGREE; n++) {
    powersX[n + 1] = (powersX[n] * x) / n;
    powersY[n + 1] = (powersY[n] * y) / n;
  }
  for (let degree = 0, at = 0; degree <= DEGREE; degree++) {
    for (let n = 0, m = degree; m >= 0; n++, m--)
      into[at++] = (c * powersX[m + 1] + dx * powersX[m]) * powersY[n + 1] + dy * powersX[m + 1] * powersY[n];
  }
}

const terms = new Float64Array(EXPANSION_LENGTH / 2);

/** The value at (x, y), or with a direction, the derivative along it. */
export function expansionAt(w: Expansion, x: number, y: number, dx: number = 0, dy: number = 0): Complex {
  monomials(terms, x, y, dx === 0 && dy === 0 ? 1 : 0, dx, dy);
  let re = 0;
  let im = 0;
  for (let i = 0; i < terms.length; i++) {
    re += terms[i] * w[2 * i];
    im += terms[i] * w[2 * i + 1];
  }
  return { re, im };
}

/** Adds factor × value to an entry of an interleaved complex array. */
export function addProduct(into: Float64Array, at: number, factor: Complex, re: number, im: number): void {
  into[at] += factor.re * re - factor.im * im;
  into[at + 1] += factor.re * im + factor.im * re;
}

/** Σ weights[i] values[start + i], of complex numbers. */
export function weightedSum(weights: Float64Array, values: Float64Array, start: number): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < weights.length; i += 2) {
    re += weights[i] * values[start + i] - weights[i + 1] * values[start + i + 1];
    im += weights[i] * values[start + i + 1] + weights[i + 1] * values[start + i];
  }
  return { re, im };
}
