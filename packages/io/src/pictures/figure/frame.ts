import { type Box, boxPath, GRID, INK, point, type Sheet } from './sheet.js';
import { shorten } from './text.js';
import { type Axis, chooseTicks, fraction, type Ticks, widestLabel } from './ticks.js';

const AXIS_PEN = { stroke: INK, width: 1.1 };

/** The room that the ticks and label of a horizontal axis take, in units of the font size. */
export const AXIS_HEIGHT = 3.8;

/** The same for a vertical axis. */
export function axisWidth(axis: Axis): number {
  return 3 + Math.max(...[5, 12, 40].map((length) => widestLabel(chooseTicks(axis, length, false))));
}

/** A box of the picture with two axes. */
export class Frame {
  constructor(
    readonly box: Box,
    readonly horizontal: Axis,
    readonly vertical: Axis,
  ) {}

  x(value: number): number {
    return this.box.left + this.box.width * fraction(this.horizontal, value);
  }

  y(value: number): number {
    return this.box.top + this.box.height * (1 - fraction(this.vertical, value));
  }

  drawGrid(sheet: Sheet): void {
    const { left, top, width, height } = this.box;
    const [across, up] = this.ticks(sheet);
    const lines = [
      ...across.values.map((value) => `M${point(this.x(value), top)}v${height}`),
      ...up.values.map((value) => `M${point(left, this.y(value))}h${width}`),
    ];
    sheet.path(lines.join(''), { stroke: GRID });
  }

  /** With a `gap`, the two axes stand off from the box, so that they are not mistaken for the edge of a domain. */
  drawAxes(sheet: Sheet, gap: number = 0): void {
    if (gap === 0) sheet.path(boxPath(this.box), AXIS_PEN);
    this.drawHorizontalAxis(sheet, gap);
    this.drawVerticalAxis(sheet, gap);
  }

  drawHorizontalAxis(sheet: Sheet, gap: number): void {
    const { em } = sheet;
    const { left, top, width, height } = this.box;
    const [ticks] = this.ticks(sheet);
    const y = top + height + gap;
    const marks = (values: readonly number[], length: number): string =>
      values.map((value) => `M${point(this.x(value), y)}v${Math.round(length * em)}`).join('');
    sheet.path(`M${point(left, y)}h${width}${marks(ticks.values, 0.35)}${marks(ticks.minor, 0.18)}`, AXIS_PEN);
    ticks.values.forEach((value, i) => sheet.text(ticks.labels[i], this.x(value), y + 1.1 * em));
    sheet.text(shorten(ticks.label, Math.max(12, width / em)), left + width / 2, y + 2.6 * em);
  }

  private drawVerticalAxis(sheet: Sheet, gap: number): void {
    const { em } = sheet;
    const { left, top, height } = this.box;
    const [, ticks] = this.ticks(sheet);
    const x = left - gap;
    const marks = (values: readonly number[], length: number): string =>
      values.map((value) => `M${point(x, this.y(value))}h${-Math.round(length * em)}`).join('');
    sheet.path(`M${point(x, top)}v${height}${marks(ticks.values, 0.35)}${marks(ticks.minor, 0.18)}`, AXIS_PEN);
    ticks.values.forEach((value, i) => sheet.text(ticks.labels[i], x - 0.6 * em, this.y(value), { anchor: 'end' }));
    const labelAt = x - (1.6 + widestLabel(ticks)) * em;
    sheet.text(shorten(ticks.label, height / em + 6), labelAt, top + height / 2, { upright: true });
  }

  private ticks({ em }: Sheet): [Ticks, Ticks] {
    const { width, height } = this.box;
    return [chooseTicks(this.horizontal, width / em, true), chooseTicks(this.vertical, height / em, false)];
  }
}
