/** Values and derivatives of all functions at one point; interleaved if the basis is complex. */
export interface BasisValues {
  readonly value: Float64Array;
  readonly dx: Float64Array;
  readonly dy: Float64Array;
}

/** Solutions of the equation in one cell, in coordinates in which the cell has its centre at 0 and a size near 1. */
export interface Basis {
  readonly size: number;
  readonly complex: boolean;
  /** Whether the functions can be used as they are, without orthonormalising them on the cell. */
  readonly isWellConditioned: boolean;
  evaluate(x: number, y: number, gradient: boolean, out: BasisValues): void;
}

let shared: BasisValues = { value: new Float64Array(0), dx: new Float64Array(0), dy: new Float64Array(0) };

/** Room for the values of a basis, which the next caller overwrites. */
export function scratchFor({ size }: Basis): BasisValues {
  if (shared.value.length < 2 * size)
    shared = { value: new Float64Array(4 * size), dx: new Float64Array(4 * size), dy: new Float64Array(4 * size) };
  return shared;
}
