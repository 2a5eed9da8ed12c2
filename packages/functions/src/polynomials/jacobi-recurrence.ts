import { gamma, logGamma } from '../special/gamma.js';

/** The orthonormal Jacobi polynomials obey x p_k = off[k + 1] p_{k+1} + diagonal[k] p_k + off[k] p_{k-1}. */
export interface JacobiRecurrence {
  readonly diagonal: Float64Array;
  readonly off: Float64Array;
  /** The integral of the weight (1 - x)^a (1 + x)^b. */
  readonly mass: number;
}

/** The coefficients for k = 0 .. n. */
export function jacobiRecurrence(n: number, a: number, b: number): JacobiRecurrence {
  const diagonal = new Float64Array(n + 1);
  const off = new Float64Array(n + 1);
  diagonal[0] = (b - a) / (a + b + 2);
  for (let k = 1; k <= n; k++) {
    const s = 2 * k + a + b;
    diagonal[k] = ((b - a) * (b + a)) / (s * (s + 2));
    const ratio = k === 1 ? 1 : (k + a + b) / (s - 1);
    off[k] = (2 / s) * Math.sqrt((k * (k + a) * (k + b) * ratio) / (s + 1));
  }
  const mass =
    a + b < 100
      ? (2 ** (a + b + 1) * gamma(a + 1) * gamma(b + 1)) / gamma(a + b + 2)
      : Math.exp((a + b + 1) * Math.LN2 + logGamma(a + 1) + logGamma(b + 1) - logGamma(a + b + 2));
  return { diagonal, off, mass };
}
