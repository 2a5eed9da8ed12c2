import { AbortError, throwIfAborted, UndulaError, type Warning } from '@undula/base';
import { type Method, type Problem, type Solution, type SolveOptions, solve } from '@undula/core';
import { fitDomain, schema } from '@undula/core/method';
import { listMethods } from './catalogue.js';
import { chooseMethod } from './choose.js';
import type { CatalogueOptions } from './entry.js';
import { type MethodByName, resolveMethod } from './resolve.js';
import { solve as solveByAny } from './solve.js';

/** The options of `compare`. */
export interface CompareOptions
  extends CatalogueOptions,
    Pick<SolveOptions, 'memoryLimit' | 'threads' | 'solver' | 'onProgress' | 'signal'> {
  /** The methods to try. All of the catalogue's for this equation by default. */
  readonly among?: readonly (Method | MethodByName)[];
  /** Each method solves to each in turn. 1e-2 to 1e-6 by default. */
  readonly tolerances?: readonly number[];
  /** The seconds that each method has for all of them. 30 by default. */
  readonly timeLimit?: number;
}

/** One method at one tolerance. */
export interface ComparisonRow {
  readonly method: string;
  readonly tolerance: number;
  readonly toleranceMet: boolean;
  readonly unknowns: number;
  /** Of all the solves that the tolerance took. */
  readonly seconds: number;
  readonly errorEstimate: number | null;
  /** Relative, in L2. */
  readonly error: number;
}

/** What `compare` measured. */
export interface Comparison {
  readonly rows: readonly ComparisonRow[];
  /** The solution that errors are measured against, below whose own error they say nothing. Null with `exact`. */
  readonly reference: { readonly method: string; readonly errorEstimate: number | null } | null;
  /** The methods that do not fit, or that stopped before the last tolerance. */
  readonly remarks: readonly { readonly method: string; readonly reason: string }[];
  /** Of the reference, or else about the problem. */
  readonly warnings: readonly Warning[];
}

const DEFAULT_TOLERANCES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6];
const REFERENCE_MARGIN = 100;
/** A method's first solve is repeated for this long, so that the times leave out the compiling of its code. */
const WARM_UP_MS = 500;
/** Later ones are repeated for this long. The fastest run counts. */
const REPEAT_MS = 100;

const secondsOf = (solution: Solution | null): number => solution?.statistics.seconds.total ?? Infinity;

const ownKeys = schema.object({
  optional: {
    tolerances: schema.list(schema.number({ above: 0, below: 1 }), { atLeast: 1 }),
    timeLimit: schema.number({ above: 0 }),
  },
});

type Common = Omit<CompareOptions, 'among' | 'tolerances' | 'timeLimit' | 'methods'>;

/** Null where the deadline passes first. The tolerance loop's own limit cannot stop a solve that has begun. */
async function solveBefore(problem: Problem, options: SolveOptions, deadline: number): Promise<Solution | null> {
  const onProgress: SolveOptions['onProgress'] = (progress) => {
    options.onProgress?.({ ...progress, phase: options.method.name });
    if (performance.now() > deadline) throw new AbortError('aborted', 'The time limit has passed.');
  };
  try {
    return await solve(problem, { ...options, onProgress });
  } catch (error) {
    throwIfAborted(options.signal);
    if (error instanceof AbortError) return null;
    throw error;
  }
}

/** Gives the solutions to `take`, and returns why they ended early, if they did. */
async function runMethod(
  problem: Problem,
  options: Common & { method: Method; timeLimit: number },
  tolerances: readonly number[],
  take: (solution: Solution, tolerance: number) => void,
): Promise<string | undefined> {
  let left = 1e3 * options.timeLimit;
  try {
    for (const [i, tolerance] of tolerances.entries()) {
      const attempt = (): Promise<Solution | null> =>
        solveBefore(problem, { ...options, tolerance }, performance.now() + left);
      let solution = await attempt();
      const until = performance.now() + (i === 0 ? WARM_UP_MS : REPEAT_MS) - 1e3 * secondsOf(solution);
      while (performance.now() < until) {
        const again = await attempt();
        if (secondsOf(again) < secondsOf(solution)) solution = again;
      }
      if (!solution) return `Its ${options.timeLimit} s ran out before it reached ${tolerance.toExponential()}.`;
      left -= 1e3 * secondsOf(solution);
      take(solution, tolerance);
      if (!solution.toleranceMet) return solution.warnings.find(({ code }) => code === 'tolerance-not-met')?.message;
    }
    return undefined;
  } catch (error) {
    if (error instanceof UndulaError && !(error instanceof AbortError)) return error.reason;
    throw error;
  }
}

/** By the best method of the catalogue, or by the fallback where none of those fits. */
async function solveReference(
  problem: Problem,
  options: Omit<SolveOptions, 'method'> & CatalogueOptions,
  fallback: Method,
): Promise<Solution> {
  try {
    return await solveByAny(problem, options);
  } catch (error) {
    if (!(error instanceof UndulaError) || error.code !== 'no-method') throw error;
    return solveByAny(problem, { ...options, method: fallback });
  }
}

/** Solves one problem by every method that fits, to a range of tolerances. */
export async function compare(problem: Problem, options: CompareOptions = {}): Promise<Comparison> {
  const { among, methods, tolerances: given, timeLimit: limit, ...common } = options;
  // Where nothing fits, this says why.
  if (!among) await chooseMethod(problem, { methods });
  const { tolerances = DEFAULT_TOLERANCES, timeLimit = 30 } = ownKeys.parse(
    { tolerances: given, timeLimit: limit },
    problem,
  );
  const ladder = tolerances.toSorted((a, b) => b - a);
  const listed =
    among ??
    listMethods({ methods }).flatMap(({ name, equations }) => (equations.includes(problem.equation) ? [name] : []));
  const remarks: { method: string; reason: string }[] = [];
  const fitting: Method[] = [];
  for (const entry of listed) {
    const method = (await resolveMethod(problem, { method: entry, methods })).make();
    const support = await method.supports(await fitDomain(problem, undefined, method));
    if (support.supported) fitting.push(method);
    else remarks.push({ method: method.name, reason: support.reason });
  }
  if (fitting.length === 0) return { rows: [], reference: null, remarks, warnings: [] };

  const tolerance = Math.max(1e-13, ladder[ladder.length - 1] / REFERENCE_MARGIN);
  const reference = problem.exact.has(problem.fields[0].name)
    ? undefined
    : await solveReference(problem, { ...common, methods, tolerance, timeLimit: 2 * timeLimit }, fitting[0]);
  let warnings = reference?.warnings.filter(({ code }) => code !== 'tolerance-not-met');
  const rows: ComparisonRow[] = [];
  for (const method of fitting) {
    const reason = await runMethod(problem, { ...common, method, timeLimit }, ladder, (solution, tolerance) => {
      const { errorEstimate, statistics, toleranceMet } = solution;
      const { relativeL2: error } = solution.errors({ against: reference });
      warnings ??= solution.warnings.filter(({ code }) => code !== 'tolerance-not-met');
      const { unknowns, seconds } = statistics;
      rows.push({
        method: method.name,
        tolerance,
        toleranceMet: Boolean(toleranceMet),
        unknowns,
        seconds: seconds.total,
        errorEstimate,
        error,
      });
    });
    if (reason) remarks.push({ method: method.name, reason });
  }
  return {
    rows,
    reference: reference ? { method: reference.method, errorEstimate: reference.errorEstimate } : null,
    remarks,
    warnings: warnings ?? [],
  };
}
