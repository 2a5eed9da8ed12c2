// Several complex functions of one variable, as polynomials on common panels. Plain data, so it travels to workers.
import type { Complex } from '@undula/base';
import type { Values } from '@undula/functions';

/** The samples on a panel, and so the most terms of a polynomial. */
export const TERMS = 16;

export interface Piecewise {
  readonly breaks: Float64Array;
  readonly channels: number;
  /** By panel, channel and power of the panel's own coordinate in [−1, 1]; real and imaginary part in turn. */
  readonly coefficients: Float64Array;
  /** By panel and channel. Zero for the zero function. */
  readonly terms: Uint8Array;
}

export function emptyPiecewise(breaks: Float64Array, channels: number): Piecewise {
  const count = (breaks.length - 1) * channels;
  return { breaks, channels, coefficients: new Float64Array(2 * TERMS * count), terms: new Uint8Array(count) };
}

/** Interpolation at Chebyshev points of the first kind. They avoid the ends, where data may jump or be infinite. */
export class Interpolant {
  readonly nodes: Float64Array = Float64Array.from(
    { length: TERMS },
    (_, i) => -Math.cos((Math.PI * (i + 0.5)) / TERMS),
  );
  readonly chebyshev: Float64Array = new Float64Array(2 * TERMS);
  private readonly analysis = new Float64Array(TERMS * TERMS);
  private readonly powers = new Float64Array(TERMS * TERMS);

  constructor() {
    const { analysis, powers } = this;
    powers[0] = powers[TERMS + 1] = 1;
    for (let j = 0; j < TERMS; j++) {
      for (let i = 0; i < TERMS; i++) {
        const angle = (Math.PI * ((j * (2 * (TERMS - i) - 1)) % (4 * TERMS))) / (2 * TERMS);
        analysis[j * TERMS + i] = ((j === 0 ? 1 : 2) * Math.cos(angle)) / TERMS;
        if (j < 2) continue;
        powers[j * TERMS + i] = (i > 0 ? 2 * powers[(j - 1) * TERMS + i - 1] : 0) - powers[(j - 2) * TERMS + i];
      }
    }
  }

  /** Takes the samples at `first`, `first + stride`, … */
  fit({ re, im }: Values, first: number, stride: number = 1): void {
    this.chebyshev.fill(0);
    this.analyse(re, first, stride, 0);
    if (im) this.analyse(im, first, stride, 1);
  }

  size(degree: number): number {
    return Math.abs(this.chebyshev[2 * degree]) + Math.abs(this.chebyshev[2 * degree + 1]);
  }

  /** The distance from a value, at a point of [−1, 1]. */
  misfit(at: number, re: number, im: number): number {
    const { chebyshev } = this;
    for (let j = 0, now = 1, next = at; j < TERMS; j++) {
      re -= chebyshev[2 * j] * now;
      im -= chebyshev[2 * j + 1] * now;
      const after = 2 * at * next - now;
      now = next;
      next = after;
    }
    return Math.abs(re) + Math.abs(im);
  }

  /** The number of terms without the trailing ones that are no larger than `noise`. */
  termsAbove(noise: number): number {
    let terms = TERMS;
    while (terms > 0 && this.size(terms - 1) <= (terms > 1 ? noise : 0)) terms--;
    return terms;
  }

  writePowers(terms: number, out: Float64Array, at: number): void {
    for (let j = terms - 1; j >= 0; j--) {
      for (let i = j; i >= 0; i -= 2) {
        out[at + 2 * i] += this.powers[j * TERMS + i] * this.chebyshev[2 * j];
        out[at + 2 * i + 1] += this.powers[j * TERMS + i] * this.chebyshev[2 * j + 1];
      }
    }
  }

  private analyse(values: Float64Array, first: number, stride: number, part: number): void {
    // Without its offset, a constant is reproduced exactly.
    const offset = values[first + (TERMS / 2) * stride];
    for (let i = 0; i < TERMS; i++) {
      const value = values[first + i * stride] - offset;
      if (value !== 0)
        for (let j = 0; j < TERMS; j++) this.chebyshev[2 * j + part] += this.analysis[j * TERMS + i] * value;
    }
    this.chebyshev[part] += offset;
  }
}

/** The value or a derivative of one channel's polynomial on a panel. */
export function valueOn(data: Piecewise, panel: number, channel: number, x: number, derivative: number = 0): Complex {
  const { breaks, coefficients } = data;
  const half = (breaks[panel + 1] - breaks[panel]) / 2;
  const at = (x - breaks[panel]) / half - 1;
  const slot = panel * data.channels + channel;
  let re = 0;
  let im = 0;
  for (let j = data.terms[slot] - 1; j >= derivative; j--) {
    let factor = 1;
    for (let i = 0; i < derivative; i++) factor *= (j - i) / half;
    re = re * at + factor * coefficients[2 * (slot * TERMS + j)];
    im = im * at + factor * coefficients[2 * (slot * TERMS + j) + 1];
  }
  return { re, im };
}

/** The `i` with `lines[i] <= x < lines[i + 1]`, or the nearest one. */
export function intervalOf(lines: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = lines.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (lines[middle] > x) high = middle;
    else low = middle;
  }
  return low;
}

/** Ascending, without those that only rounding tells from an earlier one or from an end. */
export function mergeStops(low: number, high: number, inner: Iterable<number>): number[] {
  const apart = (a: number, b: number): boolean => b - a > 2048 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b));
  const stops = [low];
  for (const x of Float64Array.from(inner).sort())
    if (apart(stops[stops.length - 1], x) && apart(x, high)) stops.push(x);
  return [...stops, high];
}
