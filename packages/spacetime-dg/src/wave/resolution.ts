// Chooses what the user left open: the degree, the size of the cells and their grading. The steps follow the cells.
import type { MeshSettings, WaveProblem } from '@undula/core';
import {
  applyRegions,
  type Cost,
  describeDomain,
  fixesMesh,
  type RefinementRequest,
  type ResolutionRequest,
} from '@undula/core/method';
import { canCarryTents, Mesh, type Shape } from '@undula/mesh';
import { requireRemeshTimes } from '../engine/schedule.js';
import { basisSize } from './basis.js';
import { costOf } from './cost.js';
import { Medium } from './medium.js';
import {
  alignedDomain,
  cornerGrading,
  gradeCorners,
  isNearlyMet,
  requireFit,
  spatialMesh,
  typicalSize,
  wantedMarching,
} from './meshing.js';
import { degreeSchema, type Settings } from './options.js';
import { readPerCell } from './sampling.js';
import { dataWavenumber, resolvingPhase } from './scales.js';
import { type Period, planStages } from './schedule.js';
import type { Stage } from './stages.js';

/** What was chosen. */
interface Choice {
  /** Added to the user's degrees, or the degree itself if there are none. */
  readonly degree: number;
  /** Of the cells on a shape whose mesh is open. */
  readonly size?: number;
  /** Uniform refinements beyond the user's. */
  readonly refine: number;
  /** What singular corners may leave; undefined for no grading. */
  readonly cornerError?: number;
}

export interface Resolution {
  /** The user's, with the space that was chosen. */
  readonly settings: Settings;
  readonly choice: Choice;
  readonly stages: readonly Stage[];
  readonly cost: Cost;
  readonly needsIndicator: boolean;
}

/** By dimension. Beyond these, monomials lose digits and a higher degree saves no time. */
const HIGHEST_FIRST_DEGREE = [7, 6, 4];
const HIGHEST_DEGREE = [10, 8, 6];
const DEFAULT_DEGREE = 3;
/** A first solve stays below this many boxes, whatever the data ask for. */
const MOST_FIRST_BOXES = [400, 900, 343];
/**
 * At a singular corner tents double with each layer, and every one of them damps the wave, while a slab takes small
 * cells at no cost. So slabs march there, unless one would have more unknowns than this.
 */
const MOST_CORNER_SLAB = 150_000;
const MOST_TENT_LAYERS = 6;

/** A fluid that starts at rest keeps a potential, whose space is as accurate with fewer unknowns. */
export function isPotentialFlow({ initial, density }: WaveProblem): boolean {
  return density.isPiecewiseConstant && initial.velocity.every(({ isZero }) => isZero);
}

function withLeastSpace(problem: WaveProblem, settings: Settings): Settings {
  const isOpen = (settings.space ?? settings.degree ?? settings.profiles) === undefined;
  return isOpen && isPotentialFlow(problem) ? { ...settings, space: 'potential' } : settings;
}

export class Resolver {
  private readonly domain: Shape | Mesh;
  private readonly settings: Settings;

  constructor(
    private readonly problem: WaveProblem,
    given: Settings,
    private readonly request: ResolutionRequest,
  ) {
    this.settings = request.tolerance === undefined ? given : withLeastSpace(problem, given);
    this.domain = alignedDomain(problem, request.mesh);
  }

  first(): Resolution {
    const { problem, request } = this;
    const { tolerance } = request;
    const n = problem.dimension;
    const digits = -Math.log10(tolerance ?? 1);
    const suited = Math.min(
      HIGHEST_FIRST_DEGREE[n - 1],
      Math.round([2 + 0.7 * digits, 2 + 0.55 * digits, 1.5 + 0.5 * digits][n - 1]),
    );
    const wanted = tolerance ? suited : DEFAULT_DEGREE;
    const degree = this.isDegreeOpen ? wanted : 0;
    if (fixesMesh(request.mesh) || (tolerance === undefined && problem.domain instanceof Mesh))
      return this.build({ degree, refine: 0 });

    const { lower, upper, measure } = describeDomain(problem.domain);
    const extent = Math.max(...upper.map((high, axis) => high - lower[axis]));
    const coarse = this.mediumFor({ degree, refine: 0, size: extent / 8 }, request.mesh);
    const lowest = this.degreesOn(coarse.mesh, degree).reduce((a, b) => Math.min(a, b));
    const error = Math.min(0.05, 4 * (tolerance ?? 2e-4));
    const cornerError = tolerance && error;
    const graded = cornerGrading(coarse, cornerError).singularCells;
    const wavenumber = dataWavenumber(problem, coarse, { order: Math.min(lowest, 5) + 1, error, graded });
    const resolving = resolvingPhase(lowest, error) / wavenumber;
    const size = Math.min(
      extent / [8, 5, 3][n - 1],
      Math.max(resolving, (measure / MOST_FIRST_BOXES[n - 1]) ** (1 / n)),
    );
    if (!(problem.domain instanceof Mesh)) return this.build({ degree, size, refine: 0, cornerError });
    // A mesh from a file has its own size, so the degree follows that.
    const ratio = typicalSize(coarse.mesh) / size;
    const refine = Math.max(0, Math.round(Math.log2(ratio)));
    const suffices = (lower: number): boolean => resolvingPhase(lower, error) > wavenumber * typicalSize(coarse.mesh);
    return this.build({
      degree: [2, 3, 4].find((lower) => lower < degree && suffices(lower)) ?? degree,
      refine,
      cornerError,
    });
  }

  finer(
    { choice, stages }: Resolution,
    { errorEstimate, tolerance, onlyToEstimate }: RefinementRequest,
  ): Resolution | null {
    const { problem, settings, request } = this;
    const [{ degrees, medium, substeps }] = stages;
    const degree = degrees.reduce((a, b) => Math.min(a, b));
    const hasFixedSteps = substeps !== null && (request.mesh?.steps ?? settings.times) !== undefined;
    const hasCellLists = Array.isArray(settings.degree) || Array.isArray(settings.substeps);
    if (onlyToEstimate)
      return this.build(
        settings.profiles ? { ...choice, refine: choice.refine + 1 } : { ...choice, degree: choice.degree + 2 },
      );
    const canRaise = this.isDegreeOpen && degree < HIGHEST_DEGREE[problem.dimension - 1];
    const canShrink = !fixesMesh(request.mesh) && !hasCellLists && !settings.remesh;
    // Smaller cells cannot lower the error of steps that the user fixed.
    if (!canRaise && (!canShrink || hasFixedSteps)) return null;
    const raised = { ...choice, degree: choice.degree + Number(canRaise) };
    if (!canShrink) return this.build(raised);

    if (canRaise && isNearlyMet(problem, { errorEstimate, tolerance }))
      return this.build({ ...raised, cornerError: choice.cornerError && choice.cornerError / 3 });

    const gain = Math.min(100, Math.max(12, (2 * (errorEstimate ?? 0)) / tolerance));
    const cornerError = choice.cornerError && choice.cornerError / Math.min(gain, 12);
    if (choice.size === undefined) {
      // Where high degrees have not sufficed the wave has kinks, which only smaller cells can follow.
      const isHigh = degree >= HIGHEST_FIRST_DEGREE[problem.dimension - 1];
      const halves = !canRaise || (isHigh && (gain > 30 || problem.dimension < 3));
      return this.build({
        ...(halves && !hasFixedSteps ? choice : raised),
        refine: choice.refine + Number(halves),
        cornerError,
      });
    }
    // At the highest degree on a line the wave has kinks, whose error falls far more slowly than the degree suggests.
    const least = canRaise ? 1.2 : problem.dimension === 1 ? 2 : 1.5;
    const shrink = Math.min(2, Math.max(least, (gain / (canRaise ? 3 : 1)) ** (1 / (degree + 1))));
    // Cuts and small parts can make the cells smaller than was asked, and then a smaller request would change nothing.
    return this.build({
      ...raised,
      size: Math.min(choice.size, canRaise ? Infinity : typicalSize(medium.mesh)) / shrink,
      cornerError,
    });
  }

  private get isDegreeOpen(): boolean {
    return this.settings.degree === undefined && !this.settings.profiles;
  }

  private degreesOn(mesh: Mesh, added: number): Int32Array {
    const { degree = 0, profiles } = this.settings;
    return readPerCell(mesh, profiles ? profiles.length - 1 : degree, 'degree', degreeSchema).map(
      (given) => given + added,
    );
  }

  private mediumFor({ size, refine }: Choice, given: MeshSettings | undefined): Medium {
    const { problem, settings, request } = this;
    const sized = !fixesMesh(given) && !(problem.domain instanceof Mesh) ? { size } : {};
    const mesh = { ...given, ...sized, refine: (given?.refine ?? 0) + refine || undefined };
    return new Medium(
      problem,
      spatialMesh(problem, this.domain, mesh, wantedMarching(settings, request.mesh) !== 'slabs', request.memoryLimit),
    );
  }

  private build(choice: Choice): Resolution {
    const { problem, settings, request } = this;
    const plain = this.mediumFor(choice, request.mesh);
    const isGraded = !Array.isArray(settings.degree) && !Array.isArray(settings.substeps);
    const { layers, singularCells } = cornerGrading(plain, isGraded ? choice.cornerError : undefined);
    const media = [{ start: 0, medium: gradeCorners(plain, layers) }];
    requireRemeshTimes(settings.remesh ?? [], problem.duration);
    for (const { time, mesh } of settings.remesh ?? []) {
      const medium =
        typeof mesh === 'function' ? new Medium(problem, applyRegions(problem, mesh())) : this.mediumFor(choice, mesh);
      media.push({ start: time, medium });
    }
    const periods: Period[] = media.map((period) => ({
      ...period,
      degrees: this.degreesOn(period.medium.mesh, choice.degree),
    }));
    const slabUnknowns = periods[0].degrees.reduce(
      (sum, degree) => sum + basisSize('full', problem.dimension, degree),
      0,
    );
    const hasHardCorners =
      (singularCells.size > 0 && slabUnknowns < MOST_CORNER_SLAB) || Math.max(0, ...layers.values()) > MOST_TENT_LAYERS;
    const suitsTents = !hasHardCorners && media.every(({ medium }) => canCarryTents(medium.mesh));
    const marching = wantedMarching(settings, request.mesh) ?? (suitsTents ? 'tents' : 'slabs');
    for (const { medium } of media) requireFit(medium, settings, marching);
    const stages = planStages(periods, settings, marching, request.mesh?.steps);
    return {
      settings,
      choice,
      stages,
      cost: costOf(stages, settings, request.memoryLimit),
      needsIndicator: request.tolerance !== undefined,
    };
  }
}
