import {
  type SolveOptions as CoreOptions,
  type Method,
  type Problem,
  type Solution,
  solve as solveBy,
} from '@undula/core';
import type { CatalogueOptions } from './entry.js';
import { type MethodByName, resolveMethod } from './resolve.js';

export interface SolveOptions<S extends Solution = Solution> extends Omit<CoreOptions<S>, 'method'>, CatalogueOptions {
  /** Left out, it is the fastest that fits. */
  readonly method?: Method<S> | MethodByName;
}

/** The `solve` of `@undula/core`, with a `method` that may be a name or be left out. */
export async function solve<S extends Solution = Solution>(
  problem: Problem,
  options: SolveOptions<S> = {},
): Promise<S> {
  const { methods: _methods, ...rest } = options;
  return solveBy(problem, { ...rest, method: (await resolveMethod(problem, options)).make() as Method<S> });
}
