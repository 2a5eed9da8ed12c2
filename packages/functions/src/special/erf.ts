// The trapezoidal rule for Faddeeva's integral, corrected for its poles (Al Azawi and Chandler-Wilde 2021).
import {
  type Complex,
  complex,
  complexAbs,
  complexAdd,
  complexDivide,
  complexExp,
  complexMultiply,
  complexScale,
} from '@undula/base';

const STEP = 0.5;
const SERIES_TO = 0.75;
const SERIES_TERMS = 16;
/** e^{-t²} at the multiples of half a step. */
const GAUSSIAN = /* @__PURE__ */ Float64Array.from({ length: 28 }, (_, k) => Math.exp(-(((k * STEP) / 2) ** 2)));

export function erfc(x: number): number {
  if (x < 0) return 2 - erfc(-x);
  if (x > 28) return 0;
  let sum = 0;
  for (let k = GAUSSIAN.length - 1; k > 0; k -= 2) sum += GAUSSIAN[k] / (x * x + (k * k * STEP * STEP) / 4);
  const poles = x < Math.PI / STEP ? 2 / (1 + Math.exp((2 * Math.PI * x) / STEP)) : 0;
  return ((2 * STEP) / Math.PI) * x * sum * Math.exp(-x * x) + poles;
}

export function erf(x: number): number {
  if (!(Math.abs(x) < SERIES_TO)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 0;
  for (let k = SERIES_TERMS; k >= 0; k--) sum = 1 / (2 * k + 1) - sum * ((x * x) / (k + 1));
  return (2 / Math.sqrt(Math.PI)) * x * sum;
}

export function complexErfc(z: Complex): Complex {
  if (z.re < 0) return complexAdd(complex(2), complexScale(complexErfc(complexScale(z, -1)), -1));
  const square = complexMultiply(z, z);
  // Of the midpoints and the whole steps, take the nodes that are further from the poles.
  const midpoints = Math.abs(((Math.abs(z.im) / STEP) % 1) - 0.5) > 0.25;
  let sum = complex(0);
  for (let k = midpoints ? 1 : 0; k < GAUSSIAN.length; k += 2) {
    const weight = complex(k === 0 ? 0.5 : GAUSSIAN[k]);
    sum = complexAdd(sum, complexDivide(weight, complex(square.re + ((k * STEP) / 2) ** 2, square.im)));
  }
  const rule = complexMultiply(
    complexMultiply(complexScale(z, (2 * STEP) / Math.PI), sum),
    complexExp(complexScale(square, -1)),
  );
  if (z.re >= Math.PI / STEP) return rule;
  const wave = complexScale(complexExp(complexScale(z, (2 * Math.PI) / STEP)), midpoints ? 1 : -1);
  return complexAdd(rule, complexDivide(complex(2), complex(1 + wave.re, wave.im)));
}

export function complexErf(z: Complex): Complex {
  if (!(complexAbs(z) < SERIES_TO)) return complexAdd(complex(1), complexScale(complexErfc(z), -1));
  const square = complexMultiply(z, z);
  let sum = complex(0);
  for (let k = SERIES_TERMS; k >= 0; k--) {
    sum = complexAdd(complex(1 / (2 * k + 1)), complexScale(complexMultiply(sum, square), -1 / (k + 1)));
  }
  return complexScale(complexMultiply(z, sum), 2 / Math.sqrt(Math.PI));
}
