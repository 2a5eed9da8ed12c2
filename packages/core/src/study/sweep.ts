import { AbortError, InputError, suggestName, throwIfAborted, UndulaError } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import { fitDomain } from '../problem/fit-domain.js';
import { internalsOf } from '../problem/internals.js';
import { isPlainMap, wrongType } from '../schema/values.js';
import type { Solution } from '../solution/solution.js';
import type { Method } from '../solve/method.js';
import { readSettings, type SolveOptions } from '../solve/options.js';
import { solve } from '../solve/solve.js';
import { changesOnlyData } from './dependence.js';
import { SharedFactors } from './shared-factors.js';

/** The options of `sweep`. */
export interface SweepOptions<S extends Solution = Solution> extends Omit<SolveOptions, 'method' | 'onSnapshot'> {
  /** A function makes the method anew for each value's problem. */
  readonly method: Method<S> | ((problem: Problem) => Method<S> | Promise<Method<S>>);
  /** One of the problem's `constants`. */
  readonly constant: string;
  /** They are taken one at a time, so several sweeps can draw on one queue. */
  readonly values: Iterable<number>;
}

/** A value that cannot be solved for, such as a resonance, gives its error and does not end the sweep. */
export type SweepResult<S extends Solution = Solution> =
  | { readonly value: number; readonly solution: S; readonly error?: undefined }
  | { readonly value: number; readonly solution?: undefined; readonly error: UndulaError };

function checkOptions(problem: Problem, options: SweepOptions): void {
  internalsOf(problem);
  if (!isPlainMap(options)) throw wrongType('options with a constant and its values', options);
  const { constant, values } = options as SweepOptions;
  const names = Object.keys(problem.constants);
  if (!names.includes(constant)) {
    const fix =
      names.length > 0 ? suggestName(String(constant), names) : 'Add it under "constants", and use it in the problem.';
    throw new InputError('unknown-constant', `The problem has no constant "${constant}".`, {
      path: ['constants'],
      fix,
    });
  }
  if (typeof values?.[Symbol.iterator] !== 'function')
    throw wrongType('a list of numbers', values).with({ path: ['values'] });
}

/**
 * Solves a problem for each value of one of its constants. Where that changes only sources, incident waves, boundary
 * values or initial values, all share their factors. No result depends on the other values.
 */
export function sweep<S extends Solution>(problem: Problem, options: SweepOptions<S>): AsyncGenerator<SweepResult<S>> {
  return sweepWith(problem, options);
}

/** A sweep in which `solveAlone`, if given, takes each value that shared factors do not serve. */
export async function* sweepWith<S extends Solution>(
  problem: Problem,
  options: SweepOptions<S>,
  solveAlone?: (problem: Problem) => Promise<S>,
): AsyncGenerator<SweepResult<S>> {
  checkOptions(problem, options);
  const { method, constant, values, ...common } = options;
  const first = typeof method === 'function' ? await method(problem) : method;
  const fitted = await fitDomain(problem, common.mesh, first);
  const settings = await readSettings(fitted, { ...common, method: first });
  const shares = typeof method !== 'function' && changesOnlyData(problem, constant, common);
  const shared = shares ? new SharedFactors(fitted, settings, solveAlone !== undefined) : undefined;
  const constants = internalsOf(problem).written.constants as object;

  const byOwnMethod = async (changed: Problem): Promise<S> =>
    (await solve(changed, { ...common, method: typeof method === 'function' ? await method(changed) : method })) as S;
  const solveFor = async (value: number): Promise<SweepResult<S>> => {
    try {
      const changes = { constants: { ...constants, [constant]: value } };
      const solution = await shared?.solve(fitted.with(changes));
      return { value, solution: solution ?? (await (solveAlone ?? byOwnMethod)(problem.with(changes))) };
    } catch (error) {
      if (error instanceof UndulaError && !(error instanceof AbortError)) return { value, error };
      throw error;
    }
  };
  try {
    for (const value of values) {
      throwIfAborted(settings.signal);
      yield await solveFor(value);
    }
  } finally {
    shared?.dispose();
  }
}
