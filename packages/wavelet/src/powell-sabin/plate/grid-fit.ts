// The multilevel solvers need a uniform grid, which also fits an L-shape or a box with rectangular holes.
import type { Shape } from '@undula/mesh';

const MOST_CELLS = 200;

/** Null unless all sides are parallel to the axes. */
function cornersOf({ box, polygon, holes = [], inclusions = [] }: Shape): (readonly number[])[] | null {
  const isRectilinear = polygon?.every(([x, y], i) => x === polygon.at(i - 1)?.[0] || y === polygon.at(i - 1)?.[1]);
  const own = box ? [0, 1].map((end) => box.map((range) => range[end])) : isRectilinear ? polygon : null;
  const all: (readonly (readonly number[])[] | null | undefined)[] = [own, ...[...holes, ...inclusions].map(cornersOf)];
  return all.every((corners) => corners) ? all.flatMap((corners) => corners ?? []) : null;
}

/** The cells along each axis of the coarsest uniform grid whose lines hold all sides and cuts. Null if there is none. */
export function coarsestGrid(shape: Shape): number[] | null {
  const corners = cornersOf(shape);
  if (!corners) return null;
  const counts = (['x', 'y'] as const).map((name, axis) => {
    const places = [...corners.map((corner) => corner[axis]), ...(shape.cuts?.[name] ?? [])];
    const [low, high] = [Math.min(...places), Math.max(...places)];
    const isOnLine = (count: number) => (x: number) => {
      const index = (count * (x - low)) / (high - low);
      return Math.abs(index - Math.round(index)) < 1e-9;
    };
    return Array.from({ length: MOST_CELLS }, (_, i) => i + 1).find((count) => places.every(isOnLine(count))) ?? 0;
  });
  return counts.includes(0) ? null : counts;
}
