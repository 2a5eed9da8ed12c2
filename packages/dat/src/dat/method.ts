import { underPath } from '@undula/base';
import type { HelmholtzProblem, Method, Problem, Support } from '@undula/core';
import type { Cost, SolveContext } from '@undula/core/method';
import { plannedCells } from '../line/plan-grid.js';
import { refuse } from '../separation/geometry.js';
import { separate } from '../separation/separate.js';
import { bytesPerNode } from './checks.js';
import { PreparedLine, planLine } from './line-problem.js';
import { planModes, solveModes } from './modal-problem.js';
import { PolarSolution, RectangleSolution } from './modal-solution.js';
import { type DatOptions, optionsSchema } from './options.js';
import { finerResolution, firstResolution, type Resolution } from './resolution.js';
import type { DatSolution } from './solution.js';

function supports(problem: Problem, options: DatOptions): Support {
  if (problem.equation !== 'helmholtz') return refuse(`It solves helmholtz, not ${problem.equation}.`, ['equation']);
  const geometry = separate(problem);
  if ('reason' in geometry) return geometry;
  if (problem.dimension === 1 || options.derivatives !== 'formulas') return { supported: true };
  return refuse('In 2D the derivatives come from values.', ['method', 'derivatives'], 'Leave the option out.');
}

function cost(problem: HelmholtzProblem, options: DatOptions, resolution: Resolution): Cost {
  const { plan, count } =
    problem.dimension === 1 ? { plan: planLine(problem, resolution), count: 0 } : planModes(problem, resolution);
  const nodes = plannedCells(plan) + 1;
  const unknowns = nodes * Math.max(1, count);
  return { unknowns, bytes: nodes * (bytesPerNode(options) + 32 * count), flops: 40 * resolution.order * unknowns };
}

/** Compact finite differences of any order for Helmholtz problems in 1D, and for those in 2D that separate. */
export function dat(given: DatOptions = {}): Method<DatSolution> {
  const options = underPath(['method'], () => optionsSchema.parse(given));
  const solvePlanar = async (
    problem: HelmholtzProblem,
    resolution: Resolution,
    context: SolveContext,
  ): Promise<DatSolution> => {
    const { field, details } = await solveModes(problem, options, resolution, context);
    return new (field.parts.geometry.kind === 'polar' ? PolarSolution : RectangleSolution)(problem, details, field);
  };
  const method: Method<DatSolution, HelmholtzProblem, Resolution> = {
    name: 'dat',
    optionsSchema,
    hasResolution: options.pieceCells !== undefined || options.modes !== undefined,
    supports: (problem) => supports(problem, options),
    firstResolution: (problem, request) => firstResolution(problem, options, request),
    finerResolution: (problem, resolution, refinement) => finerResolution(problem, options, resolution, refinement),
    cost: (problem, resolution) => cost(problem, options, resolution),
    prepare: async ({ dimension }, resolution) =>
      dimension === 1
        ? new PreparedLine(options, resolution)
        : { solve: (problem, context) => solvePlanar(problem, resolution, context), dispose() {} },
  };
  return method;
}
