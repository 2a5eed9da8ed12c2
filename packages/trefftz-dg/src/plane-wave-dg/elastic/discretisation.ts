import type { ElasticProblem } from '@undula/core';
import type { Solid } from '../media.js';
import type { PlaneWaveDGOptions } from '../options.js';
import type { Discretisation } from '../prepared.js';
import type { Resolution } from '../resolution/resolution.js';
import { ElasticField } from './field.js';
import { elasticLoad, type ParticularParts } from './load.js';
import { elasticOperator } from './operator.js';
import { ElasticPlaneWaveDGSolution } from './solution.js';

export function elasticDiscretisation(
  prepared: ElasticProblem,
  resolution: Resolution<Solid>,
  options: PlaneWaveDGOptions,
): Discretisation<ElasticProblem, ElasticPlaneWaveDGSolution, ParticularParts, ElasticField> {
  const operator = elasticOperator(prepared, resolution, options);
  return {
    operator,
    load: (problem, shapes, context) => elasticLoad(problem, operator, options, shapes, context),
    field: ({ coefficients }, parts) => new ElasticField(operator.cells, coefficients, parts),
    solution: (problem, details, parts) =>
      new ElasticPlaneWaveDGSolution(problem, details, { ...parts, layout: operator.layout }),
  };
}
