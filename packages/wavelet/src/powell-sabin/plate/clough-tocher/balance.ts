import type { WorkOptions } from '@undula/base';
import { DenseMatrix, type SparseFactors } from '@undula/linalg';
import { dot, largestEntry } from '../../../multilevel/vectors.js';
import type { BendingOperator } from './assembly.js';

const MOST_STEPS = 40;
/** After a correction that is this much smaller than the one before, the next falls by as much again. */
const FAST = 1e-3;

/**
 * Solves for the coefficients that are not fixed, with the operator's accurate residual. Rounding in the factors spoils
 * the few motions in which tiny cells move together, so the corrections are made conjugate, which removes those.
 * Returns the residual of the first solve, and the relative error that is left.
 */
export async function balance(
  operator: BendingOperator,
  factors: SparseFactors,
  { loads, coefficients, wanted }: { loads: Float64Array; coefficients: Float64Array; wanted: number },
  work: WorkOptions,
): Promise<{ residual: number; error: number }> {
  const { unknowns } = operator;
  const steps: { direction: Float64Array; reaction: Float64Array }[] = [];
  let [residual, last, error] = [0, 0, Infinity];
  for (let step = 0; step < MOST_STEPS && error > wanted; step++) {
    const forces = operator.residual(loads, coefficients);
    const solved = await factors.solve(DenseMatrix.real(forces.length, 1, forces), work);
    const direction = solved.solution.data;
    if (step === 0) residual = solved.residual;
    const size = Math.max(largestEntry(coefficients), largestEntry(direction));
    const isFast = largestEntry(direction) <= FAST * last;
    let length = 1;
    if (step > 0 && !isFast) {
      for (const earlier of steps) {
        const part = dot(earlier.reaction, direction) / dot(earlier.reaction, earlier.direction);
        for (let i = 0; i < direction.length; i++) direction[i] -= part * earlier.direction[i];
      }
      const motion = new Float64Array(coefficients.length);
      for (let i = 0; i < unknowns.length; i++) motion[unknowns[i]] = direction[i];
      const reaction = operator.residual(new Float64Array(loads.length), motion);
      length = -dot(direction, forces) / dot(direction, reaction);
      steps.push({ direction, reaction });
    }
    const change = Math.abs(length) * largestEntry(direction);
    if (!(change > 0)) return { residual, error: 0 };
    for (let i = 0; i < unknowns.length; i++) coefficients[unknowns[i]] += length * direction[i];
    error = (isFast ? change ** 2 / last : Math.max(change, last)) / size;
    last = change;
  }
  return { residual, error };
}
