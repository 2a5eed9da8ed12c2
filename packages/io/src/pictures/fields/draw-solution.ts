import type { Solution } from '@undula/core';
import { formatCount, formatNumber } from '../figure/text.js';
import type { Picture } from '../picture.js';
import { checkColorOptions } from '../raster/color-scale.js';
import { viewsOf, windowOf } from '../raster/pixel-grid.js';
import { Quantity } from '../raster/quantity.js';
import type { SolutionPictureOptions } from './options.js';
import { drawPlanes } from './planes.js';
import { drawProfile } from './profile.js';

/** A field in colour in 2D, on slices in 3D, and as curves in 1D or along a radius. */
export function drawSolution(solution: Solution, options: SolutionPictureOptions = {}): Picture {
  checkColorOptions(options);
  const quantity = new Quantity(solution, options);
  const { method, statistics } = solution;
  const { mesh, time } = quantity.solution;
  const window = windowOf(mesh, options.window);
  const views = viewsOf(mesh, window, options.slice);
  const when = time === undefined ? '' : ` at t = ${formatNumber(time, 5)}`;
  const unknowns = formatCount(statistics.unknowns);
  const title = (label: string): string => `${label}${when}  ·  ${method}, ${unknowns} unknowns`;
  if (mesh.dimension === 1) return drawProfile(quantity, window[0], options, title);
  return drawPlanes(quantity, window, views, options, title);
}
