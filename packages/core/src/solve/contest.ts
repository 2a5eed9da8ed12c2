// A solve that passes from one method to the next, where the choice was not the user's.
import { InputError, SolverError, throwIfAborted, type UndulaError } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import { fitDomain } from '../problem/fit-domain.js';
import type { Solution } from '../solution/solution.js';
import { isResonance } from './checks.js';
import { PhaseClock } from './clock.js';
import type { Method } from './method.js';
import { readSettings, type Settings, type SolveOptions } from './options.js';
import { finish } from './solve.js';
import { type Outcome, type Standing, ToleranceLoop } from './tolerance.js';

/** A method that `solveByAny` may try. */
export interface Contender {
  readonly method: Method;
  /** Why it would be the first choice. */
  readonly reason: string;
}

/** Why another method is wanted: those so far converge slowly, have missed the tolerance, or gave no result. */
export type Need = 'speed' | 'accuracy' | 'result';

/** A contender, with the problem as it is fitted for its method. */
interface Entry extends Contender {
  readonly problem: Problem;
  readonly settings: Settings<Solution>;
}

interface Runner extends Entry {
  readonly loop: ToleranceLoop<Solution>;
  readonly steps: AsyncGenerator<Standing<Solution>, Outcome<Solution>>;
  /** How many of its last steps in a row were slow. */
  slowSteps: number;
  standing?: Standing<Solution>;
  outcome?: Outcome<Solution>;
  error?: UndulaError;
}

/** Rounding stops every method near this error. */
const ROUNDING = 1e-11;
const CREDIT = 4;

const estimateOf = ({ outcome, standing }: Runner): number => (outcome ?? standing)?.best.errorEstimate ?? Infinity;

/**
 * A resonance or data out of range are the problem's own, and a method that overlooked them would be wrong.
 * Data that are infinite at a node of a grid may be harmless to a method that integrates them.
 */
function isFaultOfMethod(error: unknown, problem: Problem): error is UndulaError {
  if (error instanceof SolverError) return !isResonance(error, problem);
  if (!(error instanceof InputError)) return false;
  const [key] = error.path ?? [];
  return (
    key === 'mesh' || key === 'method' || /^(unsupported.*|unresolved|jump-inside-cell|not-finite)$/.test(error.code)
  );
}

function fateOf(runner: Runner): string {
  const { method, error, outcome } = runner;
  if (error) return `${method.name} failed: ${error.reason}`;
  if (!outcome) return `${method.name} converged slowly.`;
  const estimate = estimateOf(runner);
  return `${method.name} ${estimate < Infinity ? `reached only ${estimate.toExponential(1)}` : 'gave no estimate'}.`;
}

async function entryOf(given: Problem, options: Omit<SolveOptions, 'method'>, contender: Contender): Promise<Entry> {
  const { method } = contender;
  const problem = await fitDomain(given, options.mesh, method);
  return { ...contender, problem, settings: await readSettings(problem, { ...options, method }) };
}

class Contest {
  private readonly runners: Runner[] = [];
  private readonly clock: PhaseClock;
  private readonly timeLimit: number;
  private hasStreamed = false;

  constructor(
    private readonly problem: Problem,
    private readonly options: Omit<SolveOptions, 'method'>,
    first: Entry,
    private readonly another: (need: Need) => Promise<Contender | undefined>,
  ) {
    const { settings } = first;
    throwIfAborted(settings.signal);
    const { onSnapshot } = settings;
    const noting: typeof onSnapshot = (...args) => {
      this.hasStreamed = true;
      return onSnapshot?.(...args);
    };
    this.clock = new PhaseClock({ ...settings, onSnapshot: onSnapshot && noting });
    this.timeLimit = settings.timeLimit;
    this.enter(first);
  }

  async run(): Promise<Solution> {
    for (let runner: Runner | undefined = this.runners[0]; runner; runner = await this.nextRunner()) {
      await this.advance(runner);
      const { outcome } = runner;
      if (outcome && (!outcome.shortfall || outcome.isFinal)) return this.award(runner, outcome);
    }
    const [best] = this.runners.filter(({ outcome }) => outcome).sort((a, b) => estimateOf(a) - estimateOf(b) || 0);
    if (!best?.outcome) throw this.runners[0].error;
    return this.award(best, best.outcome);
  }

  private get hasResult(): boolean {
    return this.runners.some(({ outcome, standing }) => outcome ?? standing);
  }

  private enter(entry: Entry): Runner {
    const loop = new ToleranceLoop(entry.problem, entry.settings, this.clock);
    const runner = { ...entry, loop, steps: loop.steps(this.hasResult), slowSteps: 0 };
    this.runners.push(runner);
    return runner;
  }

  private async advance(runner: Runner): Promise<void> {
    try {
      const step = await runner.steps.next();
      if (step.done) runner.outcome = step.value;
      else {
        runner.standing = step.value;
        runner.slowSteps = step.value.isSlow ? runner.slowSteps + 1 : 0;
      }
    } catch (error) {
      // Snapshots that have gone out cannot be taken back.
      if (this.hasStreamed || !isFaultOfMethod(error, this.problem)) throw error;
      runner.error = error;
      runner.standing = undefined;
    }
  }

  private async nextRunner(): Promise<Runner | undefined> {
    const remaining = this.timeLimit - this.clock.elapsed;
    const reached = Math.min(...this.runners.filter(({ outcome }) => outcome).map(estimateOf));
    const toGo = ({ standing }: Runner): number => Math.min(remaining, standing?.secondsToGo ?? 0);
    const isHopeless = (runner: Runner): boolean =>
      runner.slowSteps > 0 && toGo(runner) >= remaining && estimateOf(runner) > reached && !this.hasCredit(runner);
    const unfinished = this.runners.filter((runner) => !runner.outcome && !runner.error && !isHopeless(runner));
    const brisk = unfinished.find(({ slowSteps }) => slowSteps === 0);
    if (brisk) return brisk;

    const need = unfinished.length > 0 ? 'speed' : this.hasResult ? 'accuracy' : 'result';
    this.clock.enter('setup');
    const isWorthIt = need === 'result' || (remaining > 0 && reached > ROUNDING);
    const contender = isWorthIt ? await this.another(need) : undefined;
    if (contender) return this.enter(await entryOf(this.problem, this.options, contender));
    const credited = unfinished.find((runner) => this.hasCredit(runner));
    return credited ?? unfinished.sort((a, b) => toGo(a) - toGo(b) || estimateOf(a) - estimateOf(b))[0];
  }

  /** The newest method is the most general, and an adaptive one takes a few poor steps while it finds a corner. */
  private hasCredit(runner: Runner): boolean {
    return runner === this.runners.at(-1) && runner.slowSteps < CREDIT;
  }

  private async award(winner: Runner, outcome: Outcome<Solution>): Promise<Solution> {
    const delivered = await winner.loop.deliverSnapshots(outcome);
    const solves = this.runners.reduce((sum, { loop }) => sum + loop.solves, 0);
    const ownReason = winner === this.runners[0] ? winner.reason : 'It took over.';
    const methodReason = [ownReason, ...this.runners.filter((runner) => runner !== winner).map(fateOf)].join(' ');
    return finish(winner.problem, { ...delivered, solves }, { ...winner.settings, methodReason }, this.clock);
  }
}

/**
 * Solves by the first method, and asks for another whenever those so far converge slowly, miss the tolerance or fail.
 * All share the time limit, and `onSnapshot` sees the snapshots of the result alone.
 */
export async function solveByAny(
  problem: Problem,
  options: Omit<SolveOptions, 'method'>,
  first: Contender,
  another: (need: Need) => Promise<Contender | undefined>,
): Promise<Solution> {
  return new Contest(problem, options, await entryOf(problem, options, first), another).run();
}
