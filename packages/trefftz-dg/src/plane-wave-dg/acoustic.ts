import type { HelmholtzProblem } from '@undula/core';
import { outerFacets } from '../engine/outline.js';
import { farFieldOf } from './far-field.js';
import { AcousticField } from './field.js';
import { acousticLoad } from './load.js';
import { acousticOperator } from './operator.js';
import type { PlaneWaveDGOptions } from './options.js';
import type { Discretisation } from './prepared.js';
import type { Resolution } from './resolution/resolution.js';
import { PlaneWaveDGSolution } from './solution.js';
import type { KnownParts } from './sources/known-part.js';
import { obstacleWarnings } from './warnings.js';

export async function acousticDiscretisation(
  prepared: HelmholtzProblem,
  resolution: Resolution,
  options: PlaneWaveDGOptions,
): Promise<Discretisation<HelmholtzProblem, PlaneWaveDGSolution, KnownParts, AcousticField>> {
  const operator = await acousticOperator(prepared, resolution, options);
  const outer = outerFacets(operator.mesh);
  const { sourceDegree } = options;
  return {
    operator,
    async load(problem, shapes, context) {
      const load = await acousticLoad(problem, operator, { sourceDegree, shapes }, context);
      return { ...load, warnings: [...load.warnings, ...obstacleWarnings(problem, resolution, outer)] };
    },
    field: ({ coefficients }, knownParts) => new AcousticField(operator.cells, coefficients, knownParts),
    solution: async (problem, details, parts, waves) =>
      new PlaneWaveDGSolution(problem, details, {
        ...parts,
        farField: await farFieldOf(problem, operator, waves, outer),
      }),
  };
}
