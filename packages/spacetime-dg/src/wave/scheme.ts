// The discrete problem on one block, as plain data that threads can share.
import type { Block } from '../engine/block.js';
import type { Rules } from '../engine/rules.js';
import type { BasisPlan } from './basis.js';

/** Where a site's frame has its values, after its centre. `root` is √Z, and `hasVolume` and `varies` are 0 or 1. */
export const FRAME = { radius: 3, speed: 4, root: 5, mu1: 6, mu2: 7, hasVolume: 8, varies: 9, stride: 10 } as const;

export interface Scheme {
  readonly block: Block;
  readonly bases: BasisPlan;
  /** By site. */
  readonly frames: Float64Array;
  readonly basisClass: Int32Array;
  /** Element e has the coefficients from `offsets[e]` up to `offsets[e + 1]`. */
  readonly offsets: Int32Array;
  /** Of the cells that lie under slabs, or under elements that need quadrature. */
  readonly cellRules: Rules;
  readonly facetRules: Rules;
  /** Under tents, where a constant medium needs no quadrature. */
  readonly simplices: {
    readonly vertices: Float64Array;
    readonly cellVertices: Int32Array;
    readonly measures: Float64Array;
  } | null;
}

export function sizeOf({ offsets }: Scheme, element: number): number {
  return offsets[element + 1] - offsets[element];
}
