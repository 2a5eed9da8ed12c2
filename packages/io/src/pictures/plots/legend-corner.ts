import type { Frame } from '../figure/frame.js';
import { type LegendEntry, legendSize } from '../figure/legend.js';
import type { Box, Sheet } from '../figure/sheet.js';
import type { Series } from './series.js';

/** A corner with room for the legend, which no curve enters. */
export function freeCorner(
  sheet: Sheet,
  frame: Frame,
  entries: readonly LegendEntry[],
  curves: readonly Series[],
): Box | undefined {
  const { box } = frame;
  const gap = 0.6 * sheet.em;
  const size = legendSize(entries);
  const [width, height] = [size.width * sheet.em + gap, size.height * sheet.em + gap];
  if (width > box.width / 2 || height > box.height / 2) return undefined;
  const corners = [box.top + gap, box.top + box.height - height - gap].flatMap((top) =>
    [box.left + box.width - width - gap, box.left + gap].map((left) => ({ left, top, width, height })),
  );
  return corners.find(({ left, top }) => {
    const covers = (x: number, y: number): boolean =>
      x > left - gap && x < left + width + gap && y > top - gap && y < top + height + gap;
    return !curves.some(({ x, y }) => {
      const steps = Math.ceil(400 / x.length);
      for (let i = 0; i < x.length; i++) {
        const next = Math.min(i + 1, x.length - 1);
        const [x0, y0, x1, y1] = [frame.x(x[i]), frame.y(y[i]), frame.x(x[next]), frame.y(y[next])];
        if (covers(x0, y0)) return true;
        for (let j = 1; j < steps; j++)
          if (covers(x0 + ((x1 - x0) * j) / steps, y0 + ((y1 - y0) * j) / steps)) return true;
      }
      return false;
    });
  });
}
