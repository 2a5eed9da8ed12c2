import { defaultMemoryLimit, InputError } from '@undula/base';
import type { MeshSettings, Method, Problem } from '@undula/core';
import type { SparseMatrix } from '@undula/linalg';
import type { SquareGrid } from './square-grid.js';

/** The unknown i + x.length j is the value at (x[i], y[j]). Dirichlet values and jumps are in the right-hand side. */
export interface GridSystem {
  readonly matrix: SparseMatrix;
  readonly rightHandSide: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The grid that `solve` would use, for a caller that assembles without it. */
export function checkedGrid(method: Method, problem: Problem, mesh: MeshSettings): SquareGrid {
  const support = method.supports(problem);
  if (!support.supported) throw new InputError('unsupported-problem', support.reason, support);
  return method.firstResolution(problem, {
    mesh,
    tolerance: undefined,
    memoryLimit: defaultMemoryLimit(),
  }) as SquareGrid;
}
