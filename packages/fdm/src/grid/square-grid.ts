// Grids of square cells on a rectangle.
import { InputError, requireMemory } from '@undula/base';
import type { MeshSettings, Problem } from '@undula/core';
import { describeDomain, gridLines } from '@undula/core/method';

export interface SquareGrid {
  /** Cells along x and y. */
  readonly cells: readonly [number, number];
  readonly h: number;
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** The most cells on the shorter side of the coarsest grid. */
const LARGEST_DENOMINATOR = 2048;

/** The distance under which two coordinates count as one. */
export function coordinateTolerance(low: number, high: number): number {
  return 1e-10 * (high - low) + 4 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
}

/** The least q for which value is within `tolerance` of a multiple of 1/q. Infinity if it is above `most`. */
export function denominator(value: number, tolerance: number, most: number): number {
  for (let [before, q, rest] = [0, 1, value % 1]; q <= most; rest = (1 / rest) % 1) {
    if (Math.abs(value - Math.round(value * q) / q) <= tolerance) return q;
    [before, q] = [q, Math.floor(1 / rest) * q + before];
  }
  return Infinity;
}

/** Every grid of square cells on the box is a multiple of this one. Undefined if the sides have no common measure. */
export function coarsestGrid({ domain }: Problem): SquareGrid | undefined {
  const { lower, upper } = describeDomain(domain);
  const sides = [upper[0] - lower[0], upper[1] - lower[1]];
  const short = Math.min(...sides);
  const ratio = Math.max(...sides) / short;
  const slack =
    ratio * (coordinateTolerance(lower[0], upper[0]) / sides[0] + coordinateTolerance(lower[1], upper[1]) / sides[1]);
  const count = denominator(ratio, slack, LARGEST_DENOMINATOR);
  if (count === Infinity) return undefined;
  const [nx, ny] = sides.map((side) => Math.round((side / short) * count));
  return { cells: [nx, ny], h: sides[0] / nx, lower, upper };
}

export function refineGrid(grid: SquareGrid, factor: number): SquareGrid {
  return { ...grid, cells: [grid.cells[0] * factor, grid.cells[1] * factor], h: grid.h / factor };
}

export function linesOf({ cells, lower, upper }: SquareGrid): Float64Array[] {
  return cells.map((count, axis) =>
    Float64Array.from({ length: count + 1 }, (_, i) =>
      i === count ? upper[axis] : lower[axis] + ((upper[axis] - lower[axis]) * i) / count,
    ),
  );
}

export function describeGrid({ cells }: SquareGrid): string {
  return `cells: [${cells.join(', ')}]`;
}

/** The grid of `mesh.cells` or `mesh.size`, or else `fallback`, after `mesh.refine`. `nearest` proposes a multiple of `coarsest`. */
export function requestedGrid(
  problem: Problem,
  coarsest: SquareGrid,
  { mesh = {}, memoryLimit }: { readonly mesh: MeshSettings | undefined; readonly memoryLimit?: number },
  choices: { fallback(): SquareGrid; nearest(multiple: number): SquareGrid },
): SquareGrid {
  const { cells, size, refine = 0 } = mesh;
  // Refuses settings that no grid has, such as triangles.
  gridLines(problem, { ...mesh, memoryLimit });
  const counts = coarsest.cells.map((count, axis) =>
    typeof size === 'number' ? (count * coarsest.h) / size : typeof cells === 'number' ? cells : cells?.[axis],
  );
  let grid: SquareGrid;
  if (counts[0] === undefined || counts[1] === undefined) grid = choices.fallback();
  else {
    const multiples = [counts[0] / coarsest.cells[0], counts[1] / coarsest.cells[1]];
    const multiple = Math.max(1, Math.round(Math.max(...multiples)));
    if (multiples.some((value) => Math.abs(value / multiple - 1) > 1e-7)) {
      const sides = coarsest.cells.map((count) => Number((count * coarsest.h).toPrecision(10))).join(' and ');
      const reason =
        size === undefined
          ? `The cells must be square, and ${counts.join(' by ')} of them on sides of ${sides} are not.`
          : `The sides, ${sides}, must be multiples of the size, ${size}.`;
      throw new InputError('grid-does-not-fit', reason, {
        path: ['mesh', size === undefined ? 'cells' : 'size'],
        fix: `The nearest grid that works is "${describeGrid(choices.nearest(multiple))}".`,
      });
    }
    grid = refineGrid(coarsest, multiple);
  }
  grid = refineGrid(grid, 2 ** refine);
  const fix = 'Ask for fewer or larger cells.';
  requireMemory(`A grid of ${grid.cells.join(' by ')} cells`, 8 * grid.cells[0] * grid.cells[1], fix, memoryLimit);
  return grid;
}
