import { InputError, Phase, SolverError, type WorkOptions } from '@undula/base';
import { bicgstab } from '../iterative/bicgstab.js';
import { conjugateGradients } from '../iterative/conjugate-gradients.js';
import { gmres } from '../iterative/gmres.js';
import { type IterativeOptions, type IterativeSolution, succeeded } from '../iterative/krylov.js';
import { type LinearOperator, requireCount, requireVector } from '../iterative/operator.js';
import { Hierarchy } from './hierarchy.js';

/** A real nine-point operator on nx by ny unknowns. Node (i, j) is entry i + nx j of a vector. */
export interface GridStencils {
  readonly nx: number;
  readonly ny: number;
  /**
   * Nine numbers for each node, which multiply the nodes (i - 1, j - 1), (i, j - 1), ..., (i + 1, j + 1). Those that
   * point outside the grid are ignored. Give nine numbers for all nodes, or those of every node in turn, or a function
   * that writes those of line j into an array of 9 nx zeros. It is called once for each j, in order.
   */
  readonly stencils: ArrayLike<number> | ((j: number, line: Float64Array) => void);
}

export type MultigridSolveOptions = Omit<IterativeOptions, 'preconditioner' | 'norm'>;

export interface Multigrid {
  readonly operator: LinearOperator;
  /** One V-cycle. It is symmetric and positive definite if the operator is. */
  readonly preconditioner: LinearOperator;
  /** A Krylov method on the cycle. The tolerance, 1e-12 by default, bounds an estimate of the relative error. */
  solve(b: Float64Array, options?: MultigridSolveOptions): Promise<IterativeSolution>;
}

/** How far the error at one node may exceed the tolerance, which bounds a mean. */
const SLACK = 1e3;

function largestModulus(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) if (Math.abs(x[i]) > largest) largest = Math.abs(x[i]);
  return largest;
}

function lineReader({ nx, ny, stencils }: GridStencils): (j: number, line: Float64Array) => void {
  if (typeof stencils === 'function') return stencils;
  if (stencils?.length !== 9 && stencils?.length !== 9 * nx * ny) {
    const details = { path: ['stencils'], fix: `Give 9 numbers, or ${9 * nx * ny}, or a function.` };
    throw new InputError(
      'size-mismatch',
      `There are ${stencils?.length ?? 0} numbers for ${nx} by ${ny} nodes.`,
      details,
    );
  }
  const values = stencils instanceof Float64Array ? stencils : Float64Array.from(stencils);
  if (values.length > 9) return (j, line) => line.set(values.subarray(9 * nx * j, 9 * nx * (j + 1)));
  const repeated = Float64Array.from({ length: 9 * nx }, (_, k) => values[k % 9]);
  return (_, line) => line.set(repeated);
}

/** Sets up multigrid for diffusion and convection, with any jumps and anisotropy, on a grid of any size. */
export async function multigrid(grid: GridStencils, work: WorkOptions = {}): Promise<Multigrid> {
  requireCount('nx', grid.nx);
  requireCount('ny', grid.ny);
  const phase = Phase.start('coarsening', work);
  const hierarchy = new Hierarchy(grid.nx, grid.ny);
  for (const fraction of hierarchy.build(lineReader(grid))) if (phase.due) await phase.report(fraction);
  phase.finish();

  const space = { size: grid.nx * grid.ny, complex: false };
  const [operator, preconditioner] = (['multiply', 'cycle'] as const).map(
    (action): LinearOperator => ({
      ...space,
      apply(x, y) {
        requireVector(space, x, 'The vector');
        requireVector(space, y, 'The result');
        hierarchy[action](x, y);
      },
    }),
  );

  async function attempt(b: Float64Array, given: MultigridSolveOptions): Promise<IterativeSolution> {
    const { tolerance = 1e-12, maxIterations = 500 } = given;
    const options = { ...given, tolerance, maxIterations, preconditioner, onFailure: 'return' } as const;
    const method = hierarchy.symmetric ? conjugateGradients : bicgstab;
    const first = await method(operator, b, { ...options, norm: 'preconditioned' });
    if (first.status === 'iteration-limit') return first;
    const allowed = SLACK * Math.max(tolerance, Number.EPSILON) * largestModulus(first.solution);
    if (succeeded(first.status) && hierarchy.localError(first.solution, b) <= allowed) return first;
    // The cycle is a poor inverse of this matrix, so only the plain residual can be believed.
    const initial = succeeded(first.status) ? first.solution : given.initial;
    const second = await gmres(operator, b, { ...options, restart: 30, initial });
    const history = [...first.history, ...second.history.slice(1)];
    return { ...second, iterations: history.length - 1, history };
  }

  async function solve(b: Float64Array, options: MultigridSolveOptions = {}): Promise<IterativeSolution> {
    const result = await attempt(b, options);
    if (succeeded(result.status) || options.onFailure === 'return') return result;
    const reason = `Multigrid did not converge in ${result.iterations} iterations (${result.status}).`;
    const fix = 'Use factorSparse if the matrix is indefinite, or its coefficient jumps from each cell to the next.';
    throw new SolverError('no-convergence', reason, { fix });
  }
  return { operator, preconditioner, solve };
}
