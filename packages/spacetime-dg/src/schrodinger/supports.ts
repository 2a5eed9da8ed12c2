import type { KeyPath } from '@undula/base';
import type { Problem, SchrodingerProblem, Support } from '@undula/core';
import { type Datum, describeDomain } from '@undula/core/method';
import type { SchrodingerDGOptions } from './options.js';
import { isTrefftz } from './spaces.js';

const PROBES = 256;

/** A datum that only jumps changes at almost none of the points when they move a little. */
function variesSmoothly({ domain, dimension: n, duration }: SchrodingerProblem, datum: Datum): boolean {
  if (datum.constant) return false;
  const { lower, upper } = describeDomain(domain);
  const [before, after] = [0, 1e-6].map((shift) => {
    const share = (i: number, axis: number): number =>
      0.001 + 0.99 * ((i * Math.sqrt([2, 3, 5, 7][axis]) + 0.3) % 1) + shift * (1 + axis / 7);
    const coordinates = new Float64Array(n * PROBES).map(
      (_, i) => lower[i % n] + share(Math.floor(i / n), i % n) * (upper[i % n] - lower[i % n]),
    );
    const time = new Float64Array(PROBES).map((_, i) => duration * share(i, 3));
    return datum.evaluateUnchecked({ count: PROBES, dimension: n, coordinates, time }).re;
  });
  return before.filter((value, i) => Math.abs(after[i] - value) > 1e-14 * Math.abs(value)).length > 1;
}

export function supports(problem: Problem, { space, wavenumbers }: SchrodingerDGOptions): Support {
  const no = (reason: string, path: KeyPath, fix: string): Support => ({ supported: false, reason, path, fix });
  if (problem.equation !== 'schrodinger')
    return { supported: false, reason: `It solves the Schrödinger equation, not ${problem.equation}.` };
  if ('ball' in problem.domain)
    return no('It does not solve radial problems on a ball.', ['domain'], 'Use a disc, a box or a mesh.');
  if (!isTrefftz(space)) return { supported: true };
  if (!problem.source.isZero)
    return no(`The space "${space}" takes no source.`, ['source'], 'Use "space: polynomial".');
  const varying = problem.potential.given.find((datum) => variesSmoothly(problem, datum));
  if (varying)
    return no(
      `The space "${space}" needs a piecewise constant potential.`,
      varying.path,
      'Use "space: quasi-trefftz".',
    );
  if (space === 'exponential' && problem.dimension === 3 && !Array.isArray(wavenumbers))
    return no(
      'In three dimensions, exponentials have no default directions.',
      ['method', 'wavenumbers'],
      'List the wave vectors.',
    );
  return { supported: true };
}
