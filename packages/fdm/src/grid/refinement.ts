// Factors lose about the contrast times the rounding unit. Iterating on differences wins that back.
import { SolverError } from '@undula/base';
import { applyByDifferences, type NinePointOperator } from './nine-point-operator.js';
import { dot, largestModulus } from './numbers.js';

const TOLERANCE = 1e-13;
const WORST_CORRECTION = 1e-10;
const MOST_STEPS = 300;

/** Flexible conjugate gradients for a symmetric operator, and plain refinement for others. */
export async function refine(
  operator: NinePointOperator,
  inverse: (r: Float64Array) => Promise<Float64Array>,
  b: Float64Array,
): Promise<{ solution: Float64Array; residual: number }> {
  const unit = largestModulus(b);
  const x = new Float64Array(b.length);
  if (unit === 0) return { solution: x, residual: 0 };
  const scaled = b.map((value) => value / unit);
  const r = scaled.slice();
  let last: { p: Float64Array; product: Float64Array; energy: number } | undefined;
  let change = Infinity;
  for (let step = 0; step < MOST_STEPS && change > TOLERANCE; step++) {
    const p = await inverse(r);
    if (largestModulus(p) <= Number.EPSILON * largestModulus(x)) change = 0;
    if (change === 0) break;
    if (last && operator.symmetric) {
      const beta = dot(p, last.product) / last.energy;
      for (let k = 0; k < p.length; k++) p[k] -= beta * last.p[k];
    }
    const product = applyByDifferences(operator, p);
    last = { p, product, energy: dot(p, product) };
    const alpha = operator.symmetric ? dot(p, r) / last.energy : 1;
    for (let k = 0; k < p.length; k++) {
      x[k] += alpha * p[k];
      r[k] -= alpha * product[k];
    }
    change = (Math.max(1, Math.abs(alpha)) * largestModulus(p)) / largestModulus(x);
  }
  if (!(change <= WORST_CORRECTION)) {
    const reason = `Rounding leaves an error of ${change.toExponential(1)} in the linear solve.`;
    const fix = 'Lower the contrast of the diffusivity: beyond 1e12 it hardly changes the solution.';
    throw new SolverError('inaccurate-solve', reason, { fix });
  }
  const left = applyByDifferences(operator, x).map((value, k) => scaled[k] - value);
  return { solution: x.map((value) => unit * value), residual: Math.sqrt(dot(left, left) / dot(scaled, scaled)) };
}
