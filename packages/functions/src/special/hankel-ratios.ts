import { hankel1Sequence } from './bessel-complex.js';
import { pair, scaledHankelPair } from './hankel-pair.js';
import { divideAt, modulus, multiplyAt, setAt, workspace } from './interleaved.js';
import { negativeCount, requireOrder } from './orders.js';

const hankelValues = workspace();
const ratio = new Float64Array(2);
const NONE = new Float64Array(0);

/** Writes the orders `lowest`, `lowest` + 1, ... to the entries `first`, `first` + `step`, ... */
function fillRun(
  re: number,
  im: number,
  lowest: number,
  count: number,
  out: Float64Array,
  first: number,
  step: number,
): void {
  const skipped = Math.round(lowest);
  const mu = lowest - skipped;
  // Below the real axis H first decreases with the order, and the recurrence is stable only once H has grown again.
  const length = 2 * (skipped + count + 1);
  const known = im < 0 ? hankelValues(length).subarray(0, length) : NONE;
  if (im < 0) hankel1Sequence(re, im, known, mu);
  scaledHankelPair(mu, Math.abs(re), Math.abs(im));
  setAt(ratio, 0, pair[2], pair[3]);
  divideAt(ratio, 0, pair[0], pair[1]);
  if (re < 0) ratio[1] = -ratio[1];
  if (im < -700) setAt(ratio, 0, NaN, NaN);
  // The ratio is z H_{ν+1} / H_ν, and z H'_ν = ν H_ν - z H_{ν+1}.
  for (let k = 0; k < skipped + count; k++) {
    if (im < 0 && modulus(known[2 * k + 2], known[2 * k + 3]) < 1e305) {
      setAt(ratio, 0, known[2 * k + 2], known[2 * k + 3]);
      divideAt(ratio, 0, known[2 * k], known[2 * k + 1]);
      multiplyAt(ratio, 0, re, im);
    }
    const ratioRe = ratio[0];
    const ratioIm = ratio[1];
    if (k >= skipped) {
      const at = 2 * (first + step * (k - skipped));
      setAt(out, at, mu + k - ratioRe, -ratioIm);
      divideAt(out, at, re, im);
    }
    setAt(ratio, 0, -re, -im);
    divideAt(ratio, 0, ratioRe, ratioIm);
    multiplyAt(ratio, 0, re, im);
    ratio[0] += 2 * (mu + k + 1);
  }
}

/**
 * Fills `out` with H'_ν(z) / H_ν(z), interleaved, for Hankel functions of the first kind and ν = order0 + j. It stays
 * finite where H overflows. Needs z ≠ 0 and im > -700. For spherical functions, take order0 = 1/2 and subtract 1/(2z).
 */
export function hankel1LogDerivativeSequence(re: number, im: number, out: Float64Array, order0: number = 0): void {
  requireOrder(order0);
  const count = out.length >> 1;
  const negatives = negativeCount(order0, count);
  if (negatives > 0) fillRun(re, im, -(order0 + (negatives - 1)), negatives, out, negatives - 1, -1);
  if (negatives < count) fillRun(re, im, order0 + negatives, count - negatives, out, negatives, 1);
}
