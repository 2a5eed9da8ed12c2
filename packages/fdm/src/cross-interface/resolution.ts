// Which grids fit the interfaces of a problem.
import { InputError } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import type { ResolutionRequest } from '@undula/core/method';
import { placesOf } from '../grid/block-axis.js';
import { alignedMultiple, dataStops, startingMultiple } from '../grid/resolution.js';
import { coarsestGrid, describeGrid, refineGrid, requestedGrid, type SquareGrid } from '../grid/square-grid.js';
import type { CrossInterfaceFDMOptions } from './options.js';

type Stops = readonly (readonly number[])[];

/** A first grid may have this many cells in order to meet all interfaces, and more where they cross. */
const MOST_ALIGNED_CELLS = { layers: 256 ** 2, crossings: 1024 ** 2 };
/** Cells across the narrowest block, for interpolation at full order, where a grid of `ROOMY_CELLS` gives them. */
const CELLS_PER_BLOCK = 8;
const ROOMY_CELLS = 128 ** 2;
const NEAR_MULTIPLES = 64;

/** Why the scheme cannot use this grid. A stencil may be cut by one line in each direction. */
function misfit(stops: Stops, { cells }: SquareGrid, alignedOnly: boolean): string | undefined {
  for (const [axis, lines] of stops.entries()) {
    const places = placesOf(lines, cells[axis]);
    const name = (k: number): string => `${'xy'[axis]} = ${Number(lines[k].toPrecision(10))}`;
    for (let k = 1; k < places.length; k++) {
      if (alignedOnly && !Number.isInteger(places[k]))
        return `Order 6 needs the interface at ${name(k)} on a grid line.`;
      const least = Number.isInteger(places[k - 1]) && Number.isInteger(places[k]) ? 1 : 2;
      if (places[k] - places[k - 1] < least - 1e-9)
        return `The lines ${name(k - 1)} and ${name(k)} are too close together: an interface off the grid needs two cells on each side.`;
    }
  }
  return undefined;
}

function narrowestBlock(stops: Stops): number {
  return Math.min(
    ...stops.map((lines) =>
      lines.reduce((least, line, k) => (k > 0 ? Math.min(least, line - lines[k - 1]) : least), Infinity),
    ),
  );
}

const roundUp = (multiple: number, unit: number): number => unit * Math.max(1, Math.ceil(multiple / unit - 1e-9));

/** The first grid with cells of at most `h` that has all interfaces as lines, unless that takes too many cells. */
export function alignedGrid(problem: DiffusionProblem, h: number): SquareGrid | undefined {
  const coarsest = coarsestGrid(problem) as SquareGrid;
  const unit = alignedMultiple(dataStops(problem), coarsest);
  if (unit ** 2 * coarsest.cells[0] * coarsest.cells[1] > MOST_ALIGNED_CELLS.crossings) return undefined;
  return refineGrid(coarsest, roundUp(coarsest.h / h, unit));
}

export function firstGrid(
  problem: DiffusionProblem,
  request: ResolutionRequest,
  options: CrossInterfaceFDMOptions,
): SquareGrid {
  const coarsest = coarsestGrid(problem) as SquareGrid;
  const stops = dataStops(problem);
  const alignedOnly = options.order === 6;
  const aligned = alignedMultiple(stops, coarsest);
  const oneCellAcross = coarsest.h / narrowestBlock(stops);
  const multipleWith = (cells: number): number => Math.sqrt(cells / (coarsest.cells[0] * coarsest.cells[1]));

  const nearest = (multiple: number): SquareGrid => {
    // A map has singular crossings, at which the scheme need not converge off the grid.
    const isMap = problem.diffusivity.tables.length > 0 && stops.every(({ length }) => length > 2);
    const onLines = isMap ? alignedGrid(problem, coarsest.h / multiple) : undefined;
    if (onLines) return onLines;
    const close = Array.from({ length: 2 * NEAR_MULTIPLES }, (_, k) => multiple + (k % 2 ? 1 : -1) * Math.ceil(k / 2));
    const sure = [
      aligned < Infinity ? roundUp(multiple, aligned) : Infinity,
      alignedOnly ? Infinity : roundUp(2 * oneCellAcross, 1),
    ];
    const found = close.find((count) => count > 0 && !misfit(stops, refineGrid(coarsest, count), alignedOnly));
    return refineGrid(coarsest, found ?? Math.min(...sure));
  };
  const fallback = (): SquareGrid => {
    const roomy = Math.min(CELLS_PER_BLOCK * oneCellAcross, multipleWith(ROOMY_CELLS));
    const wanted = Math.max(startingMultiple(coarsest, request.tolerance), roomy);
    const offGrid = roundUp(Math.max(wanted, 4 * oneCellAcross), 1);
    const most = multipleWith(MOST_ALIGNED_CELLS[stops.every(({ length }) => length > 2) ? 'crossings' : 'layers']);
    const align = alignedOnly || aligned <= Math.max(most, 2 * offGrid);
    return refineGrid(coarsest, align ? roundUp(wanted, aligned) : offGrid);
  };

  const grid = requestedGrid(problem, coarsest, request, { fallback, nearest });
  const reason = misfit(stops, grid, alignedOnly);
  if (reason === undefined) return grid;
  const fix = `The nearest grid that works is "${describeGrid(nearest(grid.cells[0] / coarsest.cells[0]))}".`;
  throw new InputError('grid-does-not-fit', reason, { path: ['mesh'], fix });
}
