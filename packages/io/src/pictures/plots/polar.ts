import { drawLegend, legendSize } from '../figure/legend.js';
import { circlePath, FAINT_INK, GRID, INK, point, Sheet } from '../figure/sheet.js';
import { chooseTicks, fraction, roundStep } from '../figure/ticks.js';
import { checkInterval } from '../options.js';
import type { Interval, Picture, PictureOptions } from '../picture.js';
import { extremesOf } from '../raster/color-scale.js';
import { drawSeries, type SeriesStyle, styleOf } from './series.js';

/** One curve of a polar plot. */
export interface PolarSeries extends SeriesStyle {
  /** In radians, counter-clockwise from the x axis. */
  readonly angle: ArrayLike<number>;
  readonly radius: ArrayLike<number>;
}

/** The options of `drawPolar`. */
export interface PolarOptions extends PictureOptions {
  /** What the radius measures. */
  readonly label?: string;
  /** The values at the centre and at the rim. Lower values are drawn at the centre. */
  readonly range?: Interval;
}

function fitRange(series: readonly PolarSeries[]): Interval {
  const [least, most] = extremesOf(series.flatMap(({ radius }) => extremesOf(radius)));
  const low = Math.min(0, least);
  if (!(most > low)) return [low, low + 1];
  const step = roundStep(most - low, 6);
  return [step * Math.floor(low / step), step * Math.ceil(most / step - 1e-9)];
}

export function plotPolar(sheet: Sheet, series: readonly PolarSeries[], options: PolarOptions, title: string): Picture {
  checkInterval(['range'], options.range);
  const { em, room } = sheet;
  const styles = series.map((one, i) => styleOf(one, i, [one.angle.length, one.radius.length]));
  const entries = styles.filter(({ label }) => label !== '');
  const axis = { range: options.range ?? fitRange(series), label: options.label ?? '' };
  const ticks = chooseTicks(axis, 14, false);
  if (ticks.label !== '') sheet.note(`Radius: ${ticks.label}`);
  const across = sheet.width - legendSize(entries).width * em;
  const rim = Math.max(em, Math.min(across / 2 - 3.5 * em, (room ?? Infinity) / 2 - 2.6 * em));
  const [x, y] = [across / 2, sheet.top + 1.4 * em + rim];
  const at = (angle: number, radius: number): [number, number] => [
    x + radius * Math.cos(angle),
    y - radius * Math.sin(angle),
  ];
  const radiusOf = (value: number): number => rim * Math.max(0, Math.min(1, fraction(axis, value)));

  const spokes = Array.from({ length: 12 }, (_, i) => (i * Math.PI) / 6);
  const rings = ticks.values.map((value) => circlePath(x, y, radiusOf(value)));
  sheet.path([...rings, ...spokes.map((angle) => `M${point(x, y)}L${point(...at(angle, rim))}`)].join(''), {
    stroke: GRID,
  });
  sheet.path(circlePath(x, y, rim), { stroke: INK, width: 1.1 });
  spokes.forEach((angle, i) =>
    sheet.text(`${30 * i}°`, ...at(angle, rim + (1 + 0.8 * Math.abs(Math.cos(angle))) * em)),
  );
  series.forEach(({ angle, radius }, i) => {
    const [xs, ys] = [0, 1].map((c) => Float64Array.from(angle, (turn, j) => at(turn, radiusOf(radius[j]))[c]));
    drawSeries(sheet, styles[i], xs, ys);
  });
  ticks.values.forEach((value, i) => {
    const style = { size: 0.85, color: FAINT_INK, halo: true };
    if (radiusOf(value) > em) sheet.text(ticks.labels[i], ...at((7 * Math.PI) / 12, radiusOf(value)), style);
  });
  drawLegend(sheet, entries, across - 0.5 * em, sheet.top, 2 * rim);
  return sheet.finish(title, 2 * rim + 3.8 * em);
}

export const POLAR_WIDTH = 800;

/** Curves of radius against angle. */
export function drawPolar(series: readonly PolarSeries[], options: PolarOptions = {}): Picture {
  return plotPolar(new Sheet(options, POLAR_WIDTH), series, options, '');
}
