// A flow that runs away from a place, against every end that could fix the solution there, leaves it undetermined.
import { SolverError } from '@undula/base';
import type { End } from '../data/line.js';
import { POINTS } from '../gauss.js';
import type { Panels } from './panels.js';

/** Data reach such a place weakened by exp(−barrier), and rounding errors are amplified by the inverse. */
const HIGHEST_BARRIER = 25;

export function requireNoTrap(
  { count, edges, rule, line, diffusivity, velocity, reaction }: Panels,
  ends: readonly End[],
): void {
  if (!velocity) return;
  // ∫b/a at each edge, and whether a reaction or an end condition ties the solution down there.
  const potential = new Float64Array(count + 1);
  const isTied = new Uint8Array(count + 1);
  for (let panel = 0; panel < count; panel++) {
    let slope = 0;
    for (let g = 0, at = panel * POINTS; g < POINTS; g++, at++) {
      slope += (rule.weights[g] * velocity[at]) / diffusivity[at];
      if (reaction && reaction[at] !== 0) isTied[panel] = isTied[panel + 1] = 1;
    }
    potential[panel + 1] = potential[panel] + slope * (edges[panel + 1] - edges[panel]);
  }
  for (const [side, { isFixed, coefficient }] of ends.entries())
    if (isFixed || coefficient !== 0) isTied[side * count] = 1;

  const ridgeBelow = new Float64Array(count + 1);
  for (let i = 0, ridge = Infinity; i <= count; i++)
    ridgeBelow[i] = ridge = isTied[i] ? potential[i] : Math.max(ridge, potential[i]);
  let [highest, where] = [0, 0];
  for (let i = count, ridge = Infinity; i >= 0; i--) {
    ridge = isTied[i] ? potential[i] : Math.max(ridge, potential[i]);
    const barrier = Math.min(ridge, ridgeBelow[i]) - potential[i];
    if (barrier <= highest) continue;
    highest = barrier;
    where = i;
  }
  if (highest <= HIGHEST_BARRIER) return;
  const reason = `The flow runs away from ${line.place(edges[where])}, and the boundary values reach there weakened by exp(−${highest.toPrecision(3)}). So the solution is not determined to working precision.`;
  const fix =
    'Give a Dirichlet or Robin condition where the flow enters, add a reaction, or check the sign of the velocity.';
  throw new SolverError('singular-matrix', reason, { path: ['velocity'], fix });
}
