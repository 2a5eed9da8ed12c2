import { throwIfAborted } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import { assess, type Solution } from '../solution/solution.js';
import { checkProblemOnMesh } from './checks.js';
import { PhaseClock } from './clock.js';
import type { SolutionFor } from './method.js';
import { readSettings, type SolveOptions } from './options.js';
import { ToleranceLoop } from './tolerance.js';

/**
 * Solves a problem by a method. A tolerance that is out of reach is no error: the best solution comes back with
 * `toleranceMet` false and a warning that says what limits it.
 */
export async function solve<S extends Solution, P extends Problem = Problem>(
  problem: P,
  options: SolveOptions<S>,
): Promise<SolutionFor<S, P>> {
  const settings = readSettings(problem, options);
  throwIfAborted(settings.signal);
  const clock = new PhaseClock(settings);
  const loop = new ToleranceLoop(problem, settings, clock);
  const { best, solves, shortfall } = await loop.deliverSnapshots(await loop.run());
  clock.enter('setup');
  const warnings = [...checkProblemOnMesh(problem, best.solution), ...(shortfall ? [shortfall] : [])];
  const toleranceMet = settings.tolerance === undefined ? null : shortfall === undefined;
  assess(best.solution, {
    errorEstimate: best.errorEstimate,
    toleranceMet,
    seconds: clock.seconds(),
    solves,
    warnings,
  });
  return best.solution as SolutionFor<S, P>;
}
