// Chooses what the user left open: the degree, the size of the cells and their grading. The steps follow the cells.
import { InputError } from '@undula/base';
import type { MeshSettings, WaveProblem } from '@undula/core';
import { applyRegions, type Cost, describeDomain, type Refinement, type ResolutionRequest } from '@undula/core/method';
import { canCarryTents, Mesh } from '@undula/mesh';
import { costOf } from './cost.js';
import { Medium } from './medium.js';
import { cornerLayers, gradeCorners, requireFit, spatialMesh, typicalSize, wantedMarching } from './meshing.js';
import { degreeSchema, type Settings } from './options.js';
import { readPerCell } from './sampling.js';
import { dataWavenumber } from './scales.js';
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
  readonly choice: Choice;
  readonly stages: readonly Stage[];
  readonly cost: Cost;
  readonly needsIndicator: boolean;
}

/** By dimension. Beyond these, monomials lose digits and a higher degree saves no time. */
const HIGHEST_FIRST_DEGREE = [7, 5, 3];
const HIGHEST_DEGREE = [10, 8, 6];
const DEFAULT_DEGREE = 3;
/** A first solve stays below this many boxes, whatever the data ask for. */
const MOST_FIRST_BOXES = [400, 1600, 512];
/** Tents at a corner double with each layer, while a slab takes small cells at no cost. */
const MOST_TENT_LAYERS = 7;

function isMeshOpen(mesh: MeshSettings | undefined): boolean {
  return (mesh?.cells ?? mesh?.size ?? mesh?.refine) === undefined;
}

/** The product of wavenumber and cell size that gives about this error. */
function resolvingPhase(degree: number, error: number): number {
  let factorial = 1;
  for (let k = 2; k <= degree + 1; k++) factorial *= k;
  return (factorial * error) ** (1 / (degree + 1)) / 0.75;
}

export class Resolver {
  constructor(
    private readonly problem: WaveProblem,
    private readonly settings: Settings,
    private readonly request: ResolutionRequest,
  ) {}

  first(): Resolution {
    const { problem, request } = this;
    const { tolerance } = request;
    const n = problem.dimension;
    const wanted = tolerance
      ? Math.min(HIGHEST_FIRST_DEGREE[n - 1], Math.max(2, Math.round(-Math.log10(tolerance)) - (n === 1 ? 0 : 1)))
      : DEFAULT_DEGREE;
    const degree = this.isDegreeOpen ? wanted : 0;
    if (!isMeshOpen(request.mesh) || (tolerance === undefined && problem.domain instanceof Mesh))
      return this.build({ degree, refine: 0 });

    const { lower, upper, measure } = describeDomain(problem.domain);
    const extent = Math.max(...upper.map((high, axis) => high - lower[axis]));
    const coarse = this.mediumFor({ degree, refine: 0, size: extent / 8 }, request.mesh);
    const lowest = this.degreesOn(coarse.mesh, degree).reduce((a, b) => Math.min(a, b));
    const wavenumber = dataWavenumber(problem, coarse, Math.min(lowest, 5) + 1);
    const error = Math.min(0.05, 5 * (tolerance ?? 2e-4));
    const resolving = resolvingPhase(lowest, error) / wavenumber;
    const size = Math.min(extent / 3, Math.max(resolving, (measure / MOST_FIRST_BOXES[n - 1]) ** (1 / n)));
    const cornerError = tolerance && error;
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

  finer({ choice, stages }: Resolution, { errorEstimate, tolerance, onlyToEstimate }: Refinement): Resolution | null {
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
    const canShrink = isMeshOpen(request.mesh) && !hasCellLists && !settings.remesh;
    // Smaller cells cannot lower the error of steps that the user fixed.
    if (!canRaise && (!canShrink || hasFixedSteps)) return null;
    const raised = { ...choice, degree: choice.degree + Number(canRaise) };
    if (!canShrink) return this.build(raised);

    const gain = Math.min(100, Math.max(8, (2 * (errorEstimate ?? 0)) / tolerance));
    const cornerError = choice.cornerError && choice.cornerError / gain;
    if (choice.size === undefined) {
      const halves = !canRaise || (gain > 30 && degree >= HIGHEST_FIRST_DEGREE[problem.dimension - 1]);
      return this.build({
        ...(halves && !hasFixedSteps ? choice : raised),
        refine: choice.refine + Number(halves),
        cornerError,
      });
    }
    const shrink = Math.min(2, Math.max(canRaise ? 1.2 : 1.5, (gain / (canRaise ? 3 : 1)) ** (1 / (degree + 1))));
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
    const sized = isMeshOpen(given) && !(problem.domain instanceof Mesh) ? { size } : {};
    const mesh = { ...given, ...sized, refine: (given?.refine ?? 0) + refine || undefined };
    return new Medium(
      problem,
      spatialMesh(problem, mesh, wantedMarching(settings, request.mesh) !== 'slabs', request.memoryLimit),
    );
  }

  private build(choice: Choice): Resolution {
    const { problem, settings, request } = this;
    const plain = this.mediumFor(choice, request.mesh);
    const isGraded =
      choice.cornerError !== undefined && !Array.isArray(settings.degree) && !Array.isArray(settings.substeps);
    const layers = isGraded ? cornerLayers(plain, choice.cornerError) : new Map<number, number>();
    const media = [{ start: 0, medium: gradeCorners(plain, layers) }];
    for (const [i, { time, mesh }] of (settings.remesh ?? []).entries()) {
      if (!(time > media[i].start && time < problem.duration)) {
        const fix = `List ascending times between 0 and the duration, ${problem.duration}.`;
        throw new InputError('out-of-range', `The mesh cannot change at ${time}.`, {
          path: ['method', 'remesh', i, 'time'],
          fix,
        });
      }
      const medium =
        typeof mesh === 'function' ? new Medium(problem, applyRegions(problem, mesh())) : this.mediumFor(choice, mesh);
      media.push({ start: time, medium });
    }
    const suitsTents =
      media.every(({ medium }) => canCarryTents(medium.mesh)) && Math.max(0, ...layers.values()) <= MOST_TENT_LAYERS;
    const marching = wantedMarching(settings, request.mesh) ?? (suitsTents ? 'tents' : 'slabs');
    for (const { medium } of media) requireFit(medium, settings, marching);
    const periods: Period[] = media.map((period) => ({
      ...period,
      degrees: this.degreesOn(period.medium.mesh, choice.degree),
    }));
    const stages = planStages(periods, settings, marching, request.mesh?.steps);
    return {
      choice,
      stages,
      cost: costOf(stages, settings, request.memoryLimit),
      needsIndicator: request.tolerance !== undefined,
    };
  }
}
