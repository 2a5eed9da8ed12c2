import { drawnExtents, type PanelRequest } from '../figure/panels.js';
import type { Sheet } from '../figure/sheet.js';
import { formatNumber } from '../figure/text.js';
import type { Interval } from '../picture.js';
import type { View } from '../raster/pixel-grid.js';

/** How far the axes stand from a domain, in units of the font size. */
export const AXIS_GAP = 0.45;

/** A panel for each view, all to one scale. */
export function viewPanels(sheet: Sheet, window: readonly Interval[], views: readonly View[]): PanelRequest[] {
  const lengths = window.map(([low, high]) => high - low);
  const shown = lengths.map((_, axis) => views.some(({ axes }) => axes.includes(axis)));
  const longest = Math.max(...lengths.filter((_, axis) => shown[axis]));
  const extents = drawnExtents(
    sheet,
    lengths.map((length, axis) => (shown[axis] ? length : longest)),
  );
  return views.map(({ axes, ranges, cut }) => ({
    horizontal: { range: ranges[0], label: 'xyz'[axes[0]] },
    vertical: { range: ranges[1], label: 'xyz'[axes[1]] },
    shape: [extents[axes[0]], extents[axes[1]]],
    caption: cut && `${'xyz'[cut.axis]} = ${formatNumber(Math.abs(cut.at) < 1e-9 * lengths[cut.axis] ? 0 : cut.at, 6)}`,
  }));
}
