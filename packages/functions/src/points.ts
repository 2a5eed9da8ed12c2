/** Points at which data are evaluated. */
export interface Points {
  readonly count: number;
  readonly dimension: number;
  /** Interleaved: x0, y0, x1, y1, ... */
  readonly coordinates: Float64Array;
  /** Unit normals on a boundary, interleaved like the coordinates. */
  readonly normals?: Float64Array;
  /** One time for all points, or one for each. */
  readonly time?: number | Float64Array;
}

/** One number for each point. */
export interface Values {
  readonly re: Float64Array;
  /** `null` when all values are real. */
  readonly im: Float64Array | null;
}
