import { InputError } from '@undula/base';
import type { Method, Problem } from '@undula/core';
import type { Constants } from '@undula/core/method';
import { loadFactory } from './catalogue.js';
import { type ChooseOptions, chooseMethod } from './choose.js';

/** The `method` key of a problem file: a name, or options with or without one. */
export type MethodByName = string | { readonly name?: string; readonly [option: string]: unknown };

export interface ResolvedMethod {
  /** As the user wrote them. Undefined for a method that was given ready-made. */
  readonly options: Readonly<Record<string, unknown>> | undefined;
  /** The method with some options replaced, or with its formulas evaluated for other constants. */
  make(changes?: object, constants?: Constants): Method;
}

/** The options of a `method` that leaves the choice open. Undefined for any other. */
export function unnamedOptions(method: Method | MethodByName = {}): object | undefined {
  if (typeof method !== 'object' || method === null || Array.isArray(method)) return undefined;
  const { name, ...options } = method;
  return name === undefined ? options : undefined;
}

/** Finds what a `method` option stands for. Without a name, that is the fastest method that fits. */
export async function resolveMethod(
  problem: Problem,
  { method = {}, ...choice }: ChooseOptions & { readonly method?: Method | MethodByName },
): Promise<ResolvedMethod> {
  if (typeof (method as Partial<Method> | null)?.prepare === 'function')
    return { options: undefined, make: () => method as Method };
  const keys = typeof method === 'string' ? { name: method } : method;
  if (typeof keys !== 'object' || keys === null || Array.isArray(keys)) {
    throw new InputError('wrong-type', 'Expected a method or its name.', {
      path: ['method'],
      fix: "Write 'plane-wave-dg', { name: 'plane-wave-dg', degree: 8 } or planeWaveDG(), or leave it out.",
    });
  }
  const { name: given, ...options } = keys as Record<string, unknown>;
  const name = given ?? (await chooseMethod(problem, { ...choice, methodOptions: options })).method.name;
  const factory = await loadFactory(String(name), choice);
  return { options, make: (changes, constants = problem?.constants) => factory({ ...options, ...changes }, constants) };
}
