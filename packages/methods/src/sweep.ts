import type { SweepOptions as CoreOptions, Problem, Solution, SweepResult } from '@undula/core';
import { sweepWith } from '@undula/core/method';
import type { CatalogueOptions, RankRequest } from './entry.js';
import { type MethodByName, resolveMethod, unnamedOptions } from './resolve.js';
import { type SolveOptions, solve } from './solve.js';

/** The options of `sweep`. The method may be given by name, or left out. */
export interface SweepOptions<S extends Solution = Solution>
  extends Omit<CoreOptions<S>, 'method'>,
    CatalogueOptions,
    Pick<RankRequest, 'farField'> {
  /** Left out, it is chosen for each value as `solve` would, unless shared factors serve that value. */
  readonly method?: CoreOptions<S>['method'] | MethodByName;
}

async function methodOf(problem: Problem, { method, ...rest }: SweepOptions): Promise<CoreOptions['method']> {
  if (typeof method === 'function') return method;
  const { options = {}, make } = await resolveMethod(problem, { ...rest, method });
  const words = Object.values(options).flatMap(
    (value) => JSON.stringify(value)?.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [],
  );
  return words.some((word) => word in problem.constants) ? ({ constants }) => make({}, constants) : make();
}

/** The `sweep` of `@undula/core`, with a `method` that may be a name or be left out. */
export async function* sweep<S extends Solution = Solution>(
  problem: Problem,
  options: SweepOptions<S>,
): AsyncGenerator<SweepResult<S>> {
  const { methods: _methods, farField: _farField, ...rest } = options ?? {};
  const method = (await methodOf(problem, options ?? {})) as CoreOptions<S>['method'];
  const { constant: _constant, values: _values, ...common } = options ?? {};
  const isOpen = typeof common.method !== 'function' && unnamedOptions(common.method) !== undefined;
  const byAny = (changed: Problem): Promise<S> => solve(changed, common as SolveOptions<S>);
  yield* sweepWith(problem, { ...rest, method }, isOpen ? byAny : undefined);
}
