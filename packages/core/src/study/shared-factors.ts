import { AbortError, UndulaError } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import { assess, type Solution } from '../solution/solution.js';
import { checkProblemOnMesh } from '../solve/checks.js';
import { PhaseClock } from '../solve/clock.js';
import { compareSolutions, estimateErrors } from '../solve/estimate.js';
import type { PreparedMethod } from '../solve/method.js';
import type { Settings } from '../solve/options.js';
import { prepareAt, ToleranceLoop } from '../solve/tolerance.js';

/** A resolution that is fitted to one set of data serves others less well. */
const MARGIN = 30;
const TIGHTEST = 1e-12;
const MOST_SLOW_STEPS = 3;

/** One operator for many data. Under a tolerance it is factored at two resolutions, so each solution has its own estimate. */
export class SharedFactors<S extends Solution> {
  /** The finer one first. Empty where the problem as it is written cannot be solved well enough. */
  private prepared: PreparedMethod<Problem, S>[] | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings<S>,
    /** Whether another method may take over, so that one which converges slowly is not worth waiting for. */
    private readonly hasRivals: boolean,
  ) {}

  /** Undefined where these factors do not meet the tolerance. */
  async solve(changed: Problem): Promise<S | undefined> {
    const { tolerance } = this.settings;
    const clock = new PhaseClock(this.settings);
    const [fine, coarse] = this.prepared ?? (await this.prepare(clock));
    if (!fine) return undefined;
    const solution = await fine.solve(changed, clock.context);
    const step =
      coarse &&
      (await compareSolutions(await coarse.solve(changed, clock.context), solution, tolerance ?? 0, clock.context));
    const errorEstimate = step ? Math.max(estimateErrors(step).finer, solution.leastError) : null;
    if (tolerance !== undefined && !(errorEstimate !== null && errorEstimate <= tolerance)) return undefined;
    const warnings = checkProblemOnMesh(changed, solution);
    assess(solution, {
      errorEstimate,
      toleranceMet: step ? true : null,
      seconds: clock.seconds(),
      solves: step ? 2 : 1,
      warnings,
    });
    return solution;
  }

  dispose(): void {
    for (const each of this.prepared ?? []) each.dispose();
    this.prepared = [];
  }

  private async prepare(clock: PhaseClock): Promise<PreparedMethod<Problem, S>[]> {
    this.prepared = [];
    try {
      for (const resolution of await this.resolutions(clock))
        this.prepared.push(await prepareAt(this.problem, resolution, this.settings, clock.context));
    } catch (error) {
      if (!(error instanceof UndulaError) || error instanceof AbortError) throw error;
      // Each value is then solved by itself, and reports what is wrong with it.
      this.dispose();
    }
    return this.prepared;
  }

  private async resolutions(clock: PhaseClock): Promise<unknown[]> {
    const { problem, settings } = this;
    if (settings.tolerance === undefined) return [await settings.method.firstResolution(problem, settings)];
    const tolerance = Math.max(settings.tolerance / MARGIN, Math.min(TIGHTEST, settings.tolerance));
    const steps = new ToleranceLoop(problem, { ...settings, tolerance }, clock).steps(false);
    let step = await steps.next();
    for (let slowSteps = 0; !step.done; step = await steps.next()) {
      slowSteps = step.value.isSlow ? slowSteps + 1 : 0;
      if (this.hasRivals && slowSteps === MOST_SLOW_STEPS) return [];
    }
    const { best, yardstick } = step.value;
    return yardstick === undefined ? [] : [best.resolution, yardstick];
  }
}
