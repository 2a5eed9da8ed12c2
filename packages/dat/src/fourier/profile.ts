// The solutions of X″ + β² X = 0 on an interval, in a form that neither overflows nor degenerates at cutoff.
import {
  type Complex,
  complex,
  complexAbs,
  complexAdd,
  complexDivide,
  complexExp,
  complexMultiply,
  complexScale,
  complexSqrt,
  complexSubtract,
} from '@undula/base';
import { gaussLegendre } from '@undula/functions';

/** `value` u + `slope` ∂ₙu. */
export interface BoundaryOperator {
  readonly value: Complex;
  readonly slope: number;
}

export const DIRICHLET: BoundaryOperator = { value: { re: 1, im: 0 }, slope: 0 };
export const NEUMANN: BoundaryOperator = { value: { re: 0, im: 0 }, slope: 1 };

/** A wave that has decayed by e to this power is below rounding. */
const FADED = 38;

/** β² = k² − μ², without cancellation at cutoff. */
export function squaredRate(k: Complex, frequency: number): Complex {
  return complexMultiply(complex(k.re - frequency, k.im), complex(k.re + frequency, k.im));
}

/** p e^{iβs} + q e^{iβ(L − s)} with Im β ≥ 0, or near cutoff p cos βs + q sin(βs)/β. */
export class Profile {
  readonly p: Complex;
  readonly q: Complex;
  /** From a resonance, relative: 0 where the two conditions leave X open. */
  readonly distance: number;
  private readonly beta: Complex;
  private readonly isNearCutoff: boolean;

  constructor(
    private readonly squared: Complex,
    private readonly length: number,
    operators: readonly BoundaryOperator[],
    data: readonly Complex[],
  ) {
    const root = complexSqrt(squared);
    this.beta = complexScale(root, root.im < 0 ? -1 : 1);
    this.isNearCutoff = complexAbs(root) * length < 0.5;
    const [[a, b], [c, d]] = operators.map(({ value, slope }, side) => {
      const [values, slopes] = [this.pair(side * length, false), this.pair(side * length, true)];
      return values.map((each, i) =>
        complexAdd(complexMultiply(value, each), complexScale(slopes[i], slope * (2 * side - 1))),
      );
    });
    const determinant = complexSubtract(complexMultiply(a, d), complexMultiply(b, c));
    this.distance = complexAbs(determinant) / (complexAbs(a) * complexAbs(d) + complexAbs(b) * complexAbs(c)) || 0;
    this.p = complexDivide(complexSubtract(complexMultiply(data[0], d), complexMultiply(data[1], b)), determinant);
    this.q = complexDivide(complexSubtract(complexMultiply(data[1], a), complexMultiply(data[0], c)), determinant);
  }

  /** About the largest value. */
  get size(): number {
    return complexAbs(this.p) + complexAbs(this.q) * (this.isNearCutoff ? this.length : 1);
  }

  hasFadedAt(s: number): boolean {
    return this.beta.im * Math.min(s, this.length - s) > FADED;
  }

  write(s: number, derivative: boolean, out: Float64Array, at: number): void {
    const { p, q, beta } = this;
    let re = 0;
    let im = 0;
    if (this.isNearCutoff) {
      const [first, second] = this.pair(s, derivative);
      ({ re, im } = complexAdd(complexMultiply(p, first), complexMultiply(q, second)));
    } else {
      for (let side = 0; side < 2; side++) {
        const run = side === 0 ? s : this.length - s;
        if (beta.im * run > FADED) continue;
        const size = (beta.im === 0 ? 1 : Math.exp(-beta.im * run)) * (derivative && side === 1 ? -1 : 1);
        const cos = beta.re === 0 ? size : size * Math.cos(beta.re * run);
        const sin = beta.re === 0 ? 0 : size * Math.sin(beta.re * run);
        const amplitude = side === 0 ? p : q;
        re += amplitude.re * cos - amplitude.im * sin;
        im += amplitude.re * sin + amplitude.im * cos;
      }
    }
    const turns = derivative && !this.isNearCutoff;
    out[at] = turns ? -beta.im * re - beta.re * im : re;
    out[at + 1] = turns ? beta.re * re - beta.im * im : im;
  }

  /** The integrals of |X|² and of |X′|². */
  squaredNorms(): [number, number] {
    const { p, q, beta, length } = this;
    if (this.isNearCutoff) {
      const { points, weights } = gaussLegendre(10);
      const out = new Float64Array(2);
      const integral = (derivative: boolean): number =>
        weights.reduce((sum, weight, i) => {
          this.write((length * (points[i] + 1)) / 2, derivative, out, 0);
          return sum + ((weight * length) / 2) * (out[0] ** 2 + out[1] ** 2);
        }, 0);
      return [integral(false), integral(true)];
    }
    const own =
      (complexAbs(p) ** 2 + complexAbs(q) ** 2) *
      (beta.im === 0 ? length : -Math.expm1(-2 * beta.im * length) / (2 * beta.im));
    const overlap = Math.exp(-beta.im * length) * (beta.re === 0 ? length : Math.sin(beta.re * length) / beta.re);
    const cross = 2 * (p.re * q.re + p.im * q.im) * overlap;
    return [own + cross, complexAbs(this.squared) * (own - cross)];
  }

  /** The two functions that p and q multiply, or their derivatives. */
  private pair(s: number, derivative: boolean): Complex[] {
    if (!this.isNearCutoff) {
      const rate = complex(-this.beta.im, this.beta.re);
      const waves = [s, this.length - s].map((run) => complexExp(complexScale(rate, run)));
      return derivative ? waves.map((wave, side) => complexMultiply(wave, complexScale(rate, 1 - 2 * side))) : waves;
    }
    let [cos, sin, term] = [complex(1), complex(s), complex(1)];
    for (let n = 2; n <= 14; n += 2) {
      term = complexScale(complexMultiply(term, this.squared), (-s * s) / (n * (n - 1)));
      cos = complexAdd(cos, term);
      sin = complexAdd(sin, complexScale(term, s / (n + 1)));
    }
    return derivative ? [complexScale(complexMultiply(this.squared, sin), -1), cos] : [cos, sin];
  }
}
