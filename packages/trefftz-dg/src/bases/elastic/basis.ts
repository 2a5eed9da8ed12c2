import { type Complex, toComplex } from '@undula/base';
import { type BasisValues, sharedBasisValues, type WaveBasis } from '../basis.js';

/** Lists which multiples of scalar waves make each slot of each function. */
export class Terms {
  readonly places: number[] = [];
  readonly weights: number[] = [];
  size = 0;

  /** Adds to the function that `next` will close. */
  add(slot: number, scalar: number, weight: number | Complex, factor: number = 1): void {
    const { re, im } = toComplex(weight);
    if (factor === 0 || (re === 0 && im === 0)) return;
    this.places.push(this.size, slot, scalar);
    this.weights.push(factor * re, factor * im);
  }

  next(): void {
    this.size++;
  }
}

/**
 * Solutions of the Navier equation around the origin. Each has d + 1 slots, all sparse sums of scalar waves: the
 * components of u, then ∇·u. That has its own slot since λ∇·u would lose digits in a nearly incompressible solid.
 */
export class ElasticBasis {
  readonly dimension: number;
  readonly size: number;
  readonly complex: boolean;
  private readonly places: Int32Array;
  private readonly weights: Float64Array;

  /** @internal */
  readonly scalars: WaveBasis;

  /** @internal */
  constructor(scalars: WaveBasis, terms: Terms) {
    this.scalars = scalars;
    this.dimension = scalars.dimension;
    this.size = terms.size;
    this.complex = scalars.complex;
    this.places = Int32Array.from(terms.places);
    this.weights = Float64Array.from(terms.weights);
  }

  /**
   * Writes the value (part 0) and the derivatives of each slot of function j at (slot·(d + 1) + part)·size + j.
   * `basisValues({ dimension, size: (d + 1) * size })` has room for them.
   */
  evaluate(x: number, y: number, z: number, gradient: boolean, out: BasisValues): void {
    const { scalars, size, places, weights } = this;
    const parts = this.dimension + 1;
    const used = gradient ? parts : 1;
    const count = scalars.size;
    const values = sharedBasisValues(scalars);
    const { re, im } = values;
    const [outRe, outIm] = [out.re, out.im];
    scalars.evaluate(x, y, z, gradient, values);
    outRe.fill(0, 0, parts * parts * size);
    if (this.complex) outIm.fill(0, 0, parts * parts * size);
    for (let at = 0, w = 0; at < places.length; at += 3, w += 2) {
      const weightRe = weights[w];
      const weightIm = weights[w + 1];
      let to = places[at + 1] * parts * size + places[at];
      let from = places[at + 2];
      if (this.complex) {
        for (let part = 0; part < used; part++, to += size, from += count) {
          outRe[to] += weightRe * re[from] - weightIm * im[from];
          outIm[to] += weightRe * im[from] + weightIm * re[from];
        }
      } else for (let part = 0; part < used; part++, to += size, from += count) outRe[to] += weightRe * re[from];
    }
  }

  /** @internal For each slot of a combination of the functions, the complex coefficients of the scalar waves. */
  collapse(coefficients: Float64Array): Float64Array {
    const { places, weights } = this;
    const count = this.scalars.size;
    const result = new Float64Array(2 * (this.dimension + 1) * count);
    for (let at = 0, w = 0; at < places.length; at += 3, w += 2) {
      const from = 2 * places[at];
      const to = 2 * (places[at + 1] * count + places[at + 2]);
      result[to] += weights[w] * coefficients[from] - weights[w + 1] * coefficients[from + 1];
      result[to + 1] += weights[w] * coefficients[from + 1] + weights[w + 1] * coefficients[from];
    }
    return result;
  }
}

/** The medium and the size that an elastic basis is made for. */
export interface ElasticShape {
  readonly dimension: number;
  readonly kP: Complex;
  readonly kS: Complex;
  /** Of the ball around the origin in which the basis is used. */
  readonly radius: number;
}
