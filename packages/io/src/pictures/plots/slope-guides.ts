import type { Frame } from '../figure/frame.js';
import { FAINT_INK, point, type Sheet } from '../figure/sheet.js';
import { formatNumber } from '../figure/text.js';
import type { Series } from './series.js';

interface Guide {
  readonly slope: number;
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** A short line below the piece of a series that has most nearly this slope, favouring the smallest values. */
export function slopeGuide(slope: number, series: readonly Series[]): Guide[] {
  let best: { misfit: number; guide: Guide } | undefined;
  for (const { x, y } of series) {
    const kept = Array.from(x, (_, i) => i).filter((i) => Number.isFinite(Math.log(x[i]) + Math.log(y[i])));
    if (kept.length < 2) continue;
    if (y[kept[0]] < y[kept[kept.length - 1]]) kept.reverse();
    const tail = kept.slice(-Math.max(2, Math.ceil(kept.length / 3)));
    const [a, b] = [tail[0], tail[tail.length - 1]];
    const misfit = Math.abs(Math.log(y[b] / y[a]) / Math.log(x[b] / x[a]) - slope);
    if (!(misfit < (best?.misfit ?? Infinity))) continue;
    const level = tail.reduce((least, i) => Math.min(least, y[i] * (x[b] / x[i]) ** slope), Infinity) / 3;
    best = { misfit, guide: { slope, x: [x[a], x[b]], y: [level * (x[a] / x[b]) ** slope, level] } };
  }
  return best ? [best.guide] : [];
}

export function drawGuide(sheet: Sheet, frame: Frame, { slope, x, y }: Guide): void {
  const [x0, x1, y0, y1] = [frame.x(x[0]), frame.x(x[1]), frame.y(y[0]), frame.y(y[1])];
  sheet.path(`M${point(x0, y0)}L${point(x1, y1)}`, { stroke: FAINT_INK, width: 1.5, dashed: true });
  const style = { anchor: slope > 0 ? 'start' : 'end', size: 0.9, color: FAINT_INK } as const;
  sheet.text(`slope ${formatNumber(slope)}`, (x0 + x1) / 2, (y0 + y1) / 2 + 0.9 * sheet.em, style);
}
