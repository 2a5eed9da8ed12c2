import { buildMesh, type MiscibleDisplacementProblem } from '@undula/core';
import {
  type Cost,
  type Data,
  describeDomain,
  fixesMesh,
  type RefinementRequest,
  type ResolutionRequest,
  withTableCuts,
} from '@undula/core/method';
import { Mesh, refineMesh } from '@undula/mesh';
import { polynomialCount } from '../spaces/cell-basis.js';
import { type MixedVEMDegrees, gaussCount } from '../spaces/spaces.js';
import { rockData } from './medium.js';
import type { MixedVEMOptions } from './options.js';
import { timeErrorOf } from './time-error.js';

const MOST_SHORTENING = 32;

type Problem = MiscibleDisplacementProblem;

export interface Resolution extends MixedVEMDegrees {
  readonly mesh: Mesh;
  readonly steps: number;
  readonly fluxCorrection: boolean;
  readonly timeStepping: 'euler' | 'bdf2';
  /** Set where only the steps were refined, since the distance from the solution before then hides the cells' error. */
  readonly leastError?: number;
}

/** The user's mesh, or one of about `across`² cells. Unless `cells` fixes a grid, it follows the tables among `data`. */
export function firstMesh(
  problem: Parameters<typeof buildMesh>[0],
  data: readonly Data[],
  { mesh, memoryLimit }: ResolutionRequest,
  across: number,
): Mesh {
  const { domain } = problem;
  if (domain instanceof Mesh) return buildMesh(problem, { ...mesh, memoryLimit });
  const isGrid = mesh?.cells === undefined && (mesh?.shape ?? 'box') === 'box' && !domain.holes && !domain.inclusions;
  const cut = isGrid ? withTableCuts(domain, data) : domain;
  const size =
    mesh?.cells === undefined ? (mesh?.size ?? Math.sqrt(describeDomain(domain).measure) / across) : undefined;
  return buildMesh(cut === domain ? problem : problem.with({ domain: cut }), { ...mesh, size, memoryLimit });
}

function chooseDegree(problem: Problem, options: MixedVEMOptions, tolerance: number | undefined): number {
  if (options.concentrationDegree !== undefined) return options.concentrationDegree - 1;
  const { diffusivity, dispersivity, wells } = problem;
  const hasSharpFronts = diffusivity.isZero && dispersivity.longitudinal.isZero && problem.exact.size === 0;
  if (tolerance === undefined || options.fluxCorrection || hasSharpFronts) return 0;
  return wells.length > 0 || tolerance >= 3e-3 ? 1 : tolerance >= 3e-5 ? 2 : 3;
}

/** A higher degree does nothing for the error of the chords of curved edges. */
function mayRaiseDegree(
  { mesh, degree, fluxCorrection }: Pick<Resolution, 'mesh' | 'degree' | 'fluxCorrection'>,
  options: MixedVEMOptions,
): boolean {
  return (
    (options.degree ?? options.concentrationDegree) === undefined &&
    !fluxCorrection &&
    degree < 6 &&
    mesh.curves.size === 0
  );
}

export function firstResolution(problem: Problem, options: MixedVEMOptions, request: ResolutionRequest): Resolution {
  const degree = options.degree ?? chooseDegree(problem, options, request.tolerance);
  const { concentrationDegree = degree + 1 } = options;
  const { fluxCorrection = concentrationDegree === 1 && options.timeStepping !== 'bdf2' } = options;
  const { timeStepping = fluxCorrection ? 'euler' : 'bdf2' } = options;
  const { tolerance, mesh: settings } = request;
  const stepsPerCell = (tolerance === undefined ? 4 : 2) * (degree + 1);
  // Cells and steps are refined only together, so where one is given the other must be fine enough from the start.
  const matching = Math.min(48, (settings?.steps ?? 0) / stepsPerCell);
  const across = tolerance === undefined ? 24 : Math.max(degree === 0 ? 12 : 6, matching);
  const mesh = firstMesh(
    problem,
    [...rockData(problem), problem.initial, problem.injection, problem.production],
    request,
    across,
  );
  const isFinal =
    tolerance !== undefined && fixesMesh(settings) && !mayRaiseDegree({ mesh, degree, fluxCorrection }, options);
  const forTolerance = isFinal ? Math.min(2000, 2 / (timeStepping === 'bdf2' ? Math.sqrt(tolerance) : tolerance)) : 0;
  const steps = settings?.steps ?? Math.ceil(Math.max(16, stepsPerCell * Math.sqrt(mesh.cellCount), forTolerance));
  return { mesh, degree, concentrationDegree, steps, fluxCorrection, timeStepping };
}

/**
 * Halves the cells and the steps together, since the distance of two solutions shows only the errors that changed.
 * Steps that are far too long are first shortened alone, on the coarsest mesh.
 */
export function finerResolution(
  last: Resolution,
  options: MixedVEMOptions,
  refinement: RefinementRequest,
): Resolution | null {
  const { mesh: settings, onlyToEstimate, solution, tolerance, errorEstimate } = refinement;
  if (settings?.steps !== undefined && !onlyToEstimate) return null;
  const mayGoOn = !onlyToEstimate && (!fixesMesh(settings) || mayRaiseDegree(last, options));
  // The joint steps that follow take the error of the time steps down by 16 more.
  const shortening = Math.sqrt((timeErrorOf.get(solution) ?? 0) / (8 * tolerance));
  if (mayGoOn && errorEstimate === null && shortening >= 1.5)
    return { ...last, steps: Math.ceil(last.steps * Math.min(shortening, MOST_SHORTENING)), leastError: 2 * tolerance };
  const resolution = { ...last, leastError: 0 };
  const steps = 2 * resolution.steps;
  if (!fixesMesh(settings) || onlyToEstimate) return { ...resolution, steps, mesh: refineMesh(resolution.mesh).mesh };
  if (!mayRaiseDegree(resolution, options)) return null;
  const { degree } = resolution;
  return { ...resolution, steps, degree: degree + 1, concentrationDegree: degree + 2 };
}

export function cost(resolution: Resolution): Cost {
  const { mesh, degree, concentrationDegree: m, steps } = resolution;
  const cells = mesh.cellCount;
  const sides = mesh.grid ? 4 : mesh.cellVertices.length / cells;
  const onEdges = ((cells * sides) / 2) * (degree + 1);
  const unknowns = onEdges + cells * (sides / 2 - 1 + (sides / 2) * (m - 1) + polynomialCount(m - 2));
  const local = (sides * (degree + 1) + 2 * polynomialCount(degree)) ** 2 + (sides * m + polynomialCount(m - 2)) ** 2;
  const points = gaussCount(resolution) ** 2 * (sides > 4 ? sides : 1);
  const element = mesh.grid ? 0 : 4000 + 8 * (points * (polynomialCount(Math.max(m, degree + 1)) + 3) + 3 * local);
  const fill = 12 * unknowns * (degree + m + 1) * Math.log2(cells + 2);
  return {
    unknowns,
    bytes: cells * (element + 70 * local + 200 * points) + 4 * fill + 200 * steps,
    flops: steps * (cells * local * (points + 4 * Math.sqrt(local)) + 30 * unknowns ** 1.5),
  };
}
