import { COLOR_BAR, drawColorBar } from '../figure/color-bar.js';
import { layOutPanels } from '../figure/panels.js';
import { Sheet } from '../figure/sheet.js';
import { checkInterval, invalidOption } from '../options.js';
import type { Interval, Picture, PictureOptions } from '../picture.js';
import { type ColorOptions, colorize, colorScale } from '../raster/color-scale.js';

/** The options of `drawMap`. */
export interface MapOptions extends PictureOptions, ColorOptions {
  /** `range` holds the places of the first and the last column, which are evenly spaced. */
  readonly x?: { readonly label?: string; readonly range?: Interval };
  /** Likewise for the rows. The first row is at the bottom. */
  readonly y?: { readonly label?: string; readonly range?: Interval };
  /** What the values are. */
  readonly label?: string;
}

/**
 * For each pixel along an axis, its first sample and the weights from there on: linear interpolation, widened to a
 * tent over all the samples in reach where these are denser than the pixels.
 */
function tents(samples: number, pixels: number): { first: number; weights: number[] }[] {
  const step = (samples - 1) / pixels;
  const reach = Math.max(1, step);
  return Array.from({ length: pixels }, (_, pixel) => {
    const centre = (pixel + 0.5) * step;
    const first = Math.max(0, Math.floor(centre - reach) + 1);
    const last = Math.min(samples - 1, Math.ceil(centre + reach) - 1);
    const weights = Array.from({ length: last - first + 1 }, (_, i) => 1 - Math.abs(first + i - centre) / reach);
    const total = weights.reduce((sum, weight) => sum + weight);
    return { first, weights: weights.map((weight) => weight / total) };
  });
}

/** Angles cannot be averaged across their wrap, so they take the nearest sample. */
function resample(rows: readonly ArrayLike<number>[], width: number, height: number, nearest: boolean): Float64Array {
  const [across, up] = [tents(rows[0].length, width), tents(rows.length, height)].map((axis) =>
    axis.map((tent) =>
      nearest ? { first: tent.first + tent.weights.indexOf(Math.max(...tent.weights)), weights: [1] } : tent,
    ),
  );
  const narrowed = rows.map((row) =>
    Float64Array.from(across, ({ first, weights }) =>
      weights.reduce((sum, weight, i) => sum + weight * row[first + i], 0),
    ),
  );
  const values = new Float64Array(width * height);
  up.reverse().forEach(({ first, weights }, row) => {
    weights.forEach((weight, i) => {
      for (let column = 0; column < width; column++)
        values[row * width + column] += weight * narrowed[first + i][column];
    });
  });
  return values;
}

/** A matrix of values in colour, with axes and a colour bar: for instance a row for each time. NaN is left white. */
export function drawMap(rows: readonly ArrayLike<number>[], options: MapOptions = {}): Picture {
  const columns = rows[0]?.length ?? 0;
  if (!(columns >= 2) || rows.length < 2 || rows.some((row) => row.length !== columns))
    throw invalidOption(['rows'], 'The values are not a matrix.', 'Give two or more rows of one length, at least 2.');
  const [horizontal, vertical] = (['x', 'y'] as const).map((key) => {
    const { label = '', range = [0, (key === 'x' ? columns : rows.length) - 1] as const } = options[key] ?? {};
    checkInterval([key, 'range'], range);
    return { label, range };
  });
  const sheet = new Sheet(options);
  const aspect =
    sheet.room === undefined ? 0.75 : Math.max(0.1, (sheet.room - 4 * sheet.em) / (sheet.width - 14 * sheet.em));
  const { frames, side, height } = layOutPanels(sheet, [{ horizontal, vertical, shape: [1, aspect] }], COLOR_BAR);
  const { box } = frames[0];
  const values = resample(rows, box.width, box.height, options.colormap === 'cyclic');
  if (columns > 2 * box.width || rows.length > 2 * box.height)
    sheet.note('There are more values than pixels: finer detail is lost.');
  const all = new Float64Array(rows.length * columns);
  rows.forEach((row, i) => all.set(row, i * columns));
  const scale = colorScale(all, options);
  sheet.bitmap({ ...box, ...colorize({ ...box, values }, scale) });
  frames[0].drawAxes(sheet);
  drawColorBar(sheet, side, scale, options.label ?? '');
  return sheet.finish('', height);
}
