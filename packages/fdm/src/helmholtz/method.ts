import { underPath } from '@undula/base';
import type { HelmholtzProblem, Method } from '@undula/core';
import type { Grid } from './grid.js';
import { readMedium, supports } from './medium.js';
import { type HelmholtzFDMOptions, NAME, optionsSchema } from './options.js';
import { finerGrid, firstGrid, gridCost } from './resolution.js';
import type { HelmholtzFDMSolution } from './solution.js';
import { FactoredScheme, readGeometry } from './system.js';

/** Compact finite differences of order 6 for the Helmholtz equation on a rectangle, with jumps on smooth curves. */
export function helmholtzFDM(options: HelmholtzFDMOptions = {}): Method<HelmholtzFDMSolution> {
  const settings = underPath(['method'], () => optionsSchema.parse(options));
  const method: Method<HelmholtzFDMSolution, HelmholtzProblem, Grid> = {
    name: NAME,
    optionsSchema,
    hasResolution: false,
    supports,
    firstResolution: firstGrid,
    finerResolution: (_problem, grid, refinement) => finerGrid(grid, refinement),
    cost: (problem, grid) => gridCost(problem, grid, settings.stencil !== 'published'),
    async prepare(problem, grid, context) {
      const { medium, curves } = readGeometry(problem, grid);
      const system = await FactoredScheme.factor(medium, grid, settings, context);
      return {
        // The conditions hold the boundary values, so the sides are read again.
        solve: (other, work) =>
          system.solve(other, { medium: { ...medium, sides: readMedium(other).sides }, curves }, work),
        dispose() {},
      };
    },
  };
  return method;
}
