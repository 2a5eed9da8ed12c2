// Small arguments, through S_ν(z) = J_ν(z) Γ(ν + 1) / (z/2)^ν, which obeys S_{ν-1} = S_ν - (z²/4) S_{ν+1} / (ν (ν + 1)).
import { gamma } from './gamma.js';
import { modulus, multiplyAt, setAt } from './interleaved.js';

/** The power series serves up to this modulus. */
export const SERIES_TO = 1;

const sum = new Float64Array(2);

/** Puts S_ν in `sum`, given q = z²/4. */
function sumSeries(order: number, qRe: number, qIm: number): void {
  let re = 1;
  let im = 0;
  setAt(sum, 0, 1, 0);
  for (let k = 1; Math.abs(re) + Math.abs(im) > 1e-17; k++) {
    const factor = -1 / (k * (order + k));
    const nextRe = factor * (re * qRe - im * qIm);
    im = factor * (re * qIm + im * qRe);
    re = nextRe;
    sum[0] += re;
    sum[1] += im;
  }
}

export function smallScaledJ(x: number, order0: number, out: Float64Array, count: number): void {
  const q = (x * x) / 4;
  sumSeries(order0 + count, q, 0);
  let above = sum[0];
  sumSeries(order0 + (count - 1), q, 0);
  let value = sum[0];
  for (let j = count - 1; j >= 0; j--) {
    out[j] = value;
    const below = value - (q / ((order0 + j) * (order0 + j + 1))) * above;
    above = value;
    value = below;
  }
}

export function smallComplexScaledJ(re: number, im: number, order0: number, out: Float64Array, count: number): void {
  const qRe = (re * re - im * im) / 4;
  const qIm = (re * im) / 2;
  sumSeries(order0 + count, qRe, qIm);
  let aboveRe = sum[0];
  let aboveIm = sum[1];
  sumSeries(order0 + (count - 1), qRe, qIm);
  setAt(out, 2 * count - 2, sum[0], sum[1]);
  for (let j = count - 1; j > 0; j--) {
    const factor = 1 / ((order0 + j) * (order0 + j + 1));
    out[2 * j - 2] = out[2 * j] - factor * (qRe * aboveRe - qIm * aboveIm);
    out[2 * j - 1] = out[2 * j + 1] - factor * (qRe * aboveIm + qIm * aboveRe);
    aboveRe = out[2 * j];
    aboveIm = out[2 * j + 1];
  }
}

/** (x/2)^ν / Γ(ν + 1), for a small x or a low order. */
export function leadingTerm(x: number, order: number): number {
  return order === 0 ? 1 : (x / 2) ** order / gamma(order + 1);
}

export function smallJ(x: number, order0: number, out: Float64Array, count: number): void {
  smallScaledJ(x, order0, out, count);
  for (let j = 0, term = leadingTerm(x, order0); j < count; j++) {
    out[j] *= term;
    term *= x / (2 * (order0 + j + 1));
  }
}

/** Multiplies entry j by `first` (z/2)^j / ((ν + 1) ... (ν + j)), and overwrites `first`. */
export function applyPowers(
  re: number,
  im: number,
  order0: number,
  out: Float64Array,
  count: number,
  first: Float64Array,
): void {
  for (let j = 0; j < count; j++) {
    multiplyAt(out, 2 * j, first[0], first[1]);
    const factor = 0.5 / (order0 + j + 1);
    multiplyAt(first, 0, factor * re, factor * im);
  }
}

export function smallComplexJ(re: number, im: number, order0: number, out: Float64Array, count: number): void {
  smallComplexScaledJ(re, im, order0, out, count);
  const size = leadingTerm(modulus(re, im), order0);
  const angle = order0 * Math.atan2(im, re);
  setAt(sum, 0, size * Math.cos(angle), size * Math.sin(angle));
  applyPowers(re, im, order0, out, count, sum);
}
