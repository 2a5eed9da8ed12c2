import type { Problem, Support, WaveProblem } from '@undula/core';
import { type Datum, describeDomain } from '@undula/core/method';
import type { Settings } from './options.js';

const PROBES = 256;

/** Values at points spread over the bounding box, which are moved by a share of it. */
function probe(problem: WaveProblem, datum: Datum, share: number, time: number): Float64Array {
  const { lower, upper } = describeDomain(problem.domain);
  const n = problem.dimension;
  const coordinates = Float64Array.from({ length: n * PROBES }, (_, i) => {
    const axis = i % n;
    const fraction = 0.001 + 0.998 * ((Math.floor(i / n) * Math.sqrt([2, 3, 5][axis]) + 0.3) % 1);
    return lower[axis] + (fraction + share * (1 + axis / 7)) * (upper[axis] - lower[axis]);
  });
  return datum.evaluateUnchecked({ count: PROBES, dimension: n, coordinates, time }).re;
}

function countChanges(before: Float64Array, after: Float64Array): number {
  return before.reduce((count, value, i) => count + Number(Math.abs(after[i] - value) > 1e-14 * Math.abs(value)), 0);
}

function changesInTime(problem: WaveProblem, datum: Datum): boolean {
  if (datum.formula || datum.table) return datum.mayDependOn('t');
  return [0.318, 1].some(
    (share) => countChanges(probe(problem, datum, 0, 0), probe(problem, datum, 0, share * problem.duration)) > 0,
  );
}

/** A datum that only jumps changes at almost none of the points. */
function variesSmoothly(problem: WaveProblem, datum: Datum): boolean {
  return datum.constant === undefined && countChanges(probe(problem, datum, 0, 0), probe(problem, datum, 1e-6, 0)) > 1;
}

export function supports(problem: Problem, { name }: Settings): Support {
  if (problem.equation !== 'wave')
    return { supported: false, reason: `It solves the wave equation in time, not ${problem.equation}.` };
  if ('ball' in problem.domain)
    return {
      supported: false,
      reason: 'It does not solve radial problems on a ball.',
      path: ['domain'],
      fix: 'Use a disc, a box or a mesh.',
    };
  for (const datum of [...problem.speed.given, ...problem.density.given]) {
    const { path } = datum;
    if (changesInTime(problem, datum))
      return { supported: false, reason: `The ${path[0]} must not change in time.`, path };
    if (name === 'spacetime-trefftz-dg' && variesSmoothly(problem, datum))
      return {
        supported: false,
        reason: `It needs a piecewise constant ${path[0]}, and this one varies.`,
        path,
        fix: 'Use quasi-trefftz-dg.',
      };
  }
  for (const condition of problem.boundary.values()) {
    const changing =
      condition.kind === 'robin' && condition.coefficient.given.find(({ formula }) => formula?.variables.has('t'));
    if (changing)
      return { supported: false, reason: 'A Robin coefficient must not change in time.', path: changing.path };
  }
  return { supported: true };
}
