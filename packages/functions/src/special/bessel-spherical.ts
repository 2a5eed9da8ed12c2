// The spherical functions are √(π/2z) times the cylinder functions of order n + 1/2.
import { complexSqrt } from '@undula/base';
import { complexBesselJSequence, hankel1Sequence } from './bessel-complex.js';
import { besselJSequence, besselYSequence } from './bessel-real.js';
import { applyPowers, SERIES_TO, smallComplexScaledJ, smallScaledJ } from './bessel-series.js';
import { divideAt, modulus, setAt } from './interleaved.js';

const first = new Float64Array(2);

/** Multiplies by √(π/2|x|), and for x < 0 changes the sign of the entries of this parity. */
function toSpherical(x: number, out: Float64Array, parity: number): void {
  const scale = Math.sqrt(Math.PI / 2 / Math.abs(x));
  for (let n = 0; n < out.length; n++) out[n] *= x < 0 && (n & 1) === parity ? -scale : scale;
}

function toComplexSpherical(re: number, im: number, out: Float64Array): void {
  const root = complexSqrt({ re: (2 / Math.PI) * re, im: (2 / Math.PI) * im });
  for (let at = 0; at < out.length; at += 2) {
    if (Number.isFinite(out[at] + out[at + 1])) divideAt(out, at, root.re, root.im);
  }
}

/** Fills `out[n]` with j_n(x). */
export function sphericalBesselJSequence(x: number, out: Float64Array): void {
  if (Math.abs(x) <= SERIES_TO) {
    smallScaledJ(x, 0.5, out, out.length);
    for (let n = 0, term = 1; n < out.length; term *= x / (2 * ++n + 1)) out[n] *= term;
  } else {
    besselJSequence(Math.abs(x), out, 0.5);
    toSpherical(x, out, 1);
  }
}

/** Fills `out[n]` with y_n(x). */
export function sphericalBesselYSequence(x: number, out: Float64Array): void {
  besselYSequence(Math.abs(x), out, 0.5);
  toSpherical(x, out, 0);
}

/** Fills `out` with j_n(re + i im) for n = 0, 1, ..., interleaved. */
export function complexSphericalBesselJSequence(re: number, im: number, out: Float64Array): void {
  if (modulus(re, im) <= SERIES_TO) {
    smallComplexScaledJ(re, im, 0.5, out, out.length >> 1);
    setAt(first, 0, 1, 0);
    applyPowers(re, im, 0.5, out, out.length >> 1, first);
  } else {
    complexBesselJSequence(re, im, out, 0.5);
    toComplexSpherical(re, im, out);
  }
}

/** Fills `out` with h⁽¹⁾_n(re + i im) for n = 0, 1, ..., interleaved. */
export function sphericalHankel1Sequence(re: number, im: number, out: Float64Array): void {
  hankel1Sequence(re, im, out, 0.5);
  toComplexSpherical(re, im, out);
}
