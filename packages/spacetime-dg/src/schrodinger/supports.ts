import type { KeyPath } from '@undula/base';
import type { Problem, Support } from '@undula/core';
import { variesSmoothly } from '../engine/jumps.js';
import type { SchrodingerDGOptions } from './options.js';
import { isTrefftz } from './spaces.js';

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
