import { defaultMemoryLimit, InputError, requireMemory, underPath } from '@undula/base';
import type { MeshSettings, Method, Problem } from '@undula/core';
import { meshSettingsSchema } from '@undula/core/method';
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
export function checkedGrid(method: Method, problem: Problem, settings: MeshSettings | undefined): SquareGrid {
  const support = method.supports(problem);
  if (!support.supported) throw new InputError('unsupported-problem', support.reason, support);
  const mesh = settings && underPath(['mesh'], () => meshSettingsSchema.parse(settings, problem));
  const grid = method.firstResolution(problem, { mesh, tolerance: undefined, memoryLimit: defaultMemoryLimit() });
  requireMemory('The linear system', method.cost(problem, grid).bytes, 'Ask for fewer cells.');
  return grid as SquareGrid;
}
