import { underPath } from '@undula/base';
import type { Method, PlateProblem, Problem, Support } from '@undula/core';
import { NAME, optionsSchemaOf, type PowellSabinOptions } from './options.js';
import { preparePlate } from './prepared.js';
import { costOf, finerResolution, firstResolution, type Resolution } from './resolution.js';
import type { PowellSabinSolution } from './solution.js';

function supports({ equation, dimension, domain }: Problem): Support {
  if (equation !== 'plate') return { supported: false, reason: `It solves plate, not ${equation}.` };
  if (dimension === 2) return { supported: true };
  const fix = 'ball' in domain ? 'Give a round plate as a "disc".' : undefined;
  return { supported: false, reason: 'It needs a domain in two dimensions.', fix, path: ['domain'] };
}

/** Clamped Kirchhoff plates by C1 splines on any triangles: Powell-Sabin quadratics, or Clough-Tocher elements of higher degree. */
export function powellSabin(options: PowellSabinOptions = {}): Method<PowellSabinSolution> {
  const optionsSchema = optionsSchemaOf();
  const checked = underPath(['method'], () => optionsSchema.parse(options));
  const method: Method<PowellSabinSolution, PlateProblem, Resolution> = {
    name: NAME,
    optionsSchema,
    hasResolution: false,
    supports,
    firstResolution: (problem, request) => firstResolution(problem, request, checked),
    finerResolution: (problem, resolution, refinement) => finerResolution(problem, resolution, refinement, checked),
    cost: (_problem, resolution) => costOf(resolution, checked),
    prepare: (problem, resolution, context) => preparePlate(problem, resolution, checked, context),
  };
  return method as Method<PowellSabinSolution>;
}
