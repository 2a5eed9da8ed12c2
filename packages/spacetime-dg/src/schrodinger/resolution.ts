// Chooses what the user left open: the degree, the size of the cells, their grading, and the steps.
import { underPath } from '@undula/base';
import { buildMesh, type MeshSettings, type SchrodingerProblem } from '@undula/core';
import {
  applyRegions,
  type Cost,
  describeDomain,
  fixesMesh,
  type RefinementRequest,
  type ResolutionRequest,
  withCuts,
  withTableCuts,
} from '@undula/core/method';
import { generateMesh, Mesh, type Shape } from '@undula/mesh';
import { jumpLines } from '../engine/jumps.js';
import { requireRemeshTimes } from '../engine/schedule.js';
import { isNearlyMet, typicalSize } from '../wave/meshing.js';
import { substepsSchema } from '../wave/options.js';
import { readPerCell } from '../wave/sampling.js';
import { changesInTime, costOf } from './cost.js';
import { jumpTimes, refuseJumpsInCells } from './jumps.js';
import type { Stage } from './layout.js';
import { type Envelope, gradeCorners, lowerWhereSmall } from './local.js';
import { degreeSchema, type SchrodingerDGOptions, spaceOf } from './options.js';
import { ScaleFinder } from './scales.js';
import { planStages } from './schedule.js';
import type { SchrodingerDGSolution } from './solution.js';

/** What was chosen. */
interface Choice {
  /** The domain, with cuts where the data jump, and the times at which they do. */
  readonly domain: Shape | Mesh;
  readonly stops: readonly number[];
  /** Added to the user's degrees, or the degree itself if there are none. */
  readonly degree: number;
  /** Of the cells on a shape whose mesh is open. */
  readonly size?: number;
  /** Uniform refinements beyond the user's. */
  readonly refine: number;
  /** The longest, where the steps are open. */
  readonly step: number;
  /** What singular corners may leave; undefined for no grading. */
  readonly cornerError?: number;
  readonly envelope?: Envelope;
}

export interface Resolution {
  readonly choice: Choice;
  readonly stages: readonly Stage[];
  readonly cost: Cost;
  /** A finer one may follow. */
  readonly isTrial: boolean;
}

/** By dimension. Beyond these a higher degree saves no time. */
const HIGHEST_FIRST_DEGREE = [8, 6, 3];
const HIGHEST_DEGREE = [10, 8, 5];
const DEFAULT_DEGREE = 4;
/** A first solve stays below this many boxes and steps, whatever the data ask for. */
const MOST_FIRST_BOXES = [1500, 500, 125];
const MOST_FIRST_STEPS = [3000, 200, 50];

/** The indicator of imbalance at which cells and steps were found to leave like errors. */
const EVEN_BALANCE = 0.7;

/** The product of wavenumber and cell size, or of frequency and step, that gives about this error. */
function resolvingPhase(degree: number, error: number): number {
  let factorial = 1;
  for (let k = 2; k <= degree + 1; k++) factorial *= k;
  return 2 * (factorial * error) ** (1 / (degree + 1));
}

export class Resolver {
  constructor(
    private readonly problem: SchrodingerProblem,
    private readonly options: SchrodingerDGOptions,
    private readonly request: ResolutionRequest,
  ) {}

  first(): Resolution {
    const { problem, request, options } = this;
    const { tolerance } = request;
    const { duration, dimension: n } = problem;
    const digits = -Math.log10(tolerance ?? 1);
    const suited = Math.min(
      HIGHEST_FIRST_DEGREE[n - 1],
      Math.round([3 + 0.7 * digits, 2.5 + 0.5 * digits, 2 + 0.3 * digits][n - 1]),
    );
    // The polynomial Trefftz space has twice the degree in space, and exponentials soon become dependent.
    const wanted = Math.min(tolerance ? suited : DEFAULT_DEGREE, this.highestDegree - 1);
    const degree = this.isDegreeOpen ? wanted : 0;
    const { lower, upper, measure } = describeDomain(problem.domain);
    const extent = Math.max(...upper.map((high, axis) => high - lower[axis]));
    const open = { domain: this.alignedDomain(), stops: [], degree, refine: 0, step: duration };
    const isFixed =
      fixesMesh(request.mesh) || (tolerance === undefined && problem.domain instanceof Mesh) || this.hasCellLists;
    if (isFixed && !this.areStepsOpen) return this.build({ ...open, size: extent / 8 });

    const coarse = this.meshFor({ ...open, size: extent / [32, 8, 4][n - 1] }, request.mesh);
    const lowest = this.degreesOn(coarse, degree).reduce((a, b) => Math.min(a, b));
    const error = Math.min(0.02, Math.max(1e-11, (tolerance ?? 1e-3) * (n === 1 ? 0.3 : 2)));
    const stops = jumpTimes(problem, coarse);
    const shapeCuts = open.domain instanceof Mesh ? undefined : open.domain.cuts;
    const cuts = [...(['x', 'y', 'z'] as const).slice(0, n).map((axis) => shapeCuts?.[axis] ?? []), stops];
    const { wavenumber, frequency } = new ScaleFinder(problem, coarse, cuts, Math.min(lowest, 6) + 1).find(error);
    const phase = resolvingPhase(lowest, error);
    // Where a factorisation costs far more than a step, short steps leave all of the error to the cells.
    const haste = changesInTime(problem) ? 1 : n > 1 ? 0.4 : 0.7;
    const stepFor = (turn: number): number => Math.max((haste * turn) / frequency, duration / MOST_FIRST_STEPS[n - 1]);
    const choice = { ...open, stops, step: Math.min(duration / 2, stepFor(phase)) };
    // On a given mesh the steps are as fine as its cells, so that refining it refines them.
    if (isFixed) {
      const step = Math.min(duration / 2, stepFor(Math.min(2 * phase, wavenumber * typicalSize(coarse))));
      return this.build({ ...choice, size: extent / 8, step });
    }
    const size = Math.min(
      extent / [8, 3, 2][n - 1],
      Math.max(phase / wavenumber, (measure / MOST_FIRST_BOXES[n - 1]) ** (1 / n)),
    );
    const cornerError = tolerance && error;
    if (!(problem.domain instanceof Mesh)) return this.build({ ...choice, size, cornerError });
    // A mesh from a file has its own size, so the degree follows that.
    const suffices = (low: number): boolean => resolvingPhase(low, error) > wavenumber * typicalSize(coarse);
    const enough = [2, 3, 4, 5].find((low) => low < degree && suffices(low)) ?? degree;
    return this.build({
      ...choice,
      degree: enough,
      step: options.degree === undefined ? Math.min(choice.step, stepFor(resolvingPhase(enough, error))) : choice.step,
      refine: Math.max(0, Math.floor(Math.log2(typicalSize(coarse) / size) + 0.3)),
      cornerError,
    });
  }

  finer({ choice, stages }: Resolution, refinement: RefinementRequest<SchrodingerDGSolution>): Resolution | null {
    const { errorEstimate, tolerance, onlyToEstimate, solution } = refinement;
    const [{ degrees, mesh, height }] = stages;
    const degree = this.isDegreeOpen ? choice.degree : degrees.reduce((a, b) => Math.min(a, b));
    const { imbalance: measured = 1, amplitudes } = solution.findings ?? {};
    const longest = stages.reduce((most, stage) => Math.max(most, stage.height), height);
    if (onlyToEstimate) {
      const hasVectors = Array.isArray(this.options.wavenumbers);
      if (hasVectors && (this.hasCellLists || !this.areStepsOpen)) return null;
      return this.build({
        ...choice,
        envelope: undefined,
        step: longest / 2,
        ...(hasVectors ? { refine: choice.refine + 1 } : { degree: choice.degree + 2 }),
      });
    }
    const canRaise = this.isDegreeOpen && degree < this.highestDegree;
    const canShrink = !fixesMesh(this.request.mesh) && !this.hasCellLists && !this.options.remesh;
    // The distance of two solutions shows the error only if space and time were both refined.
    if (!canRaise && !(canShrink && this.areStepsOpen)) return null;
    const gain = Math.min(200, Math.max(10, (errorEstimate ?? 0) / tolerance));
    const isLine = mesh.dimension === 1;
    // More cells are dear in the plane and in space, where a higher degree alone gives the first estimate.
    const keepsCells = canRaise && ((!isLine && errorEstimate === null) || isNearlyMet(this.problem, refinement));
    const shrink = keepsCells
      ? 1
      : Math.min(2, Math.max(canRaise ? 1.15 : 1.4, (gain / (canRaise ? 3 : 1)) ** (1 / (degree + 1))));
    const imbalance = Math.min(2.5, Math.max(isLine ? 0.75 : 1, measured / EVEN_BALANCE));
    const next = {
      ...choice,
      degree: choice.degree + Number(canRaise),
      step: longest / (shrink * Math.max(1, imbalance)),
      cornerError: choice.cornerError && choice.cornerError / 10,
      envelope: canRaise && amplitudes?.length && !this.options.remesh ? { mesh, amplitudes } : choice.envelope,
    };
    if (!canShrink) return this.build(next);
    if (choice.size === undefined) {
      const halves = !canRaise || (degree >= HIGHEST_FIRST_DEGREE[mesh.dimension - 1] && gain > 30 && imbalance < 2);
      return this.build(
        halves && this.areStepsOpen
          ? { ...next, degree: choice.degree, refine: choice.refine + 1, step: Math.min(next.step, longest / 2) }
          : next,
      );
    }
    // Cuts and small parts can make the cells smaller than was asked, and then a smaller request would change nothing.
    const size = Math.min(choice.size, canRaise ? Infinity : typicalSize(mesh));
    return this.build({ ...next, size: size / (shrink * Math.max(1, 1 / imbalance)) });
  }

  private get highestDegree(): number {
    const highest = HIGHEST_DEGREE[this.problem.dimension - 1];
    return this.options.space === 'exponential'
      ? 3
      : this.options.space === 'trefftz'
        ? Math.ceil(highest / 2)
        : highest;
  }

  private get isDegreeOpen(): boolean {
    return this.options.degree === undefined && !Array.isArray(this.options.wavenumbers);
  }

  private get areStepsOpen(): boolean {
    return (this.request.mesh?.steps ?? this.options.times) === undefined;
  }

  private get hasCellLists(): boolean {
    return Array.isArray(this.options.degree) || Array.isArray(this.options.substeps);
  }

  private alignedDomain(): Shape | Mesh {
    const { problem } = this;
    const { domain } = problem;
    if (domain instanceof Mesh) return domain;
    const data = [problem.potential, problem.source];
    const tabulated = withTableCuts(domain, data);
    return domain.holes || domain.inclusions
      ? tabulated
      : withCuts(tabulated, (axis) => jumpLines(problem, data, axis));
  }

  private degreesOn(mesh: Mesh, added: number): Int32Array {
    const { degree = this.isDegreeOpen ? 0 : 2 } = this.options;
    if (degree === 0) return new Int32Array(mesh.cellCount).fill(added);
    return readPerCell(mesh, degree, 'degree', degreeSchema).map((given) => given + added);
  }

  private meshFor({ domain, size, refine }: Choice, given: MeshSettings | undefined): Mesh {
    const { problem } = this;
    const { steps: _steps, ...inSpace } = given ?? {};
    const settings = {
      ...inSpace,
      refine: (given?.refine ?? 0) + refine || undefined,
      memoryLimit: this.request.memoryLimit,
    };
    if (domain instanceof Mesh) return buildMesh(problem, settings);
    const sized = !fixesMesh(given) ? { size } : {};
    return applyRegions(
      problem,
      underPath(['mesh'], () => generateMesh(domain, { ...settings, ...sized, alignCuts: true })),
    );
  }

  private build(choice: Choice): Resolution {
    const { problem, options, request } = this;
    const { duration } = problem;
    const plain = this.meshFor(choice, request.mesh);
    const meshes = [{ start: 0, mesh: choice.cornerError ? gradeCorners(problem, plain, choice.cornerError) : plain }];
    requireRemeshTimes(options.remesh ?? [], duration);
    for (const { time, mesh } of options.remesh ?? []) {
      meshes.push({
        start: time,
        mesh: typeof mesh === 'function' ? applyRegions(problem, mesh()) : this.meshFor(choice, mesh),
      });
    }
    const space = spaceOf(problem, options);
    const periods = meshes.map(({ start, mesh }, i) => {
      const span = (meshes[i + 1]?.start ?? duration) - start;
      const changes = problem.potential.given.some((datum) => datum.mayDependOn('t'));
      for (const share of changes ? [0.01, 0.382, 0.99] : [0]) refuseJumpsInCells(problem, mesh, start + share * span);
      const substeps = readPerCell(mesh, options.substeps ?? 1, 'substeps', substepsSchema);
      const even = this.degreesOn(mesh, choice.degree);
      return {
        start,
        mesh,
        space,
        degrees: choice.envelope ? lowerWhereSmall(even, mesh, choice.envelope) : even,
        substeps,
      };
    });
    const stepping = { times: options.times, steps: request.mesh?.steps, longest: choice.step, stops: choice.stops };
    const stages = planStages(periods, duration, stepping);
    return { choice, stages, cost: costOf(problem, stages, options), isTrial: request.tolerance !== undefined };
  }
}
