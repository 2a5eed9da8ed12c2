// Every cylinder function, at every order and argument, is a J + b H⁽¹⁾ at the mirror image in the first quadrant.
import { type Complex, toComplex } from '@undula/base';
import { quadrantHankel, quadrantJ } from './bessel-quadrant.js';
import { cosPi, sinPi } from './half-turns.js';
import { multiplyAt, setAt, weighted, workspace } from './interleaved.js';
import { negativeCount, requireOrder } from './orders.js';

/** The real and imaginary parts of a, then of b. */
type Kind = readonly [number, number, number, number];
const BESSEL_J: Kind = [1, 0, 0, 0];
const BESSEL_Y: Kind = [0, 1, 0, -1];
const HANKEL_1: Kind = [0, 0, 1, 0];
const HANKEL_2: Kind = [2, 0, -1, 0];

const besselValues = workspace();
const hankelValues = workspace();
const mix = new Float64Array(4);
const single = new Float64Array(2);

/** Puts a and b in `mix`, for the order ±ν. They apply before the conjugations that undo the mirroring. */
function chooseMix(kind: Kind, re: number, im: number, order: number, negative: boolean): void {
  for (let j = 0; j < 4; j++) mix[j] = kind[j];
  if (im < 0) {
    // DLMF 10.11.9: conjugation swaps H⁽¹⁾ with H⁽²⁾ = 2J - H⁽¹⁾.
    setAt(mix, 0, kind[0] + 2 * kind[2], -kind[1] - 2 * kind[3]);
    mix[2] = -kind[2];
  }
  if (!negative && re >= 0) return;
  const cos = cosPi(order);
  const sin = sinPi(order);
  if (negative) {
    // DLMF 10.4.6-7: H_{-ν} = e^{iπν} H_ν and J_{-ν} = e^{-iπν} J_ν + i sin(πν) H_ν.
    multiplyAt(mix, 2, cos, sin);
    setAt(mix, 2, mix[2] - sin * mix[1], mix[3] + sin * mix[0]);
    multiplyAt(mix, 0, cos, -sin);
  }
  if (re < 0) {
    // DLMF 10.11.1 and 10.11.5.
    multiplyAt(mix, 0, cos, sin);
    multiplyAt(mix, 2, -cos, sin);
    mix[1] = -mix[1];
    mix[3] = -mix[3];
  }
}

/** Fills `count` entries from `first` on, whose orders have one sign. */
function fillRun(
  kind: Kind,
  re: number,
  im: number,
  out: Float64Array,
  order0: number,
  first: number,
  count: number,
): void {
  const negative = order0 + first < 0;
  const lowest = Math.abs(order0 + (negative ? count - 1 : first));
  chooseMix(kind, re, im, lowest, negative);
  const aRe = mix[0];
  const aIm = mix[1];
  const bRe = mix[2];
  const bIm = mix[3];
  const j = besselValues(2 * count);
  const h = hankelValues(2 * count);
  if (aRe !== 0 || aIm !== 0) quadrantJ(Math.abs(re), Math.abs(im), lowest, j, count);
  if (bRe !== 0 || bIm !== 0) quadrantHankel(Math.abs(re), Math.abs(im), lowest, h, count);
  const alternation = negative === re < 0 ? 1 : -1;
  const conjugation = re < 0 === im < 0 ? 1 : -1;
  for (let k = 0, sign = 1; k < 2 * count; k += 2, sign *= alternation) {
    const valueRe = weighted(aRe, j[k]) - weighted(aIm, j[k + 1]) + (weighted(bRe, h[k]) - weighted(bIm, h[k + 1]));
    const valueIm = weighted(aRe, j[k + 1]) + weighted(aIm, j[k]) + (weighted(bRe, h[k + 1]) + weighted(bIm, h[k]));
    const at = negative ? 2 * count - 2 - k : 2 * first + k;
    // The argument is finite, so NaN comes only from overflow.
    out[at] = Number.isNaN(valueRe) ? Infinity : sign * valueRe + 0;
    out[at + 1] = Number.isNaN(valueIm) ? Infinity : sign * conjugation * valueIm + 0;
  }
}

function sequence(kind: Kind, re: number, im: number, out: Float64Array, order0: number): void {
  requireOrder(order0);
  if (!Number.isFinite(Math.abs(re) + Math.abs(im))) {
    out.fill(Math.abs(re) === Infinity && im === 0 ? 0 : NaN);
    return;
  }
  const count = out.length >> 1;
  if (re >= 0 && im >= 0 && order0 >= 0 && count > 0 && kind === BESSEL_J) {
    // The inner loop of methods in lossy media needs no mirror image.
    quadrantJ(re + 0, im, order0, out, count);
    for (let k = 0; k < out.length; k++) if (Number.isNaN(out[k])) out[k] = Infinity;
    return;
  }
  const negatives = negativeCount(order0, count);
  if (negatives > 0) fillRun(kind, re, im, out, order0, 0, negatives);
  if (negatives < count) fillRun(kind, re, im, out, order0, negatives, count - negatives);
}

/**
 * Fills `out` with J_{order0 + j}(re + i im), real and imaginary parts interleaved. As for all these sequences, the cut
 * is the negative real axis, which belongs to its upper side.
 */
export function complexBesselJSequence(re: number, im: number, out: Float64Array, order0: number = 0): void {
  sequence(BESSEL_J, re, im, out, order0);
}

/** Fills `out` with Y_{order0 + j}(re + i im), interleaved. */
export function complexBesselYSequence(re: number, im: number, out: Float64Array, order0: number = 0): void {
  sequence(BESSEL_Y, re, im, out, order0);
}

/** Fills `out` with H⁽¹⁾_{order0 + j}(re + i im), interleaved. */
export function hankel1Sequence(re: number, im: number, out: Float64Array, order0: number = 0): void {
  sequence(HANKEL_1, re, im, out, order0);
}

/** Fills `out` with H⁽²⁾_{order0 + j}(re + i im), interleaved. */
export function hankel2Sequence(re: number, im: number, out: Float64Array, order0: number = 0): void {
  sequence(HANKEL_2, re, im, out, order0);
}

function valueOf(kind: Kind, order: number, z: number | Complex): Complex {
  const { re, im } = toComplex(z);
  sequence(kind, re, im, single, order);
  return { re: single[0], im: single[1] };
}

/** The Bessel function of the first kind, for a complex argument. */
export function complexBesselJ(order: number, z: number | Complex): Complex {
  return valueOf(BESSEL_J, order, z);
}

/** The Bessel function of the second kind, for a complex argument. */
export function complexBesselY(order: number, z: number | Complex): Complex {
  return valueOf(BESSEL_Y, order, z);
}

/** The Hankel function J + iY, which is outgoing under the time factor e^{−iωt}. */
export function hankel1(order: number, z: number | Complex): Complex {
  return valueOf(HANKEL_1, order, z);
}

/** The Hankel function J − iY. */
export function hankel2(order: number, z: number | Complex): Complex {
  return valueOf(HANKEL_2, order, z);
}
