import type { Basis, BasisValues } from './basis.js';

/** Wave vectors κ, four numbers each: the real parts of κ_x and κ_y, then the imaginary parts. */
export type WaveVectors = Float64Array;

export function evenAngles(degree: number, rotation: number = 0): number[] {
  const count = degree === 0 ? 0 : 2 * degree + 1;
  return Array.from({ length: count }, (_, j) => rotation + (2 * Math.PI * j) / count);
}

export function propagating(k: number, angles: readonly number[]): number[] {
  return angles.flatMap((angle) => [k * Math.cos(angle), k * Math.sin(angle), 0, 0]);
}

/** exp(i κ·x). `scale` is the length that counts as 1. */
export class PlaneWaveBasis implements Basis {
  readonly size: number;
  readonly complex = true;
  readonly isWellConditioned = false;
  private readonly vectors: WaveVectors;

  constructor(vectors: WaveVectors, scale: number) {
    this.size = vectors.length / 4;
    this.vectors = vectors.map((part) => part * scale);
  }

  evaluate(x: number, y: number, gradient: boolean, { value, dx, dy }: BasisValues): void {
    const { vectors: v } = this;
    for (let j = 0, at = 0; at < v.length; j += 2, at += 4) {
      const phase = v[at] * x + v[at + 1] * y;
      const decay = v[at + 2] * x + v[at + 3] * y;
      const modulus = decay === 0 ? 1 : Math.exp(-decay);
      const re = modulus * Math.cos(phase);
      const im = modulus * Math.sin(phase);
      value[j] = re;
      value[j + 1] = im;
      if (!gradient) continue;
      dx[j] = -v[at] * im - v[at + 2] * re;
      dx[j + 1] = v[at] * re - v[at + 2] * im;
      dy[j] = -v[at + 1] * im - v[at + 3] * re;
      dy[j + 1] = v[at + 1] * re - v[at + 3] * im;
    }
  }
}
