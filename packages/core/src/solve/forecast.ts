/** The last refinement. */
interface Trend {
  /** The factor by which the distance between solutions fell. Null where that is not known yet. */
  readonly gain: number | null;
  /** The factor by which the work rose. */
  readonly growth: number;
  /** The estimate over the tolerance. */
  readonly excess: number;
  readonly seconds: number;
}

export interface Forecast {
  /** Whether the order is low and the tolerance far off. Judged by counts of operations, so the same on any machine. */
  readonly isSlow: boolean;
  /** What the solve that meets the tolerance would take, where the method is slow. */
  readonly secondsToGo: number;
}

/** Error ~ work^(−rate). In 2D, differences of order 6 have the rate 2, and a singular corner leaves 1/3 to 1. */
const LOW_RATE = 1.4;
/** A method that needs only this much more work is left to finish. */
const BEARABLE_GROWTH = 20;

export function forecast({ gain, growth, excess, seconds }: Trend): Forecast {
  if (gain === null || !(growth > 1)) return { isSlow: false, secondsToGo: 0 };
  const rate = Math.log(gain) / Math.log(growth);
  const needed = rate > 0 ? excess ** (1 / rate) : Infinity;
  const isSlow = rate < LOW_RATE && needed > BEARABLE_GROWTH;
  return { isSlow, secondsToGo: isSlow ? seconds * needed : 0 };
}
