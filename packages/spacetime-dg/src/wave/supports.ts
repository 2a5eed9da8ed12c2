import type { Problem, Support } from '@undula/core';
import { changesInTime, variesSmoothly } from '../engine/jumps.js';
import type { Settings } from './options.js';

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
