// Problems with Neumann conditions on every side. Their data must balance, and their level is free.
import { InputError, type Warning } from '@undula/base';
import type { SolveContext } from '@undula/core/method';
import type { BlockAxis } from '../grid/block-axis.js';
import { Interpolator } from '../grid/interpolation.js';
import type { NinePointSolution, NinePointSolver } from '../grid/nine-point-solver.js';
import type { Layout } from './layout.js';

/** An imbalance above this share of the data is no error of discretisation, unless the grid is very coarse. */
const WORST_IMBALANCE = 0.02;
const FEWEST_CELLS_TO_JUDGE = 16;
const NOTABLE_IMBALANCE = 1e-4;
/** Gauss-Legendre on [0, 1] with four points, as [point, weight]. */
const GAUSS = [-1, 1].flatMap((side) =>
  [-1, 1].map((inner) => [
    0.5 + (side * Math.sqrt((3 + 2 * inner * Math.sqrt(1.2)) / 7)) / 2,
    (18 - inner * Math.sqrt(30)) / 72,
  ]),
);

/**
 * Solves with the uniform source added that balances the data. The operator has a spring at the `anchor`, which is slack
 * exactly when they balance; so the solution is the combination of two solves that vanishes there.
 */
export async function solveBalanced(
  solver: NinePointSolver,
  b: Float64Array,
  { grid: { cells }, axes }: Layout,
  anchor: number,
  context: SolveContext,
): Promise<NinePointSolution & { imbalance: number; warnings: Warning[] }> {
  const share = (line: number, axis: number): number => (line === 0 || line === cells[axis] ? 0.5 : 1);
  const areas = b.map(
    (_, node) =>
      (share(node % (cells[0] + 1), 0) * share(Math.floor(node / (cells[0] + 1)), 1)) / (cells[0] * cells[1]),
  );
  const result = await solver.solve(b, context);
  const { solution: unit } = await solver.solve(areas, context);
  const net = result.solution[anchor] / unit[anchor];
  const imbalance = Math.abs(net) / (b.reduce((sum, value) => sum + Math.abs(value), 0) || 1);
  const path = ['boundary'];
  // A row is six times the balance of the cell around its node.
  const finding = `The boundary has only Neumann conditions, and its fluxes and the sources add up to ${(net / 6).toPrecision(3)} instead of 0`;
  const fix = 'Balance them, or give a side a "dirichlet" condition.';
  if (imbalance > WORST_IMBALANCE && Math.max(...axes.map(({ nodes }) => nodes.length)) > FEWEST_CELLS_TO_JUDGE)
    throw new InputError('incompatible-data', `${finding}, so there is no steady state.`, { path, fix });
  const message =
    'The boundary has only Neumann conditions, which leave a constant open. This solution has the mean 0.';
  const warnings: Warning[] = [{ code: 'undetermined-constant', message, path }];
  if (imbalance > NOTABLE_IMBALANCE)
    warnings.push({
      code: 'incompatible-data',
      message: `${finding} on this grid. A uniform source makes up for it.`,
      fix,
      path,
    });
  return { ...result, solution: result.solution.map((value, node) => value - net * unit[node]), imbalance, warnings };
}

/** The weights of the copies in the mean of their interpolant. */
function meanWeights(axis: BlockAxis, points: number): Float64Array {
  const { nodes, stops } = axis;
  const weights = new Float64Array(nodes.length);
  const ends = Float64Array.from(new Set([...nodes, ...stops])).sort();
  const interpolator = new Interpolator([axis, axis], points);
  for (let k = 1; k < ends.length; k++) {
    const length = ends[k] - ends[k - 1];
    for (const [t, weight] of GAUSS) {
      interpolator.moveTo(ends[k - 1] + t * length, ends[0]);
      interpolator.addWeightsAlongX(weights, (weight * length) / (ends[ends.length - 1] - ends[0]));
    }
  }
  return weights;
}

export function removeMean(values: Float64Array, axes: readonly BlockAxis[], points: number): void {
  const [x, y] = axes.map((axis) => meanWeights(axis, points));
  const mean = values.reduce((sum, value, k) => sum + value * x[k % x.length] * y[Math.floor(k / x.length)], 0);
  for (let k = 0; k < values.length; k++) values[k] -= mean;
}
