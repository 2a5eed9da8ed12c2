import { sinPi } from './half-turns.js';

/** B_2, B_4, ... */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510];
const STIRLING_FROM = 10;

/** log Γ(x) minus Stirling's formula (DLMF 5.11.1). */
function stirlingRemainder(x: number): number {
  let sum = 0;
  for (let k = BERNOULLI.length; k >= 1; k--) sum = sum / (x * x) + BERNOULLI[k - 1] / (2 * k * (2 * k - 1));
  return sum / x;
}

/** Γ(x), and NaN at its poles. */
export function gamma(x: number): number {
  if (x > 172) return Infinity;
  if (Number.isInteger(x)) {
    let factorial = x > 0 ? 1 : NaN;
    for (let k = 2; k < x; k++) factorial *= k;
    return factorial;
  }
  if (x < -0.5) return -Math.PI / (x * sinPi(x) * gamma(-x));
  let shifted = x;
  let product = 1;
  for (; shifted < STIRLING_FROM; shifted++) product *= shifted;
  const root = shifted ** (shifted / 2 - 0.25);
  return (root * Math.exp(-shifted) * root * Math.sqrt(2 * Math.PI) * Math.exp(stirlingRemainder(shifted))) / product;
}

/** log |Γ(x)|. */
export function logGamma(x: number): number {
  if (x <= 0 && Number.isInteger(x)) return Infinity;
  if (x < -20) return Math.log(Math.PI / Math.abs(x * sinPi(x))) - logGamma(-x);
  if (x > 20) return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + stirlingRemainder(x);
  return Math.log(Math.abs(gamma(x)));
}
