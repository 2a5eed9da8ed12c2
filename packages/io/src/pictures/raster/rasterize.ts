import type { Solution } from '@undula/core';
import type { Values } from '@undula/core/method';
import { checkPixels, invalidOption } from '../options.js';
import type { Interval } from '../picture.js';
import { isAliased } from './aliasing.js';
import { cellRaster } from './cell-raster.js';
import { PixelGrid, type Slice, viewsOf, windowOf } from './pixel-grid.js';
import { Quantity, type QuantityOptions } from './quantity.js';
import { samplePixels } from './sample-pixels.js';

/** The options of `rasterizeSolution`. */
export interface RasterOptions extends QuantityOptions {
  readonly width: number;
  readonly height: number;
  /** The range along each axis. The whole domain by default. */
  readonly window?: readonly Interval[];
  /** In 3D, one plane. By default z is in the middle. */
  readonly slice?: Slice;
}

/** A field at the centres of pixels, row by row from the top; NaN outside the domain. */
export interface FieldRaster extends Values {
  readonly width: number;
  readonly height: number;
  /** The cell at each pixel; -1 outside. */
  readonly cells: Int32Array;
  /** The field varies faster than the pixels can follow, so they show false patterns. */
  readonly aliased: boolean;
}

export function rasterizeQuantity(
  quantity: Quantity,
  grid: PixelGrid,
  sample: typeof samplePixels = samplePixels,
): FieldRaster {
  const cells = cellRaster(grid);
  const values = sample(quantity, grid, cells);
  return { width: grid.width, height: grid.height, cells, ...values, aliased: isAliased(quantity, grid, values) };
}

/** The values of a 2D solution, or of a slice of a 3D one, on a grid of pixels. `colorize` makes them an image. */
export function rasterizeSolution(solution: Solution, options: RasterOptions): FieldRaster {
  const quantity = new Quantity(solution, options);
  const { mesh } = quantity.solution;
  if (mesh.dimension === 1) throw invalidOption([], 'A 1D solution does not fill a plane.', 'Use solution.sample().');
  checkPixels('width', options.width ?? NaN, 1);
  checkPixels('height', options.height ?? NaN, 1);
  const [view] = viewsOf(mesh, windowOf(mesh, options.window), options.slice);
  return rasterizeQuantity(quantity, new PixelGrid(mesh, view, options.width, options.height));
}
