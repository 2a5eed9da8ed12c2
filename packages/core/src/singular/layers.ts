/** Geometric grading toward a point. Sizes are in any one unit. */
export interface LayerRequest {
  /** The power of the cell size in the error that the point causes. */
  readonly order: number;
  /** By which that error is to fall. */
  readonly factor: number;
  /** The thickness of a layer over that of the next. */
  readonly ratio: number;
  /** Of the cells at the point: now, and the least that they may get. */
  readonly size: number;
  readonly smallest: number;
  /** Cells below this size cannot be graded again, so a grading that gets there takes `spare` layers more. */
  readonly lastChance?: { readonly size: number; readonly spare: number };
}

/** The layers that lower the error at a singular point by a factor, as far as the sizes allow. */
export function layersToward({ order, factor, ratio, size, smallest, lastChance }: LayerRequest): number {
  if (lastChance && size < lastChance.size) return 0;
  const wanted = Math.ceil(Math.log(factor) / (-order * Math.log(ratio)));
  const spare = lastChance && size * ratio ** wanted < lastChance.size ? lastChance.spare : 0;
  return Math.max(0, Math.min(wanted + spare, Math.floor(Math.log(smallest / size) / Math.log(ratio))));
}
