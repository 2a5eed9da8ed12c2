import type { CartesianGrid } from '../types.js';

function boxCount({ lines }: CartesianGrid): number {
  return lines.reduce((product, axis) => product * (axis.length - 1), 1);
}

/** The numbers of vertices, cells and facets. */
export function gridCounts(grid: CartesianGrid): [number, number, number] {
  const cells = boxCount(grid);
  return [
    grid.lines.reduce((product, axis) => product * axis.length, 1),
    cells,
    grid.lines.reduce((sum, axis) => sum + (cells / (axis.length - 1)) * axis.length, 0),
  ];
}

export function gridMeasure({ lines }: CartesianGrid): number {
  return lines.reduce((product, axis) => product * (axis[axis.length - 1] - axis[0]), 1);
}

/** The ends of a cell along each axis. */
export function gridCellRanges({ lines }: CartesianGrid, cell: number): number[][] {
  let rest = cell;
  return lines.map((axis) => {
    const i = rest % (axis.length - 1);
    rest = (rest - i) / (axis.length - 1);
    return [axis[i], axis[i + 1]];
  });
}

/** Visits each stretch of consecutive cells that have the same ends along an axis. */
function forEachRun(
  grid: CartesianGrid,
  visit: (from: number, to: number, axis: number, low: number, high: number) => void,
): void {
  const count = boxCount(grid);
  for (let axis = 0, run = 1; axis < grid.lines.length; run *= grid.lines[axis++].length - 1) {
    const lines = grid.lines[axis];
    for (let cell = 0, i = 0; cell < count; cell += run, i = i + 2 < lines.length ? i + 1 : 0) {
      visit(cell, cell + run, axis, lines[i], lines[i + 1]);
    }
  }
}

export function gridMoments(grid: CartesianGrid): { measures: Float64Array; centers: Float64Array } {
  const dimension = grid.lines.length;
  const measures = new Float64Array(boxCount(grid)).fill(1);
  const centers = new Float64Array(dimension * measures.length);
  forEachRun(grid, (from, to, axis, low, high) => {
    for (let cell = from; cell < to; cell++) {
      measures[cell] *= high - low;
      centers[dimension * cell + axis] = (low + high) / 2;
    }
  });
  return { measures, centers };
}

export function gridDiameters(grid: CartesianGrid): Float64Array {
  const diameters = new Float64Array(boxCount(grid));
  forEachRun(grid, (from, to, _, low, high) => {
    for (let cell = from; cell < to; cell++) diameters[cell] += (high - low) ** 2;
  });
  for (let cell = 0; cell < diameters.length; cell++) diameters[cell] = Math.sqrt(diameters[cell]);
  return diameters;
}
