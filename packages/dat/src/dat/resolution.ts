// How fine a solve is, in terms that hold for any data on the same operator.
import { InputError } from '@undula/base';
import type { HelmholtzProblem, MeshSettings } from '@undula/core';
import { fixesMesh, gridLines, type RefinementRequest, type ResolutionRequest } from '@undula/core/method';
import type { Fit } from '../line/fit.js';
import {
  automaticGrid,
  type GivenCells,
  type GridPlan,
  givenGrid,
  orderFor,
  plannedCells,
  type Spectrum,
  totalPhase,
} from '../line/plan-grid.js';
import { leafCount } from '../line/tree.js';
import { HIGHEST_ORDER } from '../line/series.js';
import { dimensionOf, type Geometry, lastOf } from '../separation/geometry.js';
import { analyse, firstModeCount } from './analysis.js';
import type { DatOptions } from './options.js';

export interface Resolution {
  readonly order: number;
  /** The user's cells. Without them, the grid aims at `error`. */
  readonly given: GivenCells | undefined;
  readonly error: number;
  /** Each multiplies the cells of every segment. */
  readonly refinements: readonly number[];
  /** A grid that is chosen has at least as many cells as the tree has lowest intervals. */
  readonly fewestCells: number;
  /** 1 in 1D. */
  readonly modes: number;
}

const DEFAULT_ORDER = 16;
/** The first solve aims this far below the tolerance, so that the second only has to confirm it. */
export const MARGIN = 100;
const UNRESOLVED = 0.3;

/** Refuses the settings that a grid cannot have, on a grid of one cell. */
export function checkMeshSettings(problem: HelmholtzProblem, { cells, size, shape }: MeshSettings = {}): void {
  const fewest = Array.isArray(cells) ? cells.map(() => 1) : cells && 1;
  gridLines(problem, { shape, cells: fewest, size: typeof size === 'number' ? Infinity : size });
}

function givenCells(
  problem: HelmholtzProblem,
  geometry: Geometry,
  { pieceCells }: DatOptions,
  request: ResolutionRequest,
): { plan?: GivenCells; across?: number } {
  const { mesh } = request;
  const { along, kind, axis } = geometry;
  if (pieceCells) {
    const path = ['method', 'pieceCells'];
    if (fixesMesh(mesh))
      throw new InputError('invalid-value', 'Both "pieceCells" and "mesh" set the cells.', {
        path,
        fix: 'Keep one of them.',
      });
    if (pieceCells.length === along.length - 1) return { plan: { stops: along, counts: pieceCells, isPinned: true } };
    const reason = `"pieceCells" has ${pieceCells.length} counts, and the domain has ${along.length - 1} pieces.`;
    throw new InputError('wrong-size', reason, { path, fix: 'Give one count for each.' });
  }
  checkMeshSettings(problem, mesh);
  if (!fixesMesh(mesh)) return {};
  const [cells, across] = [axis, 1 - axis].map((i) => (Array.isArray(mesh?.cells) ? mesh.cells[i] : mesh?.cells));
  const factor = 2 ** (mesh?.refine ?? 0);
  const [low, high] = [along[0], lastOf(along)];
  if (cells) return { plan: { stops: [low, high], counts: [cells * factor] }, across: (across ?? 1) * factor };
  const size = typeof mesh?.size === 'number' ? mesh.size : (high - low) / 8;
  const countFor = (length: number): number => factor * Math.ceil((length / size) * (1 - 1e-6));
  const width = (lastOf(geometry.across) - geometry.across[0]) * (kind === 'polar' ? high / 2 : 1);
  return {
    plan: { stops: along, counts: along.slice(1).map((end, i) => countFor(end - along[i])) },
    across: countFor(width),
  };
}

export function firstResolution(
  problem: HelmholtzProblem,
  options: DatOptions,
  request: ResolutionRequest,
): Resolution {
  const { geometry, fit } = analyse(problem);
  const { plan: given, across } = givenCells(problem, geometry, options, request);
  const { tolerance } = request;
  const error = (tolerance ?? 1e-10) / MARGIN;
  const chosen = given ? DEFAULT_ORDER : orderFor(error, totalPhase(fit, { scale: 1, shifts: [0, 0] }));
  const order = 2 * Math.ceil((options.order ?? chosen) / 2);
  const modes = dimensionOf(geometry) === 1 ? 1 : (options.modes ?? Math.max(across ?? 1, firstModeCount(problem)));
  const { intervals = 4, levels = 1, split = 1 } = typeof options.tree === 'object' ? options.tree : {};
  const fewestCells = options.tree ? leafCount({ intervals, levels, split }) : 1;
  return { order, given, error, refinements: [], fewestCells, modes };
}

export function finerResolution(
  problem: HelmholtzProblem,
  options: DatOptions,
  now: Resolution,
  refinement: RefinementRequest,
): Resolution | null {
  const { tolerance, errorEstimate, onlyToEstimate } = refinement;
  const isPlanar = problem.dimension === 2;
  const canRaiseOrder = options.order === undefined && now.order + 4 <= HIGHEST_ORDER;
  const isFixed = (now.given && !canRaiseOrder) || (isPlanar && options.modes !== undefined);
  const modes = isPlanar ? 2 * now.modes : 1;
  if (onlyToEstimate) return { ...now, modes, refinements: [...now.refinements, 2] };
  if (isFixed) return null;
  if (now.given) return { ...now, modes, order: now.order + 4 };
  // In 2D the modes are the likelier cause of a miss, and more of them bring more cells.
  const gain = isPlanar ? 10 : Math.max(30, (10 * (errorEstimate ?? 0)) / tolerance);
  const growth = (errorEstimate ?? 0) > UNRESOLVED ? 2 : Math.min(8, gain ** (1 / now.order));
  return { ...now, modes, refinements: [...now.refinements, growth] };
}

export function planGrid(resolution: Resolution, fit: Fit, spectrum: Spectrum, points: readonly number[]): GridPlan {
  const { given, order, error, refinements } = resolution;
  const { stops, counts } = given
    ? givenGrid(fit, spectrum, given, points, order)
    : automaticGrid(fit, spectrum, points, order, error);
  const forTree = given ? 1 : Math.ceil(resolution.fewestCells / plannedCells({ stops, counts }));
  return {
    stops,
    counts: counts.map((count) => refinements.reduce((cells, factor) => Math.ceil(cells * factor), forTree * count)),
  };
}
