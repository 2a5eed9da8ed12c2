import { formatBytes, requireMemory, SolverError, throwIfAborted, type Warning } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import type { Solution } from '../solution/solution.js';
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
}

export interface Standing<S extends Solution> extends Forecast {
  readonly best: Attempt<S>;
}

interface Limit {
  readonly cause: string;
  readonly fix: string;
}

const MAX_SOLVES = 24;
/** Steps in a row that may fail to bring the estimate down by a third. */
const PATIENCE = 3;
/** An estimate above this says only that the solution is not resolved yet. */
const UNRESOLVED = 0.3;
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
  notFinite: {
    cause: 'A finer solve gave values that are not finite',
    fix: 'Look at the other warnings, or try another method.',
  },
} satisfies Record<string, Limit>;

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

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings<S>,
    private readonly clock: PhaseClock,
  ) {}

  async run(): Promise<Outcome<S>> {
    const steps = this.steps(false);
    for (;;) {
      const step = await steps.next();
      if (step.done) return step.value;
    }
  }

  /** Pauses after each solve that leaves more to do. The time limit binds the first solve only if it is `optional`. */
  async *steps(optional: boolean): AsyncGenerator<Standing<S>, Outcome<S>> {
    const { method, tolerance } = this.settings;
    const first = method.firstResolution(this.problem, this.settings);
    let current = await this.attempt(first, tolerance !== undefined, optional);
    let best = current;
    if (tolerance === undefined) return { best, solves: this.solves };

    for (let idle = 0; idle < PATIENCE && this.solves < MAX_SOLVES;) {
      const next = await this.refine(current, tolerance, false);
      if ('cause' in next) {
        if (next === limits.fixed) await this.estimateByReference(current, tolerance);
        return this.conclude(best, tolerance, next);
      }
      const previousDifference = this.lastDifference;
      const { coarser, finer } = await this.compare(current, next);
      if (Number.isNaN(finer)) return this.conclude(best, tolerance, limits.notFinite);
      current.errorEstimate = Math.max(coarser, current.errorEstimate ?? 0);
      next.errorEstimate = finer;
      this.hasResolved ||= finer < UNRESOLVED;
      if (finer <= tolerance) return { best: next, solves: this.solves, yardstick: current.resolution };
      const bestEstimate = best.errorEstimate ?? Infinity;
      idle = finer < bestEstimate / 1.5 || this.solves === 2 ? 0 : idle + (finer > UNRESOLVED ? 0.5 : 1);
      if (finer < 3 * bestEstimate) best = next;
      const gain = previousDifference && finer < UNRESOLVED ? previousDifference / (this.lastDifference ?? 0) : null;
      const growth = this.growth(current.resolution, next.resolution);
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

  private growth(from: unknown, to: unknown): number {
    const { method } = this.settings;
    return method.cost(this.problem, to).flops / method.cost(this.problem, from).flops;
  }

  private async attempt(resolution: unknown, isTrial: boolean, optional: boolean): Promise<Attempt<S>> {
    const { problem, settings, clock } = this;
    const start = clock.elapsed;
    const withholds = isTrial && settings.onSnapshot !== undefined;
    const bytes = withholds
      ? (settings.output?.snapshotTimes.length ?? 0) * settings.method.cost(problem, resolution).bytes
      : 0;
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
    const { problem, settings } = this;
    const { method, mesh, memoryLimit, timeLimit } = settings;
    const { solution, errorEstimate } = current;
    const outOfTime = { cause: `A finer solve would pass the time limit of ${timeLimit} s`, fix: 'Raise "timeLimit".' };
    try {
      this.clock.enter('setup');
      const refinement = { mesh, tolerance, memoryLimit, solution, errorEstimate, onlyToEstimate };
      const finer = method.finerResolution(problem, current.resolution, refinement);
      if (finer === null) return limits.fixed;
      if (this.clock.elapsed + current.seconds * this.growth(current.resolution, finer) > timeLimit) return outOfTime;
      return await this.attempt(finer, true, true);
    } catch (error) {
      // The result in hand is worth more than the failure of a finer one.
      if (!(error instanceof SolverError)) throw error;
      if (error.code === 'out-of-time') return outOfTime;
      // Coarse solves miss an exact resonance, so their results mean nothing once a finer one has found it.
      if (error.code === 'singular-matrix' && !this.hasResolved) throw error;
      if (error.code !== 'out-of-memory')
        return { cause: `A finer solve failed (${error.reason})`, fix: error.fix ?? '' };
      const cause = `A finer solve would pass the memory limit of ${formatBytes(memoryLimit)}`;
      return { cause, fix: 'Raise "memoryLimit", or ask for less.' };
    }
  }

  private async estimateByReference(current: Attempt<S>, tolerance: number): Promise<void> {
    const reference = await this.refine(current, tolerance, true);
    if ('cause' in reference) return;
    const { coarser } = await this.compare(current, reference);
    if (!Number.isNaN(coarser)) current.errorEstimate = coarser;
  }

  private async compare(coarse: Attempt<S>, fine: Attempt<S>): Promise<{ coarser: number; finer: number }> {
    const step = await compareSolutions(coarse.solution, fine.solution, this.clock.context);
    const previousDifference = this.lastDifference;
    this.lastDifference = step.difference;
    const { coarser, finer } = estimateErrors({ ...step, previousDifference });
    return { coarser: Math.max(coarser, coarse.solution.leastError), finer: Math.max(finer, fine.solution.leastError) };
  }

  private conclude(best: Attempt<S>, tolerance: number, { cause, fix }: Limit): Outcome<S> {
    const { errorEstimate } = best;
    if (errorEstimate !== null && errorEstimate <= tolerance) return { best, solves: this.solves };
    const finding =
      errorEstimate === null ? 'could not be estimated' : `is estimated at ${errorEstimate.toExponential(1)}`;
    const message = `The tolerance is ${tolerance.toExponential()}, but the error ${finding}. ${cause}.`;
    return { best, solves: this.solves, shortfall: { code: 'tolerance-not-met', message, fix, path: ['tolerance'] } };
  }
}
