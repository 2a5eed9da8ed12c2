// The choice of the grid.
import { complexAbs, InputError } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Cost, fixesMesh, type RefinementRequest, type ResolutionRequest } from '@undula/core/method';
import { describeGrid, refineGrid, requestedGrid } from '../grid/square-grid.js';
import { borderMixes } from './border.js';
import { workingGrid } from './curves.js';
import { FEWEST_CELLS, type Grid, gridOfSize, nodeCount } from './grid.js';
import { type Medium, readMedium } from './medium.js';
import { chooseAxis } from './modes.js';
import { pointSourcesOf } from './side-load.js';
import { DISPERSION } from './warnings.js';

/** Two grids that both miss a feature of the data agree, so the first has this many cells across. */
const FIRST_CELLS = 48;
/** Each step divides an error of order 6 by 11 at least. */
const STEP = 1.5;
const LARGEST_STEP = 2;

function guessGrid(problem: HelmholtzProblem, medium: Medium, tolerance: number): Grid {
  const { coarsest, wavenumber, regions } = medium;
  const k = complexAbs(wavenumber);
  const length = coarsest.h * Math.max(...coarsest.cells);
  // The phase drifts along the box, and the sides and the interpolation add their share.
  // This bound is well above most errors, and the solve that the tolerance is for comes one step finer.
  const z = ((3 * tolerance) / (DISPERSION * k * length + 1e-4)) ** (1 / 6);
  const clearances = pointSourcesOf(problem, medium).flatMap(({ at }) =>
    at.map((x, axis) => Math.max(length / 1024, Math.min(x - coarsest.lower[axis], coarsest.upper[axis] - x) / 2)),
  );
  const radii = regions.discs.map(({ radius }) => radius / 5);
  const grid = gridOfSize(coarsest, Math.min(length / FIRST_CELLS, Math.min(1.2, z) / k, ...clearances, ...radii));
  return nodeCount(grid) > 2 ** 20 ? grid : (workingGrid(grid, regions) ?? grid);
}

export function firstGrid(problem: HelmholtzProblem, request: ResolutionRequest): Grid {
  const medium = readMedium(problem);
  const { coarsest } = medium;
  const fewest = Math.ceil(FEWEST_CELLS / Math.min(...coarsest.cells));
  const nearest = (multiple: number): Grid => refineGrid(coarsest, Math.max(fewest, multiple));
  const fallback = (): Grid => guessGrid(problem, medium, request.tolerance ?? 1e-5);
  const grid = requestedGrid(problem, coarsest, request, { fallback, nearest });
  if (Math.min(...grid.cells) >= FEWEST_CELLS) return grid;
  throw new InputError('grid-does-not-fit', `The scheme needs at least ${FEWEST_CELLS} cells along each axis.`, {
    path: ['mesh'],
    fix: `The nearest grid that works is "${describeGrid(nearest(1))}".`,
  });
}

export function finerGrid(
  grid: Grid,
  { mesh, onlyToEstimate, errorEstimate, tolerance }: RefinementRequest,
): Grid | null {
  if (fixesMesh(mesh)) return onlyToEstimate ? refineGrid(grid, 2) : null;
  const wanted = errorEstimate === null ? STEP : (errorEstimate / tolerance) ** (1 / 6);
  return gridOfSize(grid, grid.h / Math.min(LARGEST_STEP, Math.max(STEP, wanted)));
}

export function gridCost(problem: HelmholtzProblem, grid: Grid, folds: boolean): Cost {
  const ends = readMedium(problem).sides.map(({ kind, alpha }) => ({ kind, robin: alpha }));
  const axis = chooseAxis({ ends, folds, grid });
  const orders = borderMixes({ ends, folds }, axis).map((ports) => ports.length * (grid.cells[1 - axis] + 1));
  const unknowns = nodeCount(grid);
  return {
    unknowns,
    bytes: orders.reduce((sum, order) => sum + 48 * order ** 2, 128 * unknowns),
    flops: orders.reduce((sum, order) => sum + 3 * order ** 3, 5000 * unknowns),
  };
}
