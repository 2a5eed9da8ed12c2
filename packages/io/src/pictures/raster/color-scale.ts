import { widen } from '../figure/ticks.js';
import { checkChoice, checkInterval, invalidOption } from '../options.js';
import type { Bitmap, Interval } from '../picture.js';
import { COLORMAPS, type Colormap, colorTable, LEVELS } from './colormaps.js';

/** Real values on pixels, row by row from the top. NaN marks a pixel without a value. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly values: ArrayLike<number>;
}

/** How values become colours. What is left out is chosen from the values. */
export interface ColorOptions {
  /** By default diverging for values of both signs, and sequential otherwise. */
  readonly colormap?: Colormap;
  /** The values at the ends of the colour map. By default all values but those of a narrow spike. */
  readonly range?: Interval;
}

/** A colour map with the range that it spans. */
export interface ColorScale {
  readonly colormap: Colormap;
  readonly range: Interval;
  /** The least and the greatest finite value. */
  readonly extremes: Interval;
}

const SAMPLE_SIZE = 20_000;
const GOLDEN = 0.6180339887498949;
/** An undershoot of this share of the range does not make a field signed. */
const UNDERSHOOT = 0.02;
/** Nor does one of this share, in under a hundredth of the values, as beside a steep front. */
const LOCAL_UNDERSHOOT = 0.1;

export function extremesOf(values: ArrayLike<number>): Interval {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  return [low, high];
}

/** A sorted sample, taken at irregular steps so that it cannot fall in step with rows or waves. */
function sortedSample(values: ArrayLike<number>): Float64Array {
  const count = Math.min(values.length, SAMPLE_SIZE);
  const step = values.length / count;
  const sample = new Float64Array(count).map((_, i) => values[Math.floor((i + ((i * GOLDEN) % 1)) * step)]);
  return sample.filter(Number.isFinite).sort();
}

/**
 * The extremes, except that an end is pulled in where the outermost 0.5% of the values reach `spike` times as far from
 * the median as the rest. A pulse on a quiet background is kept whole, since nothing else is there to see.
 */
export function robustRange(values: ArrayLike<number>, extremes: Interval, spike: number): Interval {
  const sample = sortedSample(values);
  if (sample.length < 400) return extremes;
  const quantile = (share: number): number => sample[Math.round(share * (sample.length - 1))];
  const median = quantile(0.5);
  const bulk = quantile(0.9) - quantile(0.1);
  const tails = [quantile(0.005), quantile(0.995)];
  const reach = Math.max(median - tails[0], tails[1] - median);
  const [low, high] = extremes.map((extreme, end) => {
    const distance = Math.abs(extreme - median);
    return distance > spike * reach && bulk > 0.02 * reach && reach > 1e-4 * distance ? tails[end] : extreme;
  });
  return [low, high];
}

function hasBothSigns(values: ArrayLike<number>, [low, high]: Interval): boolean {
  const lesser = Math.min(-low, high) / (high - low);
  if (!(lesser > UNDERSHOOT)) return false;
  if (lesser > LOCAL_UNDERSHOOT) return true;
  const sample = sortedSample(values);
  const sign = -low < high ? -1 : 1;
  return sample.filter((value) => sign * value > UNDERSHOOT * (high - low)).length > 0.01 * sample.length;
}

export function checkColorOptions({ colormap, range }: ColorOptions): void {
  checkChoice('colormap', colormap, COLORMAPS);
  checkInterval(['range'], range);
}

/** The colour map and range that suit these values. Make one scale for all the frames of an animation. */
export function colorScale(values: ArrayLike<number>, options: ColorOptions = {}): ColorScale {
  checkColorOptions(options);
  const extremes = extremesOf(values);
  const [low, high] = options.range ?? widen(robustRange(values, extremes, 1.6));
  const colormap = options.colormap ?? (hasBothSigns(values, [low, high]) ? 'diverging' : 'sequential');
  if (options.range) return { colormap, range: options.range, extremes };
  const size = Math.max(-low, high);
  if (colormap === 'diverging') return { colormap, range: [-size, size], extremes };
  const nearZero = UNDERSHOOT * (high - low);
  return { colormap, range: [low > 0 && low < nearZero ? 0 : low, high < 0 && -high < nearZero ? 0 : high], extremes };
}

/** Values beyond the range take the colour of its end, or wrap round on the cyclic map. NaN is clear. */
export function colorize({ width, height, values }: Raster, scale: Pick<ColorScale, 'colormap' | 'range'>): Bitmap {
  checkColorOptions(scale);
  if (values.length !== width * height)
    throw invalidOption(['values'], `${values.length} values do not fill ${width} by ${height} pixels.`);
  const colors = new Int32Array(colorTable(scale.colormap).buffer);
  const pixels = new Int32Array(width * height);
  const [low, high] = scale.range;
  const wraps = scale.colormap === 'cyclic';
  for (let i = 0; i < pixels.length; i++) {
    let share = (values[i] - low) / (high - low);
    if (wraps) share -= Math.floor(share);
    if (!Number.isNaN(share)) pixels[i] = colors[(Math.max(0, Math.min(1, share)) * (LEVELS - 1) + 0.5) | 0];
  }
  return { width, height, data: new Uint8ClampedArray(pixels.buffer) };
}
