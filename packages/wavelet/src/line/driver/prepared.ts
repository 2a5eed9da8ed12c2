// One resolution of a problem: its quadrature, matrix and solver, and the refinement of its mesh to a tolerance.
import { Phase, requireMemory, type Warning } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import type { PreparedMethod, SolveContext } from '@undula/core/method';
import { relativeResidual } from '@undula/linalg';
import { type DataHints, type Survey, staggered, surveyCoefficients, surveyLoads } from '../data/survey.js';
import { estimateCells, type Indicators, mayBeUnresolved } from '../galerkin/indicator.js';
import { assembleLoad, type Load } from '../galerkin/load.js';
import { assembleOperator, type Operator } from '../galerkin/operator.js';
import { Panels } from '../galerkin/panels.js';
import { addProfile, profileOf } from '../galerkin/profile.js';
import type { Space } from '../galerkin/space.js';
import type { LineResult, LineSolution } from '../solution.js';
import type { Solver } from '../solvers/solver.js';
import { bisect, firstNodes, fitToBreaks, type MeshNeeds, splitCells, withBreaks } from './meshing.js';

/** What a method contributes. */
export interface Scheme<S extends LineSolution = LineSolution> extends MeshNeeds {
  readonly name: string;
  /** The space's functions for each cell. */
  readonly width: number;
  readonly unknownsPerCell: number;
  space(panels: Panels): Space;
  solver(operator: Operator): Solver;
  solution(problem: DiffusionProblem, result: LineResult, load: Load): S;
}

export interface Resolution<S extends LineSolution = LineSolution> {
  readonly scheme: Scheme<S>;
  readonly hints: DataHints;
  /** Undefined where they are to be guessed. */
  readonly nodes: Float64Array | undefined;
  /** Whether the nodes may be spaced anew to fit the jumps. */
  readonly isUniform: boolean;
  readonly tolerance: number | undefined;
  /** Whether cells are split until their indicators meet the tolerance. */
  readonly adapts: boolean;
  readonly isStaggered: boolean;
  /** The first solve leaves its survey here for the finer ones, and the number of cells that it came to. */
  readonly shared: { survey?: Survey; cells?: number };
}

type Context = Pick<SolveContext, 'memoryLimit' | 'onProgress' | 'signal'>;

const MOST_ROUNDS = 40;
const MOST_UNKNOWNS = 2 ** 21;
/** An indicator above this is reported. */
const UNRESOLVED = 0.03;

export function bytesFor({ width, unknownsPerCell, isNested }: Scheme, cells: number, panels: number): number {
  return 8 * (48 * panels + cells * unknownsPerCell * (4 * width + (isNested ? 60 : 14)));
}

function nodesFor(problem: DiffusionProblem, survey: Survey, { scheme, nodes, isUniform }: Resolution): Float64Array {
  if (!nodes) return firstNodes(problem, survey, scheme);
  if (!scheme.fitsBreaks) return nodes;
  return isUniform ? fitToBreaks(nodes, survey.breaks, scheme.isNested) : withBreaks(nodes, survey.breaks);
}

function unresolvedWarning({ panels }: Operator, { local, spread, total }: Indicators, adapts: boolean): Warning {
  const errors = local.map((squared, cell) => Math.sqrt(squared) + spread[cell]);
  const worst = errors.reduce((best, error, cell) => (error > errors[best] ? cell : best), 0);
  const x = (panels.nodes[worst] + panels.nodes[worst + 1]) / 2;
  const isRough = spread[worst] > errors[worst] / 2;
  const size = total > 0.3 ? 'may be as large as the solution' : `is about ${total.toExponential(0)}`;
  const rough = isRough && !panels.line.isBall ? ', or use wavelet-multiscale with its own basis' : '';
  return {
    code: 'unresolved',
    message: `The mesh does not resolve the ${isRough ? 'diffusivity' : 'solution'} near ${panels.line.place(x)}, and the error ${size}.`,
    fix: `${adapts ? 'Loosen "tolerance"' : 'Give a "tolerance" in place of the mesh'}${rough}.`,
    position: [x],
  };
}

export class PreparedLine<S extends LineSolution> implements PreparedMethod<DiffusionProblem, S> {
  #solver: Solver | undefined;

  private constructor(
    private readonly problem: DiffusionProblem,
    private readonly resolution: Resolution<S>,
    private readonly survey: Survey,
    readonly operator: Operator,
  ) {}

  static async create<S extends LineSolution>(
    problem: DiffusionProblem,
    resolution: Resolution<S>,
    context: Context,
  ): Promise<PreparedLine<S>> {
    const options = { ...context, ...resolution.hints, tolerance: resolution.tolerance };
    resolution.shared.survey ??= await surveyLoads(await surveyCoefficients(problem, options), problem, options);
    const { survey } = resolution.shared;
    return PreparedLine.assemble(problem, resolution, survey, nodesFor(problem, survey, resolution), context);
  }

  private static async assemble<S extends LineSolution>(
    problem: DiffusionProblem,
    resolution: Resolution<S>,
    survey: Survey,
    nodes: Float64Array,
    context: Context,
  ): Promise<PreparedLine<S>> {
    const { scheme, isStaggered } = resolution;
    const bytes = bytesFor(scheme, nodes.length, nodes.length + survey.edges.length);
    requireMemory('The solve', bytes, 'Use a coarser mesh or a looser tolerance.', context.memoryLimit);
    const phase = Phase.start('assembly', context);
    const panels = new Panels(problem, isStaggered ? staggered(survey) : survey, nodes);
    const operator = await assembleOperator(panels, scheme.space(panels), survey.line.ends(problem), phase);
    phase.finish();
    return new PreparedLine(problem, resolution, survey, operator);
  }

  async solve(problem: DiffusionProblem, context: Context): Promise<S> {
    const { scheme, tolerance = 1, adapts } = this.resolution;
    const target = Math.max(1e-14, tolerance / 5);
    let current = await this.#fitTo(problem, context);
    for (let round = 0; ; round++) {
      const { operator, survey } = current;
      const phase = Phase.start('solve', context);
      const load = assembleLoad(operator, problem);
      current.#solver ??= scheme.solver(operator);
      phase.finish();
      const iterationTolerance = Math.max(1e-14, Math.min(1e-10, tolerance / 100));
      const { onProgress, signal } = context;
      const solved = await current.#solver(load.vector, { onProgress, signal, tolerance: iterationTolerance });
      const profile = profileOf(operator, solved.unknowns, load.endValues);
      const isDoubtful = adapts || mayBeUnresolved(operator, !problem.diffusivity.isPiecewiseConstant);
      const indicators = isDoubtful ? estimateCells(operator, load, profile) : undefined;

      if (adapts && indicators && indicators.total > target && round < MOST_ROUNDS) {
        const { nodes } = operator.panels;
        const finer = scheme.isNested
          ? bisect(nodes, survey.line)
          : splitCells(nodes, survey, indicators, target, scheme.order);
        const fits =
          finer.length * scheme.unknownsPerCell <= MOST_UNKNOWNS &&
          bytesFor(scheme, finer.length, finer.length + survey.edges.length) <= context.memoryLimit;
        if (fits && finer.length > nodes.length) {
          current = await PreparedLine.assemble(problem, this.resolution, survey, finer, context);
          continue;
        }
      }

      this.resolution.shared.cells ??= operator.panels.cells;
      const warnings = [...solved.warnings];
      if (indicators && indicators.total > (adapts ? 5 * target : UNRESOLVED))
        warnings.push(unresolvedWarning(operator, indicators, adapts));
      const result = {
        method: scheme.name,
        operator,
        profile: addProfile(profile, load.lift),
        iteration: solved.iteration,
        residual: operator.matrix.size > 0 ? relativeResidual(operator.matrix, solved.unknowns, load.vector) : null,
        warnings,
        leastError: adapts ? indicators?.total : undefined,
      };
      return scheme.solution(problem, result, load);
    }
  }

  dispose(): void {
    this.#solver = undefined;
  }

  /** Other sources may jump, oscillate or sit where the prepared ones did not. */
  async #fitTo(problem: DiffusionProblem, context: Context): Promise<PreparedLine<S>> {
    if (problem === this.problem) return this;
    const { resolution } = this;
    const survey = await surveyLoads(this.survey, problem, {
      ...context,
      ...resolution.hints,
      tolerance: resolution.tolerance,
    });
    if (survey === this.survey) return this;
    return PreparedLine.assemble(problem, resolution, survey, nodesFor(problem, survey, resolution), context);
  }
}
