import { throwIfAborted } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import { fitDomain } from '../problem/fit-domain.js';
import { assess, type Solution } from '../solution/solution.js';
import { checkProblemOnMesh } from './checks.js';
import { PhaseClock } from './clock.js';
import type { SolutionFor } from './method.js';
import { readSettings, type SolveOptions } from './options.js';
import { type Outcome, ToleranceLoop } from './tolerance.js';

/**
 * Solves a problem by a method. A tolerance that is out of reach is no error: the best solution comes back with
 * `toleranceMet` false and a warning that says what limits it.
 */
export async function solve<S extends Solution, P extends Problem = Problem>(
  given: P,
  options: SolveOptions<S>,
): Promise<SolutionFor<S, P>> {
  const problem = await fitDomain(given, options?.mesh, options?.method);
  const settings = await readSettings(problem, options);
  throwIfAborted(settings.signal);
  const clock = new PhaseClock(settings);
  const loop = new ToleranceLoop(problem, settings, clock);
  const outcome = await loop.deliverSnapshots(await loop.run());
  return finish(problem, outcome, settings, clock) as SolutionFor<S, P>;
}

/** Gives the best solution its estimate, statistics and warnings. */
export function finish<S extends Solution>(
  problem: Problem,
  { best, solves, shortfall }: Outcome<S>,
  { tolerance, methodReason }: { readonly tolerance: number | undefined; readonly methodReason?: string },
  clock: PhaseClock,
): S {
  const { solution, errorEstimate } = best;
  clock.enter('setup');
  const warnings = [...checkProblemOnMesh(problem, solution), ...(shortfall ? [shortfall] : [])];
  const toleranceMet = tolerance === undefined ? null : shortfall === undefined;
  assess(solution, { errorEstimate, toleranceMet, seconds: clock.seconds(), solves, warnings, methodReason });
  return solution;
}
