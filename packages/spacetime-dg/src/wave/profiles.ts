// The user's profiles of plane waves, as polynomials.
import { InputError } from '@undula/base';
import { familyCoefficients } from './basis.js';

/** A phase d·X − T within an element is at most this. */
const REACH = Math.SQRT2;

/** The monomial coefficients of a profile's interpolant at Chebyshev points. */
export function interpolateProfile(profile: (phase: number) => number, degree: number, index: number): Float64Array {
  const angles = Array.from({ length: degree + 1 }, (_, j) => (Math.PI * (j + 0.5)) / (degree + 1));
  const values = angles.map((angle) => profile(REACH * Math.cos(angle)));
  if (!values.every(Number.isFinite)) {
    const fix = 'Make it return a number for every phase from -1.5 to 1.5.';
    throw new InputError('not-finite', 'This profile is not finite.', { path: ['method', 'profiles', index], fix });
  }
  const monomials = new Float64Array(degree + 1);
  familyCoefficients('chebyshev', degree).forEach((chebyshev, k) => {
    if (k > degree) return;
    const weight =
      values.reduce((sum, value, j) => sum + value * Math.cos(k * angles[j]), 0) * ((k === 0 ? 1 : 2) / (degree + 1));
    for (const [power, value] of chebyshev.entries()) monomials[power] += (weight * value) / REACH ** power;
  });
  return monomials;
}
