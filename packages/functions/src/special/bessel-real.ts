import { SERIES_TO, smallJ } from './bessel-series.js';
import { cosPi, sinPi } from './half-turns.js';
import { pair } from './hankel-pair.js';
import { weighted, workspace } from './interleaved.js';
import { millerMargin, negativeCount, requireOrder } from './orders.js';
import { realPair } from './real-pair.js';

const HUGE = 2 ** 600;
const firstKind = workspace();
const secondKind = workspace();
const single = new Float64Array(1);

/** Recurs upward from J (`part` 0) or Y (`part` 1) of the lowest two orders. */
function forward(part: number, x: number, order0: number, out: Float64Array, count: number): void {
  const skipped = Math.round(order0);
  const mu = order0 - skipped;
  realPair(mu, x);
  let value = pair[part];
  let above = pair[part + 2];
  for (let k = 0; k < skipped + count; k++) {
    if (!Number.isFinite(value)) {
      out.fill(-Infinity, Math.max(0, k - skipped), count);
      return;
    }
    if (k >= skipped) out[k - skipped] = value;
    const next = ((2 * (mu + k + 1)) / x) * above - value;
    value = above;
    above = next;
  }
}

/** Divides `out[from .. to)` by HUGE, and returns where its entries have underflowed to 0. */
function shrink(out: Float64Array, from: number, to: number): number {
  let end = to;
  for (let j = from; j < end; j++) out[j] /= HUGE;
  while (end > from && out[end - 1] === 0) end--;
  return end;
}

/** Miller's algorithm, normalised by the Wronskian with Y. */
function backward(x: number, order0: number, out: Float64Array, count: number): void {
  const skipped = Math.round(order0);
  const mu = order0 - skipped;
  let value = 1;
  let above = 0;
  let end = count;
  for (let k = skipped + count - 1 + millerMargin(order0 + count - 1, x, 0); k > 0; k--) {
    const below = ((2 * (mu + k)) / x) * value - above;
    above = value;
    value = below;
    const j = k - 1 - skipped;
    if (j >= 0 && j < count) out[j] = value;
    if (value > HUGE) {
      value /= HUGE;
      above /= HUGE;
      end = shrink(out, Math.max(0, j), end);
    }
  }
  realPair(mu, x);
  const scale = 2 / (Math.PI * x * (above * pair[1] - value * pair[3]));
  for (let j = 0; j < end; j++) out[j] *= scale;
}

/** J for x ≥ 0 and orders ≥ 0. */
export function positiveJ(x: number, order0: number, out: Float64Array, count: number): void {
  if (x <= SERIES_TO) smallJ(x, order0, out, count);
  else if (x === Infinity) out.fill(0, 0, count);
  else if (order0 + count - 1 <= x) forward(0, x, order0, out, count);
  else backward(x, order0, out, count);
}

/** Y for x ≥ 0 and orders ≥ 0. */
export function positiveY(x: number, order0: number, out: Float64Array, count: number): void {
  if (x === 0 || x === Infinity) out.fill(x === 0 ? -Infinity : 0, 0, count);
  else forward(1, x, order0, out, count);
}

function sequence(positive: typeof positiveJ, x: number, out: Float64Array, order0: number): void {
  const negatives = negativeCount(order0, out.length);
  if (negatives < out.length) positive(x, order0 + negatives, out, out.length - negatives);
  if (negatives === 0) return;
  out.copyWithin(negatives, 0, out.length - negatives);
  // DLMF 10.4.7: J_{-ν} = cos(πν) J_ν - sin(πν) Y_ν and Y_{-ν} = sin(πν) J_ν + cos(πν) Y_ν.
  const lowest = 0 - (order0 + (negatives - 1));
  const ofJ = positive === positiveJ ? cosPi(lowest) : sinPi(lowest);
  const ofY = positive === positiveJ ? -sinPi(lowest) : cosPi(lowest);
  const first = firstKind(negatives);
  const second = secondKind(negatives);
  if (ofJ !== 0) positiveJ(x, lowest, first, negatives);
  if (ofY !== 0) positiveY(x, lowest, second, negatives);
  for (let k = 0; k < negatives; k++) {
    out[negatives - 1 - k] = (k & 1 ? -1 : 1) * (weighted(ofJ, first[k]) + weighted(ofY, second[k]));
  }
}

/** Fills `out[j]` with J_{order0 + j}(x). NaN where that is not real: x < 0 with a fractional order. */
export function besselJSequence(x: number, out: Float64Array, order0: number = 0): void {
  requireOrder(order0);
  if (x >= 0) {
    sequence(positiveJ, x, out, order0);
  } else if (x < 0 && Number.isInteger(order0)) {
    sequence(positiveJ, -x, out, order0);
    for (let j = 1 - (order0 & 1); j < out.length; j += 2) out[j] = -out[j];
  } else {
    out.fill(NaN);
  }
}

/** Fills `out[j]` with Y_{order0 + j}(x). NaN for x < 0; infinite where it overflows. */
export function besselYSequence(x: number, out: Float64Array, order0: number = 0): void {
  requireOrder(order0);
  if (x >= 0) sequence(positiveY, x, out, order0);
  else out.fill(NaN);
}

/** The Bessel function of the first kind. */
export function besselJ(order: number, x: number): number {
  besselJSequence(x, single, order);
  return single[0];
}

/** The Bessel function of the second kind. */
export function besselY(order: number, x: number): number {
  besselYSequence(x, single, order);
  return single[0];
}
