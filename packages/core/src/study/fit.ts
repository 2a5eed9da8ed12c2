/** Errors of this size are rounding, and say nothing of an order. */
const ROUNDING = 1e-13;
/** The coarsest levels are seldom asymptotic. */
const FITTED_POINTS = 3;

/** How fast log(error) falls with `effort`: the least-squares slope over the last points that are above rounding. */
export function decayRate(points: readonly { readonly effort: number; readonly error: number }[]): number | null {
  const used = points.filter(({ error }) => error > ROUNDING).slice(-FITTED_POINTS);
  const mean = used.reduce((total, { effort }) => total + effort, 0) / used.length;
  let [covariance, variance] = [0, 0];
  for (const { effort, error } of used) {
    covariance += (effort - mean) * Math.log(error);
    variance += (effort - mean) ** 2;
  }
  return variance > 1e-20 ? -covariance / variance : null;
}
