// Problems on an interval or in a ball.
import {
  type Complex,
  complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  InputError,
  requireMemory,
} from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import type { SolveContext } from '@undula/core/method';
import { type FormulaJSON, gamma, parseFormula } from '@undula/functions';
import type { Grid, Line } from '../line/line.js';
import { intervalOf } from '../line/piecewise.js';
import { type GridPlan, nearestStop, plannedCells, type Spectrum, toGrid } from '../line/plan-grid.js';
import type { End, NodeJump, Rows } from '../line/rows.js';
import { allocateRows, solveOne } from '../line/solve-line.js';
import { requireInside } from '../separation/ends.js';
import { type Geometry, lastOf, weightAt } from '../separation/geometry.js';
import { FIRST_LOAD } from '../separation/medium.js';
import { entryOf, sample } from '../separation/sample.js';
import { analyse } from './analysis.js';
import { bytesPerNode, checkGrid, checkSingularity, checkSolve, singularityAbove, treeFor } from './checks.js';
import { LineSolution } from './line-solution.js';
import type { DatOptions } from './options.js';
import { MARGIN, planGrid, type Resolution } from './resolution.js';

const SPECTRUM: Spectrum = { scale: 1, shifts: [0, 0] };

/** The point sources, as jumps of the weighted flux. */
function diracs(problem: HelmholtzProblem, geometry: Geometry): { s: number; flux: Complex }[] {
  const { kind, along, power } = geometry;
  const sphere =
    kind === 'ball' ? (2 * Math.PI ** ((power + 1) / 2) * lastOf(along) ** power) / gamma((power + 1) / 2) : 1;
  const list = problem.pointSources.map(({ at: [s], strength }, i) => {
    requireInside(s, along, i);
    return { s, flux: complexScale(strength, -1 / sphere) };
  });
  const s = problem.incident?.kind === 'pointSource' ? problem.incident.position[0] : NaN;
  if (!(s > along[0] && s < lastOf(along))) return list;
  return [...list, { s, flux: complexDivide(complex(-1), entryOf(sample(geometry, problem.density, [s], [0]), 0)) }];
}

export function planLine(problem: HelmholtzProblem, resolution: Resolution): GridPlan {
  const { geometry, fit } = analyse(problem);
  return planGrid(
    resolution,
    fit,
    SPECTRUM,
    diracs(problem, geometry).map(({ s }) => s),
  );
}

export function endOf(coefficient: Complex | null, given: Complex, incident: Complex, weight: number): End {
  if (!coefficient) return { coefficient, value: given };
  const value = complexScale(complexAdd(given, complexMultiply(coefficient, incident)), weight);
  return { coefficient: complexScale(coefficient, weight), value };
}

function formulasOn(problem: HelmholtzProblem, geometry: Geometry, { stops }: Grid): FormulaJSON[][] {
  const { along, zones, power } = geometry;
  const byBlock = zones.map((zone) => {
    const [k, rho, f] = [problem.wavenumber, problem.density, problem.source].map((data) => {
      const { formula, path } = data.in(zone);
      if (formula) return formula;
      throw new InputError('not-differentiable', 'Taylor arithmetic needs a formula, not a callback or a table.', {
        path,
        fix: 'Leave out the option "derivatives".',
      });
    });
    const w = parseFormula(power === 0 ? '1' : `(x/${lastOf(along)})^${power}`);
    return ['w/rho', 'w*k^2/rho', '-w*f'].map((text) => parseFormula(text, { constants: { w, k, rho, f } }).toJSON());
  });
  return Array.from(stops.subarray(1), (end, i) => byBlock[intervalOf(along, (stops[i] + end) / 2)]);
}

/** Keeps the operator's rows for other data that need the same grid. */
export class PreparedLine {
  private kept: { key: string; rows: Rows } | undefined;

  constructor(
    private readonly options: DatOptions,
    private readonly resolution: Resolution,
  ) {}

  async solve(problem: HelmholtzProblem, context: SolveContext): Promise<LineSolution> {
    const { options, resolution } = this;
    const { geometry, fit, ends, interfaces } = analyse(problem);
    const plan = planLine(problem, resolution);
    const cells = plannedCells(plan);
    requireMemory(`A grid of ${cells} cells`, cells * bytesPerNode(options), 'Ask for less.', context.memoryLimit);
    const gridCheck = checkGrid(geometry, fit, SPECTRUM, plan, resolution.order);
    const grid = toGrid(plan);
    const line: Line = {
      grid,
      order: resolution.order,
      reciprocalSeries: options.stencil === 'published',
      medium: fit,
      sources: fit,
      ...(options.derivatives === 'formulas' && { formulas: formulasOn(problem, geometry, grid) }),
    };
    const jumps: NodeJump[] = [
      ...diracs(problem, geometry).map(({ s, flux }) => ({
        stop: nearestStop(grid.stops, s),
        value: complex(0),
        flux,
      })),
      ...interfaces.map(({ s, traces }) => {
        const [value, flux] = traces([0]).map((values) => entryOf(values, 0));
        return { stop: nearestStop(grid.stops, s), value, flux: complexScale(flux, weightAt(geometry, s)) };
      }),
    ];
    const conditions = ends.map((end) => {
      const [given, incident] = end.traces([0]).map((values) => entryOf(values, 0));
      return endOf(end.coefficients(1)[0], given, incident, end.weight);
    });
    const mode = { scale: 1, shift: 0, source: FIRST_LOAD, ends: conditions, jumps };

    // Taken out while in use, so that a cancelled or a concurrent solve cannot leave it half written.
    const [kept, key] = [this.kept, JSON.stringify(plan)];
    this.kept = undefined;
    const rows = kept?.key === key ? kept.rows : allocateRows(line);
    const result = await solveOne(line, mode, rows, rows === kept?.rows, { ...context, tree: treeFor(options, cells) });
    this.kept = { key, rows };
    const warnings = [
      ...gridCheck.warnings,
      ...checkSingularity(geometry, fit, MARGIN * resolution.error),
      ...checkSolve(result, gridCheck),
    ];
    const leastError = singularityAbove(geometry, fit, 0)?.share;
    const details = { method: 'dat', unknowns: cells + 1, residual: result.residual, warnings, leastError };
    return new LineSolution(problem, details, geometry.along[0], line, mode, result);
  }

  dispose(): void {
    this.kept = undefined;
  }
}
