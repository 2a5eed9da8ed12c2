// The operator T u(x) = (ik/2) f.p. ∫ H1(k|x − x′|)/|x − x′| u(x′) dx′ on its own.
import {
  type Complex,
  complexAdd,
  complexMultiply,
  complexScale,
  InputError,
  requireMemory,
  toComplex,
} from '@undula/base';
import { hankel1, hankel1Sequence } from '@undula/functions';
import { cosineTransform, DenseMatrix } from '@undula/linalg';
import { requireThat, requireWhole } from '../interval/options.js';
import { buildAperture } from './aperture.js';
import { Axis, elementOf } from './axis.js';
import { MOST_DEGREE } from './options.js';
import { gradedRule } from './single-layer.js';

/** The aperture, and the wavenumber above it. */
export interface ApertureSettings {
  readonly wavenumber: number | Complex;
  /** [0, 1] by default. */
  readonly interval?: readonly [number, number];
}

const MOST_TERMS = 4096;

function read({ wavenumber, interval = [0, 1] }: ApertureSettings): { k: Complex; low: number; high: number } {
  const k = toComplex(wavenumber);
  const [low, high] = interval;
  requireThat(
    k?.re > 0 && Number.isFinite(k.re + k.im),
    ['wavenumber'],
    'Its real part is not positive.',
    'Make it so.',
  );
  requireThat(
    high > low && high - low < Infinity,
    ['interval'],
    'It has no finite length.',
    'Give two ends, ascending.',
  );
  return { k, low, high };
}

/** ⟨T φ_m, φ_n⟩ for the Lagrange functions on the `nodes` inside equal cells, which are quadratic by default. */
export function apertureMatrix(settings: ApertureSettings & { readonly cells: number; readonly degree?: number }): {
  matrix: DenseMatrix;
  nodes: Float64Array;
} {
  const { k, low, high } = read(settings);
  const { cells, degree = 2 } = settings;
  requireWhole(['cells'], cells, 1);
  requireWhole(['degree'], degree, 1, MOST_DEGREE);
  requireMemory(`The matrix of ${cells} cells`, 32 * (cells * degree) ** 2, 'Take fewer cells.');
  const axis = Axis.uniform(
    new Float64Array(cells + 1).map((_, i) => low + ((high - low) * i) / cells),
    degree,
  );
  const steps = buildAperture(axis, k, 'dirichlet');
  let step = steps.next();
  while (!step.done) step = steps.next();
  const count = axis.size - 2;
  const nodes = new Float64Array(count).map((_, i) =>
    axis.position(Math.floor((i + 1) / degree), elementOf(degree).nodes[(i + 1) % degree]),
  );
  return { matrix: step.value.matrix.block(1, 1, count, count), nodes };
}

/** The complex Chebyshev coefficients of a smooth function on [−1, 1]. */
function chebyshevSeries(f: (t: number) => number | Complex): Float64Array {
  for (let count = 32; count <= MOST_TERMS; count *= 2) {
    const values = Array.from({ length: count }, (_, j) => [toComplex(f(Math.cos((Math.PI * (j + 0.5)) / count)))]);
    const series = cosineTransform(2, count)
      .forward(DenseMatrix.fromRows(values))
      .data.map((value, e) => value / (e < 2 ? 2 * count : count));
    const noise = 2e-16 * count * series.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    let length = series.length;
    while (length > 2 && Math.hypot(series[length - 2], series[length - 1]) <= noise) length -= 2;
    if (length < 1.7 * count) return series.slice(0, length + 4);
  }
  throw new InputError('not-differentiable', 'The function is not smooth on the aperture.', {
    fix: 'Use apertureMatrix.',
  });
}

function derivative(series: Float64Array, stretch: number): Float64Array {
  const result = new Float64Array(series.length);
  for (let e = series.length - 3; e >= 0; e--)
    result[e] = (result[e + 4] ?? 0) + 2 * ((e >> 1) + 1) * series[e + 2] * stretch;
  return result.map((value, e) => (e < 2 ? value / 2 : value));
}

function sumSeries(series: Float64Array, t: number): Complex {
  let [re, im, current, before] = [0, 0, 1, t];
  for (let e = 0; e < series.length; e += 2) {
    re += series[e] * current;
    im += series[e + 1] * current;
    const next = 2 * t * current - before;
    before = current;
    current = next;
  }
  return { re, im };
}

/**
 * T u as a function, for a u that is smooth on the aperture and zero beyond it. Two integrations by parts turn
 * Hadamard's integral into ∫ G (k² u + u″) and terms at the ends, with G = (i/2) H0.
 */
export function applyAperture(settings: ApertureSettings, u: (x: number) => number | Complex): (x: number) => Complex {
  const { k, low, high } = read(settings);
  const stretch = 2 / (high - low);
  const values = chebyshevSeries((t) => u(low + (t + 1) / stretch));
  const slopes = derivative(values, stretch);
  const square = complexMultiply(k, k);
  const density = derivative(slopes, stretch).map(
    (value, e) => value + square.re * values[e] + square.im * (e % 2 === 0 ? -values[e + 1] : values[e - 1]),
  );
  const noise = 1e-12 * values.reduce((sum, value) => sum + Math.abs(value), 0);
  const hankel = new Float64Array(2);
  return (x) => {
    if (!(x > low && x < high))
      throw new InputError('outside-domain', `${x} is not inside the aperture.`, {
        fix: `Give a point between ${low} and ${high}.`,
      });
    let sum = { re: 0, im: 0 };
    for (const [side, length] of [
      [-1, x - low],
      [1, high - x],
    ]) {
      gradedRule(length, { gap: 0, degree: values.length / 2, wavenumber: Math.hypot(k.re, k.im) }, (s, weight) => {
        hankel1Sequence(k.re * s, k.im * s, hankel);
        const kernel = { re: weight * hankel[0], im: weight * hankel[1] };
        sum = complexAdd(sum, complexMultiply(kernel, sumSeries(density, (x + side * s - low) * stretch - 1)));
      });
      const [z, atEnd] = [complexScale(k, length), sumSeries(values, side)];
      sum = complexAdd(sum, complexScale(complexMultiply(hankel1(0, z), sumSeries(slopes, side)), -side));
      if (Math.hypot(atEnd.re, atEnd.im) > noise)
        sum = complexAdd(sum, complexScale(complexMultiply(complexMultiply(k, hankel1(1, z)), atEnd), -1));
    }
    return complexMultiply({ re: 0, im: 0.5 }, sum);
  };
}
