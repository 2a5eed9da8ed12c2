import type { Frame } from '../figure/frame.js';
import { point } from '../figure/sheet.js';

/** Points of the picture. A pair that is not finite breaks the line. */
export function polylinePath(xs: Float64Array, ys: Float64Array): string {
  const pieces: string[] = [];
  let last = -1;
  for (let i = 0; i < xs.length; i++) {
    if (!Number.isFinite(xs[i] + ys[i])) last = -1;
    else if (
      last < 0 ||
      Math.hypot(xs[i] - xs[last], ys[i] - ys[last]) > 0.4 ||
      !Number.isFinite(xs[i + 1] + ys[i + 1])
    ) {
      pieces.push(`${last < 0 ? 'M' : 'L'}${point(xs[i], ys[i])}`);
      last = i;
    }
  }
  return pieces.join('');
}

/** Columns this far to either side hold a whole period of any wave that is too fine to draw. */
const REACH = 2;

/**
 * The band between the least and the greatest value about each column of pixels, where an ascending curve turns more
 * often than lines could show; otherwise undefined.
 */
export function envelopePath({ box }: Frame, xs: Float64Array, ys: Float64Array): string | undefined {
  if (xs.length < box.width || xs.some((x, i) => x < xs[i - 1])) return undefined;
  const lows = new Float64Array(box.width + 1).fill(Infinity);
  const highs = new Float64Array(box.width + 1).fill(-Infinity);
  const turns = new Float64Array(box.width + 1);
  let [direction, extreme] = [0, NaN];
  for (let i = 0; i < xs.length; i++) {
    const column = Math.round(xs[i] - box.left);
    if (!(column >= 0 && column <= box.width && Number.isFinite(ys[i]))) continue;
    lows[column] = Math.min(lows[column], ys[i]);
    highs[column] = Math.max(highs[column], ys[i]);
    const change = ys[i] - extreme;
    if (Math.abs(change) > 1 && Math.sign(change) !== direction) {
      turns[column]++;
      direction = Math.sign(change);
    }
    if (!(change * direction <= 0)) extreme = ys[i];
  }
  const near = (values: Float64Array, column: number, reach: number): Float64Array =>
    values.subarray(Math.max(0, column - reach), column + reach + 1);
  const isDense = turns.map((_, column) => Number(near(turns, column, 3 * REACH).reduce((a, b) => a + b) >= 5));
  if (isDense.reduce((a, b) => a + b) < 0.05 * box.width) return undefined;

  const bands: [string[], string[]][] = [];
  let open = false;
  for (let column = 0; column <= box.width; column++) {
    const reach = isDense[column] ? REACH : 0;
    const [low, high] = [Math.min(...near(lows, column, reach)), Math.max(...near(highs, column, reach))];
    if (low <= high) {
      if (!open) bands.push([[], []]);
      bands[bands.length - 1][0].push(point(box.left + column, low));
      bands[bands.length - 1][1].push(point(box.left + column, high));
    }
    open = low <= high;
  }
  return bands.map(([upper, lower]) => `M${[...upper, ...lower.reverse()].join('L')}z`).join('');
}
