import { InputError, SolverError } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import type { PreparedMethod, SolveContext } from '@undula/core/method';
import { factorSparse, multifrontalSolver, type SparseFactors } from '@undula/linalg';
import { outerFacets } from '../engine/outline.js';
import { TrefftzSystem } from '../engine/system.js';
import { farFieldOf } from './far-field.js';
import { AcousticField } from './field.js';
import { errorIndicators } from './indicators.js';
import { isAbsorbing } from './layout.js';
import { type AcousticLoad, acousticLoad } from './load.js';
import { type AcousticOperator, acousticOperator } from './operator.js';
import type { PlaneWaveDGOptions } from './options.js';
import type { Resolution } from './resolution/resolution.js';
import { PlaneWaveDGSolution } from './solution.js';
import { obstacleWarnings, resolutionWarnings } from './warnings.js';

export const METHOD_NAME = 'plane-wave-dg';

function explainSingular(error: unknown, { layout }: Resolution): unknown {
  if (!(error instanceof SolverError) || !['singular-matrix', 'inaccurate-solve'].includes(error.code)) return error;
  const closed = !layout.conditions.some(isAbsorbing) && layout.media.every(({ k }) => k.im === 0);
  if (!closed) return error.with({ fix: 'Use the default basis, flux and filter.' });
  return new SolverError(
    'singular-matrix',
    'The system is singular: the wavenumber is a resonance of this closed, lossless domain.',
    {
      path: ['wavenumber'],
      fix: 'Change the wavenumber, give it an imaginary part, or open a boundary with "impedance".',
      cause: error,
    },
  );
}

export class PreparedPlaneWaveDG implements PreparedMethod<HelmholtzProblem, PlaneWaveDGSolution> {
  private factors: SparseFactors | undefined;

  private constructor(
    readonly system: TrefftzSystem,
    private readonly operator: AcousticOperator,
    private readonly resolution: Resolution,
    private readonly options: PlaneWaveDGOptions,
  ) {}

  static async assemble(
    problem: HelmholtzProblem,
    resolution: Resolution,
    options: PlaneWaveDGOptions,
    context: SolveContext,
  ): Promise<PreparedPlaneWaveDG> {
    const operator = acousticOperator(problem, resolution, options);
    return new PreparedPlaneWaveDG(await TrefftzSystem.assemble(operator, context), operator, resolution, options);
  }

  async factor(context: SolveContext): Promise<this> {
    // Raw waves are dependent to rounding by design.
    const solver =
      context.solver ?? (this.options.filter === false ? multifrontalSolver({ conditionLimit: Infinity }) : undefined);
    try {
      this.factors = await factorSparse(this.system.matrix, { ...context, solver });
    } catch (error) {
      throw explainSingular(error, this.resolution);
    }
    return this;
  }

  load(problem: HelmholtzProblem, context: SolveContext): Promise<AcousticLoad> {
    return acousticLoad(
      problem,
      this.operator,
      { sourceDegree: this.options.sourceDegree, shapes: this.system.shapes },
      context,
    );
  }

  async solve(problem: HelmholtzProblem, context: SolveContext): Promise<PlaneWaveDGSolution> {
    return (await this.solveAll([problem], context))[0];
  }

  async solveAll(problems: readonly HelmholtzProblem[], context: SolveContext): Promise<PlaneWaveDGSolution[]> {
    const { system, operator, resolution, factors } = this;
    if (!factors) throw new InputError('disposed', 'The factors were disposed.');
    const loads: AcousticLoad[] = [];
    for (const problem of problems) loads.push(await this.load(problem, context));
    const b = await system.rightHandSides(loads, context);
    const { solution, residual } = await system.solve(factors, b, context).catch((error: unknown) => {
      throw explainSingular(error, resolution);
    });
    const outer = outerFacets(operator.mesh);
    return (await system.recover(solution, b, loads, context)).map((waves, i) => {
      const field = new AcousticField(operator.cells, waves.coefficients, loads[i].knownParts);
      const indicators = errorIndicators(operator, field, waves, loads[i].sourceRemainders, resolution.corners);
      const warnings = [
        ...loads[i].warnings,
        ...obstacleWarnings(problems[i], resolution, outer),
        ...(resolution.watched ? [] : resolutionWarnings(resolution, indicators)),
      ];
      const details = {
        method: METHOD_NAME,
        unknowns: system.unknowns,
        residual,
        warnings,
        errorIndicator: indicators.total,
      };
      const farField = farFieldOf(problems[i], operator, waves, outer);
      return new PlaneWaveDGSolution(problems[i], details, {
        layout: operator.layout,
        degrees: operator.degrees,
        field,
        indicators,
        farField,
      });
    });
  }

  dispose(): void {
    this.factors?.dispose();
    this.factors = undefined;
  }
}
