import type { DenseMatrix } from '../dense/matrix.js';
import type { Factorisation } from './factorisation.js';
import { columnsOf } from './product.js';
import type { SparseSolution } from './solver.js';

/** A backward error that refinement would hardly improve. */
const CONVERGED = 16 * Number.EPSILON;
/**
 * A relative residual above this, or a pivot below this, always gets one step, which makes each equation accurate on
 * its own scale (Skeel, "Iterative refinement implies numerical stability for Gaussian elimination", 1980). Many
 * scalings balance a matrix, and under a poor one the norms overlook whole equations; small pivots are its sign.
 */
const LARGE_RESIDUAL = 1e-10;
const SMALL_PIVOT = 1e-4;
const MAX_REFINEMENTS = 10;

export interface RefinedSolution extends SparseSolution {
  /** |r| / (|A| |x| + |b|) for the scaled system, in the maximum norm, at the worst column. NaN after an overflow. */
  readonly backwardError: number;
  /** |A| |x| / |b|, likewise: a lower bound on the condition number. */
  readonly growth: number;
}

/** The largest |re| or |im| of a column whose rows are multiplied by `scales` (power 1) or divided by them (-1). */
export function scaledMaximum({ data, complex }: DenseMatrix, scales: Float64Array, power: 1 | -1): number {
  const shift = complex ? 1 : 0;
  let most = 0;
  for (let k = 0; k < data.length; k++) {
    const size = Math.abs(power === 1 ? data[k] * scales[k >> shift] : data[k] / scales[k >> shift]);
    if (size > most) most = size;
    else if (Number.isNaN(size)) return size;
  }
  return most;
}

export function residualOf({ matrix }: Factorisation, b: DenseMatrix, x: DenseMatrix): DenseMatrix {
  const residual = matrix.multiply(x);
  const { data } = residual;
  for (let k = 0; k < data.length; k++) data[k] = b.data[k] - data[k];
  return residual;
}

function judge(
  { scaling }: Factorisation,
  b: DenseMatrix,
  x: DenseMatrix,
  r: DenseMatrix,
): Omit<RefinedSolution, 'solution' | 'refinements'> {
  let residual = 0;
  let backwardError = 0;
  let growth = 0;
  for (let c = 0; c < b.columns; c++) {
    const [right, rest] = [columnsOf(b, c, 1), columnsOf(r, c, 1)];
    const given = scaledMaximum(right, scaling.rows, 1);
    if (given === 0) continue;
    const terms = scaling.norm * scaledMaximum(columnsOf(x, c, 1), scaling.columns, -1);
    residual = Math.max(residual, rest.norm() / right.norm());
    backwardError = Math.max(backwardError, scaledMaximum(rest, scaling.rows, 1) / (terms + given));
    growth = Math.max(growth, terms / given);
  }
  return { residual, backwardError, growth };
}

/** Solves, and refines while each step at least halves the backward error. `pause` runs before each step. */
export async function solveAndRefine(
  factors: Factorisation,
  b: DenseMatrix,
  pause: () => Promise<void>,
): Promise<RefinedSolution> {
  let best: RefinedSolution | undefined;
  for (let refinements = 0, residual = b; ; refinements++) {
    await pause();
    const solution = factors.solve(residual);
    if (best) for (let k = 0, { data } = best.solution; k < data.length; k++) solution.data[k] += data[k];
    residual = residualOf(factors, b, solution);
    const next = { solution, refinements, ...judge(factors, b, solution, residual) };
    const error = next.backwardError;
    if (best && error <= CONVERGED) return next;
    if (best && !(error < best.backwardError / 2)) return error < best.backwardError ? next : best;
    const isDoubtful = next.residual > LARGE_RESIDUAL || factors.largestInverse > 1 / SMALL_PIVOT;
    if (!(error > CONVERGED || isDoubtful) || refinements === MAX_REFINEMENTS) return next;
    best = next;
  }
}
