// How far nodal values are from a polynomial, by their high differences.
import type { BlockAxis } from './block-axis.js';

const ORDER = 8;
/** What an estimate counts on from a scheme of order 6: a weak corner singularity can hide under its error. */
export const TRUSTED_ORDER = 5.5;

export function largestModulus(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) if (Math.abs(x[i]) > largest) largest = Math.abs(x[i]);
  return largest;
}

/** The difference of this order of the values at first, first + stride, ... */
export function difference(values: Float64Array, first: number, stride: number, order: number): number {
  let sum = 0;
  for (let k = 0, weight = 1; k <= order; weight *= (k - order) / (k + 1), k++)
    sum += weight * values[first + k * stride];
  return sum;
}

/**
 * A figure that falls like h^order where u is smooth, and more slowly where it is not: a power of the root mean square
 * of the eighth differences within blocks. Undefined if a block is too narrow to have them.
 */
export function errorIndicator(values: Float64Array, [x, y]: readonly BlockAxis[], order: number): number | undefined {
  if ([x, y].some(({ starts }) => starts.some((start, b) => b > 0 && start - starts[b - 1] <= ORDER))) return undefined;
  const [width, height] = [x.nodes.length, y.nodes.length];
  const eighth = (at: number, s: number): number =>
    values[at] +
    values[at + 8 * s] -
    8 * (values[at + s] + values[at + 7 * s]) +
    28 * (values[at + 2 * s] + values[at + 6 * s]) -
    56 * (values[at + 3 * s] + values[at + 5 * s]) +
    70 * values[at + 4 * s];
  let squares = 0;
  for (let j = 0; j < height; j++) {
    const fitsUpward = j + ORDER < y.starts[y.blockOf[j] + 1];
    for (let i = 0; i < width; i++) {
      if (i + ORDER < x.starts[x.blockOf[i] + 1]) squares += eighth(i + width * j, 1) ** 2;
      if (fitsUpward) squares += eighth(i + width * j, width) ** 2;
    }
  }
  return (squares / values.length) ** (order / (2 * ORDER));
}
