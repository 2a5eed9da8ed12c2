import { divideAt, modulus, setAt } from '../special/interleaved.js';
import { angle } from './complex-functions.js';
import { imaginaryParts, type Kernel, type Register, settle } from './register.js';

function scale(out: Float64Array, factor: number, a: Float64Array, n: number): void {
  for (let j = 0; j < n; j++) out[j] = factor * a[j];
}

function addScaled(out: Float64Array, a: Float64Array, factor: number, b: Float64Array, n: number): void {
  for (let j = 0; j < n; j++) out[j] = a[j] + factor * b[j];
}

function product(out: Float64Array, a: Float64Array, b: Float64Array, n: number): void {
  for (let j = 0; j < n; j++) out[j] = a[j] * b[j];
}

function quotient(out: Float64Array, a: Float64Array, b: Float64Array, n: number): void {
  for (let j = 0; j < n; j++) out[j] = a[j] / b[j];
}

function sum(sign: number): Kernel {
  return (out, args, n) => {
    addScaled(out.re, args[0].re, sign, args[1].re, n);
    out.complex = args[0].complex || args[1].complex;
    if (out.complex) addScaled(out.im, imaginaryParts(args[0]), sign, imaginaryParts(args[1]), n);
  };
}

function signed(reSign: number, imSign: number): Kernel {
  return (out, args, n) => {
    scale(out.re, reSign, args[0].re, n);
    out.complex = args[0].complex && imSign !== 0;
    if (out.complex) scale(out.im, imSign, args[0].im, n);
  };
}

const multiply: Kernel = (out, args, n) => {
  const { re, im } = out;
  const { re: aRe, im: aIm, complex: aComplex } = args[0];
  const { re: bRe, im: bIm, complex: bComplex } = args[1];
  out.complex = aComplex || bComplex;
  if (aComplex && bComplex) {
    for (let j = 0; j < n; j++) {
      re[j] = aRe[j] * bRe[j] - aIm[j] * bIm[j];
      im[j] = aRe[j] * bIm[j] + aIm[j] * bRe[j];
    }
    return;
  }
  product(re, aRe, bRe, n);
  if (out.complex) product(im, aComplex ? aIm : aRe, bComplex ? bIm : bRe, n);
};

const scratch = new Float64Array(2);

const divide: Kernel = (out, args, n) => {
  const a = args[0];
  const b = args[1];
  out.complex = a.complex || b.complex;
  quotient(out.re, a.re, b.re, n);
  if (!out.complex) return;
  const aIm = imaginaryParts(a);
  const bIm = imaginaryParts(b);
  for (let j = 0; j < n; j++) {
    if (bIm[j] === 0) {
      out.im[j] = aIm[j] === 0 ? 0 : aIm[j] / b.re[j];
      continue;
    }
    setAt(scratch, 0, a.re[j], aIm[j]);
    divideAt(scratch, 0, b.re[j], bIm[j]);
    out.re[j] = scratch[0];
    out.im[j] = scratch[1];
  }
};

const weights: number[] = [];
const factors: Float64Array[] = [];
let queued = 0;

function queue(weight: number, a: Float64Array, b: Float64Array): void {
  weights[queued] = weight;
  factors[2 * queued] = a;
  factors[2 * queued++ + 1] = b;
}

/** Sums the queued products, three in each pass over the chunk. */
function sumQueue(out: Float64Array, n: number): void {
  out.fill(0, 0, n);
  let k = 0;
  for (; k + 3 <= queued; k += 3) {
    const u = weights[k];
    const v = weights[k + 1];
    const w = weights[k + 2];
    const a = factors[2 * k];
    const b = factors[2 * k + 1];
    const c = factors[2 * k + 2];
    const d = factors[2 * k + 3];
    const e = factors[2 * k + 4];
    const f = factors[2 * k + 5];
    for (let j = 0; j < n; j++) out[j] += u * a[j] * b[j] + v * c[j] * d[j] + w * e[j] * f[j];
  }
  for (; k < queued; k++) {
    const u = weights[k];
    const a = factors[2 * k];
    const b = factors[2 * k + 1];
    for (let j = 0; j < n; j++) out[j] += u * a[j] * b[j];
  }
  queued = 0;
}

const dot: Kernel = (out, args, n, numbers) => {
  for (let k = 0; k < numbers.length; k++) {
    const a = args[2 * k];
    const b = args[2 * k + 1];
    queue(numbers[k], a.re, b.re);
    if (a.complex && b.complex) queue(-numbers[k], a.im, b.im);
  }
  sumQueue(out.re, n);
  for (let k = 0; k < args.length; k++) if (args[k].complex) queue(numbers[k >> 1], args[k].im, args[k ^ 1].re);
  out.complex = queued > 0;
  if (out.complex) sumQueue(out.im, n);
};

/** The real parts of an argument that must be real, with NaN where it is not. May write them to `spare`. */
function realOnly(a: Register, spare: Float64Array, n: number): Float64Array {
  if (!a.complex) return a.re;
  for (let j = 0; j < n; j++) spare[j] = a.im[j] === 0 ? a.re[j] : NaN;
  return spare;
}

/** Each operation has a loop of its own, which the engine compiles without a call per point. */
function onReals(loop: (out: Float64Array, n: number, a: Float64Array, b: Float64Array) => void): Kernel {
  return (out, args, n) => {
    const a = realOnly(args[0], out.re, n);
    loop(out.re, n, a, args.length > 1 ? realOnly(args[1], out.im, n) : a);
    out.complex = false;
  };
}

function choose(out: Float64Array, condition: Float64Array, a: Float64Array, b: Float64Array, n: number): void {
  for (let j = 0; j < n; j++) out[j] = condition[j] === 0 ? b[j] : Number.isNaN(condition[j]) ? NaN : a[j];
}

const select: Kernel = (out, args, n) => {
  const condition = realOnly(args[0], out.im, n);
  choose(out.re, condition, args[1].re, args[2].re, n);
  out.complex = args[1].complex || args[2].complex;
  if (!out.complex) return;
  choose(out.im, condition, imaginaryParts(args[1]), imaginaryParts(args[2]), n);
  settle(out, n);
};

const hypot: Kernel = (out, args, n) => {
  const { re } = out;
  for (let k = 1; k < args.length; k++) {
    const a = k === 1 ? args[0].re : re;
    const b = args[k].re;
    for (let j = 0; j < n; j++) re[j] = modulus(a[j], b[j]);
  }
  out.complex = false;
};

export const ARITHMETIC_KERNELS = {
  add: sum(1),
  subtract: sum(-1),
  multiply,
  divide,
  dot,
  select,
  hypot,
  negate: signed(-1, -1),
  conj: signed(1, -1),
  re: signed(1, 0),
  ray: signed(1, 0),
  im: (out, args, n) => {
    scale(out.re, 1, imaginaryParts(args[0]), n);
    out.complex = false;
  },
  abs: onReals((out, n, a) => {
    for (let j = 0; j < n; j++) out[j] = Math.abs(a[j]);
  }),
  floor: onReals((out, n, a) => {
    for (let j = 0; j < n; j++) out[j] = Math.floor(a[j]);
  }),
  sign: onReals((out, n, a) => {
    for (let j = 0; j < n; j++) out[j] = Math.sign(a[j]);
  }),
  atan2: onReals((out, n, a, b) => {
    for (let j = 0; j < n; j++) out[j] = angle(a[j], b[j]);
  }),
  less: onReals((out, n, a, b) => {
    for (let j = 0; j < n; j++) out[j] = a[j] < b[j] ? 1 : a[j] >= b[j] ? 0 : NaN;
  }),
  lessEqual: onReals((out, n, a, b) => {
    for (let j = 0; j < n; j++) out[j] = a[j] <= b[j] ? 1 : a[j] > b[j] ? 0 : NaN;
  }),
  equal: onReals((out, n, a, b) => {
    for (let j = 0; j < n; j++) out[j] = a[j] === b[j] ? 1 : Number.isNaN(a[j] - b[j]) ? NaN : 0;
  }),
  not: onReals((out, n, a) => {
    for (let j = 0; j < n; j++) out[j] = 1 - Math.abs(Math.sign(a[j]));
  }),
  and: onReals((out, n, a, b) => {
    for (let j = 0; j < n; j++) out[j] = a[j] === 0 || b[j] === 0 ? 0 : Number.isNaN(a[j] * b[j]) ? NaN : 1;
  }),
  or: onReals((out, n, a, b) => {
    for (let j = 0; j < n; j++) out[j] = a[j] || b[j] ? 1 : Math.abs(a[j] + b[j]);
  }),
} satisfies Record<string, Kernel>;
