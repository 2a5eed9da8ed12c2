import { underPath } from '@undula/base';
import type { HelmholtzProblem, Method } from '@undula/core';
import { basisSize } from '../bases/fourier-bessel.js';
import { blockSystemCost } from '../engine/cost.js';
import { solvesOnEdges } from './condensing.js';
import { optionsSchema, type PlaneWaveDGOptions } from './options.js';
import { METHOD_NAME, PreparedPlaneWaveDG } from './prepared.js';
import { finerResolution } from './resolution/finer.js';
import { firstResolution, fixesDegree } from './resolution/first.js';
import type { Resolution } from './resolution/resolution.js';
import type { PlaneWaveDGSolution } from './solution.js';
import { supports } from './supports.js';

/**
 * Plane-wave discontinuous Galerkin for the Helmholtz equation in one to three dimensions, on any mesh whose cells each
 * hold one medium.
 */
export function planeWaveDG(given: PlaneWaveDGOptions = {}): Method<PlaneWaveDGSolution> {
  const options = underPath(['method'], () => optionsSchema.parse(given));
  const method: Method<PlaneWaveDGSolution, HelmholtzProblem, Resolution> = {
    name: METHOD_NAME,
    optionsSchema,
    hasResolution: fixesDegree(options),
    supports: (problem) => supports(problem, options),
    firstResolution: (problem, request) => firstResolution(problem, request, options),
    finerResolution: (problem, resolution, refinement) => finerResolution(problem, resolution, refinement, options),
    cost: ({ dimension }, resolution) =>
      blockSystemCost(
        dimension,
        resolution.degrees.map((degree) => basisSize(dimension, degree)),
        solvesOnEdges(resolution, options),
      ),
    async prepare(problem, resolution, context) {
      const prepared = await PreparedPlaneWaveDG.assemble(
        problem,
        resolution,
        resolution.isReference ? {} : options,
        context,
      );
      return prepared.factor(context);
    },
  };
  return method;
}
