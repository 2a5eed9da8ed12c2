import {
  type SweepOptions as CoreOptions,
  type Problem,
  type Solution,
  type SweepResult,
  sweep as sweepBy,
} from '@undula/core';
import type { CatalogueOptions, RankRequest } from './entry.js';
import { type MethodByName, resolveMethod } from './resolve.js';

export interface SweepOptions<S extends Solution = Solution>
  extends Omit<CoreOptions<S>, 'method'>,
    CatalogueOptions,
    Pick<RankRequest, 'farField'> {
  /** Left out, it is the fastest that fits the problem as it is written. */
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
  yield* sweepBy(problem, { ...rest, method: (await methodOf(problem, options ?? {})) as CoreOptions<S>['method'] });
}
