import {
  type Complex,
  complex,
  complexAbs,
  complexAdd,
  complexMultiply,
  complexScale,
  complexSqrt,
  complexSubtract,
  toComplex,
} from '@undula/base';
import { complexBesselJ, hankel1 } from './bessel-complex.js';

const AI_AT_ZERO = 0.3550280538878172;
const AI_SLOPE_AT_ZERO = -0.2588194037928068;
const TABLE_TO = 32;
const NODES_PER_UNIT = 4;

/** Ai, Ai', Bi and Bi' at equally spaced nodes, each filled at its first use. */
const table = new Float64Array(4 * (2 * TABLE_TO * NODES_PER_UNIT + 1));

function rotate(z: Complex, angle: number): Complex {
  return complexMultiply(z, complex(Math.cos(angle), Math.sin(angle)));
}

function maclaurin(z: Complex, prime: boolean): Complex {
  const square = complexMultiply(z, z);
  const cube = complexMultiply(square, z);
  let even = prime ? complexScale(square, AI_AT_ZERO / 2) : complex(AI_AT_ZERO);
  let odd = prime ? complex(AI_SLOPE_AT_ZERO) : complexScale(z, AI_SLOPE_AT_ZERO);
  let sum = complex(0);
  for (let n = 3; n < 40; n += 3) {
    sum = complexAdd(sum, complexAdd(even, odd));
    even = complexScale(complexMultiply(even, cube), 1 / (n * (prime ? n + 2 : n - 1)));
    odd = complexScale(complexMultiply(odd, cube), 1 / (n * (prime ? n - 2 : n + 1)));
  }
  return sum;
}

/** Ai or Ai' from Bessel functions of ζ = (2/3) z^{3/2} (DLMF 9.6.2-7). */
function ai(z: Complex, prime: boolean): Complex {
  if (complexAbs(z) <= 1.5) return maclaurin(z, prime);
  if (z.im > 0) {
    const { re, im } = ai(complex(z.re, -z.im), prime);
    return complex(re, -im);
  }
  const order = prime ? 2 / 3 : 1 / 3;
  const oscillating = z.re < -complexAbs(z) / 2;
  const w = oscillating ? complexScale(z, -1) : z;
  const root = complexSqrt(w);
  const zeta = complexScale(complexMultiply(w, root), 2 / 3);
  const front = prime ? w : root;
  if (oscillating) {
    const sum = (prime ? complexSubtract : complexAdd)(complexBesselJ(order, zeta), complexBesselJ(-order, zeta));
    return complexScale(complexMultiply(front, sum), 1 / 3);
  }
  const modified = rotate(hankel1(order, complex(-zeta.im, zeta.re)), (Math.PI / 2) * (order + 1));
  return complexScale(complexMultiply(front, modified), (prime ? -1 : 1) / Math.sqrt(12));
}

/** DLMF 9.2.10. */
function bi(z: Complex, prime: boolean): Complex {
  const term = (sign: number): Complex =>
    rotate(ai(rotate(z, (sign * 2 * Math.PI) / 3), prime), (sign * (prime ? 5 : 1) * Math.PI) / 6);
  return complexAdd(term(1), term(-1));
}

/** Ai, Ai', Bi or Bi', for `which` = 0 .. 3. */
export function complexAiry(which: number, z: Complex): Complex {
  return (which < 2 ? ai : bi)(z, which % 2 === 1);
}

/** Sums the Taylor series that y'' = x y gives at the nearest node. */
function realAiry(which: number, x: number): number {
  if (x > 104.3 && which >= 2) return Infinity;
  if (x > 110) return 0;
  if (!(Math.abs(x) <= TABLE_TO)) return complexAiry(which, complex(x)).re;
  const node = Math.round(x * NODES_PER_UNIT);
  const center = node / NODES_PER_UNIT;
  const at = 4 * (node + TABLE_TO * NODES_PER_UNIT) + (which & 2);
  if (table[at] === 0) for (const j of [0, 1]) table[at + j] = complexAiry((which & 2) + j, complex(center)).re;
  const h = x - center;
  let below = 0;
  let current = table[at];
  let above = table[at + 1];
  let sum = 0;
  for (let k = 0, power = 1; k < 18; k++, power *= h) {
    sum += power * (which & 1 ? (k + 1) * above : current);
    const next = (center * current + below) * (1 / ((k + 1) * (k + 2)));
    below = current;
    current = above;
    above = next;
  }
  return sum;
}

/** The Airy function Ai(x). */
export function airyAi(x: number): number {
  return realAiry(0, x);
}

/** Ai′(x). */
export function airyAiPrime(x: number): number {
  return realAiry(1, x);
}

/** The Airy function Bi(x). */
export function airyBi(x: number): number {
  return realAiry(2, x);
}

/** Bi′(x). */
export function airyBiPrime(x: number): number {
  return realAiry(3, x);
}

/** Ai(z) for a complex argument. */
export function complexAiryAi(z: number | Complex): Complex {
  return ai(toComplex(z), false);
}

/** Ai′(z) for a complex argument. */
export function complexAiryAiPrime(z: number | Complex): Complex {
  return ai(toComplex(z), true);
}
