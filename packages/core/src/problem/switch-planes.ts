import type { Formula } from '@undula/functions';
import type { Mesh } from '@undula/mesh';
import { outlinesOf } from './outlines.js';

/** By axis, the positions of the planes across it on which a formula may jump, read from how it is written. */
export function switchPlanes(formula: Formula, { lower, upper }: Mesh): number[][] {
  return outlinesOf([formula], lower, upper).lines;
}
