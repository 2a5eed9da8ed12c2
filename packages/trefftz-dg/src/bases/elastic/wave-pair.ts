import { type Complex, complexAbs, complexDivide, complexMultiply, complexScale, complex } from '@undula/base';
import { complexScaledBesselJSequence, scaledBesselJSequence } from '@undula/functions';
import type { BasisValues, WaveBasis } from '../basis.js';
import { type Harmonics, harmonics } from '../harmonics.js';
import type { ElasticShape } from './basis.js';

/**
 * The scalar waves S_ν(k_S r) H(x/R) of `fourierBesselBasis`, and after them the differences
 * (S_ν(k_S r) − S_ν(k_P r)) H(x/R)/(k_S R)², which keep all their digits as k_S R → 0.
 */
export class WavePair implements WaveBasis {
  readonly dimension: number;
  readonly size: number;
  readonly complex: boolean;
  /** The place of the first difference. */
  readonly offset: number;
  /** (k_P/k_S)². */
  readonly ratio: Complex;
  private readonly squared: Complex;
  private readonly inverse: Complex;
  private readonly absK: number;
  private readonly harmonics: Harmonics;
  private readonly polynomials: Float64Array;
  private readonly real: Float64Array;
  /** Complex, by degree: S_ν of each wave, S_ν(k_S r) − ratio·S_ν(k_P r), and the difference. */
  private readonly shear: Float64Array;
  private readonly pressure: Float64Array;
  private readonly mixed: Float64Array;
  private readonly difference: Float64Array;
  private readonly slopes: Float64Array;

  constructor(
    private readonly shape: ElasticShape,
    private readonly degree: number,
    private readonly differenceDegree: number,
  ) {
    const { dimension, kP, kS, radius } = shape;
    this.dimension = dimension;
    this.complex = kP.im !== 0 || kS.im !== 0;
    this.squared = complexMultiply(kS, kS);
    this.ratio = complexDivide(complexMultiply(kP, kP), this.squared);
    this.inverse = complexDivide(complex(1), complexScale(this.squared, radius * radius));
    this.absK = complexAbs(kS);
    this.harmonics = harmonics(dimension, degree);
    this.offset = this.harmonics.degrees.length;
    this.size = this.offset + this.harmonics.degrees.filter((l) => l <= differenceDegree).length;
    this.polynomials = new Float64Array((dimension + 1) * this.offset);
    this.real = new Float64Array(degree + 2);
    const sequence = (): Float64Array => new Float64Array(2 * degree + 4);
    [this.shear, this.pressure, this.mixed] = [sequence(), sequence(), sequence()];
    [this.difference, this.slopes] = [sequence(), sequence()];
  }

  evaluate(x: number, y: number, givenZ: number, gradient: boolean, out: BasisValues): void {
    const { dimension, shear, pressure, mixed, slopes, ratio, squared } = this;
    const { kP, kS, radius } = this.shape;
    const z = dimension > 2 ? givenZ : 0;
    const r = Math.sqrt(x * x + y * y + z * z);
    this.harmonics.evaluate(x / radius, y / radius, z / radius, gradient, this.polynomials);
    this.writeRadial(kS, r, shear);
    this.writeRadial(kP, r, pressure);
    for (let at = 0; at < mixed.length; at += 2) {
      mixed[at] = shear[at] - ratio.re * pressure[at] + ratio.im * pressure[at + 1];
      mixed[at + 1] = shear[at + 1] - ratio.re * pressure[at + 1] - ratio.im * pressure[at];
    }
    this.writeDifferences(r);
    for (let l = 0, at = 0; l <= this.degree; l++, at += 2) {
      slopes[at] = -(squared.re * shear[at + 2] - squared.im * shear[at + 3]) / (2 * l + dimension);
      slopes[at + 1] = -(squared.re * shear[at + 3] + squared.im * shear[at + 2]) / (2 * l + dimension);
    }
    this.writeProducts(x, y, z, gradient, shear, 0, this.offset, out);
    for (let at = 0; at <= 2 * this.differenceDegree + 1; at++)
      slopes[at] = -mixed[at + 2] / ((at - (at & 1) + dimension) * radius * radius);
    this.writeProducts(x, y, z, gradient, this.difference, this.offset, this.size - this.offset, out);
  }

  private writeRadial(k: Complex, r: number, out: Float64Array): void {
    const { real } = this;
    const order = this.dimension / 2 - 1;
    if (this.complex) complexScaledBesselJSequence(k.re * r, k.im * r, out, order);
    else {
      scaledBesselJSequence(k.re * r, real, order);
      for (let l = 0; l < real.length; l++) out[2 * l] = real[l];
    }
  }

  /** Where subtracting would cancel, by a series at the top and S_ν = S_{ν+1} − z² S_{ν+2}/(4(ν+1)(ν+2)) below it. */
  private writeDifferences(r: number): void {
    const { shear, pressure, mixed, difference, inverse, differenceDegree } = this;
    const quarter = (r / (2 * this.shape.radius)) ** 2;
    for (let l = differenceDegree, at = 2 * l; l >= 0; l--, at -= 2) {
      const order = l + this.dimension / 2 - 1;
      if ((this.absK * r) ** 2 > l + 1) {
        const re = shear[at] - pressure[at];
        const im = shear[at + 1] - pressure[at + 1];
        difference[at] = inverse.re * re - inverse.im * im;
        difference[at + 1] = inverse.re * im + inverse.im * re;
      } else if (l === differenceDegree) this.writeSeries(r, order, at);
      else {
        const weight = quarter / ((order + 1) * (order + 2));
        difference[at] = difference[at + 2] - weight * mixed[at + 4];
        difference[at + 1] = difference[at + 3] - weight * mixed[at + 5];
      }
    }
  }

  private writeSeries(r: number, order: number, at: number): void {
    const { squared, ratio, difference } = this;
    let termRe = -((r / (2 * this.shape.radius)) ** 2) / (order + 1);
    let termIm = 0;
    let powerRe = ratio.re;
    let powerIm = ratio.im;
    difference[at] = difference[at + 1] = 0;
    for (let m = 2, least = -1e-17 * termRe; Math.abs(termRe) + Math.abs(termIm) > least; m++) {
      difference[at] += termRe * (1 - powerRe) + termIm * powerIm;
      difference[at + 1] += termIm * (1 - powerRe) - termRe * powerIm;
      const step = (-r * r) / (4 * m * (order + m));
      const nextTerm = step * (termRe * squared.re - termIm * squared.im);
      termIm = step * (termRe * squared.im + termIm * squared.re);
      termRe = nextTerm;
      const nextPower = powerRe * ratio.re - powerIm * ratio.im;
      powerIm = powerRe * ratio.im + powerIm * ratio.re;
      powerRe = nextPower;
    }
  }

  /** Radial functions, whose derivatives over r are in `slopes`, times the polynomials. */
  private writeProducts(
    x: number,
    y: number,
    z: number,
    gradient: boolean,
    radial: Float64Array,
    start: number,
    count: number,
    out: BasisValues,
  ): void {
    const { polynomials, slopes, size, offset } = this;
    const { degrees } = this.harmonics;
    const inverse = 1 / this.shape.radius;
    for (let half = 0; half < (this.complex ? 2 : 1); half++) {
      const values = half === 0 ? out.re : out.im;
      for (let j = 0; j < count; j++) values[start + j] = radial[2 * degrees[j] + half] * polynomials[j];
      for (let part = 1; gradient && part <= this.dimension; part++) {
        const position = part === 1 ? x : part === 2 ? y : z;
        for (let j = 0, to = part * size + start, from = part * offset; j < count; j++) {
          const l = 2 * degrees[j] + half;
          values[to++] = radial[l] * polynomials[from++] * inverse + slopes[l] * position * polynomials[j];
        }
      }
    }
  }
}
