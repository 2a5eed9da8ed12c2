import { Phase, SolverError, type Warning } from '@undula/base';
import { formatPosition, type PreparedMethod, type SolutionDetails, type SolveContext } from '@undula/core/method';
import { DenseMatrix, factorSparse, multifrontalSolver, type SparseFactors } from '@undula/linalg';
import type { Discretisation } from '../engine/discretisation.js';
import { buildElements } from '../engine/edge-element.js';
import { cellCenter } from '../engine/edges.js';
import { isAbsorbing, type ScalarProblem } from '../engine/layout.js';
import { assemble, type Operator } from '../engine/operator.js';
import type { Scheme } from '../engine/scheme.js';
import { buildLoad, type Load } from '../load/load.js';
import { remesh } from '../resolution/remesh.js';
import type { Policy, Resolution } from '../resolution/resolution.js';
import { outerFacets } from '../solution/far-field.js';
import { Field } from '../solution/field.js';
import { indicatorsOf } from '../solution/indicators.js';
import type { SolutionParts, VEMSolution } from '../solution/solutions.js';
import { State } from '../solution/state.js';
import { resolutionWarnings } from '../solution/warnings.js';

/** What tells the three methods apart. */
export interface Variant<S extends VEMSolution = VEMSolution> {
  readonly name: string;
  readonly policy: Policy;
  readonly dtnModes?: number;
  readonly interpolatesDirichlet?: boolean;
  scheme(resolution: Resolution): Scheme;
  finish(problem: ScalarProblem, details: SolutionDetails, parts: SolutionParts, state: State, outer: number[]): S;
}

export interface Assembled {
  readonly resolution: Resolution;
  readonly operator: Operator;
  readonly outer: ReadonlySet<number>;
  readonly warnings: readonly Warning[];
}

const MOST_SPLITS = 4;

/** Cells at a Dirichlet eigenvalue are split, which moves the eigenvalue. */
export async function assembleSystem(
  problem: ScalarProblem,
  start: Resolution,
  variant: Variant,
  context: SolveContext,
): Promise<Assembled> {
  const warnings: Warning[] = [];
  for (let resolution = start, round = 0; ; round++) {
    const { layout, degrees } = resolution;
    const { variant: keyOf, element, ...scheme } = variant.scheme(resolution);
    const elements = await buildElements(layout, keyOf, element, context);
    const split = [...elements.keys()].filter((cell) => elements[cell].isResonant);
    if (split.length === 0) {
      const discretisation: Discretisation = { ...scheme, layout, degrees, elements };
      const operator = await assemble(
        problem,
        discretisation,
        resolution.isReference ? undefined : variant.dtnModes,
        context,
      );
      const outer = problem.equation === 'helmholtz' ? outerFacets(layout) : new Set<number>();
      return { resolution, operator, outer, warnings };
    }
    const position = cellCenter(layout.mesh, split[0]);
    const finding = `The cell at ${formatPosition(position)}${split.length > 1 ? ` and ${split.length - 1} more` : ''}`;
    if (round === MOST_SPLITS) {
      const fix = 'Change the mesh there, or the degree.';
      throw new SolverError('resonant-cell', `${finding} cannot be told from its traces, even after splitting.`, {
        fix,
      });
    }
    if (round === 0 && !resolution.watched) {
      const message = `${finding} resonated at this wavenumber and had to be split.`;
      warnings.push({
        code: 'resonant-cell',
        message,
        fix: 'To keep a mesh as it is, change its size a little.',
        position,
      });
    }
    resolution = remesh(problem, resolution, variant.policy, { split, graded: [], aim: 1, keepDegrees: true });
  }
}

export function loadFor(
  problem: ScalarProblem,
  { operator, outer, resolution }: Assembled,
  variant: Variant,
  context: SolveContext,
): Promise<Load> {
  const interpolate = Boolean(variant.interpolatesDirichlet) && !resolution.isReference;
  return buildLoad(problem, operator, { interpolate, outer }, context);
}

export function rightHandSides({ matrix }: Operator, loads: readonly Load[]): DenseMatrix {
  const { size, complex } = matrix;
  const columns = complex ? DenseMatrix.complex(size, loads.length) : DenseMatrix.real(size, loads.length);
  loads.forEach(({ vector }, j) => {
    if (complex) columns.data.set(vector, 2 * j * size);
    else for (let i = 0; i < size; i++) columns.data[j * size + i] = vector[2 * i];
  });
  return columns;
}

export function factorOperator({ matrix, discretisation }: Operator, context: SolveContext): Promise<SparseFactors> {
  // Waves at the vertices are nearly dependent, and any solution with a small residual will do.
  const lenient =
    discretisation.support === 'vertex'
      ? multifrontalSolver({ conditionLimit: Infinity, pivotThreshold: 1e-3 })
      : undefined;
  return factorSparse(matrix, { ...context, solver: context.solver ?? lenient });
}

export function explainSingular(error: unknown, problem: ScalarProblem, { resolution }: Assembled): unknown {
  if (!(error instanceof SolverError) || error.code !== 'singular-matrix' || problem.equation !== 'helmholtz')
    return error;
  const { edges, media } = resolution.layout;
  if (edges.some(({ condition }) => isAbsorbing(condition)) || media.some(({ k }) => k.im !== 0)) return error;
  return new SolverError(
    error.code,
    'The system is singular: the wavenumber is a resonance of this closed, lossless domain.',
    {
      path: ['wavenumber'],
      fix: 'Change the wavenumber, give it an imaginary part, or open a boundary with "impedance".',
      cause: error,
    },
  );
}

export class Prepared<S extends VEMSolution> implements PreparedMethod<ScalarProblem, S> {
  constructor(
    private readonly system: Assembled,
    private readonly variant: Variant<S>,
    private readonly factors: SparseFactors,
  ) {}

  async solve(problem: ScalarProblem, context: SolveContext): Promise<S> {
    return (await this.solveAll([problem], context))[0];
  }

  async solveAll(problems: readonly ScalarProblem[], context: SolveContext): Promise<S[]> {
    const { system, variant } = this;
    const loads: Load[] = [];
    for (const problem of problems) loads.push(await loadFor(problem, system, variant, context));
    const { solution, residual } = await this.factors.solve(rightHandSides(system.operator, loads), context);
    const phase = Phase.start('projection', context);
    const solutions = problems.map((problem, j) => {
      const unknowns = solution.block(0, j, solution.rows, 1).toComplex().data;
      return this.solutionOf(problem, new State(system.operator, loads[j], unknowns), residual);
    });
    phase.finish();
    return solutions;
  }

  dispose(): void {
    this.factors.dispose();
  }

  private solutionOf(problem: ScalarProblem, state: State, residual: number): S {
    const { resolution, operator, outer, warnings } = this.system;
    const { discretisation, matrix, floating } = operator;
    const field = new Field(discretisation, state.projections, state.load.parts, matrix.complex);
    for (const cells of floating) field.removeMean(cells);
    const indicators = indicatorsOf(state, resolution.corners, field.roughNorm());
    const details = {
      method: this.variant.name,
      unknowns: matrix.size,
      residual,
      leastError: indicators.total,
      errorIndicator: discretisation.layout.cutCells.length > 0 ? undefined : indicators.total,
      warnings: [
        ...warnings,
        ...state.load.warnings,
        ...(resolution.watched ? [] : resolutionWarnings(resolution, indicators)),
      ],
    };
    return this.variant.finish(problem, details, { resolution, field, indicators }, state, [...outer]);
  }
}
