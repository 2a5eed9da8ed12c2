// A refinable vector function on the line. Its integrals follow from its filter, without quadrature.
import { InputError } from '@undula/base';
import type { MatrixFilter } from './filter.js';
import {
  combine,
  divide,
  dot,
  leastSquares,
  memoised,
  minusIdentity,
  padded,
  type Row,
  type Rows,
  range,
  scaled,
  shiftedMoments,
  spectrum,
  transpose,
  zeros,
} from './rows.js';

/** The number of moments that are kept. */
export const MOMENTS = 16;
/** A value is the mean over this many halvings of a cell, which is exact to rounding where φ is smooth. */
const DEPTH = 50;

export class Refinable {
  readonly multiplicity: number;
  /** Of each component. */
  readonly supports: readonly (readonly [number, number])[];
  /** ∫ xᵖ φ, by component. */
  readonly moments: Rows;
  readonly #reach: number;
  #transition: number[][] | undefined;
  #gram: Row | undefined;
  #cell: { halves: Rows[]; atZero: Row; mean: Row } | undefined;

  /** `integral` is ∫ φ, and `constant` the row v with Σ v φ(x − k) = 1. */
  constructor(
    readonly lowPass: MatrixFilter,
    readonly highPass: MatrixFilter,
    readonly integral: Row,
    readonly constant: Row,
  ) {
    const r = lowPass.multiplicity;
    this.multiplicity = r;
    this.#reach = lowPass.taps.length - 1;
    let supports = range(0, r).map((): [number, number] => [lowPass.start, lowPass.end]);
    for (let pass = 0; pass < 64; pass++) supports = this.supportsOf(lowPass, supports);
    const rounded = (x: number): number => Math.round(x * 2 ** 30) / 2 ** 30;
    this.supports = supports.map(([low, high]) => [rounded(low), rounded(high)]);
    const moments = integral.map((value) => padded([value], MOMENTS));
    for (let p = 1; p < MOMENTS; p++) {
      const known = this.momentsOf(lowPass, moments).map((row) => -row[p] * 2 ** p);
      const [next] = divide([known], transpose(minusIdentity(lowPass.sum, 2 ** p)));
      for (let c = 0; c < r; c++) moments[c][p] = next[c];
    }
    this.moments = moments;
  }

  /** The supports of the functions that a filter makes. */
  supportsOf(filter: MatrixFilter, fine: Refinable['supports'] = this.supports): [number, number][] {
    return range(0, this.multiplicity).map((c) => {
      const { start, values } = filter.stencil(c);
      const parts = values.flatMap((value, i) => (value === 0 ? [] : [filter.locate(start + i)]));
      const ends = (side: number): number[] => parts.map(([shift, d]) => (shift + fine[d][side]) / 2);
      return [Math.min(...ends(0)), Math.max(...ends(1))];
    });
  }

  /** The moments of the functions that a filter makes, about `center`. With `size`, the sums of their terms' sizes. */
  momentsOf(filter: MatrixFilter, fine: Rows = this.moments, center: number = 0, size: boolean = false): number[][] {
    const term = size ? Math.abs : (value: number): number => value;
    return range(0, this.multiplicity).map((c) => {
      const { start, values } = filter.stencil(c);
      const parts = values.map((_, i) => {
        const [shift, d] = filter.locate(start + i);
        return shiftedMoments(fine[d].map(term), term(shift - 2 * center));
      });
      return combine(values.map(term), parts).map((value, p) => value * 2 ** (-p - 0.5));
    });
  }

  /** Of the wavelets. */
  get vanishingMoments(): number {
    const center = (this.highPass.start + this.highPass.end) / 4;
    const [values, sizes] = [false, true].map((size) => this.momentsOf(this.highPass, this.moments, center, size));
    const vanishes = (p: number): boolean => values.every((row, c) => Math.abs(row[p]) <= 1e-10 * sizes[c][p] + 1e-14);
    return range(0, MOMENTS).find((p) => !vanishes(p)) ?? MOMENTS;
  }

  support(index: number): [number, number] {
    const [shift, c] = this.lowPass.locate(index);
    return [shift + this.supports[c][0], shift + this.supports[c][1]];
  }

  momentsAt(index: number, center: number = 0): number[] {
    const [shift, c] = this.lowPass.locate(index);
    return shiftedMoments(this.moments[c], shift - center);
  }

  /** The L2 Sobolev exponent, from the transition operator (Jia and Jiang 2003). Not positive if φ is not in L2. */
  smoothness(sumRules: number): number {
    const left = spectrum(this.transition);
    const others = spectrum(this.lowPass.sum).filter(({ re, im }) => Math.hypot(re - 1, im) > 1e-7);
    const known = [
      ...range(0, 2 * sumRules).map((p) => ({ re: 2 ** -p, im: 0 })),
      ...range(0, 2 * sumRules).flatMap((p) =>
        others.map(({ re, im }) => ({ re: re / 2 ** (p >> 1), im: im / 2 ** (p >> 1) })),
      ),
    ];
    for (const { re, im } of known) {
      const distances = left.map((value) => Math.hypot(value.re - re, value.im - im));
      const nearest = Math.min(...distances);
      if (nearest <= 0.05 * Math.hypot(re, im)) left.splice(distances.indexOf(nearest), 1);
    }
    const radius = Math.max(0, ...left.map(({ re, im }) => Math.hypot(re, im)));
    return Math.min(sumRules, -Math.log2(radius) / 2);
  }

  /** The inner product of two shifted components. */
  gram(first: number, second: number): number {
    const r = this.multiplicity;
    const [k, l] = [Math.floor(first / r), Math.floor(second / r)];
    if (Math.abs(l - k) > this.#reach) return 0;
    this.#gram ??= this.solveGram();
    return this.#gram[this.entry(l - k, first - k * r, second - l * r)];
  }

  /** The functions that may be non-zero at x, and their values just to its right. */
  valuesAt(x: number): { start: number; values: Row } {
    const cell = Math.floor(x);
    return { start: (cell + 1 - this.lowPass.end) * this.multiplicity, values: this.#inCell(x - cell) };
  }

  readonly #inCell = (t: number): Row => {
    const { halves, atZero, mean } = (this.#cell ??= this.cellMatrices());
    const digits: number[] = [];
    let rest = t;
    while (rest > 0 && digits.length < DEPTH) {
      digits.push(Math.floor(2 * rest));
      rest = (2 * rest) % 1;
    }
    return digits.reduceRight(
      (values, digit) => halves[digit].map((row) => dot(row, values)),
      rest > 0 ? mean : atZero,
    );
  };

  private cellMatrices(): { halves: Rows[]; atZero: Row; mean: Row } {
    const r = this.multiplicity;
    const first = (1 - this.lowPass.end) * r;
    const indices = range(first, first + this.#reach * r);
    const halves = [0, 1].map((digit) =>
      indices.map((index) => {
        const { start, values } = this.lowPass.stencil(index);
        return indices.map((fine) => Math.SQRT2 * (values[fine + digit * r - start] ?? 0));
      }),
    );
    let mean = padded(this.integral, indices.length);
    for (let pass = 0; pass < 200; pass++) {
      const before = mean;
      mean = indices.map((_, i) => (dot(halves[0][i], before) + dot(halves[1][i], before)) / 2);
    }
    const atZero = range(0, DEPTH).reduce((values) => halves[0].map((row) => dot(row, values)), mean);
    return { halves, atZero, mean };
  }

  private entry(shift: number, c: number, d: number): number {
    return ((shift + this.#reach) * this.multiplicity + c) * this.multiplicity + d;
  }

  /** Maps the inner products of the shifts of one level to those of the level before. */
  private get transition(): number[][] {
    if (this.#transition) return this.#transition;
    const { lowPass, multiplicity: r } = this;
    const size = (2 * this.#reach + 1) * r * r;
    const matrix = range(0, size).map(() => zeros(size));
    const stencil = memoised((index) => lowPass.stencil(index));
    for (const other of range(-this.#reach * r, (this.#reach + 1) * r)) {
      for (let c = 0; c < r; c++) {
        const [shift, d] = lowPass.locate(other);
        const row = matrix[this.entry(shift, c, d)];
        for (const [i, u] of stencil(c).values.entries()) {
          const [k, e] = lowPass.locate(stencil(c).start + i);
          for (const [j, v] of stencil(other).values.entries()) {
            const [l, f] = lowPass.locate(stencil(other).start + j);
            if (Math.abs(l - k) <= this.#reach) row[this.entry(l - k, e, f)] += u * v;
          }
        }
      }
    }
    this.#transition = matrix;
    return matrix;
  }

  private solveGram(): Row {
    const { constant, multiplicity: r, transition } = this;
    const weights = transition.map((_, i) => constant[Math.floor(i / r) % r] * constant[i % r]);
    const system = transpose([...minusIdentity(transition), weights]);
    const [gram] = leastSquares([[...zeros(transition.length), 1]], system);
    if (gram.every(Number.isFinite)) return scaled(gram, 1 / dot(gram, weights));
    throw new InputError('unstable-filters', 'The shifts of the scaling function are not stable.');
  }
}
