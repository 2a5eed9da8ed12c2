import { underPath } from '@undula/base';
import type { HelmholtzProblem, Method, Support } from '@undula/core';
import type { Cost, PreparedMethod, SolveContext } from '@undula/core/method';
import { factorSparse } from '@undula/linalg';
import { blockSystemCost } from '../engine/cost.js';
import { facetsOfCell } from '../engine/geometry.js';
import { buildCells } from './cells.js';
import { BemForms } from './forms.js';
import { type BemTrefftzDGOptions, optionsSchema } from './options.js';
import {
  finerResolution,
  firstResolution,
  fixesResolution,
  type Resolution,
  resolutionWarnings,
} from './resolution.js';
import { BemTrefftzDGSolution } from './solution.js';
import { supports } from './supports.js';

const NAME = 'bem-trefftz-dg';

function cost({ layout: { mesh }, panels, degree }: Resolution, refinement: number): Cost {
  const sizes = Array.from({ length: mesh.cellCount }, (_, cell) =>
    facetsOfCell(mesh, cell).reduce((total, facet) => total + degree * panels[facet], 0),
  );
  const { unknowns, bytes, flops } = blockSystemCost(2, sizes);
  const maps = mesh.grid ? sizes.slice(0, 1) : sizes;
  const fluxes = maps.map((size) => size * refinement);
  const largest = fluxes.reduce((a, b) => Math.max(a, b));
  return {
    unknowns,
    bytes: bytes + 64 * largest ** 2 + fluxes.reduce((total, count) => total + (16 * count ** 2) / refinement, 0),
    flops: flops + fluxes.reduce((total, count) => total + 3 * count ** 3 + 3e3 * count ** 2 + 2e7, 0),
  };
}

async function prepare(
  problem: HelmholtzProblem,
  resolution: Resolution,
  options: BemTrefftzDGOptions,
  context: SolveContext,
): Promise<PreparedMethod<HelmholtzProblem, BemTrefftzDGSolution>> {
  const { layout } = resolution;
  const { cells, warnings: aboutCells } = await buildCells(resolution, options.fluxRefinement ?? 4, context);
  const warnings = [
    ...resolution.warnings,
    ...aboutCells,
    ...(resolution.watched ? [] : resolutionWarnings(problem, resolution)),
  ];
  const forms = new BemForms(layout, cells, options);
  const factors = await factorSparse(await forms.matrix(context), context);
  const { size, blockStart } = forms.pattern;
  return {
    async solve(data, work) {
      const { solution, residual } = await factors.solve(forms.rightHandSide(data), work);
      const traces = cells.map((_, cell) => solution.data.subarray(2 * blockStart[cell], 2 * blockStart[cell + 1]));
      const parts = { mesh: layout.mesh, cells, traces, conditionEstimate: await factors.conditionEstimate() };
      return new BemTrefftzDGSolution(data, { method: NAME, unknowns: size, residual, warnings }, parts);
    },
    dispose: () => factors.dispose(),
  };
}

/** Symmetric Trefftz DG for the Helmholtz equation on polygons, whose cells are solved by boundary elements. */
export function bemTrefftzDG(given: BemTrefftzDGOptions = {}): Method<BemTrefftzDGSolution> {
  const options = underPath(['method'], () => optionsSchema.parse(given));
  const conflict: Support | undefined =
    options.panels !== undefined && options.nodesPerWavelength !== undefined
      ? {
          supported: false,
          reason: '"panels" and "nodesPerWavelength" set the same thing.',
          fix: 'Keep one.',
          path: ['method', 'panels'],
        }
      : undefined;
  const method: Method<BemTrefftzDGSolution, HelmholtzProblem, Resolution> = {
    name: NAME,
    optionsSchema,
    hasResolution: fixesResolution(options),
    supports: (problem) => conflict ?? supports(problem),
    firstResolution: (problem, request) => firstResolution(problem, request, options),
    finerResolution: (problem, resolution, refinement) => finerResolution(problem, resolution, refinement, options),
    cost: (_problem, resolution) => cost(resolution, options.fluxRefinement ?? 4),
    prepare: (problem, resolution, context) => prepare(problem, resolution, options, context),
  };
  return method;
}
