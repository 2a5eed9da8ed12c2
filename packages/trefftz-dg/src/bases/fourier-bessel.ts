import { type Complex, toComplex } from '@undula/base';
import { complexScaledBesselJSequence, scaledBesselJSequence } from '@undula/functions';
import type { BasisValues, WaveBasis } from './basis.js';
import { type Harmonics, harmonics } from './harmonics.js';
import { LARGEST_ARGUMENT, planarRadialFactors } from './planar-radial.js';

const buffers: Float64Array[] = [];

/** A sequence is as long as its buffer, so there is one of each length. */
function buffer(length: number): Float64Array {
  return (buffers[length] ??= new Float64Array(length));
}

/**
 * S_ν(kr) H(x/R) for each harmonic polynomial H of degree l, with ν = l + d/2 − 1 and S_ν(z) = J_ν(z) Γ(ν+1)/(z/2)^ν.
 * These are multiples of J_l(kr) cos lθ and J_l(kr) sin lθ in 2D, and of j_l(kr) Y_lm in 3D. They tend to the harmonic
 * polynomials as kR → 0, and are real for a real k. The gradient follows from S_ν′(z) = −z S_{ν+1}(z)/(2ν + 2).
 */
class FourierBesselBasis implements WaveBasis {
  readonly size: number;
  readonly complex: boolean;
  private readonly harmonics: Harmonics;
  protected readonly radial: Float64Array;
  private readonly slopes: Float64Array;

  constructor(
    readonly dimension: number,
    private readonly k: Complex,
    protected readonly radius: number,
    protected readonly degree: number,
  ) {
    this.harmonics = harmonics(dimension, degree);
    this.size = this.harmonics.degrees.length;
    this.complex = k.im !== 0;
    this.radial = buffer((degree + 2) * (this.complex ? 2 : 1));
    this.slopes = buffer((degree + 1) * (this.complex ? 2 : 1));
  }

  evaluate(x: number, givenY: number, givenZ: number, gradient: boolean, out: BasisValues): void {
    const { dimension, k, radius } = this;
    const y = dimension > 1 ? givenY : 0;
    const z = dimension > 2 ? givenZ : 0;
    const r = Math.sqrt(x * x + y * y + z * z);
    this.harmonics.evaluate(x / radius, y / radius, z / radius, gradient, out.re);
    if (this.complex) {
      complexScaledBesselJSequence(k.re * r, k.im * r, this.radial, dimension / 2 - 1);
      this.scaleComplex(x, y, z, gradient, out);
    } else {
      this.fillRadial(r);
      this.scaleReal(x, y, z, gradient, out.re);
    }
  }

  protected fillRadial(r: number): void {
    const x = Math.abs(this.k.re * r);
    if (this.dimension === 2 && x <= LARGEST_ARGUMENT) planarRadialFactors(x, this.radial);
    else scaledBesselJSequence(x, this.radial, this.dimension / 2 - 1);
  }

  private scaleReal(x: number, y: number, z: number, gradient: boolean, re: Float64Array): void {
    const { dimension, size, radial, slopes, degree } = this;
    const { degrees } = this.harmonics;
    if (gradient) {
      const squared = this.k.re * this.k.re;
      const inverse = 1 / this.radius;
      for (let l = 0; l <= degree; l++) slopes[l] = (-squared * radial[l + 1]) / (2 * l + dimension);
      for (let axis = 0, at = size; axis < dimension; axis++) {
        const position = axis === 0 ? x : axis === 1 ? y : z;
        for (let j = 0; j < size; j++, at++) {
          const l = degrees[j];
          re[at] = radial[l] * re[at] * inverse + slopes[l] * position * re[j];
        }
      }
    }
    for (let j = 0; j < size; j++) re[j] *= radial[degrees[j]];
  }

  private scaleComplex(x: number, y: number, z: number, gradient: boolean, { re, im }: BasisValues): void {
    const { dimension, size, radial, slopes, degree, k } = this;
    const { degrees } = this.harmonics;
    if (gradient) {
      const squaredRe = k.re * k.re - k.im * k.im;
      const squaredIm = 2 * k.re * k.im;
      for (let l = 0, at = 2; l <= degree; l++, at += 2) {
        slopes[at - 2] = -(squaredRe * radial[at] - squaredIm * radial[at + 1]) / (2 * l + dimension);
        slopes[at - 1] = -(squaredRe * radial[at + 1] + squaredIm * radial[at]) / (2 * l + dimension);
      }
      for (let axis = 0, at = size; axis < dimension; axis++) {
        const position = axis === 0 ? x : axis === 1 ? y : z;
        for (let j = 0; j < size; j++, at++) {
          const l = 2 * degrees[j];
          const slope = re[at] / this.radius;
          re[at] = radial[l] * slope + slopes[l] * position * re[j];
          im[at] = radial[l + 1] * slope + slopes[l + 1] * position * re[j];
        }
      }
    }
    for (let j = 0; j < size; j++) {
      im[j] = re[j] * radial[2 * degrees[j] + 1];
      re[j] *= radial[2 * degrees[j]];
    }
  }
}

/** In 2D with a real k, where pictures and error estimates evaluate a solution most often. */
class CircularWaves extends FourierBesselBasis {
  /** Horner's scheme in w = (x + iy)/R, once for each part of the coefficients: a Re wⁿ + b Im wⁿ = Re((a − ib)wⁿ). */
  addCombination(x: number, y: number, coefficients: Float64Array, out: Float64Array): void {
    const { radial } = this;
    this.fillRadial(Math.sqrt(x * x + y * y));
    const wRe = x / this.radius;
    const wIm = y / this.radius;
    let firstRe = 0;
    let firstIm = 0;
    let secondRe = 0;
    let secondIm = 0;
    for (let n = this.degree, at = 4 * n - 2; n > 0; n--, at -= 4) {
      const factor = radial[n];
      firstRe += factor * coefficients[at];
      secondRe += factor * coefficients[at + 1];
      firstIm -= factor * coefficients[at + 2];
      secondIm -= factor * coefficients[at + 3];
      const first = firstRe * wRe - firstIm * wIm;
      firstIm = firstRe * wIm + firstIm * wRe;
      firstRe = first;
      const second = secondRe * wRe - secondIm * wIm;
      secondIm = secondRe * wIm + secondIm * wRe;
      secondRe = second;
    }
    out[0] += firstRe + radial[0] * coefficients[0];
    out[1] += secondRe + radial[0] * coefficients[1];
  }
}

/** The medium, the size and the degree that a basis is made for. */
export interface BasisShape {
  readonly dimension: number;
  readonly wavenumber: number | Complex;
  /** Of the ball around the origin in which the basis is used. */
  readonly radius: number;
  /** q: there are 2q + 1 functions in 2D and (q + 1)² in 3D. In 1D there are always 2. */
  readonly degree: number;
}

/** Circular waves in 2D, spherical waves in 3D, cos kx and sin kx in 1D. */
export function fourierBesselBasis({ dimension, wavenumber, radius, degree }: BasisShape): WaveBasis {
  const k = toComplex(wavenumber);
  if (dimension === 2 && k.im === 0) return new CircularWaves(dimension, k, radius, degree);
  return new FourierBesselBasis(dimension, k, radius, dimension === 1 ? 1 : degree);
}

export function basisSize(dimension: number, degree: number): number {
  return [2, 2 * degree + 1, (degree + 1) ** 2][dimension - 1];
}
