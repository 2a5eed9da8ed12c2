import type { Warning, WorkOptions } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Curves, requireCurves } from './curves.js';
import { FastSolver } from './fast-solver.js';
import type { Grid } from './grid.js';
import { waveIndicator } from './indicator.js';
import { assembleLoad } from './load.js';
import { type Medium, readMedium } from './medium.js';
import { unknownRanges } from './operator.js';
import { type HelmholtzFDMOptions, NAME } from './options.js';
import { makeScheme, type Scheme } from './scheme.js';
import { sideNodes } from './side-load.js';
import { GridWave, type HelmholtzFDMSolution } from './solution.js';
import { checkWaves } from './warnings.js';

/** A problem's medium, with its interfaces on a grid. */
export interface Geometry {
  readonly medium: Medium;
  readonly curves: Curves;
}

export function readGeometry(problem: HelmholtzProblem, grid: Grid): Geometry {
  const medium = readMedium(problem);
  return { medium, curves: requireCurves(grid, medium.regions) };
}

/** Whether the source is differentiated in Taylor arithmetic everywhere. */
export const takesSeries = ({ derivatives, stencil }: HelmholtzFDMOptions): boolean =>
  derivatives ? derivatives === 'formulas' : stencil === 'published';

/** The factored operator of a box. Interfaces are no part of it. */
export class FactoredScheme {
  private constructor(
    private readonly scheme: Scheme,
    private readonly solver: FastSolver,
    private readonly taylor: boolean,
    private readonly warnings: readonly Warning[],
  ) {}

  static async factor(
    medium: Medium,
    grid: Grid,
    options: HelmholtzFDMOptions,
    work: WorkOptions,
  ): Promise<FactoredScheme> {
    const warnings = checkWaves(medium, grid);
    const published = options.stencil === 'published';
    const scheme = makeScheme(medium, grid, published);
    return new FactoredScheme(scheme, await FastSolver.factor(scheme, work), takesSeries(options), warnings);
  }

  async solve(problem: HelmholtzProblem, geometry: Geometry, work: WorkOptions): Promise<HelmholtzFDMSolution> {
    const { scheme, taylor } = this;
    const { rightHandSide, fixed, jumps, warnings } = await assembleLoad(
      problem,
      { ...geometry, scheme, taylor },
      work,
    );
    const { solution: values, residual } = await this.solver.solve(rightHandSide, work);
    for (let side = 0; side < 4; side++) {
      if (scheme.ends[side].kind !== 'dirichlet') continue;
      for (const node of sideNodes(scheme, side)) values.set(fixed.subarray(2 * node, 2 * node + 2), 2 * node);
    }
    const unknowns = unknownRanges(scheme).reduce((product, [first, last]) => product * (last - first + 1), 1);
    const findings = [...this.warnings, ...warnings];
    const errorIndicator =
      findings.length === 0 ? waveIndicator(values, scheme.grid, geometry.curves.zoneOfNode) : undefined;
    const details = { method: NAME, unknowns, residual, warnings: findings, errorIndicator };
    return new GridWave(problem, details, { medium: geometry.medium, grid: scheme.grid, values, jumps });
  }
}
