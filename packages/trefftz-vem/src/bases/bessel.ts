import { type Complex, complexAbs, complexMultiply } from '@undula/base';
import { complexScaledBesselJSequence, scaledBesselJSequence } from '@undula/functions';
import type { Basis, BasisValues } from './basis.js';

/**
 * J_n(kr) cos nθ and J_n(kr) sin nθ, scaled so that they become the harmonic polynomials as k goes to 0. They are real
 * whenever k² is. `width` is about the radius of a circle inside the cell.
 */
export class BesselBasis implements Basis {
  readonly size: number;
  readonly complex: boolean;
  readonly isWellConditioned: boolean;
  private readonly squared: Complex;
  private readonly radial: Float64Array;

  constructor(
    private readonly degree: number,
    private readonly k: Complex,
    width: number,
  ) {
    this.isWellConditioned = complexAbs(k) < 0.7 && width ** degree > 0.01 && degree <= 10;
    this.size = 2 * degree + 1;
    this.squared = complexMultiply(k, k);
    this.complex = this.squared.im !== 0;
    this.radial = new Float64Array((k.im === 0 ? 1 : 2) * (degree + 2));
  }

  evaluate(x: number, y: number, gradient: boolean, out: BasisValues): void {
    const { k, radial } = this;
    const r = Math.sqrt(x * x + y * y);
    if (k.im === 0) scaledBesselJSequence(k.re * r, radial);
    else complexScaledBesselJSequence(k.re * r, k.im * r, radial);
    this.fill(x, y, gradient, 0, out);
    if (this.complex) this.fill(x, y, gradient, 1, out);
  }

  /** The real (0) or imaginary (1) part. The radial factor Ĵ_n has the derivative −k² r Ĵ_{n+1} / (2n + 2). */
  private fill(x: number, y: number, gradient: boolean, part: number, { value, dx, dy }: BasisValues): void {
    const { radial, squared, degree, complex } = this;
    const stride = this.k.im === 0 ? 1 : 2;
    const width = complex ? 2 : 1;
    const cross = part === 0 ? -squared.im : squared.im;
    let re = 1;
    let im = 0;
    let slopeRe = 0;
    let slopeIm = 0;
    for (let n = 0; n <= degree; n++) {
      const factor = radial[stride * n + part];
      const cosine = width * Math.max(0, 2 * n - 1) + part;
      const sine = cosine + width;
      value[cosine] = factor * re;
      if (n > 0) value[sine] = factor * im;
      if (gradient) {
        const next = stride * (n + 1);
        const rate =
          -(squared.re * radial[next + part] + (complex ? cross * radial[next + 1 - part] : 0)) / (2 * n + 2);
        dx[cosine] = factor * slopeRe + rate * x * re;
        dy[cosine] = -factor * slopeIm + rate * y * re;
        if (n > 0) {
          dx[sine] = factor * slopeIm + rate * x * im;
          dy[sine] = factor * slopeRe + rate * y * im;
        }
        slopeRe = (n + 1) * re;
        slopeIm = (n + 1) * im;
      }
      const turned = re * x - im * y;
      im = re * y + im * x;
      re = turned;
    }
  }
}
