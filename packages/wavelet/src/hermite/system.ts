import type { DiffusionProblem } from '@undula/core';
import { schema } from '@undula/core/method';
import type { LinearOperator } from '@undula/linalg';
import { assembleLine, type LineAssemblyOptions } from '../line/driver/method.js';
import type { LineSolution } from '../line/solution.js';
import { Pyramid } from '../multilevel/index.js';
import { defineHermite, scalingSchema } from './method.js';
import { type HermitePreconditionerOptions, hermitePreconditioner, levelsOf } from './preconditioners.js';

/** The degree, the mesh and hints on the data. */
export interface HermiteWaveletAssemblyOptions extends LineAssemblyOptions {
  readonly degree?: 1 | 3;
}

/**
 * The nodal Galerkin system. A node has the unknowns u and h u′, with h the mean of its two cells; where the data jump,
 * it has h u′ from the left, u, and h u′ from the right. The ends are halves of those, without a value that is fixed.
 */
export interface HermiteWaveletSystem {
  readonly nodes: Float64Array;
  readonly matrix: LinearOperator;
  readonly rightHandSide: Float64Array;
  /** From the coefficients of the unscaled wavelets to the nodal ones. */
  synthesis(): Pyramid;
  /** It also serves an operator of your own on the same unknowns. */
  preconditioner(options?: HermitePreconditionerOptions): LinearOperator;
  /** The function with these unknowns. With `homogeneous`, without the problem's end values and jumps. */
  functionOf(unknowns: Float64Array, options?: { readonly homogeneous?: boolean }): LineSolution;
}

/** The linear system of `hermiteWavelet` on this mesh, in its nodal basis. */
export async function assembleHermiteWavelet(
  problem: DiffusionProblem,
  options: HermiteWaveletAssemblyOptions = {},
): Promise<HermiteWaveletSystem> {
  const { mesh, onProgress, signal, ...rest } = options;
  const definition = defineHermite({ ...rest, solver: 'wavelet' });
  const { operator, load, functionOf } = await assembleLine(problem, definition, { mesh, onProgress, signal });
  const settings = schema.object({ optional: { kind: schema.choice('wavelet', 'bpx'), scaling: scalingSchema() } });
  return {
    nodes: operator.panels.nodes,
    matrix: operator.matrix,
    rightHandSide: load,
    synthesis() {
      const levels = levelsOf(operator);
      return new Pyramid(levels[0]?.constant.length ?? load.length, levels);
    },
    preconditioner: (choice = {}) => hermitePreconditioner(operator, settings.parse(choice)),
    functionOf,
  };
}
