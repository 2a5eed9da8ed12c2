// S_ν(z) = J_ν(z) Γ(ν + 1) / (z/2)^ν is entire and even in z, and 1 at z = 0.
import { InputError } from '@undula/base';
import { complexBesselJSequence } from './bessel-complex.js';
import { besselJSequence } from './bessel-real.js';
import { leadingTerm, SERIES_TO, smallComplexScaledJ, smallScaledJ } from './bessel-series.js';
import { divideAt, modulus, multiplyAt, setAt, workspace } from './interleaved.js';
import { millerMargin, requireOrder } from './orders.js';

/** Up to this argument, the values in a real recurrence stay within the range of doubles. */
const MODERATE = 1000;
const SHIFT = 256;
const HUGE = Math.exp(SHIFT);

const complexValues = workspace();
const lowest = new Float64Array(2);
const complexLowest = new Float64Array(4);
const factor = new Float64Array(2);
const reachedValues = new Float64Array(4);

function requireScaledOrder(order: number): void {
  requireOrder(order);
  if (order > -1) return;
  throw new InputError('invalid-argument', `The order of a scaled Bessel function is ${order}.`, {
    fix: 'Give an order above -1.',
  });
}

/** Scales J itself, which does not underflow while the order is below the argument. */
function scaleJ(x: number, out: Float64Array, order0: number): void {
  const skipped = Math.max(0, Math.floor(order0));
  const mu = order0 - skipped;
  besselJSequence(x, out, order0);
  for (let k = 0, scale = 1 / leadingTerm(x, mu); k < skipped + out.length; k++) {
    if (k >= skipped) out[k - skipped] *= scale;
    scale *= (2 * (mu + k + 1)) / x;
  }
}

/** Miller's algorithm on the recurrence of S, fitted to J at the lowest two orders, which never vanish together. */
function backward(x: number, out: Float64Array, order0: number): void {
  const skipped = Math.max(0, Math.floor(order0));
  const mu = order0 - skipped;
  const count = out.length;
  const q = (x * x) / 4;
  let value = 1;
  let above = 0;
  for (let k = skipped + count - 1 + millerMargin(order0 + count - 1, x, 0); k > 0; k--) {
    const below = value - (q / ((mu + k) * (mu + k + 1))) * above;
    above = value;
    value = below;
    const j = k - 1 - skipped;
    if (j >= 0 && j < count) out[j] = value;
  }
  besselJSequence(x, lowest, mu);
  const ratio =
    Math.abs(lowest[0]) > Math.abs(lowest[1]) ? lowest[0] / value : (2 * (mu + 1) * lowest[1]) / (x * above);
  const scale = ratio / leadingTerm(x, mu);
  for (let j = 0; j < count; j++) out[j] *= scale;
}

function throughComplex(x: number, out: Float64Array, order0: number): void {
  const values = complexValues(2 * out.length).subarray(0, 2 * out.length);
  complexScaledBesselJSequence(x, 0, values, order0);
  for (let j = 0; j < out.length; j++) out[j] = values[2 * j];
}

/** Fills `out[j]` with J_ν(x) Γ(ν + 1) / (x/2)^ν for ν = order0 + j > -1: near 1 where J_ν(x) would underflow. */
export function scaledBesselJSequence(x: number, out: Float64Array, order0: number = 0): void {
  requireScaledOrder(order0);
  const size = Math.abs(x);
  if (!(size < Infinity) || out.length === 0) out.fill(NaN);
  else if (size <= SERIES_TO) smallScaledJ(size, order0, out, out.length);
  else if (size > MODERATE) throughComplex(size, out, order0);
  else if (order0 + out.length - 1 <= size) scaleJ(size, out, order0);
  else backward(size, out, order0);
}

/** Puts Γ(μ + 1) / (z/2)^μ in `factor`. */
function startFactor(re: number, im: number, mu: number): void {
  const size = 1 / leadingTerm(modulus(re, im), mu);
  const angle = mu === 0 ? 0 : -mu * Math.atan2(im + 0, re);
  setAt(factor, 0, size * Math.cos(angle), size * Math.sin(angle));
}

function scaleComplexJ(re: number, im: number, out: Float64Array, order0: number): void {
  const skipped = Math.max(0, Math.floor(order0));
  const mu = order0 - skipped;
  const size = modulus(re, im);
  complexBesselJSequence(re, im, out, order0);
  startFactor(re, im, mu);
  for (let k = 0; k < skipped + (out.length >> 1); k++) {
    if (k >= skipped) multiplyAt(out, 2 * (k - skipped), factor[0], factor[1]);
    const step = (2 * (mu + k + 1)) / size / size;
    multiplyAt(factor, 0, step * re, -step * im);
  }
}

/** Recurs down from e^exponent. Leaves the lowest two values in `reachedValues`, and returns their exponent. */
function complexPass(re: number, im: number, out: Float64Array, order0: number, exponent: number): number {
  const skipped = Math.max(0, Math.floor(order0));
  const mu = order0 - skipped;
  const count = out.length >> 1;
  const qRe = (re * re - im * im) / 4;
  const qIm = (re * im) / 2;
  let valueRe = 1;
  let valueIm = 0;
  let aboveRe = 0;
  let aboveIm = 0;
  let reached = exponent;
  let root = Math.exp(reached / 2);
  for (let k = skipped + count - 1 + millerMargin(order0 + count - 1, re, im); k > 0; k--) {
    const step = 1 / ((mu + k) * (mu + k + 1));
    const belowRe = valueRe - step * (qRe * aboveRe - qIm * aboveIm);
    const belowIm = valueIm - step * (qRe * aboveIm + qIm * aboveRe);
    aboveRe = valueRe;
    aboveIm = valueIm;
    valueRe = belowRe;
    valueIm = belowIm;
    const j = k - 1 - skipped;
    if (j >= 0 && j < count) setAt(out, 2 * j, valueRe * root * root, valueIm * root * root);
    const size = Math.abs(valueRe) + Math.abs(valueIm) + Math.abs(aboveRe) + Math.abs(aboveIm);
    if (size > HUGE || size * HUGE < 1) {
      const scale = size > 1 ? 1 / HUGE : HUGE;
      valueRe *= scale;
      valueIm *= scale;
      aboveRe *= scale;
      aboveIm *= scale;
      reached += size > 1 ? SHIFT : -SHIFT;
      root = Math.exp(reached / 2);
    }
  }
  setAt(reachedValues, 0, valueRe, valueIm);
  setAt(reachedValues, 2, aboveRe, aboveIm);
  return reached;
}

function complexBackward(re: number, im: number, out: Float64Array, order0: number): void {
  const mu = order0 - Math.max(0, Math.floor(order0));
  const reached = complexPass(re, im, out, order0, 0);
  complexBesselJSequence(re, im, complexLowest, mu);
  startFactor(re, im, mu);
  if (modulus(complexLowest[0], complexLowest[1]) > modulus(complexLowest[2], complexLowest[3])) {
    multiplyAt(factor, 0, complexLowest[0], complexLowest[1]);
    divideAt(factor, 0, reachedValues[0], reachedValues[1]);
  } else {
    multiplyAt(factor, 0, complexLowest[2], complexLowest[3]);
    divideAt(factor, 0, re / (2 * (mu + 1)), im / (2 * (mu + 1)));
    divideAt(factor, 0, reachedValues[2], reachedValues[3]);
  }
  if (reached !== 0) {
    // The first pass may have left the range of doubles: repeat it at the scale of the result.
    const size = Math.round(Math.log(modulus(factor[0], factor[1])));
    complexPass(re, im, out, order0, size - reached);
    multiplyAt(factor, 0, Math.exp(-size), 0);
  }
  for (let j = 0; j < out.length; j += 2) multiplyAt(out, j, factor[0], factor[1]);
}

/** Fills `out` with J_ν(z) Γ(ν + 1) / (z/2)^ν for ν = order0 + j > -1, interleaved. Needs |im| < 700. */
export function complexScaledBesselJSequence(re: number, im: number, out: Float64Array, order0: number = 0): void {
  requireScaledOrder(order0);
  const size = modulus(re, im);
  const count = out.length >> 1;
  if (!(size < Infinity) || count === 0) out.fill(NaN);
  else if (size <= SERIES_TO) smallComplexScaledJ(re, im, order0, out, count);
  else if (order0 + count - 1 <= size / 2) scaleComplexJ(re, im, out, order0);
  else complexBackward(re, im, out, order0);
}
