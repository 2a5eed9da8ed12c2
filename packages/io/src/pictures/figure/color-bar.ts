import { type ColorScale, colorize } from '../raster/color-scale.js';
import { colorAt } from '../raster/colormaps.js';
import { type Box, boxPath, FAINT_INK, INK, point, type Sheet } from './sheet.js';
import { formatNumber, shorten } from './text.js';
import { chooseTicks, fraction, type Ticks, widestLabel } from './ticks.js';

/** The room that a bar needs, in units of the font size. */
export const COLOR_BAR = { width: 7.3, height: 13 };

function barTicks({ range, colormap }: ColorScale, label: string, length: number): Ticks {
  if (colormap !== 'cyclic' || range[0] !== -Math.PI || range[1] !== Math.PI) {
    const ticks = chooseTicks({ range, label }, length, false);
    return widestLabel(ticks) < 4.4 ? ticks : offsetTicks(range, label, length);
  }
  const values = [-1, -0.5, 0, 0.5, 1].map((turns) => turns * Math.PI);
  return { values, labels: ['−π', '−π/2', '0', 'π/2', 'π'], minor: [], label };
}

/** Small changes about a large value are labelled as differences from it. */
function offsetTicks(range: ColorScale['range'], label: string, length: number): Ticks {
  const { values } = chooseTicks({ range, label }, length, false);
  const offset = values[Math.floor(values.length / 2)];
  const shifted = `${label} ${offset < 0 ? '+' : '−'} ${formatNumber(Math.abs(offset), 14)}`;
  const ticks = chooseTicks({ range: [range[0] - offset, range[1] - offset], label: shifted }, length, false);
  return { ...ticks, values: ticks.values.map((value) => value + offset) };
}

/** An end that the values pass is an arrow, with the value that they reach. */
export function drawColorBar(sheet: Sheet, room: Box, scale: ColorScale, label: string): void {
  const { em } = sheet;
  const { range, extremes, colormap } = scale;
  const slack = 1e-3 * (range[1] - range[0]);
  const passed = [extremes[0] < range[0] - slack, extremes[1] > range[1] + slack];
  const [below, above] = passed.map((is) => (is ? Math.round(Math.min(2.2 * em, room.height / 4)) : 0));
  const bar = { left: room.left, top: room.top + above, width: Math.round(em), height: room.height - above - below };
  const values = new Float64Array(bar.width * bar.height).map((_, i) => {
    return range[1] - ((Math.floor(i / bar.width) + 0.5) / bar.height) * (range[1] - range[0]);
  });
  sheet.bitmap({ ...bar, ...colorize({ ...bar, values }, scale) });

  for (const end of [0, 1].filter((side) => passed[side])) {
    const [y, outwards] = end === 0 ? [bar.top + bar.height, em] : [bar.top, -em];
    const arrow = `M${point(bar.left, y)}L${point(bar.left + bar.width / 2, y + outwards)}L${point(bar.left + bar.width, y)}z`;
    sheet.path(arrow, { fill: colorAt(colormap, end), stroke: INK });
    const text = `${end === 0 ? 'min' : 'max'} ${formatNumber(extremes[end])}`;
    sheet.text(text, bar.left - 0.4 * em, y + 1.7 * outwards, { anchor: 'start', size: 0.85, color: FAINT_INK });
  }

  const ticks = barTicks(scale, label, bar.height / em);
  const right = bar.left + bar.width;
  const heights = ticks.values.map((value) => bar.top + bar.height * (1 - fraction({ range, label }, value)));
  sheet.path(boxPath(bar) + heights.map((y) => `M${point(right, y)}h${Math.round(0.3 * em)}`).join(''), {
    stroke: INK,
  });
  heights.forEach((y, i) => sheet.text(ticks.labels[i], right + 0.5 * em, y, { anchor: 'start' }));
  const labelAt = right + (1.4 + widestLabel(ticks)) * em;
  sheet.text(shorten(ticks.label, room.height / em + 4), labelAt, bar.top + bar.height / 2, { upright: true });
}
