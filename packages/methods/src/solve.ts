import { InputError } from '@undula/base';
import {
  type SolveOptions as CoreOptions,
  type Method,
  type Problem,
  type Solution,
  solve as solveBy,
} from '@undula/core';
import { createMethod } from './catalogue.js';
import { chooseMethod } from './choose.js';
import type { CatalogueOptions } from './entry.js';

/** The `method` key of a problem file: a name, or options with or without one. */
export type MethodByName = string | { readonly name?: string; readonly [option: string]: unknown };

export interface SolveOptions<S extends Solution = Solution> extends Omit<CoreOptions<S>, 'method'>, CatalogueOptions {
  /** Left out, it is the fastest that fits. */
  readonly method?: Method<S> | MethodByName;
}

async function methodOf(problem: Problem, options: SolveOptions): Promise<Method> {
  const { method, methods } = options;
  if (method === undefined) return (await chooseMethod(problem, options)).method;
  if (typeof (method as Partial<Method> | null)?.prepare === 'function') return method as Method;
  const keys = typeof method === 'string' ? { name: method } : method;
  if (typeof keys === 'object' && keys !== null && !Array.isArray(keys)) {
    const { name = (await chooseMethod(problem, options)).method.name, ...own } = keys as Record<string, unknown>;
    return createMethod(String(name), own, { constants: problem?.constants, methods });
  }
  throw new InputError('wrong-type', 'Expected a method or its name.', {
    path: ['method'],
    fix: "Write 'plane-wave-dg', { name: 'plane-wave-dg', degree: 8 } or planeWaveDG(), or leave it out.",
  });
}

/** The `solve` of `@undula/core`, with a `method` that may be a name or be left out. */
export async function solve<S extends Solution = Solution>(
  problem: Problem,
  options: SolveOptions<S> = {},
): Promise<S> {
  const { methods: _methods, ...rest } = options;
  return solveBy(problem, { ...rest, method: (await methodOf(problem, options)) as Method<S> });
}
