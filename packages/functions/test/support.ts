import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { parseFormula } from '../src/index.js';

/** From mpmath, by reference/generate.py. */
export const reference = JSON.parse(readFileSync(new URL('./reference/values.json', import.meta.url), 'utf8'));

export const at = (...coordinates) => ({
  count: 1,
  dimension: coordinates.length,
  coordinates: Float64Array.from(coordinates),
});

/** The real and imaginary part of a formula, or of its text, at one point. */
export function valueAt(formula, ...coordinates) {
  const { re, im } = (typeof formula === 'string' ? parseFormula(formula) : formula).evaluate(at(...coordinates));
  return [re[0], im?.[0] ?? 0];
}

/** Compares lists of numbers in the 2-norm, relative to the expected one plus `floor`. */
export function expectNear(actual, expected, tolerance, label = '', floor = 0) {
  const error = Math.hypot(...expected.map((value, k) => actual[k] - value));
  const allowed = tolerance * (Math.hypot(...expected) + floor);
  if (!(error <= allowed)) expect.fail(`${label}: ${[...actual]} is not ${expected}`);
}
