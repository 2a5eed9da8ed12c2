import { type LegendEntry, markerPath, seriesColor } from '../figure/legend.js';
import type { Sheet } from '../figure/sheet.js';
import { checkChoice, invalidOption } from '../options.js';
import { polylinePath } from './curve.js';

/** How a curve is drawn and named. */
export interface SeriesStyle {
  /** Its name in the legend. */
  readonly label?: string;
  /** Any SVG colour. */
  readonly color?: string;
  readonly line?: 'solid' | 'dashed' | 'none';
  /** By default, a series of up to 40 points has them. */
  readonly markers?: boolean;
}

/** A point that is not finite leaves a gap. */
export interface Series extends SeriesStyle {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

type Styled = LegendEntry & { readonly color: string };

export function styleOf(series: SeriesStyle, index: number, lengths: readonly [number, number]): Styled {
  if (lengths[0] !== lengths[1])
    throw invalidOption(
      ['series', index],
      `Its two lists have ${lengths[0]} and ${lengths[1]} numbers.`,
      'Give as many of each.',
    );
  const {
    label = '',
    color = seriesColor(index),
    line = 'solid',
    markers = lengths[0] <= 40 || line === 'none',
  } = series;
  checkChoice('line', line, ['solid', 'dashed', 'none']);
  return { label, color, line, marker: markers ? index : undefined };
}

export function drawSeries(sheet: Sheet, { color, line, marker }: Styled, xs: Float64Array, ys: Float64Array): void {
  if (line !== 'none')
    sheet.path(polylinePath(xs, ys), { stroke: color, width: xs.length > 400 ? 1.7 : 2.3, dashed: line === 'dashed' });
  if (marker === undefined) return;
  const shapes = Array.from(xs, (x, i) => (Number.isFinite(x + ys[i]) ? markerPath(marker, x, ys[i], sheet.em) : ''));
  sheet.path(shapes.join(''), { fill: color, stroke: '#fff' });
}
