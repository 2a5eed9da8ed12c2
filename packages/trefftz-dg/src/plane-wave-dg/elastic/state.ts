// The state at a point: for each slot (the components of u, then ∇·u) its value and its derivatives, complex.
import type { Solid } from '../media.js';

export const STATE_LENGTH = 32;

/** The place of a real part. Part 0 is the value, and part 1 + axis a derivative. */
export function placeInState(slot: number, part: number): number {
  return 8 * slot + 2 * part;
}

/** Adds `factor` times σ_ij to two entries of `out`. */
export function addStress(
  { lambda, mu }: Solid,
  dimension: number,
  state: Float64Array,
  i: number,
  j: number,
  factor: number,
  out: Float64Array,
  at: number,
): void {
  const first = placeInState(i, 1 + j);
  const second = placeInState(j, 1 + i);
  const re = factor * (state[first] + state[second]);
  const im = factor * (state[first + 1] + state[second + 1]);
  out[at] += mu.re * re - mu.im * im;
  out[at + 1] += mu.re * im + mu.im * re;
  if (i !== j) return;
  const swelling = placeInState(dimension, 0);
  out[at] += factor * (lambda.re * state[swelling] - lambda.im * state[swelling + 1]);
  out[at + 1] += factor * (lambda.re * state[swelling + 1] + lambda.im * state[swelling]);
}
