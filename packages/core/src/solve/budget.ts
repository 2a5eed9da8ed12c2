// Picks resolutions that the time and memory limits can pay for.
import { formatBytes, SolverError } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import type { Solution } from '../solution/solution.js';
import type { Settings } from './options.js';

/** Why refining ends. */
export interface Limit {
  readonly cause: string;
  readonly fix: string;
}

/** A solve that has been timed. */
interface Timed {
  readonly resolution: unknown;
  readonly seconds: number;
}

const LOOSENING = 30;
const LOOSEST = 0.03;
/** Operations per second, for the first solve alone. It errs on the fast side. */
const ASSUMED_SPEED = 5e9;
/** In a solve shorter than this, most of the time goes to compiling and set-up, which do not grow with the work. */
const OVERHEAD_SECONDS = 0.5;
/** A solve that is to measure the error of another has at most this share of its work. */
const COARSER_WORK = 0.7;

/** The tolerance, and then looser ones below the ceiling. A method that aims at one of these takes a shorter step. */
function* aims(tolerance: number, ceiling: number = LOOSEST): Generator<number> {
  yield tolerance;
  for (let aim = LOOSENING * tolerance; aim <= Math.min(ceiling, LOOSEST); aim *= LOOSENING) yield aim;
}

export class Budget {
  readonly outOfTime: Limit;
  readonly outOfMemory: Limit;

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings<Solution>,
  ) {
    const { timeLimit, memoryLimit } = settings;
    this.outOfTime = { cause: `A finer solve would pass the time limit of ${timeLimit} s`, fix: 'Raise "timeLimit".' };
    this.outOfMemory = {
      cause: `A finer solve would pass the memory limit of ${formatBytes(memoryLimit)}`,
      fix: 'Raise "memoryLimit", or ask for less.',
    };
  }

  growth(from: unknown, to: unknown): number {
    const { method } = this.settings;
    return method.cost(this.problem, to).flops / method.cost(this.problem, from).flops;
  }

  /** The method's guess for the tolerance, or for a looser one where that guess is beyond the limits. */
  async first(): Promise<unknown> {
    const { problem, settings } = this;
    const { method, tolerance, timeLimit } = settings;
    const guess = (aim?: number): unknown => method.firstResolution(problem, { ...settings, tolerance: aim });
    if (tolerance === undefined) return guess();
    let loosest = tolerance;
    for (loosest of aims(tolerance)) {
      const resolution = await this.withinMemory(() => guess(loosest));
      if (resolution !== this.outOfMemory && method.cost(problem, resolution).flops <= ASSUMED_SPEED * timeLimit)
        return resolution;
    }
    return guess(loosest);
  }

  /** The longest step toward the tolerance that the limits allow. Null where the method has none to offer. */
  async finer(
    current: Timed & { readonly errorEstimate: number | null },
    tolerance: number,
    secondsLeft: number,
    propose: (aim: number) => unknown,
  ): Promise<{ resolution: unknown } | Limit | null> {
    const growing = current.seconds ** 2 / (current.seconds + OVERHEAD_SECONDS);
    let limit: Limit | null = null;
    for (const aim of aims(tolerance, (current.errorEstimate ?? 1) / 3)) {
      const resolution = await this.withinMemory(() => propose(aim));
      if (resolution === null) break;
      if (resolution === this.outOfMemory) limit ??= this.outOfMemory;
      else if (growing * this.growth(current.resolution, resolution) <= secondsLeft) return { resolution };
      else limit ??= this.outOfTime;
      if (secondsLeft <= 0) break;
    }
    return limit;
  }

  /** A clearly coarser one than the first. Undefined where the tolerance has no say in it. */
  async coarser(first: unknown, tolerance: number): Promise<unknown> {
    const { problem, settings } = this;
    for (const aim of aims(tolerance)) {
      const resolution = await this.withinMemory(() =>
        settings.method.firstResolution(problem, { ...settings, tolerance: aim }),
      );
      if (resolution !== this.outOfMemory && this.growth(first, resolution) <= COARSER_WORK) return resolution;
    }
    return undefined;
  }

  /** The resolution that `make` gives, or `outOfMemory`. */
  private async withinMemory(make: () => unknown): Promise<unknown> {
    const { method, memoryLimit } = this.settings;
    try {
      const resolution = await make();
      return resolution !== null && method.cost(this.problem, resolution).bytes > memoryLimit
        ? this.outOfMemory
        : resolution;
    } catch (error) {
      if (error instanceof SolverError && error.code === 'out-of-memory') return this.outOfMemory;
      throw error;
    }
  }
}
