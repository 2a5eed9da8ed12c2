import {
  type SolveOptions as CoreOptions,
  type Method,
  type Problem,
  type Solution,
  solve as solveBy,
} from '@undula/core';
import { type Need, solveByAny } from '@undula/core/method';
import { Shortlist } from './choose.js';
import type { CatalogueOptions, RankRequest } from './entry.js';
import { GENERAL, LAST_RESORT } from './ranks.js';
import { type MethodByName, resolveMethod, unnamedOptions } from './resolve.js';

/** The options of `solve`. The method may be given by name, or left out. */
export interface SolveOptions<S extends Solution = Solution>
  extends Omit<CoreOptions<S>, 'method'>,
    CatalogueOptions,
    Pick<RankRequest, 'farField'> {
  /** Left out, it is the fastest that fits, and the next takes over where that one falls short. */
  readonly method?: Method<S> | MethodByName;
}

const ranksFor: Record<Need, (rank: number) => boolean> = {
  speed: (rank) => rank <= GENERAL,
  accuracy: (rank) => rank < LAST_RESORT,
  result: () => true,
};

/** The `solve` of `@undula/core`, with a `method` that may be a name or be left out. */
export async function solve<S extends Solution = Solution>(
  problem: Problem,
  options: SolveOptions<S> = {},
): Promise<S> {
  const { methods: _methods, farField: _farField, method, ...rest } = options;
  const methodOptions = unnamedOptions(method);
  if (!methodOptions)
    return solveBy(problem, { ...rest, method: (await resolveMethod(problem, options)).make() as Method<S> });
  const shortlist = new Shortlist(problem, { ...options, methodOptions });
  return (await solveByAny(problem, rest, await shortlist.first(), (need) => shortlist.next(ranksFor[need]))) as S;
}
