import { type Complex, complex, complexDivide, InputError, toComplex } from '@undula/base';
import { requireInteger } from '../arguments.js';
import { MultiIndices } from './multi-indices.js';

function mismatch(reason: string, fix: string): InputError {
  return new InputError('invalid-argument', reason, { fix });
}

/** The sum of a_β b_γ over the pairs from `first` on, for the series that start at `start`. */
function convolve(
  a: Float64Array | null,
  b: Float64Array | null,
  start: number,
  pairs: Int32Array,
  first: number,
): number {
  let sum = 0;
  if (a && b) for (let k = first; k < pairs.length; k += 2) sum += a[start + pairs[k]] * b[start + pairs[k + 1]];
  return sum;
}

/**
 * Truncated Taylor series at one or more points. `re[point * indices.size + index]` is the coefficient ∂^α f / α! of the
 * monomial α = `indices.exponents[index]`. Operations return new series.
 */
export class TaylorSeries {
  /** The number of points. */
  readonly count: number;

  /** `im` is `null` for real series. The arrays are kept, not copied. */
  constructor(
    readonly indices: MultiIndices,
    readonly re: Float64Array,
    readonly im: Float64Array | null = null,
  ) {
    this.count = re.length / indices.size;
    if (!Number.isInteger(this.count) || (im && im.length !== re.length)) {
      throw mismatch(`The coefficients do not fill whole series.`, `Give ${indices.size} of them for each point.`);
    }
  }

  /** The series of a constant, at `count` points. */
  static constant(indices: MultiIndices, value: number | Complex, count: number = 1): TaylorSeries {
    const { re, im } = toComplex(value);
    const series = TaylorSeries.zero(indices, count, im !== 0);
    for (let point = 0; point < count; point++) series.set(point * indices.size, re, im);
    return series;
  }

  /** The series of the variable with this number, about each of the values. */
  static variable(indices: MultiIndices, variable: number, values: ArrayLike<number>): TaylorSeries {
    requireInteger('The number of the variable', variable, 0, indices.variableCount - 1);
    const series = TaylorSeries.zero(indices, values.length, false);
    for (let point = 0; point < values.length; point++) {
      series.re[point * indices.size] = values[point];
      if (indices.order > 0) series.re[point * indices.size + 1 + variable] = 1;
    }
    return series;
  }

  private static zero(indices: MultiIndices, count: number, isComplex: boolean): TaylorSeries {
    const length = count * indices.size;
    return new TaylorSeries(indices, new Float64Array(length), isComplex ? new Float64Array(length) : null);
  }

  coefficient(point: number, exponents: ArrayLike<number>): Complex {
    requireInteger('The number of the point', point, 0, this.count - 1);
    const index = this.indices.indexOf(exponents);
    if (index < 0) throw mismatch('The series has no such monomial.', `Its order is ${this.indices.order}.`);
    return this.get(point * this.indices.size + index);
  }

  /** This series plus `weight` times the other. */
  add(other: TaylorSeries, weight: number | Complex = 1): TaylorSeries {
    const term = other.scale(weight);
    const sum = this.resultWith(term);
    for (let at = 0; at < sum.re.length; at++) {
      sum.set(at, this.re[at] + term.re[at], (this.im?.[at] ?? 0) + (term.im?.[at] ?? 0));
    }
    return sum;
  }

  scale(factor: number | Complex): TaylorSeries {
    const value = toComplex(factor);
    const result = TaylorSeries.zero(this.indices, this.count, this.im !== null || value.im !== 0);
    result.addMultiple(this, 0, this.re.length, value);
    return result;
  }

  multiply(other: TaylorSeries): TaylorSeries {
    const product = this.resultWith(other);
    const { indices, re, im } = this;
    for (let start = 0; start < re.length; start += indices.size) {
      for (let index = 0; index < indices.size; index++) {
        const pairs = indices.factors(index);
        product.set(
          start + index,
          convolve(re, other.re, start, pairs, 0) - convolve(im, other.im, start, pairs, 0),
          convolve(re, other.im, start, pairs, 0) + convolve(im, other.re, start, pairs, 0),
        );
      }
    }
    return product;
  }

  divide(other: TaylorSeries): TaylorSeries {
    const quotient = this.resultWith(other);
    const { indices, re, im } = quotient;
    for (let start = 0; start < re.length; start += indices.size) {
      const lead = other.get(start);
      for (let index = 0, at = start; index < indices.size; index++, at++) {
        const pairs = indices.factors(index);
        const rest = complex(
          this.re[at] - convolve(other.re, re, start, pairs, 2) + convolve(other.im, im, start, pairs, 2),
          (this.im?.[at] ?? 0) - convolve(other.re, im, start, pairs, 2) - convolve(other.im, re, start, pairs, 2),
        );
        const value = complexDivide(rest, lead);
        quotient.set(at, value.re, value.im);
      }
    }
    return quotient;
  }

  /**
   * The series of f(g₁, g₂, ...), where this is the series of f about the values of the g's: a function of a series, a
   * change of variables, or a restriction to a curve. The result has the variables and the order of the g's.
   */
  compose(inner: readonly TaylorSeries[]): TaylorSeries {
    const { indices: outer, count } = this;
    if (inner.length !== outer.variableCount || inner.some((series) => series.count !== count)) {
      throw mismatch(
        'The inner series do not fit the outer one.',
        `Give ${outer.variableCount}, each at ${count} points.`,
      );
    }
    const { indices } = inner[0];
    const increments = inner.map((series) => series.scale(1));
    for (const series of increments) for (let point = 0; point < count; point++) series.set(point * indices.size, 0, 0);
    const sum = TaylorSeries.zero(
      indices,
      count,
      [this, ...inner].some((series) => series.im),
    );
    // Each monomial is reached once, by multiplying the variables in ascending order.
    const visit = (monomial: TaylorSeries, exponents: number[], from: number): void => {
      const index = outer.indexOf(exponents);
      for (let point = 0; point < count; point++) {
        sum.addMultiple(
          monomial,
          point * indices.size,
          (point + 1) * indices.size,
          this.get(point * outer.size + index),
        );
      }
      if (outer.degrees[index] === Math.min(outer.order, indices.order)) return;
      for (let k = from; k < inner.length; k++)
        visit(monomial.multiply(increments[k]), exponents.with(k, exponents[k] + 1), k);
    };
    visit(TaylorSeries.constant(indices, 1, count), [...outer.exponents[0]], 0);
    return sum;
  }

  /** The series of the derivative in the variable with this number. Its order is one less. */
  derivative(variable: number): TaylorSeries {
    const { variableCount, order, size } = this.indices;
    requireInteger('The number of the variable', variable, 0, variableCount - 1);
    const indices = MultiIndices.of(variableCount, order - 1);
    const result = TaylorSeries.zero(indices, this.count, this.im !== null);
    indices.exponents.forEach((exponents, index) => {
      const power = exponents[variable] + 1;
      const source = this.indices.indexOf(exponents.with(variable, power));
      for (let point = 0, at = source; point < this.count; point++, at += size) {
        result.set(point * indices.size + index, power * this.re[at], power * (this.im?.[at] ?? 0));
      }
    });
    return result;
  }

  private get(at: number): Complex {
    return complex(this.re[at], this.im?.[at] ?? 0);
  }

  private set(at: number, re: number, im: number): void {
    this.re[at] = re;
    if (this.im) this.im[at] = im;
  }

  private addMultiple(other: TaylorSeries, from: number, to: number, factor: Complex): void {
    for (let at = from; at < to; at++) {
      const im = other.im?.[at] ?? 0;
      this.re[at] += factor.re * other.re[at] - factor.im * im;
      if (this.im) this.im[at] += factor.re * im + factor.im * other.re[at];
    }
  }

  private resultWith(other: TaylorSeries): TaylorSeries {
    if (other.indices !== this.indices || other.count !== this.count) {
      throw mismatch('The two series differ in shape.', 'Give them the same variables, order and number of points.');
    }
    return TaylorSeries.zero(this.indices, this.count, this.im !== null || other.im !== null);
  }
}
