import { AXIS_HEIGHT, axisWidth, Frame } from './frame.js';
import type { Box, Sheet } from './sheet.js';
import { formatNumber } from './text.js';
import type { Axis } from './ticks.js';

export interface PanelRequest {
  readonly horizontal: Axis;
  readonly vertical: Axis;
  /** The width and height, in a unit that all panels share. */
  readonly shape: readonly [number, number];
  readonly caption?: string;
}

export interface PanelLayout {
  readonly frames: readonly Frame[];
  /** The room on the right, for a colour bar or a legend. */
  readonly side: Box;
  readonly height: number;
}

/** Beyond this ratio of its extents, a domain drawn to scale would be a mere line. */
const MOST_SLENDER = 14;
const STRETCHED_RATIO = 5;
const SIDE_GAP = 1.9;

/** The extents to draw a domain with: the true ones, except along very short axes, which a note then names. */
export function drawnExtents(sheet: Sheet, extents: readonly number[]): number[] {
  const longest = Math.max(...extents);
  return extents.map((extent, axis) => {
    if (longest <= MOST_SLENDER * extent) return extent / longest;
    const factor = Number((longest / STRETCHED_RATIO / extent).toPrecision(2));
    sheet.note(`Not to scale: ${'xyz'[axis]} is stretched ${formatNumber(factor)} times.`);
    return (factor * extent) / longest;
  });
}

/** Panels in a row, at whole pixels and as large as fits. `side` is the room to keep, in units of the font size. */
export function layOutPanels(
  sheet: Sheet,
  panels: readonly PanelRequest[],
  side: { readonly width: number; readonly height: number },
): PanelLayout {
  const { em, room } = sheet;
  const margins = panels.map(({ vertical }) => (axisWidth(vertical) + 0.6) * em);
  const fixed = margins.reduce((sum, margin) => sum + margin, (side.width + SIDE_GAP) * em);
  const above = panels.some(({ caption }) => caption) ? 1.5 * em : 0;
  const below = AXIS_HEIGHT * em;
  const across = panels.reduce((sum, { shape }) => sum + shape[0], 0);
  const tallest = Math.max(...panels.map(({ shape }) => shape[1]));
  const mostHeight = room === undefined ? 44 * em : room - above - below;
  const scale = Math.min(Math.max(2 * em, sheet.width - fixed) / across, Math.max(2 * em, mostHeight) / tallest);
  sheet.narrowTo(fixed + scale * across);

  const sideHeight = Math.round(Math.max(scale * tallest, Math.min(side.height * em, mostHeight), 2 * em));
  const middle = sheet.top + above + (room === undefined ? sideHeight : mostHeight) / 2;
  let left = Math.max(0, sheet.width - fixed - scale * across) / 2;
  const frames = panels.map(({ horizontal, vertical, shape, caption }, i) => {
    const [width, height] = shape.map((extent) => Math.max(2, Math.round(scale * extent)));
    const box = { left: Math.round(left + margins[i]), top: Math.round(middle - height / 2), width, height };
    left = box.left + width;
    sheet.text(caption ?? '', box.left + width / 2, box.top - em);
    return new Frame(box, horizontal, vertical);
  });
  const top = Math.round(middle - sideHeight / 2);
  return {
    frames,
    side: { left: Math.round(left + SIDE_GAP * em), top, width: side.width * em, height: sideHeight },
    height: above + Math.max(sideHeight + em, (sideHeight + scale * tallest) / 2 + below),
  };
}
