// Real nine-point systems: multigrid where it converges, and a sparse factorisation elsewhere.
import { SolverError } from '@undula/base';
import type { SolveContext } from '@undula/core/method';
import { DenseMatrix, factorSparse, type Multigrid, multigrid, type SparseFactors } from '@undula/linalg';
import { type NinePointOperator, sparseMatrixOf } from './nine-point-operator.js';
import { refine } from './refinement.js';

export interface NinePointSolution {
  readonly solution: Float64Array;
  readonly residual: number;
  /** Of multigrid; null after a factorisation. */
  readonly iterations: number | null;
}

export type SolverChoice = 'multigrid' | 'direct';

const TOLERANCE = 1e-13;
/** A factorisation costs about as much as this many iterations. */
const MOST_ITERATIONS = 100;
const HARMLESS_CONTRAST = 1e3;
const SHIFT = 4e-15;

/** Bytes and operations of a solve. */
export function solverCost(unknowns: number, choice: SolverChoice): { bytes: number; flops: number } {
  return choice === 'multigrid'
    ? { bytes: 300 * unknowns, flops: 3000 * unknowns }
    : { bytes: unknowns * (400 + 50 * Math.log2(unknowns + 1)), flops: 40 * unknowns ** 1.5 + 8000 * unknowns };
}

export class NinePointSolver {
  private cycle: Multigrid | undefined;
  private factors: SparseFactors | undefined;
  private shift = 0;

  private constructor(private readonly operator: NinePointOperator) {}

  static async prepare(
    operator: NinePointOperator,
    choice: SolverChoice,
    context: SolveContext,
  ): Promise<NinePointSolver> {
    const solver = new NinePointSolver(operator);
    if (operator.nx * operator.ny === 0) return solver;
    if (choice === 'multigrid' && !context.solver)
      solver.cycle = await multigrid(operator, context).catch(unlessSolverError);
    if (!solver.cycle) await solver.factor(context);
    return solver;
  }

  async solve(b: Float64Array, context: SolveContext): Promise<NinePointSolution> {
    if (b.length === 0) return { solution: b, residual: 0, iterations: null };
    const result = this.cycle && (await this.iterate(this.cycle, b, context).catch(unlessSolverError));
    if (result) return result;
    this.cycle = undefined;
    return this.solveDirectly(b, context);
  }

  dispose(): void {
    this.factors?.dispose();
    this.factors = this.cycle = undefined;
  }

  private async iterate(
    cycle: Multigrid,
    b: Float64Array,
    { onProgress, signal }: SolveContext,
  ): Promise<NinePointSolution> {
    const options = { onProgress, signal, maxIterations: MOST_ITERATIONS };
    const { symmetric, contrast = 1 } = this.operator;
    if (symmetric || contrast <= HARMLESS_CONTRAST) return cycle.solve(b, { ...options, tolerance: TOLERANCE });
    // On unsymmetric rows, multigrid leaves the level of a stiff block off by the contrast times the rounding unit.
    let iterations = 0;
    const inverse = async (r: Float64Array): Promise<Float64Array> => {
      const step = await cycle.solve(r, { ...options, tolerance: Math.sqrt(TOLERANCE) / 10 });
      iterations += step.iterations;
      return step.solution;
    };
    return { ...(await refine(this.operator, inverse, b)), iterations };
  }

  /** Many stiff islands make a matrix singular to working precision. Its factors with a raised diagonal still precondition it. */
  private async factor(context: SolveContext): Promise<SparseFactors> {
    const { operator, shift } = this;
    const stencils = (j: number, line: Float64Array): void => {
      operator.stencils(j, line);
      for (let at = 4; at < line.length; at += 9) line[at] *= 1 + shift;
    };
    try {
      this.factors ??= await factorSparse(sparseMatrixOf({ ...operator, stencils }, operator.symmetric), context);
      return this.factors;
    } catch (error) {
      this.raiseDiagonal(error);
      return this.factor(context);
    }
  }

  private raiseDiagonal(error: unknown): void {
    const isSingular = error instanceof SolverError && error.code === 'singular-matrix';
    if (!isSingular || this.shift > SHIFT) throw error;
    this.shift = 8 * this.shift || SHIFT;
    this.dispose();
  }

  private async solveDirectly(b: Float64Array, context: SolveContext): Promise<NinePointSolution> {
    const factors = await this.factor(context);
    const inverse = async (r: Float64Array): Promise<Float64Array> =>
      (await factors.solve(DenseMatrix.real(r.length, 1, r), context)).solution.data;
    try {
      return { ...(await refine(this.operator, inverse, b)), iterations: null };
    } catch (error) {
      this.raiseDiagonal(error);
      return this.solveDirectly(b, context);
    }
  }
}

function unlessSolverError(error: unknown): undefined {
  if (error instanceof SolverError && error.code !== 'out-of-memory') return undefined;
  throw error;
}
