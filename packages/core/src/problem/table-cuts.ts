import type { Shape } from '@undula/mesh';
import type { Data } from '../data/data.js';

const AXES = ['x', 'y', 'z'] as const;
/** Lines closer than this, relative to the box, are one. */
const SAME_LINE = 1e-9;

/** A box with further cuts. */
export function withCuts(shape: Shape, linesAlong: (axis: number) => number[]): Shape {
  if (!shape.box) return shape;
  const cuts = shape.box.map(([low, high], axis) => {
    const gap = SAME_LINE * (high - low);
    const own = shape.cuts?.[AXES[axis]] ?? [];
    const added = linesAlong(axis)
      .filter((line) => line > low + gap && line < high - gap && own.every((cut) => Math.abs(cut - line) > gap))
      .sort((a, b) => a - b)
      .filter((line, i, lines) => i === 0 || line - lines[i - 1] > gap);
    return [AXES[axis], [...own, ...added].sort((a, b) => a - b)];
  });
  return { ...shape, cuts: Object.fromEntries(cuts) };
}

/** With cuts at the breakpoints of tabulated data, so that no cell holds a jump. */
export function withTableCuts(shape: Shape, data: readonly Data[]): Shape {
  const tables = data.flatMap((each) => each.tables);
  return tables.length === 0
    ? shape
    : withCuts(shape, (axis) => tables.flatMap(({ breakpoints }) => [...breakpoints[axis]]));
}
