import { SolverError, type Warning, type WorkOptions } from '@undula/base';
import { conjugateGradients, factorBanded, gmres, type LinearOperator, type SpectrumBounds } from '@undula/linalg';
import { largestEntry } from '../../multilevel/vectors.js';
import type { ChainMatrix } from '../galerkin/chain-matrix.js';
import type { Operator } from '../galerkin/operator.js';

/** How an iterative solver fared. */
export interface Iteration {
  readonly steps: number;
  /** The relative preconditioned residual, at the start and after each step. */
  readonly history: readonly number[];
  /** Of the preconditioned matrix, as far as conjugate gradients explored it. Null for other iterations. */
  readonly spectrum: SpectrumBounds | null;
}

export interface Solved {
  readonly unknowns: Float64Array;
  readonly iteration: Iteration | null;
  readonly warnings: readonly Warning[];
}

export interface IterationOptions extends WorkOptions {
  /** Of the preconditioned residual. */
  readonly tolerance: number;
}

export type Solver = (load: Float64Array, options: IterationOptions) => Promise<Solved>;

const MOST_REFINEMENTS = 6;
/** Relative errors of the linear solve: the least that is reported, and the least that is refused. */
const NOTABLE_ERROR = 1e-8;
const FATAL_ERROR = 1e-3;
/** Below this condition number, a small preconditioned residual proves a small error. */
const TRUSTED_CONDITION = 100;
const RESONANT_GAIN = 1e5;

/** Writes M (b − A x) into `step`. */
export function correction(
  matrix: LinearOperator,
  inverse: LinearOperator,
  load: Float64Array,
  x: Float64Array,
  [residual, step]: readonly Float64Array[],
): Float64Array {
  matrix.apply(x, residual);
  for (let i = 0; i < x.length; i++) residual[i] = load[i] - residual[i];
  inverse.apply(residual, step);
  return step;
}

/** Iterative refinement. The `error` is the relative size of the last correction. */
function refine(matrix: ChainMatrix, inverse: LinearOperator, load: Float64Array): { x: Float64Array; error: number } {
  const [x, ...work] = [0, 1, 2].map(() => new Float64Array(matrix.size));
  inverse.apply(load, x);
  let error = Infinity;
  for (let round = 0; round < MOST_REFINEMENTS; round++) {
    const step = correction(matrix, inverse, load, x, work);
    for (let i = 0; i < x.length; i++) x[i] += step[i];
    const before = error;
    error = largestEntry(step) / (largestEntry(x) || 1);
    if (!(error > 1e-11 && error < before / 2)) break;
  }
  return { x, error: Number.isNaN(error) ? Infinity : error };
}

function singular(cause?: unknown): SolverError {
  const fix = 'A negative reaction or Robin coefficient may be at a resonance. Change it a little.';
  return new SolverError('singular-matrix', 'The problem has no unique solution, to working precision.', {
    fix,
    cause,
  });
}

function inaccuracy(error: number, fix: string): Warning[] {
  if (error <= NOTABLE_ERROR) return [];
  return [{ code: 'inaccurate-solve', message: `The linear system is solved only to ${error.toExponential(0)}.`, fix }];
}

/** A⁻¹ c u is about u c/(λ + c) near an eigenvalue λ. */
function resonance({ absorption, matrix }: Operator, inverse: LinearOperator, x: Float64Array): Warning[] {
  const response = new Float64Array(x.length);
  inverse.apply(
    x.map((value, i) => Math.min(0, absorption[i]) * matrix.constant[i] * value),
    response,
  );
  const gain = largestEntry(response) / largestEntry(x);
  if (!(gain > RESONANT_GAIN)) return [];
  const message = `The problem is near a resonance: a change of ${(1 / gain).toExponential(0)} in its coefficients changes the solution wholly.`;
  return [{ code: 'near-resonance', message, fix: 'Check the negative reaction or Robin coefficient.' }];
}

export function directSolver(operator: Operator): Solver {
  const { matrix } = operator;
  let inverse = matrix.factor();
  let hasPivoted = false;
  return async (load) => {
    let best = refine(matrix, inverse, load);
    if (best.error > 1e-10 && !hasPivoted) {
      hasPivoted = true;
      try {
        const pivoted = factorBanded(matrix.toBanded(), { overwrite: true });
        const other = refine(matrix, pivoted, load);
        if (other.error < best.error) [best, inverse] = [other, pivoted];
      } catch (cause) {
        if (!(cause instanceof SolverError)) throw cause;
        if (best.error > FATAL_ERROR) throw singular(cause);
      }
    }
    if (best.error > FATAL_ERROR) throw singular();
    const warnings = inaccuracy(
      best.error,
      'The problem may be close to having no unique solution. Otherwise try a lower degree.',
    );
    if (!operator.isDefinite) warnings.push(...resonance(operator, inverse, best.x));
    return { unknowns: best.x, iteration: null, warnings };
  };
}

/** Conjugate gradients, or GMRES for a matrix that they may not suit. */
export function krylovSolver({ matrix, isDefinite }: Operator, preconditioner: LinearOperator | undefined): Solver {
  return async (load, options) => {
    const maxIterations = preconditioner ? 10_000 : 1000 + 20 * matrix.size;
    const settings = { ...options, preconditioner, maxIterations, norm: 'preconditioned' as const };
    const result = isDefinite
      ? await conjugateGradients(matrix, load, settings)
      : { ...(await gmres(matrix, load, { ...settings, restart: 100 })), spectrum: null };
    const { solution, iterations, history, spectrum } = result;
    const isTrusted = preconditioner && spectrum && spectrum.condition < TRUSTED_CONDITION;
    const warnings = isTrusted ? [] : verify(matrix, load, solution);
    return { unknowns: solution, iteration: { steps: iterations, history, spectrum }, warnings };
  };
}

/** Measures the error of an iteration by elimination. */
export function verify(matrix: ChainMatrix, load: Float64Array, x: Float64Array): Warning[] {
  const step = correction(matrix, matrix.factor(), load, x, [x.slice(), x.slice()]);
  const error = largestEntry(step) / (largestEntry(x) || 1);
  const fix = 'Use the direct solver.';
  if (error <= FATAL_ERROR) return inaccuracy(error, fix);
  throw new SolverError('no-convergence', `The iteration stopped at an error of ${error.toExponential(0)}.`, { fix });
}
