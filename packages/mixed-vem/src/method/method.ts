import { underPath } from '@undula/base';
import type { Method, MiscibleDisplacementProblem, Problem, Support } from '@undula/core';
import { Spaces } from '../spaces/spaces.js';
import { march } from './march.js';
import { rockData } from './medium.js';
import { type MixedVEMOptions, NAME, optionsSchema } from './options.js';
import { cost, finerResolution, firstResolution, type Resolution } from './resolution.js';
import type { MixedVEMSolution } from './solution.js';

function supports(problem: Problem): Support {
  if (problem.equation !== 'miscible-displacement') {
    return { supported: false, reason: `It solves miscible-displacement, not ${problem.equation}.` };
  }
  const changing = rockData(problem)
    .flatMap(({ given }) => given)
    .find(({ formula }) => formula?.variables.has('t'));
  if (!changing) return { supported: true };
  return { supported: false, reason: 'The rock may not change in time.', fix: 'Leave t out.', path: changing.path };
}

/** Mixed virtual elements for Darcy flow, coupled to virtual elements for the concentration that it carries. */
export function mixedVEM(given: MixedVEMOptions = {}): Method<MixedVEMSolution> {
  const options = underPath(['method'], () => optionsSchema.parse(given));
  const method: Method<MixedVEMSolution, MiscibleDisplacementProblem, Resolution> = {
    name: NAME,
    optionsSchema,
    hasResolution: (options.degree ?? options.concentrationDegree) !== undefined,
    supports,
    firstResolution: (problem, request) => firstResolution(problem, options, request),
    finerResolution: (_problem, resolution, refinement) => finerResolution(resolution, options, refinement),
    cost: (_problem, resolution) => cost(resolution),
    async prepare(_problem, resolution, context) {
      const spaces = await Spaces.build(resolution.mesh, resolution, context);
      return { solve: (problem, each) => march(problem, spaces, resolution, options, each), dispose() {} };
    },
  };
  return method as Method<MixedVEMSolution>;
}
