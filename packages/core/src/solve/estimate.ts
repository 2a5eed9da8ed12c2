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
const ROUGH = 0.01;
/** A distance is needed to one digit, which takes fewer points than an error table. */
const DISTANCE_EFFORT: Effort = { pointsPerDegree: 0.5, points: 2 ** 15 };
/** A third of the points along each axis, which may find too little by a factor that `GLANCE_DOUBT` covers. */
const GLANCE_EFFORT: Effort = { pointsPerDegree: 0.1, points: 2 ** 12 };
const GLANCE_DOUBT = 30;
/** Below this degree a glance has too few points to mean anything, and saves little. */
const GLANCE_DEGREE = 16;

async function distance(coarse: Solution, fine: Solution, effort: Effort, phase: Phase): Promise<number> {
  const integration = integrateErrors(fine, { against: coarse }, effort);
  let step = integration.next();
  for (; !step.done; step = integration.next()) if (phase.due) await phase.report(step.value);
  return step.value.relativeL2;
}

/** Sampling a series can cost more than finding it, so a distance far below the tolerance is only bounded. */
export async function compareSolutions(
  coarse: Solution,
  fine: Solution,
  tolerance: number,
  work: WorkOptions,
): Promise<Step> {
  const phase = Phase.start('estimate', work);
  const [before, after] = [coarse.errorIndicator, fine.errorIndicator];
  const mayGlance = fine.isSeries && fine.cellDegree(0) >= GLANCE_DEGREE;
  const bound = mayGlance ? GLANCE_DOUBT * (await distance(coarse, fine, GLANCE_EFFORT, phase)) : Infinity;
  const difference = bound < tolerance / 100 ? bound : await distance(coarse, fine, DISTANCE_EFFORT, phase);
  phase.finish();
  return { difference, indicatorRatio: before && after !== null ? after / before : undefined };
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
  // The indicator of a rough solution can be far above its error, which flatters the ratio too.
  const least = indicatorRatio === undefined ? 0.1 : difference > ROUGH ? 0.01 : 0.001;
  const ratio = Math.min(0.9, Math.max(least, measured ?? 0.6));
  return {
    coarser: Math.max(FLOOR, difference / (1 - (measured === undefined ? 0.5 : ratio))),
    finer: Math.max(FLOOR, (SAFETY * difference * ratio) / (1 - ratio)),
  };
}
