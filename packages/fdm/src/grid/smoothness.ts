// How far nodal values are from a polynomial, by their high differences.
import type { Warning } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import type { BlockAxis } from './block-axis.js';

const ORDER = 8;
/** What an estimate counts on from a scheme of order 6: a weak corner singularity can hide under its error. */
export const TRUSTED_ORDER = 5.5;

/** The difference of this order of the values at first, first + stride, ... */
export function difference(values: Float64Array, first: number, stride: number, order: number): number {
  let sum = 0;
  for (let k = 0, weight = 1; k <= order; weight *= (k - order) / (k + 1), k++)
    sum += weight * values[first + k * stride];
  return sum;
}

/** The modulus of the one centred on entry n, with the stride s. */
export function eighthDifference(f: Float64Array, n: number, s: number): number {
  const near = 70 * f[n] - 56 * (f[n - s] + f[n + s]) + 28 * (f[n - 2 * s] + f[n + 2 * s]);
  return Math.abs(near - 8 * (f[n - 3 * s] + f[n + 3 * s]) + f[n - 4 * s] + f[n + 4 * s]);
}

/** `roughness` is the source's largest eighth difference over its size: 35 for a step, 16 for a wave of four points. */
export function roughSourceWarning(roughness: number, position: number[], fix: string): Warning[] {
  if (!(roughness > 25)) return [];
  const message = `The source jumps or varies within a cell near ${formatPosition(position)}. At a jump, expect order 1, not 6.`;
  return [{ code: 'unresolved', message, position, fix: `${fix} Otherwise give more "cells".`, path: ['source'] }];
}

/**
 * A figure that falls like h^order where u is smooth, and more slowly where it is not: a power of the root mean square
 * of the eighth differences within blocks. Undefined if a block is too narrow to have them.
 */
export function errorIndicator(values: Float64Array, [x, y]: readonly BlockAxis[], order: number): number | undefined {
  if ([x, y].some(({ starts }) => starts.some((start, b) => b > 0 && start - starts[b - 1] <= ORDER))) return undefined;
  const [width, height] = [x.nodes.length, y.nodes.length];
  let squares = 0;
  for (let j = 0; j < height; j++) {
    const fitsUpward = j + ORDER < y.starts[y.blockOf[j] + 1];
    for (let i = 0; i < width; i++) {
      if (i + ORDER < x.starts[x.blockOf[i] + 1]) squares += eighthDifference(values, i + 4 + width * j, 1) ** 2;
      if (fitsUpward) squares += eighthDifference(values, i + width * (j + 4), width) ** 2;
    }
  }
  return (squares / values.length) ** (order / (2 * ORDER));
}
