import type { DiffusionProblem } from '@undula/core';
import { schema } from '@undula/core/method';
import type { LinearOperator } from '@undula/linalg';
import { assembleLine, type SystemOptions } from '../line/driver/method.js';
import type { LineSolution } from '../line/solution.js';
import { Pyramid } from '../multilevel/index.js';
import { defineHermite, scalingSchema } from './method.js';
import { type HermitePreconditionerOptions, hermitePreconditioner, levelsOf } from './preconditioners.js';

export interface HermiteSystemOptions extends SystemOptions {
  readonly degree?: 1 | 3;
}

/**
 * The nodal Galerkin system. A node has the unknowns u and h u′, with h the mean of its two cells; where the data jump,
 * it has h u′ from the left, u, and h u′ from the right. The ends are halves of those, without a value that is fixed.
 */
export interface HermiteSystem {
  readonly nodes: Float64Array;
  readonly matrix: LinearOperator;
  readonly load: Float64Array;
  /** From the coefficients of the unscaled wavelets to the nodal ones. */
  synthesis(): Pyramid;
  /** It also serves an operator of your own on the same unknowns. */
  preconditioner(options?: HermitePreconditionerOptions): LinearOperator;
  /** The function with these unknowns. With `homogeneous`, without the problem's end values and jumps. */
  functionOf(unknowns: Float64Array, options?: { readonly homogeneous?: boolean }): LineSolution;
}

export async function assembleHermiteWavelet(
  problem: DiffusionProblem,
  options: HermiteSystemOptions = {},
): Promise<HermiteSystem> {
  const { mesh, onProgress, signal, ...rest } = options;
  const definition = defineHermite({ ...rest, solver: 'wavelet' });
  const { operator, load, functionOf } = await assembleLine(problem, definition, { mesh, onProgress, signal });
  const settings = schema.object({ optional: { kind: schema.choice('wavelet', 'bpx'), scaling: scalingSchema() } });
  return {
    nodes: operator.panels.nodes,
    matrix: operator.matrix,
    load,
    synthesis() {
      const levels = levelsOf(operator);
      return new Pyramid(levels[0]?.constant.length ?? load.length, levels);
    },
    preconditioner: (choice = {}) => hermitePreconditioner(operator, settings.parse(choice)),
    functionOf,
  };
}
