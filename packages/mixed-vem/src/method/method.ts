import { underPath } from '@undula/base';
import type { DiffusionProblem, Method, MiscibleDisplacementProblem, Problem, Support } from '@undula/core';
import type { SolveContext } from '@undula/core/method';
import { MixedVEMSpaces } from '../spaces/spaces.js';
import { prepareDiffusion, supportsDiffusion } from '../steady/diffusion.js';
import { finerSteadyResolution } from '../steady/finer.js';
import { firstSteadyResolution, type SteadyResolution, steadyCost } from '../steady/resolution.js';
import { march } from './march.js';
import { rockData } from './medium.js';
import { type MixedVEMOptions, NAME, optionsSchema } from './options.js';
import { cost, finerResolution, firstResolution, type Resolution } from './resolution.js';
import type { MixedVEMSolution } from './solution.js';

function supports(problem: Problem): Support {
  if (problem.equation === 'diffusion') return supportsDiffusion(problem);
  if (problem.equation !== 'miscible-displacement') {
    return { supported: false, reason: `It solves miscible-displacement and diffusion, not ${problem.equation}.` };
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
  const method: Method<
    MixedVEMSolution,
    DiffusionProblem | MiscibleDisplacementProblem,
    Resolution | SteadyResolution
  > = {
    name: NAME,
    optionsSchema,
    hasResolution: (options.degree ?? options.concentrationDegree) !== undefined,
    supports,
    firstResolution: (problem, request) =>
      problem.equation === 'diffusion'
        ? firstSteadyResolution(problem, options, request)
        : firstResolution(problem, options, request),
    finerResolution: (_problem, resolution, refinement) =>
      'steps' in resolution
        ? finerResolution(resolution, options, refinement)
        : finerSteadyResolution(resolution, options, refinement),
    cost: (_problem, resolution) => ('steps' in resolution ? cost(resolution) : steadyCost(resolution)),
    async prepare(problem, resolution, context) {
      if (!('steps' in resolution)) return prepareDiffusion(problem as DiffusionProblem, resolution, context);
      const spaces = await MixedVEMSpaces.build(resolution.mesh, resolution, context);
      return {
        solve: (each: MiscibleDisplacementProblem, work: SolveContext) =>
          march(each, spaces, resolution, options, work),
        dispose() {},
      };
    },
  };
  return method as Method<MixedVEMSolution>;
}
