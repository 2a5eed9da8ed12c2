// The two Hankel functions of lowest order, from which every Bessel sequence starts.
import { cis, unit } from './cis.js';
import { divideAt, modulus, multiplyAt, setAt } from './interleaved.js';

/** The two complex results of the last call in this file or in real-pair.ts. */
export const pair = new Float64Array(4);

/** From here on the smallest term of Hankel's expansion is below the rounding error. */
export const ASYMPTOTIC_FROM = 20;

/** Taylor coefficients of 1/Γ(1 + μ). */
const RECIPROCAL_GAMMA = [
  1.0, 0.5772156649015329, -0.6558780715202539, -0.04200263503409524, 0.16653861138229148, -0.04219773455554433,
  -0.009621971527876973, 0.0072189432466631, -0.0011651675918590652, -0.00021524167411495098, 0.0001280502823881162,
  -2.013485478078824e-5, -1.2504934821426706e-6, 1.133027231981696e-6, -2.056338416977607e-7, 6.116095104481416e-9,
  5.002007644469223e-9, -1.18127457048702e-9, 1.0434267116911005e-10, 7.782263439905071e-12, -3.696805618642206e-12,
  5.100370287454476e-13,
];

function multiplyPair(re: number, im: number): void {
  multiplyAt(pair, 0, re, im);
  multiplyAt(pair, 2, re, im);
}

/** K_μ(w) and w K_{μ+1}(w) for |w| ≤ 2, by the series of Temme (1975). */
function temmeSeries(mu: number, wRe: number, wIm: number): void {
  let gamma1 = 0;
  let gamma2 = 0;
  for (let k = RECIPROCAL_GAMMA.length - 2; k >= 0; k -= 2) {
    gamma1 = gamma1 * mu * mu - RECIPROCAL_GAMMA[k + 1];
    gamma2 = gamma2 * mu * mu + RECIPROCAL_GAMMA[k];
  }
  // σ = μ log(2/w)
  const size = modulus(wRe, wIm);
  const logRe = Math.LN2 - Math.log(size);
  const logIm = -Math.atan2(wIm, wRe);
  const growth = mu === 0 ? 1 : 2 ** mu * size ** -mu;
  const cosh = (growth + 1 / growth) / 2;
  const sinh = Math.abs(mu * logRe) < 1 ? Math.sinh(mu * logRe) : (growth - 1 / growth) / 2;
  cis(mu * logIm);
  const cos = unit[0];
  const sin = unit[1];
  const negligible = Math.abs(mu) < 1e-100;
  const front = negligible ? 1 : (Math.PI * mu) / Math.sin(Math.PI * mu);
  let fRe = front * (gamma1 * cosh * cos + gamma2 * (negligible ? logRe : (sinh * cos) / mu));
  let fIm = front * (gamma1 * sinh * sin + gamma2 * (negligible ? logIm : (cosh * sin) / mu));
  let p = growth / (2 * (gamma2 - mu * gamma1));
  let q = 1 / (2 * growth * (gamma2 + mu * gamma1));
  const stepRe = (wRe * wRe - wIm * wIm) / 4;
  const stepIm = (wRe * wIm) / 2;
  let cRe = 1;
  let cIm = 0;
  setAt(pair, 0, 0, 0);
  setAt(pair, 2, 0, 0);
  for (let k = 0, bound = 1; bound > 1e-18;) {
    const hRe = 2 * (p * cos - k * fRe);
    const hIm = 2 * (p * sin - k * fIm);
    pair[0] += cRe * fRe - cIm * fIm;
    pair[1] += cRe * fIm + cIm * fRe;
    pair[2] += cRe * hRe - cIm * hIm;
    pair[3] += cRe * hIm + cIm * hRe;
    // For μ < 0 the second sum starts as low as |w|, so its next term is never negligible.
    bound *= k === 0 ? 1 : (size * size) / (4 * k * k);
    k++;
    fRe = (k * fRe + (p + q) * cos) / (k * k - mu * mu);
    fIm = (k * fIm + (p - q) * sin) / (k * k - mu * mu);
    p /= k - mu;
    q /= k + mu;
    const nextRe = (cRe * stepRe - cIm * stepIm) / k;
    cIm = (cRe * stepIm + cIm * stepRe) / k;
    cRe = nextRe;
  }
}

/** K_μ(w) and w K_{μ+1}(w) over √(π/2w) e^{-w}, by Temme's backward recurrence for U(μ + 1/2 + k, 2μ + 1, 2w). */
function confluentRecurrence(mu: number, wRe: number, wIm: number, size: number): void {
  let re = 1;
  let im = 0;
  let aboveRe = 0;
  let aboveIm = 0;
  let sumRe = 1;
  let sumIm = 0;
  for (let k = Math.ceil(330 / (size + wRe)) + 8; k >= 1; k--) {
    const factor = k / ((k - 0.5 - mu) * (k - 0.5 + mu));
    const belowRe = factor * (2 * ((k + wRe) * re - wIm * im) - (k + 1) * aboveRe);
    const belowIm = factor * (2 * ((k + wRe) * im + wIm * re) - (k + 1) * aboveIm);
    aboveRe = re;
    aboveIm = im;
    re = belowRe;
    im = belowIm;
    sumRe += re;
    sumIm += im;
  }
  setAt(pair, 0, re, im);
  setAt(pair, 2, (mu + 0.5 + wRe) * re - wIm * im - aboveRe, (mu + 0.5 + wRe) * im + wIm * re - aboveIm);
  divideAt(pair, 0, sumRe, sumIm);
  divideAt(pair, 2, sumRe, sumIm);
}

/** K_ν(w) over √(π/2w) e^{-w} (DLMF 10.40.2). The series ends by itself at half-integer orders. */
function asymptoticSeries(at: number, order: number, wRe: number, wIm: number, size: number): void {
  const stepRe = wRe / size / size;
  const stepIm = -wIm / size / size;
  let re = 1;
  let im = 0;
  setAt(pair, at, 1, 0);
  for (let k = 1; k < 2 * ASYMPTOTIC_FROM; k++) {
    const factor = ((order - k + 0.5) * (order + k - 0.5)) / (2 * k);
    if (factor === 0 || Math.abs(re) + Math.abs(im) < 1e-17) break;
    const nextRe = factor * (re * stepRe - im * stepIm);
    im = factor * (re * stepIm + im * stepRe);
    re = nextRe;
    pair[at] += re;
    pair[at + 1] += im;
  }
}

/**
 * Puts e^{-iz} H_μ(z) and z e^{-iz} H_{μ+1}(z) in `pair`, for Hankel functions of the first kind and |μ| ≤ 1/2.
 * Neither overflows. Needs re ≥ 0, and im ≥ 0 unless |z| ≥ ASYMPTOTIC_FROM.
 */
export function scaledHankelPair(mu: number, re: number, im: number): void {
  // H_ν(z) = (2/πi) e^{-iπν/2} K_ν(w), where w = -iz.
  const size = modulus(re, im);
  const elementary = Math.abs(mu) === 0.5 && size > 1e-300;
  if (size <= 2 && !elementary) {
    temmeSeries(mu, im, -re);
    const scale = (2 / Math.PI) * Math.exp(im);
    cis(-re - (Math.PI / 2) * (mu + 1));
    multiplyPair(scale * unit[0], scale * unit[1]);
    return;
  }
  if (size < ASYMPTOTIC_FROM && !elementary) {
    confluentRecurrence(mu, im, -re, size);
  } else {
    asymptoticSeries(0, mu, im, -re, size);
    asymptoticSeries(2, mu + 1, im, -re, size);
    multiplyAt(pair, 2, im, -re);
  }
  const rootRe = Math.sqrt((1 + re / size) / 2);
  const scale = Math.sqrt(2 / Math.PI / size);
  cis((-Math.PI / 2) * (mu + 0.5));
  multiplyPair(scale * unit[0], scale * unit[1]);
  multiplyPair(rootRe, -im / size / (2 * rootRe));
}
