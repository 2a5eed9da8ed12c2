// J and H = H⁽¹⁾ for orders ≥ 0 in the first quadrant, where H is the dominant solution of the recurrence and J the
// minimal one. Values are carried as a number times e^exponent, with a whole exponent, so that only results overflow.
import { positiveJ, positiveY } from './bessel-real.js';
import { SERIES_TO, smallComplexJ } from './bessel-series.js';
import { cis, unit } from './cis.js';
import { ASYMPTOTIC_FROM, pair, scaledHankelPair } from './hankel-pair.js';
import { divideAt, modulus, multiplyAt, setAt, workspace } from './interleaved.js';
import { millerMargin } from './orders.js';

const SHIFT = 256;
const HUGE = Math.exp(SHIFT);
const realParts = workspace();
const factor = new Float64Array(2);

/** Multiplies the pair by e^{re + i im}, but for the whole part of `re`, which it returns. */
function applyExponential(re: number, im: number): number {
  const whole = Math.round(re);
  const scale = Math.exp(re - whole);
  cis(im);
  multiplyAt(pair, 0, scale * unit[0], scale * unit[1]);
  multiplyAt(pair, 2, scale * unit[0], scale * unit[1]);
  return whole;
}

/** Recurs upward from e^exponent times the pair (C_μ, z C_{μ+1}). */
function forward(re: number, im: number, order0: number, out: Float64Array, count: number, exponent: number): void {
  const skipped = Math.round(order0);
  const mu = order0 - skipped;
  divideAt(pair, 2, re, im);
  setAt(factor, 0, 2, 0);
  divideAt(factor, 0, re, im);
  const stepRe = factor[0];
  const stepIm = factor[1];
  let valueRe = pair[0];
  let valueIm = pair[1];
  let aboveRe = pair[2];
  let aboveIm = pair[3];
  let root = Math.exp(exponent / 2);
  for (let k = 0, shifts = 0; k < skipped + count; k++) {
    if (k >= skipped) setAt(out, 2 * (k - skipped), valueRe * root * root, valueIm * root * root);
    if (Math.abs(aboveRe) + Math.abs(aboveIm) > HUGE) {
      valueRe /= HUGE;
      valueIm /= HUGE;
      aboveRe /= HUGE;
      aboveIm /= HUGE;
      root = Math.exp((exponent + SHIFT * ++shifts) / 2);
    }
    const nextRe = (mu + k + 1) * (stepRe * aboveRe - stepIm * aboveIm) - valueRe;
    const nextIm = (mu + k + 1) * (stepRe * aboveIm + stepIm * aboveRe) - valueIm;
    valueRe = aboveRe;
    valueIm = aboveIm;
    aboveRe = nextRe;
    aboveIm = nextIm;
  }
}

/**
 * One pass of Miller's recurrence, started at e^exponent. Leaves the values at the orders μ and μ + 1 in the pair, and
 * returns their exponent.
 */
function backward(re: number, im: number, order0: number, out: Float64Array, count: number, exponent: number): number {
  const skipped = Math.round(order0);
  const mu = order0 - skipped;
  const stepRe = (2 * re) / (re * re + im * im);
  const stepIm = (-2 * im) / (re * re + im * im);
  let valueRe = 1;
  let valueIm = 0;
  let aboveRe = 0;
  let aboveIm = 0;
  let reached = exponent;
  let root = Math.exp(reached / 2);
  for (let k = skipped + count - 1 + millerMargin(order0 + count - 1, re, im); k > 0; k--) {
    const belowRe = (mu + k) * (stepRe * valueRe - stepIm * valueIm) - aboveRe;
    const belowIm = (mu + k) * (stepRe * valueIm + stepIm * valueRe) - aboveIm;
    aboveRe = valueRe;
    aboveIm = valueIm;
    valueRe = belowRe;
    valueIm = belowIm;
    if (Math.abs(valueRe) + Math.abs(valueIm) > HUGE) {
      valueRe /= HUGE;
      valueIm /= HUGE;
      aboveRe /= HUGE;
      aboveIm /= HUGE;
      reached += SHIFT;
      root = Math.exp(reached / 2);
    }
    const j = k - 1 - skipped;
    if (j >= 0 && j < count) setAt(out, 2 * j, valueRe * root * root, valueIm * root * root);
  }
  setAt(pair, 0, valueRe, valueIm);
  setAt(pair, 2, aboveRe, aboveIm);
  return reached;
}

/** Normalised by the Wronskian J_{μ+1} H_μ - J_μ H_{μ+1} = 2i/(πz), whose terms do not cancel here. */
function millerJ(re: number, im: number, order0: number, out: Float64Array, count: number): void {
  const reached = backward(re, im, order0, out, count, 0);
  multiplyAt(pair, 2, re, im);
  const valueRe = pair[0];
  const valueIm = pair[1];
  const aboveRe = pair[2];
  const aboveIm = pair[3];
  scaledHankelPair(order0 - Math.round(order0), re, im);
  const exponent = -applyExponential(-im, re) - reached;
  multiplyAt(pair, 0, aboveRe, aboveIm);
  multiplyAt(pair, 2, valueRe, valueIm);
  setAt(factor, 0, 0, 2 / Math.PI);
  divideAt(factor, 0, pair[0] - pair[2], pair[1] - pair[3]);
  let scale = Math.exp(exponent);
  if (reached > 0 || exponent > SHIFT) {
    // The first pass may have overflowed: repeat it at the scale of the result.
    const size = Math.round(Math.log(modulus(factor[0], factor[1])));
    backward(re, im, order0, out, count, exponent + size);
    scale = Math.exp(-size);
  }
  for (let j = 0; j < count; j++) multiplyAt(out, 2 * j, scale * factor[0], scale * factor[1]);
}

/** J = (H⁽¹⁾ + H⁽²⁾)/2 at the lowest orders, for a large argument, where Miller's algorithm would take |z| steps. */
function forwardJ(re: number, im: number, order0: number, out: Float64Array, count: number): void {
  const mu = order0 - Math.round(order0);
  scaledHankelPair(mu, re, -im);
  const exponent = applyExponential(im, re);
  const valueRe = pair[0];
  const valueIm = -pair[1];
  const aboveRe = pair[2];
  const aboveIm = -pair[3];
  scaledHankelPair(mu, re, im);
  const decay = Math.exp(applyExponential(-im, re) - exponent);
  setAt(pair, 0, (valueRe + decay * pair[0]) / 2, (valueIm + decay * pair[1]) / 2);
  setAt(pair, 2, (aboveRe + decay * pair[2]) / 2, (aboveIm + decay * pair[3]) / 2);
  forward(re, im, order0, out, count, exponent);
}

export function quadrantJ(re: number, im: number, order0: number, out: Float64Array, count: number): void {
  const size = modulus(re, im);
  const reach = (order0 + count - 1) / size;
  if (im === 0) {
    positiveJ(re, order0, out, count);
    for (let j = count - 1; j >= 0; j--) setAt(out, 2 * j, out[j], 0);
  } else if (size <= SERIES_TO) {
    smallComplexJ(re, im, order0, out, count);
  } else if (size >= ASYMPTOTIC_FROM && reach < 0.8 && reach * reach * im < 1) {
    // Recurring upward magnifies errors by about exp(reach² im).
    forwardJ(re, im, order0, out, count);
  } else {
    millerJ(re, im, order0, out, count);
  }
}

export function quadrantHankel(re: number, im: number, order0: number, out: Float64Array, count: number): void {
  if (im === 0) {
    const first = realParts(count);
    positiveJ(re, order0, first, count);
    positiveY(re, order0, out, count);
    for (let j = count - 1; j >= 0; j--) setAt(out, 2 * j, first[j], out[j]);
  } else {
    scaledHankelPair(order0 - Math.round(order0), re, im);
    forward(re, im, order0, out, count, applyExponential(-im, re));
  }
}
