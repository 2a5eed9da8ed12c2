/** A function that is added to a cell's waves: a particular solution, or the field of a point source. */
export interface KnownPart {
  /** Adds the value at one point, and with `gradient` the derivatives after it, complex and interleaved. */
  add(point: Float64Array, gradient: boolean, out: Float64Array): void;
}

export type KnownParts = readonly (readonly KnownPart[])[];
