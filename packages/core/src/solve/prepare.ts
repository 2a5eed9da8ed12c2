import { InputError, throwIfAborted, type Warning } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import { fitDomain } from '../problem/fit-domain.js';
import { internalsOf } from '../problem/internals.js';
import { isPlainMap, wrongType } from '../schema/values.js';
import { assess, type Solution } from '../solution/solution.js';
import { checkProblemOnMesh } from './checks.js';
import { PhaseClock } from './clock.js';
import type { SolutionFor } from './method.js';
import { readSettings, type SolveOptions } from './options.js';
import { prepareAt, ToleranceLoop } from './tolerance.js';

/** Top-level keys to replace: sources, incident waves, boundary values, initial values or `exact`. */
export type Changes<P extends Problem> = Parameters<P['with']>[0];

/** These replace the ones given to `prepare`. */
export type PreparedSolveOptions = Pick<SolveOptions, 'onProgress' | 'signal' | 'onSnapshot'>;

/** A problem whose operator is factored, so that each further set of data costs little. */
export interface PreparedProblem<P extends Problem = Problem, S extends Solution = Solution> {
  solve(changes?: Changes<P>, options?: PreparedSolveOptions): Promise<S>;
  solveAll(changes: readonly Changes<P>[], options?: PreparedSolveOptions): Promise<S[]>;
  /** Frees the factors. Solutions stay usable. */
  dispose(): void;
}

function sameInput(a: unknown, b: unknown): boolean {
  if (!isPlainMap(a) || !isPlainMap(b)) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => sameInput(a[key], b[key]));
}

/** What of `boundary` enters the operator. */
function boundaryOperator(problem: Problem): unknown {
  const conditions = Object.entries(internalsOf(problem).written.boundary as Record<string, Record<string, unknown>>);
  const operator = ({ robin, radiation, ...rest }: Record<string, unknown>): unknown =>
    robin ? { robin: (robin as { coefficient: unknown }).coefficient } : (radiation ?? Object.keys(rest)[0]);
  return Object.fromEntries(conditions.map(([name, condition]) => [name, operator(condition)]));
}

function withOtherData(problem: Problem, changes: unknown): Problem {
  if (!isPlainMap(changes)) throw wrongType('a map of the keys to change', changes);
  if (Object.keys(changes).length === 0) return problem;
  const allowed = [...internalsOf(problem).equation.loadKeys, 'boundary', 'exact'];
  const refuse = (key: string, reason: string): InputError =>
    new InputError('operator-changed', reason, { path: [key], fix: 'Prepare or solve the changed problem anew.' });
  const foreign = Object.keys(changes).find((key) => !allowed.includes(key));
  if (foreign) throw refuse(foreign, `A prepared problem can change only ${allowed.join(', ')}.`);
  const changed = problem.with(changes);
  if (sameInput(boundaryOperator(problem), boundaryOperator(changed))) return changed;
  throw refuse('boundary', 'A prepared problem keeps the names, kinds and Robin coefficients of its conditions.');
}

/**
 * Factors a problem's operator once. With a tolerance, the resolution is the one that meets it for the problem's
 * own data; solutions for other data carry no error estimate.
 */
export async function prepare<P extends Problem, S extends Solution>(
  given: P,
  options: SolveOptions<S>,
): Promise<PreparedProblem<P, SolutionFor<S, P>>> {
  const problem = await fitDomain(given, options?.mesh, options?.method);
  const settings = await readSettings(problem, options);
  throwIfAborted(settings.signal);
  const clock = new PhaseClock(settings);
  const outcome =
    settings.tolerance === undefined ? undefined : await new ToleranceLoop(problem, settings, clock).run();
  const resolution = outcome ? outcome.best.resolution : await settings.method.firstResolution(problem, settings);
  const prepared = await prepareAt(problem, resolution, settings, clock.context);
  const shortfall: Warning[] = outcome?.shortfall ? [outcome.shortfall] : [];
  const ownEstimate = outcome?.best.errorEstimate ?? null;
  let disposed = false;

  const solveAll = async (
    changes: readonly object[],
    work: PreparedSolveOptions = {},
  ): Promise<SolutionFor<S, P>[]> => {
    if (disposed) throw new InputError('disposed', 'The prepared problem was disposed.', { fix: 'Prepare it again.' });
    const problems = changes.map((change) => withOtherData(problem, change));
    const runClock = new PhaseClock({ ...settings, ...work });
    throwIfAborted(runClock.context.signal);
    const solutions: S[] = [];
    if (prepared.solveAll && problems.length > 0)
      solutions.push(...(await prepared.solveAll(problems, runClock.context)));
    else for (const each of problems) solutions.push(await prepared.solve(each, runClock.context));
    const seconds = runClock.seconds();
    solutions.forEach((solution, i) => {
      const assessed = outcome !== undefined && problems[i] === problem;
      assess(solution, {
        errorEstimate: assessed ? ownEstimate : null,
        toleranceMet: assessed ? shortfall.length === 0 : null,
        seconds,
        solves: 1,
        warnings: [...checkProblemOnMesh(problems[i], solution), ...shortfall],
      });
    });
    return solutions as SolutionFor<S, P>[];
  };

  return {
    solveAll,
    solve: async (changes = {}, work) => (await solveAll([changes], work))[0],
    dispose() {
      if (!disposed) prepared.dispose();
      disposed = true;
    },
  };
}
