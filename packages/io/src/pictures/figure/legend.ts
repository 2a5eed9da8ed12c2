import { boxPath, circlePath, FAINT_INK, INK, point, type Sheet } from './sheet.js';
import { printable, shorten, textWidth } from './text.js';

export interface LegendEntry {
  readonly label: string;
  /** An entry without a colour is a heading. */
  readonly color?: string;
  readonly area?: boolean;
  readonly line?: 'solid' | 'dashed' | 'none';
  /** The number of the marker's shape. */
  readonly marker?: number;
}

const PALETTE = [
  '#1f63b5',
  '#d9541e',
  '#1d9260',
  '#9a45b0',
  '#d19c00',
  '#19a3bd',
  '#d6458b',
  '#7a5230',
  '#7fa81f',
  '#4d5563',
];
const LEADING = 1.45;
const LONGEST_LABEL = 14;

/** Ten colours that are easy to tell apart, then hues by the golden angle. */
export function seriesColor(index: number): string {
  if (index < PALETTE.length) return PALETTE[index];
  const channel = (shift: number): number => Math.round(135 + 85 * Math.cos(2.39996 * index + shift));
  return `#${[0, 2.094, 4.189].map((shift) => channel(shift).toString(16)).join('')}`;
}

/** A circle, a square, a triangle, a diamond and an inverted triangle, in turn. */
export function markerPath(shape: number, x: number, y: number, em: number): string {
  if (shape % 5 === 0) return circlePath(x, y, 0.26 * em);
  const [corners, turn] = [
    [4, 0.5],
    [3, 0],
    [4, 0],
    [3, 0.5],
  ][(shape % 5) - 1];
  const vertices = Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * (i + turn)) / corners;
    return point(x + 0.34 * em * Math.sin(angle), y - 0.34 * em * Math.cos(angle));
  });
  return `M${vertices.join('L')}z`;
}

/** In units of the font size. */
export function legendSize(entries: readonly LegendEntry[]): { width: number; height: number } {
  const widest = entries.reduce((most, { label }) => Math.max(most, textWidth(label)), 0);
  return { width: entries.length === 0 ? 0 : 3 + Math.min(LONGEST_LABEL, widest), height: LEADING * entries.length };
}

/** Entries that do not fit into the height are counted in a last row. */
export function drawLegend(
  sheet: Sheet,
  entries: readonly LegendEntry[],
  left: number,
  top: number,
  height: number,
): void {
  const { em } = sheet;
  const rows = Math.max(2, Math.floor(height / (LEADING * em) + 0.1));
  const shown: readonly LegendEntry[] =
    entries.length <= rows
      ? entries
      : [...entries.slice(0, rows - 1), { label: `and ${entries.length - rows + 1} more` }];
  shown.forEach(({ label, color, area, line = 'solid', marker }, row) => {
    const y = top + (row + 0.5) * LEADING * em;
    const text = shorten(printable(label), LONGEST_LABEL);
    if (color === undefined) {
      sheet.text(text, left, y, { anchor: 'start', color: FAINT_INK, size: 0.9 });
      return;
    }
    const swatch = { left, top: y - 0.45 * em, width: 1.7 * em, height: 0.9 * em };
    if (area) sheet.path(boxPath(swatch), { fill: color, stroke: INK, width: 0.6 });
    else if (line !== 'none')
      sheet.path(`M${point(left, y)}L${point(left + 1.7 * em, y)}`, {
        stroke: color,
        width: 3,
        dashed: line === 'dashed',
      });
    if (marker !== undefined) sheet.path(markerPath(marker, left + 0.85 * em, y, em), { fill: color, stroke: '#fff' });
    sheet.text(text, left + 2.2 * em, y, { anchor: 'start' });
  });
}
