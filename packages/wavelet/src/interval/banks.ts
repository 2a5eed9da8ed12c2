// The filter banks that come with the package.
import { type Complex, complexDivide, complexMultiply, complexSqrt, InputError } from '@undula/base';
import type { Filter, FilterBank } from './filter.js';
import { combine, range, scaled, spectrum, unit, zeros } from './rows.js';

type Polynomial = number[];

const times = (p: Polynomial, q: Polynomial): Polynomial =>
  combine(
    p,
    p.map((_, i) => [...zeros(i), ...q]),
  );
const power = (p: Polynomial, n: number): Polynomial => range(0, n).reduce((result) => times(result, p), [1]);
/** Σ C(n − 1 + j, j) yʲ for j < n, the shortest P with (1 − y)ⁿ P(y) + yⁿ P(1 − y) = 1. */
const bezout = (n: number): Polynomial =>
  range(0, n).map((j) => range(0, j).reduce((c, i) => (c * (n + i)) / (i + 1), 1));

/** b(k) = (−1)^(1 − k) a(1 − k). */
function alternatingFlip(start: number, taps: readonly number[]): Filter {
  const end = start + taps.length - 1;
  return { start: 1 - end, taps: taps.map((_, i) => (-1) ** (end - i) * taps[taps.length - 1 - i]) };
}

function requireWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError('out-of-range', `The ${name} is ${value}.`, {
    fix: `Give a whole number from ${least} to ${most}.`,
  });
}

function rootsOf(p: Polynomial): Complex[] {
  const n = p.length - 1;
  const companion = range(0, n).map((i) => (i < n - 1 ? unit(i + 1) : scaled(p.slice(0, n), -1 / p[n])));
  const at = (q: Polynomial, y: Complex): Complex =>
    q.reduceRight((sum, c) => ({ re: sum.re * y.re - sum.im * y.im + c, im: sum.re * y.im + sum.im * y.re }), {
      re: 0,
      im: 0,
    });
  const slope = p.slice(1).map((c, i) => c * (i + 1));
  return spectrum(companion).map((y) => {
    const step = complexDivide(at(p, y), at(slope, y));
    return { re: y.re - step.re, im: y.im - step.im };
  });
}

/** Daubechies' orthogonal filters of extremal phase, with 1 to 10 vanishing moments. */
export function daubechiesBank(vanishingMoments: number): FilterBank {
  requireWhole('number of vanishing moments', vanishingMoments, 1, 10);
  let taps = power([0.5, 0.5], vanishingMoments);
  for (const y of rootsOf(bezout(vanishingMoments)).filter(({ im }) => im > -1e-9)) {
    // y = (2 − z − 1/z)/4, and z is the root outside the unit circle.
    const half = { re: 1 - 2 * y.re, im: -2 * y.im };
    const square = complexMultiply(half, half);
    const root = complexSqrt({ re: square.re - 1, im: square.im });
    const sign = half.re * root.re + half.im * root.im > 0 ? 1 : -1;
    const z = { re: half.re + sign * root.re, im: half.im + sign * root.im };
    taps = times(taps, y.im > 1e-9 ? [z.re ** 2 + z.im ** 2, -2 * z.re, 1] : [-z.re, 1]);
  }
  taps = scaled(taps, 1 / taps.reduce((sum, tap) => sum + tap));
  const start = 0 - Math.floor(taps.reduce((sum, tap, k) => sum + k * tap, 0));
  return { lowPass: { start, taps }, highPass: alternatingFlip(start, taps) };
}

/** Piecewise constants: the orthogonal wavelets with one vanishing moment. */
export function haarBank(): FilterBank {
  return daubechiesBank(1);
}

/** The B-spline of an order (2 for hats) with the dual of Cohen, Daubechies and Feauveau. The sum of the two is even. */
export function splineBank(order: number, vanishingMoments: number): FilterBank {
  requireWhole('order', order, 1, 6);
  requireWhole('number of vanishing moments', vanishingMoments, 1, 12);
  if ((order + vanishingMoments) % 2 !== 0) {
    throw new InputError(
      'invalid-value',
      `The order ${order} and ${vanishingMoments} vanishing moments have an odd sum.`,
      {
        fix: 'Take one more vanishing moment.',
      },
    );
  }
  const n = (order + vanishingMoments) / 2;
  const terms = range(0, n).map((j) => [...zeros(n - 1 - j), ...power([-0.25, 0.5, -0.25], j)]);
  const taps = power([0.5, 0.5], order);
  const dualTaps = times(power([0.5, 0.5], vanishingMoments), combine(bezout(n), terms));
  const start = 0 - Math.floor(order / 2);
  const dualStart = start - vanishingMoments + 1;
  return {
    lowPass: { start, taps },
    highPass: alternatingFlip(dualStart, dualTaps),
    dualLowPass: { start: dualStart, taps: dualTaps },
    dualHighPass: alternatingFlip(start, taps),
  };
}

/** Square taps, each listed row by row. */
function matrices(start: number, taps: readonly number[][]): Filter {
  const r = Math.sqrt(taps[0].length);
  return { start, taps: taps.map((tap) => range(0, r).map((i) => tap.slice(i * r, (i + 1) * r))) };
}

/** From the taps up to 0, by f(−k) = S f(k) S with S = diag(1, −1). */
function hermiteSymmetric(half: readonly number[][]): Filter {
  const mirrored = half.slice(0, -1).map(([a, b, c, d]) => [a, -b, -c, d]);
  return matrices(1 - half.length, [...half, ...mirrored.reverse()]);
}

/** Hermite cubics with four vanishing moments (Example 5.3 of Michelle's thesis, with two misprints corrected). */
export function hermiteCubicBank(): FilterBank {
  return {
    lowPass: hermiteSymmetric([
      [1 / 4, 3 / 8, -1 / 16, -1 / 16],
      [1 / 2, 0, 0, 1 / 4],
    ]),
    highPass: hermiteSymmetric([
      [0, 0, 2 / 97, 24 / 679],
      [-1 / 2, -15 / 4, 77 / 1164, 2921 / 2716],
      [1, 0, 0, 1],
    ]),
    dualLowPass: hermiteSymmetric([
      [-13 / 2432, -91 / 29184, 3 / 152, 7 / 608],
      [39 / 2432, 13 / 3648, -9 / 152, -1 / 76],
      [-1 / 12, -1699 / 43776, 679 / 1216, 4225 / 14592],
      [569 / 2432, 647 / 10944, -1965 / 1216, -37 / 96],
      [2471 / 3648, 0, 0, 7291 / 7296],
    ]),
    dualHighPass: hermiteSymmetric([
      [-1 / 4864, -7 / 58368, 0, 0],
      [3 / 4864, 1 / 7296, 0, 0],
      [1 / 24, 2161 / 87552, -679 / 4864, -4753 / 58368],
      [-611 / 4864, -605 / 21888, 2037 / 4864, 679 / 7296],
      [1219 / 7296, 0, 0, 7469 / 29184],
    ]),
  };
}

/** Quadratic Lagrange elements, the vertex function first, with three vanishing moments (chapter 6 of the thesis). */
export function quadraticLagrangeBank(): FilterBank {
  const over = (denominator: number, taps: number[][]): Filter =>
    matrices(
      -2,
      taps.map((tap) => scaled(tap, 1 / denominator)),
    );
  return {
    lowPass: over(16, [
      [0, -1, 0, 0],
      [0, 3, 0, 0],
      [8, 3, 0, 6],
      [0, -1, 8, 6],
    ]),
    highPass: over(32, [
      [0, -1, 0, -4],
      [12, -9, -48, 60],
      [16, -9, 0, -60],
      [12, -1, 48, 4],
    ]),
    dualLowPass: over(32, [
      [3, -4, 0, 0],
      [-6, 12, 0, 0],
      [22, 12, -3, 12],
      [-6, -4, 14, 12],
      [3, 0, -3, 0],
    ]),
    dualHighPass: over(128, [
      [-12, 16, 3, -4],
      [24, -48, -6, 12],
      [40, -48, 0, -12],
      [24, 16, 6, 4],
      [-12, 0, -3, 0],
    ]),
  };
}

/** The orthogonal, piecewise linear multiwavelet of Donovan, Geronimo and Hardin (Example 5.2 of the thesis). */
export function orthogonalLinearBank(): FilterBank {
  const [s, r2, r7, r11, r14, r22, r35, r77, r154] = [5, 2, 7, 11, 14, 22, 35, 77, 154].map(Math.sqrt);
  const none = [0, 0, 0];
  const first = [
    [0, (-r77 * (3 + 2 * s)) / 3696, (r7 * (2 + 5 * s)) / 1232],
    [-(3 + 2 * s) / 44, (r77 * (67 + 30 * s)) / 3696, (r7 * (s - 10)) / 112],
    [1 / 2, (r77 * (67 - 30 * s)) / 3696, (r7 * (10 + s)) / 112],
    [(2 * s - 3) / 44, (r77 * (2 * s - 3)) / 3696, (r7 * (5 * s - 2)) / 1232],
  ];
  const low = [
    first,
    [none, none, [0, 3 / 8, (r11 * (s - 4)) / 88], [r77 / 22, 3 / 8, (r11 * (4 + s)) / 88]],
    [
      none,
      none,
      [0, (r11 * (32 + 7 * s)) / 264, (4 * s - 5) / 88],
      [-r35 / 22, (r11 * (7 * s - 32)) / 264, -(5 + 4 * s) / 88],
    ],
  ];
  const high = [
    [
      none,
      none,
      [0, (r154 * (s - 2)) / 528, (r14 * (13 - 6 * s)) / 176],
      [(13 * r2) / 44, (-r154 * (2 + s)) / 528, (-r14 * (13 + 6 * s)) / 176],
    ],
    first.map((row, k) => row.map((value, c) => (k === 2 && c === 0 ? value : -value))),
    [
      [0, (-r14 * (1 + s)) / 672, (r154 * (3 * s - 1)) / 2464],
      [(-r22 * (1 + s)) / 88, (r14 * (29 + 13 * s)) / 672, (r154 * (17 * s - 75)) / 2464],
      [0, (r14 * (13 * s - 29)) / 672, (-r154 * (75 + 17 * s)) / 2464],
      [(r22 * (1 - s)) / 88, (r14 * (1 - s)) / 672, (-r154 * (1 + 3 * s)) / 2464],
    ],
  ];
  const byTap = (rows: number[][][]): Filter => ({
    start: -2,
    taps: range(0, 4).map((k) => rows.map((row) => row[k])),
  });
  return { lowPass: byTap(low), highPass: byTap(high) };
}
