import type { MeshSettings, Method, Problem } from '@undula/core';
import { assemblyResolution } from '@undula/core/method';
import type { DenseMatrix, SparseMatrix } from '@undula/linalg';
import type { SquareGrid } from './square-grid.js';

/** The unknown i + x.length j is the value at (x[i], y[j]). Dirichlet values and jumps are in the right-hand side. */
export interface GridSystem {
  readonly matrix: SparseMatrix;
  readonly rightHandSide: DenseMatrix;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The grid that `solve` would use, for a caller that assembles without it. */
export async function checkedGrid(
  method: Method,
  problem: Problem,
  settings: MeshSettings | undefined,
): Promise<SquareGrid> {
  return (await assemblyResolution(method, problem, settings)) as SquareGrid;
}
