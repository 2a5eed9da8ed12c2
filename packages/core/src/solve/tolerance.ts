import { requireMemory, SolverError, throwIfAborted, type Warning } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import { fixesMesh } from '../problem/mesh.js';
import type { Solution } from '../solution/solution.js';
import { Budget, type Limit } from './budget.js';
import { findStaircase, isResonance } from './checks.js';
import type { PhaseClock } from './clock.js';
import { compareSolutions, estimateErrors } from './estimate.js';
import { type Forecast, forecast } from './forecast.js';
import type { PreparedMethod, SolveContext } from './method.js';
import type { Settings } from './options.js';

export interface Attempt<S extends Solution> {
  readonly resolution: unknown;
  readonly solution: S;
  readonly seconds: number;
  /** The snapshots that `onSnapshot` is still owed. Null where they were too large to hold. */
  readonly held: readonly Solution[] | null;
  errorEstimate: number | null;
}

export interface Outcome<S extends Solution> {
  readonly best: Attempt<S>;
  readonly solves: number;
  /** The resolution before the best, where comparing the two showed that the tolerance is met. */
  readonly yardstick?: unknown;
  /** Why the tolerance was not met. */
  readonly shortfall?: Warning;
  /** Whether the shortfall lies in the problem, so that no other method would do better. */
  readonly isFinal?: boolean;
}

export interface Standing<S extends Solution> extends Forecast {
  readonly best: Attempt<S>;
}

const MAX_SOLVES = 24;
/** Steps in a row that may fail to bring the estimate down by a third. */
const PATIENCE = 3;
/** An estimate above this says only that the solution is not resolved yet. */
const UNRESOLVED = 0.3;
/** No solve gets a reliable digit below this estimate. */
const ROUNDING = 1e-13;
/** The snapshots of a trial solve are held up to this size. Larger ones are made again by one more solve. */
const MOST_HELD_BYTES = 2 ** 27;
/** A solve whose time was misjudged is given up at this multiple of the time limit. */
const OVERRUN = 1.5;

const limits = {
  fixed: {
    cause: 'The given mesh and method leave nothing more to refine',
    fix: 'Leave out "mesh" or the degree so that they can be chosen, or make them finer.',
  },
  stalled: {
    cause: 'Refining no longer lowers the error',
    fix: 'Rounding, a resonance or singular data may be the limit. Look at the other warnings, or ask for less.',
  },
  rounding: { cause: 'That is the level of rounding in double precision', fix: 'Ask for less.' },
  notFinite: {
    cause: 'A finer solve gave values that are not finite',
    fix: 'Look at the other warnings, or try another method.',
  },
  staircase: {
    cause: 'The mesh does not follow the outline of a region',
    fix: 'Put the interface into the domain with "cuts" or "inclusions".',
  },
  diedOut: {
    cause: 'The field has died out by the final time, so an error relative to it means nothing',
    fix: 'Shorten "duration", or find a resolution with a shorter one and give it as "mesh" and "degree".',
  },
} satisfies Record<string, Limit>;

/** Whether what is left of a wave at the final time is far below the tolerance, as a share of its peak. */
function hasDiedOut({ histories: { energy } }: Solution, tolerance: number): boolean {
  if (!energy) return false;
  const peak = energy.values.reduce((largest, value) => Math.max(largest, value), 0);
  return Math.sqrt(energy.values[energy.values.length - 1] / peak) < Math.max(1e-3 * tolerance, 1e-12);
}

export async function prepareAt<S extends Solution>(
  problem: Problem,
  resolution: unknown,
  { method, memoryLimit }: Settings<S>,
  context: SolveContext,
): Promise<PreparedMethod<Problem, S>> {
  const { unknowns, bytes } = method.cost(problem, resolution);
  const fix = 'Use a coarser mesh, a lower degree or a looser tolerance, or check the units of the input.';
  requireMemory(`A solve with ${Math.round(unknowns).toLocaleString('en-US')} unknowns`, bytes, fix, memoryLimit);
  return method.prepare(problem, resolution, context);
}

/** Solves at finer and finer resolutions until the error estimate meets the tolerance, or a limit is reached. */
export class ToleranceLoop<S extends Solution> {
  solves = 0;
  private hasResolved = false;
  private lastDifference: number | undefined;
  private readonly budget: Budget;

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings<S>,
    private readonly clock: PhaseClock,
  ) {
    this.budget = new Budget(problem, settings);
  }

  async run(): Promise<Outcome<S>> {
    const steps = this.steps(false);
    for (;;) {
      const step = await steps.next();
      if (step.done) return step.value;
    }
  }

  /** Pauses after each solve that leaves more to do. The time limit binds the first solve only if it is `optional`. */
  async *steps(optional: boolean): AsyncGenerator<Standing<S>, Outcome<S>> {
    const { tolerance } = this.settings;
    let current = await this.attempt(await this.budget.first(), tolerance !== undefined, optional);
    let best = current;
    if (tolerance === undefined) return { best, solves: this.solves };

    for (let idle = 0; idle < PATIENCE && this.solves < MAX_SOLVES;) {
      const next = await this.refine(current, tolerance, false);
      if ('cause' in next) {
        if (next === limits.fixed) await this.estimateByReference(current, tolerance);
        if (current.errorEstimate === null) await this.estimateFromBelow(current, tolerance);
        return this.conclude(best, tolerance, next);
      }
      const previousDifference = this.lastDifference;
      const { coarser, finer } = await this.compare(current, next);
      if (Number.isNaN(finer)) return this.conclude(best, tolerance, limits.notFinite);
      current.errorEstimate = Math.max(coarser, current.errorEstimate ?? 0);
      next.errorEstimate = finer;
      this.hasResolved ||= finer < UNRESOLVED;
      if (finer <= tolerance) return this.conclude(next, tolerance, null, current.resolution);
      if (finer < ROUNDING && tolerance < ROUNDING / 10) return this.conclude(next, tolerance, limits.rounding);
      if (finer > UNRESOLVED && hasDiedOut(next.solution, tolerance))
        return this.conclude(next, tolerance, limits.diedOut);
      const bestEstimate = best.errorEstimate ?? Infinity;
      idle = finer < bestEstimate / 1.5 || this.solves === 2 ? 0 : idle + (finer > UNRESOLVED ? 0.5 : 1);
      if (finer < 3 * bestEstimate) best = next;
      const gain = previousDifference && finer < UNRESOLVED ? previousDifference / (this.lastDifference ?? 0) : null;
      const growth = this.budget.growth(current.resolution, next.resolution);
      yield { best, ...forecast({ gain, growth, excess: finer / tolerance, seconds: next.seconds }) };
      current = next;
    }
    return this.conclude(best, tolerance, limits.stalled);
  }

  /** Gives `onSnapshot` the snapshots of the result, which a trial solve could not know itself to be. */
  async deliverSnapshots(outcome: Outcome<S>): Promise<Outcome<S>> {
    const { held, resolution, errorEstimate } = outcome.best;
    if (held === null) {
      const best = { ...(await this.attempt(resolution, false, false)), errorEstimate };
      return { ...outcome, best, solves: this.solves };
    }
    for (const [index, snapshot] of held.entries()) {
      throwIfAborted(this.settings.signal);
      await this.settings.onSnapshot?.(snapshot, { index, count: held.length });
    }
    return outcome;
  }

  private async attempt(resolution: unknown, isTrial: boolean, optional: boolean): Promise<Attempt<S>> {
    const { problem, settings, clock } = this;
    const start = clock.elapsed;
    const withholds = isTrial && settings.onSnapshot !== undefined;
    const cost = withholds ? settings.method.cost(problem, resolution) : undefined;
    const bytes = cost ? (settings.output?.snapshotTimes.length ?? 0) * (cost.snapshotBytes ?? cost.bytes) : 0;
    const held: Solution[] | null = bytes <= Math.min(MOST_HELD_BYTES, settings.memoryLimit / 8) ? [] : null;
    const timed = optional ? clock.contextUntil(OVERRUN * settings.timeLimit) : clock.context;
    const context = withholds ? { ...timed, onSnapshot: (snapshot: Solution) => held?.push(snapshot) } : timed;
    const prepared = await prepareAt(problem, resolution, settings, timed);
    try {
      const solution = await prepared.solve(problem, context);
      this.solves++;
      return { resolution, solution, seconds: clock.elapsed - start, held, errorEstimate: null };
    } finally {
      prepared.dispose();
    }
  }

  private async refine(current: Attempt<S>, tolerance: number, onlyToEstimate: boolean): Promise<Attempt<S> | Limit> {
    const { problem, settings, clock } = this;
    const { method, mesh, memoryLimit, timeLimit } = settings;
    const { resolution, solution, errorEstimate } = current;
    const refinement = { mesh, memoryLimit, solution, errorEstimate, onlyToEstimate };
    return this.tryAttempt(async () => {
      const propose = (aim: number): unknown =>
        method.finerResolution(problem, resolution, { ...refinement, tolerance: aim });
      return (await this.budget.finer(current, tolerance, timeLimit - clock.elapsed, propose)) ?? limits.fixed;
    });
  }

  /** The result in hand is worth more than the failure of a further solve. */
  private async tryAttempt(plan: () => Promise<{ resolution: unknown } | Limit>): Promise<Attempt<S> | Limit> {
    try {
      this.clock.enter('setup');
      const planned = await plan();
      return 'cause' in planned ? planned : await this.attempt(planned.resolution, true, true);
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      if (error.code === 'out-of-time') return this.budget.outOfTime;
      if (error.code === 'out-of-memory') return this.budget.outOfMemory;
      // Coarse solves miss an exact resonance, so their results mean nothing once a finer one has found it.
      if (isResonance(error, this.problem) && !this.hasResolved) throw error;
      return { cause: `A finer solve failed (${error.reason})`, fix: error.fix ?? '' };
    }
  }

  /** Where the first solve is all that the limits allow, a cheaper one can still bound its error. */
  private async estimateFromBelow(first: Attempt<S>, tolerance: number): Promise<void> {
    if (this.clock.elapsed > this.settings.timeLimit) return;
    const rough = await this.tryAttempt(async () => {
      const resolution = await this.budget.coarser(first.resolution, tolerance);
      return resolution === undefined ? limits.fixed : { resolution };
    });
    if ('cause' in rough) return;
    const { finer } = await this.compare(rough, first);
    if (!Number.isNaN(finer)) first.errorEstimate = finer;
  }

  private async estimateByReference(current: Attempt<S>, tolerance: number): Promise<void> {
    const reference = await this.refine(current, tolerance, true);
    if ('cause' in reference) return;
    const { coarser } = await this.compare(current, reference);
    if (!Number.isNaN(coarser)) current.errorEstimate = coarser;
  }

  private async compare(coarse: Attempt<S>, fine: Attempt<S>): Promise<{ coarser: number; finer: number }> {
    const step = await compareSolutions(
      coarse.solution,
      fine.solution,
      this.settings.tolerance ?? 0,
      this.clock.context,
    );
    const previousDifference = this.lastDifference;
    this.lastDifference = step.difference;
    const { coarser, finer } = estimateErrors({ ...step, previousDifference });
    return { coarser: Math.max(coarser, coarse.solution.leastError), finer: Math.max(finer, fine.solution.leastError) };
  }

  private conclude(best: Attempt<S>, tolerance: number, limit: Limit | null, yardstick?: unknown): Outcome<S> {
    const staircase = fixesMesh(this.settings.mesh) ? undefined : findStaircase(this.problem, best.solution);
    if (staircase) best.errorEstimate = null;
    const { errorEstimate } = best;
    if (errorEstimate !== null && errorEstimate <= tolerance) return { best, solves: this.solves, yardstick };
    const { cause, fix } = staircase || !limit ? limits.staircase : limit;
    const finding =
      errorEstimate === null ? 'could not be estimated' : `is estimated at ${errorEstimate.toExponential(1)}`;
    const message = `The tolerance is ${tolerance.toExponential()}, but the error ${finding}. ${cause}.`;
    const shortfall = { code: 'tolerance-not-met', message, fix, path: ['tolerance'] };
    return { best, solves: this.solves, shortfall, isFinal: limit === limits.diedOut };
  }
}
