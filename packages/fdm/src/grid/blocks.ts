// The rectangles in which the data of a problem are smooth.
import type { Problem } from '@undula/core';
import { type Data, gridBlocks, gridInterval, type Table, type Zone } from '@undula/core/method';
import { type BlockAxis, blockAxis } from './block-axis.js';
import { coordinateTolerance, linesOf, type SquareGrid } from './square-grid.js';

export interface Blocks {
  readonly axes: readonly [BlockAxis, BlockAxis];
  /** Blocks along x and y. They are numbered with x fastest. */
  readonly counts: readonly [number, number];
  zone(column: number, row: number): Zone;
}

/** The breakpoints along an axis, without those that have equal values on both sides. */
function realBreakpoints({ breakpoints, values: { re }, ramp }: Table, axis: number): number[] {
  const lines = Array.from(breakpoints[axis]);
  if (ramp) return lines;
  const stride = axis === 0 ? 1 : breakpoints[0].length - 1;
  const changes = new Uint8Array(lines.length).fill(1).fill(0, 1, lines.length - 1);
  for (let cell = stride; cell < re.length; cell++)
    if (re[cell] !== re[cell - stride]) changes[Math.floor(cell / stride) % (lines.length - 1)] = 1;
  return lines.filter((_, k) => changes[k]);
}

/** The `stops` of each axis, ends included, with the lines added at which the tables of `data` jump. */
export function withTableStops(stops: readonly (readonly number[])[], data: readonly Data[]): number[][] {
  const tables = data.flatMap(({ tables }) => tables);
  return stops.map((own, axis) => {
    const [low, high] = [own[0], own[own.length - 1]];
    const gap = 2 * coordinateTolerance(low, high);
    const isNew = (line: number): boolean => {
      const block = gridInterval(own, line);
      return Math.min(line - own[block], own[block + 1] - line) > gap;
    };
    const added = tables.flatMap((table) => realBreakpoints(table, axis)).filter(isNew);
    return [...own, ...added].sort((a, b) => a - b).filter((line, k, all) => k === 0 || line - all[k - 1] > gap / 2);
  });
}

export function middles({ stops }: BlockAxis): Float64Array {
  return stops.slice(1).map((high, k) => (stops[k] + high) / 2);
}

/** The blocks that the cuts or regions of a problem make, divided further by the tables of `data`. */
export function findBlocks(problem: Problem, grid: SquareGrid, data: readonly Data[]): Blocks {
  const lines = linesOf(grid);
  const { stops, zones } = gridBlocks(problem, lines);
  const [x, y] = withTableStops(stops, data).map((all, axis) => blockAxis(lines[axis], all));
  const [columns, rows] = [x, y].map((axis, k) => Int32Array.from(middles(axis), (at) => gridInterval(stops[k], at)));
  return {
    axes: [x, y],
    counts: [columns.length, rows.length],
    zone: (column, row) => zones[columns[column] + (stops[0].length - 1) * rows[row]],
  };
}

export function isConstantInBlocks({ given }: Data): boolean {
  return given.length > 0 && given.every(({ constant, table }) => constant !== undefined || (table && !table.ramp));
}

/** The value at the centre of each block. */
export function blockValues(data: Data, { axes, counts: [m, n], zone }: Blocks): Float64Array {
  const [x, y] = axes.map(middles);
  const values = new Float64Array(m * n);
  for (let row = 0; row < n; row++) {
    for (let first = 0, end = 1; first < m; first = end++) {
      while (end < m && zone(end, row) === zone(first, row)) end++;
      const coordinates = new Float64Array(2 * (end - first)).map((_, k) => (k & 1 ? y[row] : x[first + k / 2]));
      const points = { count: end - first, dimension: 2, coordinates };
      values.set(data.in(zone(first, row)).evaluateReal(points), first + m * row);
    }
  }
  return values;
}

/**
 * Without cuts a region takes whole cells, and two grids can agree on the same wrong outline. This is the relative error
 * to expect from that, and 0 if the regions stay as they are when slivers of cells are put beside their edges.
 */
export function outlineError(problem: Problem, grid: SquareGrid): number {
  if (problem.regions.size === 0 || ('cuts' in problem.domain && problem.domain.cuts)) return 0;
  const lines = linesOf(grid);
  const { stops } = gridBlocks(problem, lines);
  const probing = lines.map((own, axis) => {
    const sliver = 100 * coordinateTolerance(grid.lower[axis], grid.upper[axis]);
    const added = stops[axis].flatMap((stop) => [stop - sliver, stop + sliver]).slice(1, -1);
    return Float64Array.from([...own, ...added]).sort();
  });
  return gridBlocks(problem, probing).stops.join() === stops.join() ? 0 : 2 / Math.min(...grid.cells);
}
