import { AXIS_HEIGHT, axisWidth, Frame } from '../figure/frame.js';
import { drawLegend, legendSize } from '../figure/legend.js';
import { boxPath, GRID, Sheet } from '../figure/sheet.js';
import { type Axis, widen } from '../figure/ticks.js';
import { checkInterval, invalidOption } from '../options.js';
import type { Interval, Picture, PictureOptions } from '../picture.js';
import { extremesOf } from '../raster/color-scale.js';
import { envelopePath } from './curve.js';
import { freeCorner } from './legend-corner.js';
import { drawSeries, type Series, styleOf } from './series.js';
import { drawGuide, slopeGuide } from './slope-guides.js';

/** One axis of a plot. */
export interface AxisOptions {
  readonly label?: string;
  readonly log?: boolean;
  readonly range?: Interval;
}

/** The options of `drawLines`. */
export interface LinesOptions extends PictureOptions {
  readonly x?: AxisOptions;
  readonly y?: AxisOptions;
  /** With two logarithmic axes: guides y ~ x^slope, each beside the series whose end comes nearest to it. */
  readonly slopes?: readonly number[];
}

function fitAxis(
  key: string,
  { label = '', log, range }: AxisOptions,
  data: ArrayLike<number>[],
  margin: number,
): Axis {
  checkInterval([key, 'range'], range);
  if (range && log && range[0] <= 0) throw invalidOption([key, 'range'], 'A logarithmic axis needs a positive range.');
  if (range) return { label, log, range };
  const extremes = extremesOf(
    data.flatMap((values) => extremesOf(log ? Float64Array.from(values, Math.log10) : values)),
  );
  const [low, high] = widen(extremes);
  const padded = [low - margin * (high - low), high + margin * (high - low)].map((end) => (log ? 10 ** end : end));
  return { label, log, range: [padded[0], padded[1]] };
}

/** Draws the body of a line plot, and returns its frame and its height. */
export function plotLines(
  sheet: Sheet,
  series: readonly Series[],
  options: LinesOptions,
): { frame: Frame; height: number } {
  const { x = {}, y = {}, slopes = [] } = options;
  if (slopes.length > 0 && !(x.log && y.log && slopes.every(Number.isFinite)))
    throw invalidOption(
      ['slopes'],
      'Slope guides need finite slopes and two logarithmic axes.',
      'Set x.log and y.log.',
    );
  const styles = series.map((one, i) => styleOf(one, i, [one.x.length, one.y.length]));
  const guides = slopes.flatMap((slope) => slopeGuide(slope, series));
  const curves = [...series, ...guides];
  const hasMarkers = styles.some(({ marker }) => marker !== undefined);
  const horizontal = fitAxis(
    'x',
    x,
    curves.map((curve) => curve.x),
    hasMarkers ? 0.04 : 0,
  );
  const vertical = fitAxis(
    'y',
    y,
    curves.map((curve) => curve.y),
    0.05,
  );
  let dropped = 0;
  for (const one of series)
    for (let i = 0; i < one.x.length; i++) if ((x.log && one.x[i] <= 0) || (y.log && one.y[i] <= 0)) dropped++;
  if (dropped > 0) {
    const message = `A logarithmic axis cannot show the points that are not positive: ${dropped} left out.`;
    sheet.warn({ code: 'not-positive', message });
  }

  const { em, top } = sheet;
  const left = Math.round(axisWidth(vertical) * em);
  const height = Math.round(Math.max(2 * em, (sheet.room ?? 0.6 * sheet.width) - AXIS_HEIGHT * em));
  const entries = styles.filter(({ label }) => label !== '');
  const frameWith = (right: number): Frame =>
    new Frame(
      { left, top, width: Math.round(Math.max(2 * em, sheet.width - left - right * em)), height },
      horizontal,
      vertical,
    );
  const corner = entries.length > 0 ? freeCorner(sheet, frameWith(2), entries, curves) : undefined;
  const frame = frameWith(corner || entries.length === 0 ? 2 : legendSize(entries).width + 1.2);

  frame.drawGrid(sheet);
  const drawCurves = (): void => {
    series.forEach((one, i) => {
      const xs = Float64Array.from(one.x).map((value) => frame.x(value));
      const ys = Float64Array.from(one.y).map((value) => frame.y(value));
      const band = styles[i].line === 'none' ? undefined : envelopePath(frame, xs, ys);
      if (band === undefined) return drawSeries(sheet, styles[i], xs, ys);
      sheet.path(band, { fill: styles[i].color, opacity: 0.3 });
      sheet.path(band, { stroke: styles[i].color, width: 1.5 });
      sheet.note('A band spans the least and greatest values of oscillations that are too fine to draw.');
    });
    for (const guide of guides) drawGuide(sheet, frame, guide);
  };
  sheet.clipped(frame.box, drawCurves);
  frame.drawAxes(sheet);
  if (corner) {
    sheet.path(boxPath(corner), { fill: '#fff', stroke: GRID });
    drawLegend(sheet, entries, corner.left + 0.6 * em, corner.top + 0.3 * em, corner.height);
  } else drawLegend(sheet, entries, left + frame.box.width + em, top, height);
  return { frame, height: height + AXIS_HEIGHT * em };
}

/** Curves on linear or logarithmic axes, with a legend. */
export function drawLines(series: readonly Series[], options: LinesOptions = {}): Picture {
  const sheet = new Sheet(options);
  return sheet.finish('', plotLines(sheet, series, options).height);
}
