import type { DiffusionProblem } from '@undula/core';
import type { LinearOperator } from '@undula/linalg';
import { assembleLine, type LineAssemblyOptions } from '../line/driver/method.js';
import type { LineSolution } from '../line/solution.js';
import { Pyramid } from '../multilevel/index.js';
import { dyadicEnergies, type RadialScaling, radialHats, radialPreconditioner } from './hierarchy.js';
import { defineRadial, scalingSchema } from './method.js';

/** The nodal system of degree 1, with the weight (r/R)^α. Its unknowns are the values at the nodes after the centre. */
export interface RadialHierarchicalSystem {
  readonly nodes: Float64Array;
  readonly matrix: LinearOperator;
  readonly rightHandSide: Float64Array;
  /** Liu's Hᵀ, from hierarchical coefficients, coarse to fine, to nodal values. Its transpose is H. */
  readonly synthesis: Pyramid;
  /** H⁻¹. Its transpose takes nodal values to hierarchical coefficients. */
  readonly dual: Pyramid;
  /** The diagonal of P. */
  readonly scales: Float64Array;
  /** It also serves an operator of your own on the same unknowns. With `dyadic` it is (PH)ᵀ PH. */
  preconditioner(scaling?: RadialScaling): LinearOperator;
  /** The function with these unknowns. With `homogeneous`, without the problem's boundary value and jumps. */
  functionOf(unknowns: Float64Array, options?: { readonly homogeneous?: boolean }): LineSolution;
}

/** The linear system of `radialHierarchical` on this mesh, in its nodal basis. */
export async function assembleRadialHierarchical(
  problem: DiffusionProblem,
  options: LineAssemblyOptions = {},
): Promise<RadialHierarchicalSystem> {
  const { mesh, onProgress, signal, ...rest } = options;
  const definition = defineRadial({ ...rest, solver: 'cg' });
  const { operator, load, functionOf } = await assembleLine(problem, definition, { mesh, onProgress, signal });
  const hats = radialHats(operator);
  const dual = hats.dual();
  return {
    nodes: operator.panels.nodes,
    matrix: operator.matrix,
    rightHandSide: load,
    synthesis: new Pyramid(dual.starts[0], hats.levels),
    dual,
    scales: dyadicEnergies(operator, hats).map((energy) => 1 / Math.sqrt(energy)),
    preconditioner: (scaling = 'energy') => radialPreconditioner(operator, scalingSchema().parse(scaling)),
    functionOf,
  };
}
