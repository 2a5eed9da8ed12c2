import { InputError, Phase } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import type { PreparedMethod, SolveContext } from '@undula/core/method';
import { outlineError } from '../grid/blocks.js';
import { cornerWarnings, sourceWarnings, thinBlockWarnings } from '../grid/data-checks.js';
import { INTERPOLATION_POINTS } from '../grid/interpolation.js';
import { NinePointSolver } from '../grid/nine-point-solver.js';
import { errorIndicator, TRUSTED_ORDER } from '../grid/smoothness.js';
import type { SquareGrid } from '../grid/square-grid.js';
import { crossingWarning, findCrossings, jumpWarnings } from './crossings.js';
import { removeMean, solveBalanced } from './floating.js';
import { jumpSegments, type Layout, makeLayout } from './layout.js';
import type { CrossInterfaceFDMOptions } from './options.js';
import { alignedGrid } from './resolution.js';
import { addUnknowns, CrossInterfaceScheme } from './scheme.js';
import { CrossInterfaceFDMSolution } from './solution.js';

export const NAME = 'cross-interface-fdm';
/** Off the grid, values are extrapolated up to the interface, which a higher degree would amplify for no gain. */
const OFF_GRID_POINTS = 6;
/** The error wanders with the place of an interface in its cell, so an estimate counts on less than the scheme's order. */
const TRUSTED_OFF_GRID_ORDER = 2;

function requireSameBlocks(before: Layout, after: Layout): void {
  if (before.axes.every(({ places }, axis) => places.join() === after.axes[axis].places.join())) return;
  const fix = 'Call solve, or prepare with a table that has the same lines.';
  throw new InputError('unsupported-problem', 'The tables of these data jump at other lines than the prepared ones.', {
    fix,
  });
}

export async function prepareOnGrid(
  prepared: DiffusionProblem,
  grid: SquareGrid,
  options: CrossInterfaceFDMOptions,
  setUp: SolveContext,
): Promise<PreparedMethod<DiffusionProblem, CrossInterfaceFDMSolution>> {
  const assembly = Phase.start('assembly', setUp);
  const preparedLayout = makeLayout(prepared, grid);
  const scheme = new CrossInterfaceScheme(preparedLayout, options);
  assembly.finish();
  const solver = await NinePointSolver.prepare(scheme.operator, options.solver ?? 'multigrid', setUp);
  const { isAligned } = preparedLayout;
  const { nx, ny, symmetric } = scheme.operator;
  const points = isAligned ? INTERPOLATION_POINTS : OFF_GRID_POINTS;
  const order = isAligned ? 6 : options.order === 3 ? 3 : 4;

  async function solve(problem: DiffusionProblem, context: SolveContext): Promise<CrossInterfaceFDMSolution> {
    const layout = problem === prepared ? preparedLayout : makeLayout(problem, grid);
    if (!symmetric || !layout.isAligned) requireSameBlocks(preparedLayout, layout);
    const { axes, diffusivity } = layout;
    const segments = jumpSegments(problem, layout);
    const { b, known: values } = await scheme.load(problem, layout, segments, context);
    const { solution, residual, iterations, imbalance, warnings } = scheme.anchor
      ? await solveBalanced(solver, b, layout, scheme.anchor.unknown, context)
      : { ...(await solver.solve(b, context)), imbalance: 0, warnings: [] };
    addUnknowns(values, solution, layout);
    if (layout.floats) removeMean(values, axes, points);

    const { crossings, count, error } = findCrossings(values, layout, options.stencil !== 'published');
    if (count > 0)
      warnings.push(crossingWarning(crossings, count, symmetric, isAligned ? undefined : alignedGrid(problem, grid.h)));
    else warnings.push(...thinBlockWarnings(problem, layout, values, order));
    const ofData = [...sourceWarnings(problem, grid), ...cornerWarnings(layout.sides, layout, values)];
    warnings.push(...jumpWarnings(layout, segments), ...ofData);
    const indicator =
      count > 0 ? undefined : errorIndicator(values, axes, isAligned ? TRUSTED_ORDER : TRUSTED_OFF_GRID_ORDER);
    const details = {
      method: NAME,
      unknowns: nx * ny,
      residual,
      warnings,
      errorIndicator: indicator,
      leastError: Math.max(error, imbalance, outlineError(problem, grid)),
    };
    const state = { grid, axes, values, diffusivity, points, iterations };
    return new CrossInterfaceFDMSolution(problem, details, state, { order, singularCrossings: crossings });
  }
  return { solve, dispose: () => solver.dispose() };
}
