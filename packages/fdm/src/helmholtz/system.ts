import type { Warning, WorkOptions } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Curves, requireCurves } from './curves.js';
import { FastSolver } from './fast-solver.js';
import type { Grid } from './grid.js';
import { assembleLoad, type Load } from './load.js';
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

/** The factored operator of a box. Interfaces are no part of it. */
export class GridSystem {
  private constructor(
    readonly scheme: Scheme,
    private readonly solver: FastSolver,
    private readonly taylor: boolean,
    private readonly warnings: readonly Warning[],
  ) {}

  static async factor(
    medium: Medium,
    grid: Grid,
    options: HelmholtzFDMOptions,
    work: WorkOptions,
  ): Promise<GridSystem> {
    const warnings = checkWaves(medium, grid);
    const published = options.stencil === 'published';
    const scheme = makeScheme(medium, grid, published);
    const taylor = options.derivatives ? options.derivatives === 'taylor' : published;
    return new GridSystem(scheme, await FastSolver.factor(scheme, work), taylor, warnings);
  }

  load(problem: HelmholtzProblem, geometry: Geometry, work: WorkOptions): Promise<Load> {
    return assembleLoad(problem, { ...geometry, scheme: this.scheme, taylor: this.taylor }, work);
  }

  async solve(problem: HelmholtzProblem, geometry: Geometry, work: WorkOptions): Promise<HelmholtzFDMSolution> {
    const { scheme } = this;
    const { rightHandSide, fixed, jumps, warnings } = await this.load(problem, geometry, work);
    const { solution: values, residual } = await this.solver.solve(rightHandSide, work);
    for (let side = 0; side < 4; side++) {
      if (scheme.ends[side].kind !== 'dirichlet') continue;
      for (const node of sideNodes(scheme, side)) values.set(fixed.subarray(2 * node, 2 * node + 2), 2 * node);
    }
    const unknowns = unknownRanges(scheme).reduce((product, [first, last]) => product * (last - first + 1), 1);
    const details = { method: NAME, unknowns, residual, warnings: [...this.warnings, ...warnings] };
    return new GridWave(problem, details, { medium: geometry.medium, grid: scheme.grid, values, jumps });
  }
}
