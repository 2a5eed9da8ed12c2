import type { Interval, PictureOptions } from '../picture.js';
import type { ColorOptions } from '../raster/color-scale.js';
import type { Slice } from '../raster/pixel-grid.js';
import type { ComplexPart, QuantityOptions } from '../raster/quantity.js';

/** The options of `drawSolution`. */
export interface SolutionPictureOptions extends PictureOptions, QuantityOptions, ColorOptions {
  /** By default the real part; in 1D the real part, the imaginary part and the modulus together. */
  readonly part?: ComplexPart;
  /** The range to show along each axis. The whole domain by default. */
  readonly window?: readonly Interval[];
  /** In 3D, the planes to show, such as `{ z: 0.2 }`. By default the three through the middle. */
  readonly slice?: Slice;
  /** Also draw the edges of the cells. */
  readonly mesh?: boolean;
}
