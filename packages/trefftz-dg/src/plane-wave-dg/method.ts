import { underPath } from '@undula/base';
import type { Method } from '@undula/core';
import { blockSystemCost } from '../engine/cost.js';
import { acousticDiscretisation } from './acoustic.js';
import { blockSizes, solvesOnEdges } from './condensing.js';
import type { ElasticPlaneWaveDGSolution } from './elastic/solution.js';
import type { HarmonicProblem, Solid } from './media.js';
import { optionsSchema, type PlaneWaveDGOptions } from './options.js';
import { METHOD_NAME, prepareWaves } from './prepared.js';
import { finerResolution } from './resolution/finer.js';
import { firstResolution, fixesDegree } from './resolution/first.js';
import type { Resolution } from './resolution/resolution.js';
import type { PlaneWaveDGSolution } from './solution.js';
import { supports } from './supports.js';

/**
 * Plane-wave discontinuous Galerkin for the Helmholtz equation and for elastic waves, in one to three dimensions, on any
 * mesh whose cells each hold one medium.
 */
export function planeWaveDG(given: PlaneWaveDGOptions = {}): Method<PlaneWaveDGSolution | ElasticPlaneWaveDGSolution> {
  const options = underPath(['method'], () => optionsSchema.parse(given));
  const method: Method<PlaneWaveDGSolution | ElasticPlaneWaveDGSolution, HarmonicProblem, Resolution> = {
    name: METHOD_NAME,
    optionsSchema,
    hasResolution: fixesDegree(options),
    supports: (problem) => supports(problem, options),
    firstResolution: (problem, request) => firstResolution(problem, request, options),
    finerResolution: (problem, resolution, refinement) => finerResolution(problem, resolution, refinement, options),
    cost: (problem, resolution) =>
      blockSystemCost(problem.dimension, blockSizes(problem, resolution), solvesOnEdges(problem, resolution, options)),
    async prepare(problem, resolution, context) {
      const used = resolution.isReference ? {} : options;
      if (problem.equation === 'helmholtz')
        return prepareWaves(
          problem,
          await acousticDiscretisation(problem, resolution, used),
          resolution,
          used,
          context,
        );
      // Loaded on demand, to keep the bundle of an acoustic program small.
      const { elasticDiscretisation } = await import('./elastic/discretisation.js');
      const discretisation = elasticDiscretisation(problem, resolution as Resolution<Solid>, used);
      return prepareWaves(problem, discretisation, resolution, used, context);
    },
  };
  return method;
}
