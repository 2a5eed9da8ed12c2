// Choosing grids for a tolerance.
import type { DiffusionProblem } from '@undula/core';
import { type Data, fixesMesh, gridLines, type RefinementRequest } from '@undula/core/method';
import { withTableStops } from './blocks.js';
import { coarsestGrid, coordinateTolerance, denominator, refineGrid, type SquareGrid } from './square-grid.js';

/** No grid has more cells than this along an axis. */
const MOST_CELLS = 2 ** 14;

/** All data whose tables put lines into the domain. */
export function allData({ diffusivity, source, boundary }: DiffusionProblem): Data[] {
  return [
    diffusivity,
    source,
    ...[...boundary.values()].flatMap((condition) => ('value' in condition ? [condition.value] : [])),
  ];
}

/** For each axis, its ends, the cuts and the lines of tables. Regions without cuts follow the grid, and add none. */
export function dataStops(problem: DiffusionProblem): number[][] {
  const { h, cells } = coarsestGrid(problem) as SquareGrid;
  // Cells larger than the box leave only its ends and cuts as lines.
  const stops = gridLines(problem, { size: 2 * h * Math.max(...cells) }).map((lines) => Array.from(lines));
  return withTableStops(stops, allData(problem));
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The least multiple of the coarsest grid that has all stops as lines; Infinity if none has. */
export function alignedMultiple(stops: readonly (readonly number[])[], { lower, upper, h, cells }: SquareGrid): number {
  const most = MOST_CELLS / Math.max(...cells);
  let multiple = 1;
  for (const [axis, lines] of stops.entries()) {
    const slack = coordinateTolerance(lower[axis], upper[axis]) / h;
    for (const line of lines.slice(1, -1)) {
      const count = denominator((line - lower[axis]) / h, slack, most);
      if (count === Infinity) return Infinity;
      multiple *= count / greatestCommonDivisor(multiple, count);
      if (multiple > most) return Infinity;
    }
  }
  return multiple;
}

/** Fine enough to see the data, and near what smooth data need. It may be a fraction. */
export function startingMultiple({ cells }: SquareGrid, tolerance: number = 1): number {
  return Math.max(Math.max(32, 1.5 * tolerance ** (-1 / 6)) / Math.max(...cells), 8 / Math.min(...cells));
}

export function finerGrid(grid: SquareGrid, { mesh, onlyToEstimate }: RefinementRequest): SquareGrid | null {
  return fixesMesh(mesh) && !onlyToEstimate ? null : refineGrid(grid, 2);
}
