import type { Complex } from '@undula/base';
import { complexScaledBesselJSequence, scaledBesselJSequence } from '@undula/functions';
import { type BasisValues, basisValues, type WaveBasis } from './basis.js';

/** J_ν(kr) cos νθ and J_ν(kr) sin νθ about a corner, for each of some fractional orders ν. */
export interface CornerWaves {
  readonly position: readonly number[];
  readonly orders: readonly number[];
}

const radial = new Float64Array(2);
const complexRadial = new Float64Array(4);

/**
 * A cell's regular functions, followed by the waves of its corners. Unlike other bases it takes absolute coordinates:
 * very near a corner, two cells must round the offset from it alike.
 */
export class EnrichedBasis implements WaveBasis {
  readonly dimension = 2;
  readonly size: number;
  readonly complex: boolean;
  private readonly inner: BasisValues;

  constructor(
    private readonly regular: WaveBasis,
    private readonly center: readonly number[],
    private readonly k: Complex,
    private readonly corners: readonly CornerWaves[],
  ) {
    this.size = corners.reduce((total, { orders }) => total + 2 * orders.length, regular.size);
    this.complex = regular.complex;
    this.inner = basisValues(regular);
  }

  evaluate(x: number, y: number, _z: number, gradient: boolean, out: BasisValues): void {
    const { regular, inner, center, size } = this;
    regular.evaluate(x - center[0], y - center[1], 0, gradient, inner);
    for (let part = 0, from = 0; part < (gradient ? 3 : 1); part++) {
      for (let j = 0, to = part * size; j < regular.size; j++, from++, to++) {
        out.re[to] = inner.re[from];
        out.im[to] = inner.im[from];
      }
    }
    let at = regular.size;
    for (const corner of this.corners) {
      this.writeCorner(corner, x - corner.position[0], y - corner.position[1], gradient, out, at);
      at += 2 * corner.orders.length;
    }
  }

  /** As in `FourierBesselBasis`, with w^ν for the harmonic polynomial. w is 1 at the cell's centre, so its cut lies behind the corner. */
  private writeCorner(
    { position, orders }: CornerWaves,
    x: number,
    y: number,
    gradient: boolean,
    { re, im }: BasisValues,
    start: number,
  ): void {
    const { k, size, center } = this;
    const towardX = center[0] - position[0];
    const towardY = center[1] - position[1];
    const squared = x * x + y * y;
    const r = Math.sqrt(squared);
    const angle = Math.atan2(towardX * y - towardY * x, towardX * x + towardY * y);
    const logSize = Math.log(squared / (towardX * towardX + towardY * towardY)) / 2;
    for (let n = 0, at = start; n < orders.length; n++) {
      const order = orders[n];
      if (k.im === 0) {
        scaledBesselJSequence(k.re * r, radial, order);
        complexRadial[0] = radial[0];
        complexRadial[2] = radial[1];
        complexRadial[1] = complexRadial[3] = 0;
      } else complexScaledBesselJSequence(k.re * r, k.im * r, complexRadial, order);
      const factorRe = complexRadial[0];
      const factorIm = complexRadial[1];
      const stepRe = (k.im * k.im - k.re * k.re) / (2 * order + 2);
      const stepIm = (-k.re * k.im) / (order + 1);
      const slopeRe = stepRe * complexRadial[2] - stepIm * complexRadial[3];
      const slopeIm = stepRe * complexRadial[3] + stepIm * complexRadial[2];
      const power = Math.exp(order * logSize);
      const cos = power * Math.cos(order * angle);
      const sin = power * Math.sin(order * angle);
      // At the corner itself, where the gradient may be infinite, it is left at zero.
      const rate = squared > 0 ? order / squared : 0;
      for (let half = 0; half < 2; half++, at++) {
        const value = half === 0 ? cos : sin;
        re[at] = factorRe * value;
        im[at] = factorIm * value;
        if (!gradient) continue;
        const turned = half === 0 ? -sin : cos;
        const alongX = rate * (value * x - turned * y);
        const alongY = rate * (value * y + turned * x);
        re[size + at] = factorRe * alongX + slopeRe * x * value;
        im[size + at] = factorIm * alongX + slopeIm * x * value;
        re[2 * size + at] = factorRe * alongY + slopeRe * y * value;
        im[2 * size + at] = factorIm * alongY + slopeIm * y * value;
      }
    }
  }
}
