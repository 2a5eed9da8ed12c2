import type { DiffusionProblem } from '@undula/core';
import type { LinearOperator } from '@undula/linalg';
import { assembleLine, type LineAssemblyOptions } from '../line/driver/method.js';
import type { LineSolution } from '../line/solution.js';
import { directSolver } from '../line/solvers/solver.js';
import { applyMap, applyTransposed, inMultilevelBasis } from '../multilevel/index.js';
import { defineMultiscale } from './method.js';
import { waveletBasis } from './wavelets.js';

/** The basis, the mesh and hints on the data. */
export interface WaveletMultiscaleAssemblyOptions extends LineAssemblyOptions {
  /** `linear` leaves out the special functions. */
  readonly basis?: 'wavelet' | 'linear';
}

/**
 * The Galerkin system in the wavelet basis: the hierarchical hats from coarse to fine, then the special functions.
 * The derivative of each has the norm 1. Dirichlet values are carried by the two end cells alone.
 */
export interface WaveletMultiscaleSystem {
  readonly nodes: Float64Array;
  /** The cell of each special function. A cell in which a is constant has none. */
  readonly specialCells: Int32Array;
  /** Applied in O(cells), and never formed. */
  readonly matrix: LinearOperator;
  readonly rightHandSide: Float64Array;
  /** The coefficients of the solution, by the direct solver. */
  solve(): Promise<Float64Array>;
  /** The function with these coefficients. With `homogeneous`, a unit vector gives a basis function. */
  functionOf(coefficients: Float64Array, options?: { readonly homogeneous?: boolean }): LineSolution;
}

/** The linear system of `waveletMultiscale` on this mesh, in its wavelet basis. */
export async function assembleWaveletMultiscale(
  problem: DiffusionProblem,
  options: WaveletMultiscaleAssemblyOptions = {},
): Promise<WaveletMultiscaleSystem> {
  const { mesh, onProgress, signal, basis = 'wavelet', ...rest } = options;
  const definition = defineMultiscale({ ...rest, basis, solver: 'cg' });
  const { operator, load, functionOf } = await assembleLine(problem, definition, { mesh, onProgress, signal });
  const { synthesis, scales, specialCells, analyse } = waveletBasis(operator);
  const scaled = (x: Float64Array): Float64Array => x.map((value, i) => value * scales[i]);
  return {
    nodes: operator.panels.nodes,
    specialCells,
    matrix: inMultilevelBasis(operator.matrix, synthesis, scales),
    rightHandSide: scaled(applyTransposed(synthesis, load)),
    solve: async () => analyse((await directSolver(operator)(load, { tolerance: 0 })).unknowns),
    functionOf: (coefficients, settings) => functionOf(applyMap(synthesis, scaled(coefficients)), settings),
  };
}
