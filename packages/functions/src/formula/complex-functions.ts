// Principal branches. On a cut, each function takes the value that its definition by log and sqrt gives, where a
// negative number has the argument +π whatever the sign of its zero. The inverse functions follow Kahan (1987).
import { type Complex, complex, complexExp, complexMultiply, complexScale, complexSqrt } from '@undula/base';
import { airyAi, airyAiPrime, airyBi, airyBiPrime, complexAiry } from '../special/airy.js';
import { complexErf, complexErfc, erf, erfc } from '../special/erf.js';
import { cosPi, sinPi } from '../special/half-turns.js';
import { modulus, weighted } from '../special/interleaved.js';
import type { AnalyticFunction } from './nodes.js';

type ComplexFunction = (z: Complex) => Complex;

/** The argument of x + iy, in (-π, π]. Adding 0 turns -0 into +0. */
export function angle(y: number, x: number): number {
  return Math.atan2(y + 0, x + 0);
}

/** -i f(iz) */
function turned(f: ComplexFunction): ComplexFunction {
  return (z) => {
    const { re, im } = f(complex(-z.im, z.re));
    return complex(im, -re);
  };
}

function log({ re, im }: Complex): Complex {
  return complex(Math.log(modulus(re, im)), angle(im, re));
}

function scaledLog(factor: number): ComplexFunction {
  return (z) => complexScale(log(z), factor);
}

function log1p({ re, im }: Complex): Complex {
  if (modulus(re, im) > 0.5) return log(complex(1 + re, im));
  return complex(Math.log1p(re * (2 + re) + im * im) / 2, angle(im, 1 + re));
}

function expm1({ re, im }: Complex): Complex {
  return complex(Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2, Math.exp(re) * Math.sin(im));
}

function sinh({ re, im }: Complex): Complex {
  return complex(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
}

function cosh({ re, im }: Complex): Complex {
  return complex(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
}

function cos({ re, im }: Complex): Complex {
  return cosh(complex(-im, re));
}

function tanh({ re, im }: Complex): Complex {
  if (Math.abs(re) > 300) return complex(Math.sign(re));
  const scale = Math.sinh(re) ** 2 + Math.cos(im) ** 2;
  return complex(Math.sinh(2 * re) / (2 * scale), Math.sin(2 * im) / (2 * scale));
}

function inverseSine({ re, im }: Complex, complement: boolean): Complex {
  const a = complexSqrt(complex(1 - re, -im));
  const b = complexSqrt(complex(1 + re, im));
  const height = Math.asinh(a.re * b.im - a.im * b.re);
  return complement ? complex(2 * angle(a.re, b.re), -height) : complex(angle(re, a.re * b.re - a.im * b.im), height);
}

const asin: ComplexFunction = (z) => inverseSine(z, false);
const acos: ComplexFunction = (z) => inverseSine(z, true);

function acosh({ re, im }: Complex): Complex {
  const a = complexSqrt(complex(re - 1, im));
  const b = complexSqrt(complex(re + 1, im));
  return complex(Math.asinh(a.re * b.re + a.im * b.im), 2 * angle(a.im, b.re));
}

function atanh(z: Complex): Complex {
  const a = log1p(z);
  const b = log1p(complexScale(z, -1));
  return complex((a.re - b.re) / 2, (a.im - b.im) / 2);
}

/** Odd, so that it continues the real cube root on both half-axes. */
function cbrt(z: Complex): Complex {
  return z.re < 0 ? complexScale(cbrt(complexScale(z, -1)), -1) : complexPow(z, complex(1 / 3));
}

export function complexPow(base: Complex, exponent: Complex): Complex {
  if (exponent.im === 0) {
    if (base.im === 0 && !(base.re < 0)) return complex(base.re ** exponent.re);
    const size = modulus(base.re, base.im) ** exponent.re;
    const halfTurns = exponent.re * (angle(base.im, base.re) / Math.PI);
    return complex(weighted(cosPi(halfTurns), size), weighted(sinPi(halfTurns), size));
  }
  if (base.re === 0 && base.im === 0) return complex(exponent.re > 0 ? 0 : NaN);
  return complexExp(complexMultiply(exponent, log(base)));
}

/** Each function for real arguments, where NaN means that the value is not real, and for complex ones. */
export const SCALAR_FUNCTIONS: Record<AnalyticFunction, readonly [(x: number) => number, ComplexFunction]> = {
  exp: [Math.exp, complexExp],
  expm1: [Math.expm1, expm1],
  log: [Math.log, log],
  log1p: [Math.log1p, log1p],
  log2: [Math.log2, scaledLog(Math.LOG2E)],
  log10: [Math.log10, scaledLog(Math.LOG10E)],
  sqrt: [Math.sqrt, complexSqrt],
  cbrt: [Math.cbrt, cbrt],
  sin: [Math.sin, turned(sinh)],
  cos: [Math.cos, cos],
  tan: [Math.tan, turned(tanh)],
  asin: [Math.asin, asin],
  acos: [Math.acos, acos],
  atan: [Math.atan, turned(atanh)],
  sinh: [Math.sinh, sinh],
  cosh: [Math.cosh, cosh],
  tanh: [Math.tanh, tanh],
  asinh: [Math.asinh, turned(asin)],
  acosh: [Math.acosh, acosh],
  atanh: [Math.atanh, atanh],
  erf: [erf, complexErf],
  erfc: [erfc, complexErfc],
  airyai: [airyAi, complexAiry.bind(undefined, 0)],
  airyaiprime: [airyAiPrime, complexAiry.bind(undefined, 1)],
  airybi: [airyBi, complexAiry.bind(undefined, 2)],
  airybiprime: [airyBiPrime, complexAiry.bind(undefined, 3)],
};
