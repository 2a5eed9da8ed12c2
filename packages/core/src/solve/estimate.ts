import { Phase, type WorkOptions } from '@undula/base';
import { type Effort, integrateErrors } from '../solution/norms.js';
import type { Solution } from '../solution/solution.js';

/** Two solutions in a row. */
export interface Step {
  /** Their relative L2 distance. */
  readonly difference: number;
  /** The finer one's error indicator over the coarser one's, where the method has one. */
  readonly indicatorRatio: number | undefined;
  /** The distance of the step before. */
  readonly previousDifference?: number;
}

/** Rounding in the evaluation alone is of this size. */
const FLOOR = 1e-15;
const SAFETY = 3;
/** A distance is needed to one digit, which takes fewer points than an error table. */
const DISTANCE_EFFORT: Effort = { pointsPerDegree: 0.5, points: 2 ** 17 };

export async function compareSolutions(coarse: Solution, fine: Solution, work: WorkOptions): Promise<Step> {
  const phase = Phase.start('estimate', work);
  const integration = integrateErrors(fine, { against: coarse }, DISTANCE_EFFORT);
  let step = integration.next();
  for (; !step.done; step = integration.next()) if (phase.due) await phase.report(step.value);
  phase.finish();
  const [before, after] = [coarse.errorIndicator, fine.errorIndicator];
  return { difference: step.value.relativeL2, indicatorRatio: before && after !== null ? after / before : undefined };
}

/**
 * If a step multiplies the error by ρ, the distance d is at least (1 − ρ) times the coarser error, so the two errors
 * are at most d/(1 − ρ) and ρd/(1 − ρ). ρ is measured where it can be, and taken to be poor where it cannot.
 */
export function estimateErrors({ difference, indicatorRatio, previousDifference }: Step): {
  coarser: number;
  finer: number;
} {
  const measured = indicatorRatio ?? (previousDifference ? difference / previousDifference : undefined);
  // A part of the error that a step barely reduces can hide under one that it removes, so small ratios are not trusted.
  const least = indicatorRatio === undefined ? 0.1 : 0.01;
  const ratio = Math.min(0.9, Math.max(least, measured ?? 0.6));
  return {
    coarser: Math.max(FLOOR, difference / (1 - (measured === undefined ? 0.5 : ratio))),
    finer: Math.max(FLOOR, (SAFETY * difference * ratio) / (1 - ratio)),
  };
}
