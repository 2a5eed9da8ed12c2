import { COLOR_BAR, drawColorBar } from '../figure/color-bar.js';
import { layOutPanels } from '../figure/panels.js';
import { Sheet } from '../figure/sheet.js';
import { drawOutline } from '../meshes/outline.js';
import { AXIS_GAP, viewPanels } from '../meshes/views.js';
import type { Interval, Picture } from '../picture.js';
import { localAmplitude, randomNumbers, scatteredValues } from '../raster/aliasing.js';
import { type ColorOptions, colorize, colorScale } from '../raster/color-scale.js';
import { PixelGrid, type View } from '../raster/pixel-grid.js';
import { type ComplexPart, partOf, type Quantity } from '../raster/quantity.js';
import { type FieldRaster, rasterizeQuantity } from '../raster/rasterize.js';
import { approximatePixels, samplePixels } from '../raster/sample-pixels.js';
import type { SolutionPictureOptions } from './options.js';

interface Shown {
  readonly label: string;
  /** For each panel. */
  readonly values: readonly Float64Array[];
  readonly colors: ColorOptions;
}

const PHASE_COLORS: ColorOptions = { colormap: 'cyclic', range: [-Math.PI, Math.PI] };

/** A size that varies by less than this share, as that of a plane wave, would show nothing but the solver's error. */
const EVEN = 0.01;

function sizeColors(values: Float64Array): ColorOptions {
  const [low, high] = colorScale(values, { colormap: 'sequential' }).range;
  return { colormap: 'sequential', range: high - low < EVEN * high ? [0, 1.25 * high] : undefined };
}

function resolvedPart(quantity: Quantity, rasters: readonly FieldRaster[], part: ComplexPart = 'real'): Shown {
  const values = rasters.map((raster) => partOf(raster, part));
  const isSize = part === 'modulus' || quantity.component === undefined;
  const colors = part === 'phase' ? PHASE_COLORS : isSize ? sizeColors(joined(values)) : {};
  return { label: quantity.label(part), values, colors };
}

/** What can honestly be shown of waves that are finer than the pixels. */
function unresolvedPart(
  sheet: Sheet,
  quantity: Quantity,
  grids: PixelGrid[],
  rasters: FieldRaster[],
  part: ComplexPart = 'modulus',
): Shown {
  const remedy = part === 'phase' ? 'the phase shows as noise' : 'this is their local root mean square';
  sheet.warn({
    code: 'waves-finer-than-pixels',
    message: `The waves are finer than the pixels, so ${remedy}.`,
    fix: 'To see the waves, draw a smaller window or a wider picture.',
  });
  if (part === 'phase') {
    const values = grids.map((grid) => scatteredValues(quantity, grid, part, randomNumbers()));
    return { label: quantity.label(part), values, colors: PHASE_COLORS };
  }
  const values = grids.map((grid, i) => localAmplitude(quantity, grid, rasters[i].cells, part));
  // From zero, or the noise of the averages would fill the range where the amplitude is even.
  const top = colorScale(joined(values), { colormap: 'sequential' }).range[1];
  return { label: `rms ${quantity.label(part)}`, values, colors: { colormap: 'sequential', range: [0, top] } };
}

function joined(arrays: readonly Float64Array[]): Float64Array {
  if (arrays.length === 1) return arrays[0];
  const all = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    all.set(array, at);
    at += array.length;
  }
  return all;
}

function warnOfGaps(sheet: Sheet, rasters: readonly FieldRaster[]): void {
  let [inside, missing] = [0, 0];
  for (const { cells, re } of rasters) {
    for (let i = 0; i < cells.length; i++) {
      if (cells[i] < 0) continue;
      inside++;
      if (Number.isNaN(re[i])) missing++;
    }
  }
  if (inside === 0) {
    const fix = 'Choose another window or slice.';
    sheet.warn({ code: 'empty-picture', message: 'No pixel lies in the domain.', fix });
  }
  // A point source may sit on the very centre of a pixel.
  if (missing > 1e-4 * inside)
    sheet.warn({
      code: 'not-finite',
      message: `The field is not a number at ${missing} pixels, which are left white.`,
    });
}

/** A 2D field, or slices of a 3D one, with one colour bar. */
export function drawPlanes(
  quantity: Quantity,
  window: readonly Interval[],
  views: readonly View[],
  options: SolutionPictureOptions,
  title: (label: string) => string,
): Picture {
  const sheet = new Sheet(options, 750 + 250 * views.length);
  const { frames, side, height } = layOutPanels(sheet, viewPanels(sheet, window, views), COLOR_BAR);
  const grids = frames.map(({ box }, i) => new PixelGrid(quantity.solution.mesh, views[i], box.width, box.height));
  // A modulus may be nearly constant, and a narrow range may be asked for: either would magnify small errors.
  const isExact = options.part === 'modulus' || options.part === 'phase' || options.range !== undefined;
  const rasters = grids.map((grid) => rasterizeQuantity(quantity, grid, isExact ? samplePixels : approximatePixels));
  warnOfGaps(sheet, rasters);
  const { label, values, colors } = rasters.some(({ aliased }) => aliased)
    ? unresolvedPart(sheet, quantity, grids, rasters, options.part)
    : resolvedPart(quantity, rasters, options.part);
  const scale = colorScale(joined(values), {
    colormap: options.colormap ?? colors.colormap,
    range: options.range ?? colors.range,
  });
  frames.forEach((frame, i) => {
    sheet.bitmap({ ...frame.box, ...colorize({ ...frame.box, values: values[i] }, scale) });
    drawOutline(sheet, frame, grids[i], rasters[i].cells, options.mesh ?? false, quantity.solution);
    frame.drawAxes(sheet, AXIS_GAP * sheet.em);
  });
  drawColorBar(sheet, side, scale, label);
  return sheet.finish(title(label), height);
}
