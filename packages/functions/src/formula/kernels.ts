// The kernel of each operation. Those of functions work in real arithmetic at every point where that is enough.
import { complex, complexSqrt } from '@undula/base';
import {
  complexBesselJSequence,
  complexBesselYSequence,
  hankel1Sequence,
  hankel2Sequence,
} from '../special/bessel-complex.js';
import { complexScaledBesselJSequence, scaledBesselJSequence } from '../special/bessel-scaled.js';
import { cis, unit } from '../special/cis.js';
import { pair } from '../special/hankel-pair.js';
import { setAt, weighted } from '../special/interleaved.js';
import { realPair } from '../special/real-pair.js';
import { ARITHMETIC_KERNELS } from './arithmetic-kernels.js';
import { complexPow, SCALAR_FUNCTIONS } from './complex-functions.js';
import { ANALYTIC_FUNCTIONS, type AnalyticFunction, keepsReal, type Operation } from './nodes.js';
import { imaginaryParts, type Kernel, settle } from './register.js';

type Loop = (out: Float64Array, a: Float64Array, n: number) => void;

function circular(part: number): Loop {
  return (out, a, n) => {
    for (let j = 0; j < n; j++) {
      cis(a[j]);
      out[j] = unit[part];
    }
  };
}

/** The common functions have loops of their own, which the engine compiles without a call per point. */
const REAL_LOOPS: Partial<Record<AnalyticFunction, Loop>> = {
  cos: circular(0),
  sin: circular(1),
  exp: (out, a, n) => {
    for (let j = 0; j < n; j++) out[j] = Math.exp(a[j]);
  },
  log: (out, a, n) => {
    for (let j = 0; j < n; j++) out[j] = Math.log(a[j]);
  },
  sqrt: (out, a, n) => {
    for (let j = 0; j < n; j++) out[j] = Math.sqrt(a[j]);
  },
  tanh: (out, a, n) => {
    for (let j = 0; j < n; j++) out[j] = Math.tanh(a[j]);
  },
};

function hasNaN(values: Float64Array, n: number): boolean {
  for (let j = 0; j < n; j++) if (Number.isNaN(values[j])) return true;
  return false;
}

function analytic(name: AnalyticFunction): Kernel {
  const [onReal, onComplex] = SCALAR_FUNCTIONS[name];
  const staysReal = keepsReal(name);
  const loop: Loop =
    REAL_LOOPS[name] ??
    ((out, a, n) => {
      for (let j = 0; j < n; j++) out[j] = onReal(a[j]);
    });
  return (out, args, n) => {
    const a = args[0];
    loop(out.re, a.re, n);
    out.complex = a.complex || (!staysReal && hasNaN(out.re, n));
    if (!out.complex) return;
    const aIm = imaginaryParts(a);
    for (let j = 0; j < n; j++) {
      out.im[j] = 0;
      if (Number.isNaN(a.re[j]) || (aIm[j] === 0 && !Number.isNaN(out.re[j]))) continue;
      const value = onComplex(complex(a.re[j], aIm[j]));
      out.re[j] = value.re;
      out.im[j] = value.im;
    }
    settle(out, n);
  };
}

const realExp = analytic('exp');

const exp: Kernel = (out, args, n, numbers) => {
  if (!args[0].complex) return realExp(out, args, n, numbers);
  const { re, im } = args[0];
  for (let j = 0; j < n; j++) {
    const size = re[j] === 0 ? 1 : Math.exp(re[j]);
    cis(im[j]);
    out.re[j] = weighted(size, unit[0]);
    out.im[j] = im[j] === 0 ? 0 : weighted(size, unit[1]);
  }
  out.complex = true;
};

const pow: Kernel = (out, args, n) => {
  const a = args[0].re;
  const b = args[1].re;
  const aIm = imaginaryParts(args[0]);
  const bIm = imaginaryParts(args[1]);
  for (let j = 0; j < n; j++) {
    if (aIm[j] === 0 && bIm[j] === 0 && !(a[j] < 0)) {
      out.re[j] = a[j] ** b[j];
      out.im[j] = 0;
    } else {
      const value = complexPow(complex(a[j], aIm[j]), complex(b[j], bIm[j]));
      out.re[j] = value.re;
      out.im[j] = value.im;
    }
  }
  settle(out, n);
};

const value = new Float64Array(2);
const realValue = value.subarray(0, 1);

/** For a positive argument the function is J (`rePart` 0) or Y (`rePart` 1), plus `imWeight` times iY. */
function cylinder(sequence: typeof hankel1Sequence, rePart: number, imWeight: number): Kernel {
  return (out, args, n) => {
    const orders = args[0].re;
    const ordersIm = imaginaryParts(args[0]);
    const re = args[1].re;
    const im = imaginaryParts(args[1]);
    for (let j = 0; j < n; j++) {
      const order = ordersIm[j] === 0 ? orders[j] : NaN;
      if ((order === 0 || order === 1) && im[j] === 0 && re[j] > 0 && re[j] < Infinity) {
        realPair(0, re[j]);
        const at = order === 0 ? 0 : 2;
        out.re[j] = pair[at + rePart];
        out.im[j] = weighted(imWeight, pair[at + 1]);
        continue;
      }
      if (Number.isNaN(order + re[j])) setAt(value, 0, NaN, 0);
      else sequence(re[j], im[j], value, order);
      out.re[j] = value[0];
      out.im[j] = value[1];
    }
    settle(out, n);
  };
}

const scaledBessel: Kernel = (out, args, n, numbers) => {
  const { re } = args[0];
  const im = imaginaryParts(args[0]);
  for (let j = 0; j < n; j++) {
    if (im[j] === 0 && re[j] >= 0) {
      scaledBesselJSequence(Math.sqrt(re[j]), realValue, numbers[0]);
    } else {
      const z = complexSqrt(complex(re[j], im[j]));
      complexScaledBesselJSequence(z.re, z.im, value, numbers[0]);
    }
    out.re[j] = value[0];
    out.im[j] = im[j] === 0 ? 0 : value[1];
  }
  settle(out, n);
};

export const KERNELS: Readonly<Record<Operation, Kernel>> = {
  ...ARITHMETIC_KERNELS,
  ...(Object.fromEntries(ANALYTIC_FUNCTIONS.map((name) => [name, analytic(name)])) as Record<AnalyticFunction, Kernel>),
  exp,
  pow,
  scaledBessel,
  besselj: cylinder(complexBesselJSequence, 0, 0),
  bessely: cylinder(complexBesselYSequence, 1, 0),
  hankel1: cylinder(hankel1Sequence, 0, 1),
  hankel2: cylinder(hankel2Sequence, 0, -1),
};
