import type { Complex } from '@undula/base';
import { hankel1Sequence } from '@undula/functions';

/** G = (i/4) H₀(kr) and G′(r)/r, complex and interleaved. Valid until the next call of `evaluateKernel`. */
export const kernel: Float64Array = new Float64Array(4);

export function evaluateKernel(k: Complex, r: number): void {
  hankel1Sequence(k.re * r, k.im * r, kernel);
  const h0Re = kernel[0];
  const h1Re = kernel[2];
  const h1Im = kernel[3];
  kernel[0] = -kernel[1] / 4;
  kernel[1] = h0Re / 4;
  kernel[2] = (k.re * h1Im + k.im * h1Re) / (4 * r);
  kernel[3] = (k.im * h1Im - k.re * h1Re) / (4 * r);
}

/** A straight piece of a counter-clockwise boundary, with its unit tangent. Its outward normal is (ty, −tx). */
export interface Segment {
  readonly x: number;
  readonly y: number;
  readonly tx: number;
  readonly ty: number;
  readonly length: number;
}

export function segmentBetween([x, y]: readonly number[], to: readonly number[]): Segment {
  const length = Math.hypot(to[0] - x, to[1] - y);
  return { x, y, tx: (to[0] - x) / length, ty: (to[1] - y) / length, length };
}

/** The part between two shares of its length. */
export function partOf({ x, y, tx, ty, length }: Segment, from: number, to: number): Segment {
  return { x: x + from * length * tx, y: y + from * length * ty, tx, ty, length: (to - from) * length };
}

export function distanceTo({ x, y, tx, ty, length }: Segment, px: number, py: number): number {
  const along = Math.max(0, Math.min(length, (px - x) * tx + (py - y) * ty));
  return Math.sqrt((px - x - along * tx) ** 2 + (py - y - along * ty) ** 2);
}

/** The Gauss points for a piece that is `gap` of its lengths from the singularity, and spans `phase` radians of the wave. */
export function pointsNeeded(degree: number, gap: number, phase: number, digits: number): number {
  return Math.ceil((degree + 1 + phase) / 2 + digits / (2 * Math.log10(2 + 4 * gap)));
}
