import { type Phase, SolverError } from '@undula/base';
import type { Dependencies } from './dependencies.js';
import { canBlock, nextTurn } from './host.js';
import { type Invitation, type Report, unpackError } from './messages.js';
import { Participant, STOPPED } from './participant.js';
import { type Employer, PoolWorker } from './pool.js';
import { NO_ITEM, Schedule } from './schedule.js';
import { SharedCopy } from './shared-copy.js';
import type { Task, WorkerModule } from './task.js';

export interface JobPlan {
  readonly module: WorkerModule<Record<string, Task>>;
  readonly task: string;
  readonly input: unknown;
  readonly shared: unknown;
  readonly rounds: number;
  readonly expectedSeconds: number;
  readonly phase: Phase | undefined;
  readonly progress: (() => number) | undefined;
  readonly onResult: ((result: unknown, item: number) => void) | undefined;
  readonly afterRound: ((round: number) => unknown) | undefined;
  readonly duringRound: ((round: number) => void) | undefined;
}

/** How long the calling thread works before it lets its event loop bring news of the workers. */
const SLICE_MS = 8;
/** The work, in milliseconds on one thread, that repays starting a worker, having one compile a task, and waking one. */
const WORTH_STARTING_MS = 120;
const WORTH_TEACHING_MS = 40;
const WORTH_WAKING_MS = 3;
/** The first items are slow while the engine compiles, so their pace says little before this share of those times. */
const TRIAL_SHARE = 0.25;
/** How long a cancelled job waits for a worker to finish its item. */
const GRACE_MS = 100;

let jobCount = 0;
/** The time of the jobs that were each too short to start workers. Many of them are one large problem. */
let unaidedMs = 0;

export function runTogether(plan: JobPlan, count: number, threads: number, graph?: Dependencies): Promise<unknown[]> {
  return new Job(plan, Schedule.create(count, threads, graph)).run();
}

/** Starts workers for a job that is sure to come, if it is long enough to repay them. */
export function callWorkers(expectedSeconds: number, threads: number): void {
  if (1000 * expectedSeconds >= WORTH_STARTING_MS) PoolWorker.startAhead(threads - 1);
}

/** A job as its calling thread sees it: it takes items like any worker, and hires the others once that pays. */
class Job extends Participant implements Employer {
  private readonly id = jobCount++;
  private readonly start = performance.now();
  private lastPause = this.start;
  private readonly mayBlock = canBlock();
  /** The worker in each seat from 1 on. */
  private readonly workers: PoolWorker[] = [];
  private offer: { source: string; copy: SharedCopy<Omit<Invitation, 'job' | 'seat' | 'task'>> } | undefined;
  private readonly lost = new Set<PoolWorker>();
  private results: unknown[] = [];
  private delivered = 0;
  private reports = 0;
  private failure: { item: number; error: unknown } | undefined;
  private onNews: (() => void) | undefined;

  constructor(
    private readonly plan: JobPlan,
    schedule: Schedule,
  ) {
    super(schedule, 0);
  }

  async run(): Promise<unknown[]> {
    const { plan, schedule } = this;
    try {
      for (let round = 0; round < plan.rounds; round++) {
        this.results = new Array(schedule.state.count).fill(undefined);
        this.delivered = 0;
        schedule.startRound(round);
        if (round === 0) {
          await this.hire();
          this.prepare(plan.module.tasks[plan.task], plan.input, plan.shared);
        }
        plan.duringRound?.(round);
        await this.work();
        while (this.reports < schedule.promisedReports && !schedule.isStopped) await this.nextReport();
        if (schedule.isStopped) throw STOPPED;
        this.deliver(true);
        if ((await plan.afterRound?.(round)) === false) break;
      }
      return plan.onResult ? [] : this.results;
    } catch (error) {
      if (error !== STOPPED) this.fail(this.item, error);
      await this.windDown();
      throw this.failure?.error;
    } finally {
      schedule.stop();
      for (const worker of this.workers) worker.release(this.offer?.copy.buffers);
      const elapsed = performance.now() - this.start;
      if (this.workers.length > 0) unaidedMs = 0;
      else if (elapsed >= 2 * WORTH_WAKING_MS) unaidedMs += elapsed;
    }
  }

  get due(): boolean {
    const slice = this.workers.length > 0 ? SLICE_MS : TRIAL_SHARE * WORTH_WAKING_MS;
    return performance.now() - this.lastPause >= slice;
  }

  async pause(): Promise<void> {
    const { phase } = this.plan;
    // What fails here belongs to no item, and stops the job at once.
    const { item } = this;
    this.item = NO_ITEM;
    if (this.workers.length < this.count - 1) await this.hire();
    if (this.workers.length > 0) await nextTurn();
    if (this.schedule.isStopped) throw STOPPED;
    this.deliver(false);
    if (phase?.due) await phase.report(this.fraction);
    this.lastPause = performance.now();
    this.item = item;
  }

  transfer(): void {}

  onReport({ job, results, failure }: Report): void {
    if (job !== this.id) return;
    for (const [item, result] of results) this.results[item] = result;
    this.reports += results.length + (failure ? 1 : 0);
    if (failure) this.fail(failure.item, unpackError(failure.error));
    this.onNews?.();
  }

  onDeath(worker: PoolWorker, cause: unknown): void {
    // A worker that could not even start holds no item, and the others do its share.
    if (!this.schedule.isActive(this.workers.indexOf(worker) + 1)) return;
    this.lost.add(worker);
    const reason = `A worker thread died: ${(cause instanceof Error ? cause.message : String(cause)).replace(/\.?$/, '.')}`;
    const fix = 'If memory ran out, use fewer threads or a smaller problem.';
    this.fail(NO_ITEM, new SolverError('worker-died', reason, { fix, cause }));
    this.onNews?.();
  }

  protected get isFinished(): boolean {
    return this.schedule.done === this.schedule.state.count;
  }

  protected keep(item: number, result: unknown): void {
    this.results[item] = result;
    this.deliver(false);
  }

  protected idle(seen: number): Promise<void> | void {
    return this.mayBlock ? this.schedule.wait(seen, SLICE_MS) : this.schedule.waitAsync(seen, SLICE_MS);
  }

  private get fraction(): number {
    const { schedule, plan } = this;
    return plan.progress?.() ?? (schedule.round + schedule.done / Math.max(1, schedule.state.count)) / plan.rounds;
  }

  private get isWorthSharing(): boolean {
    const { idle } = PoolWorker;
    const isCheap = unaidedMs > 2 * WORTH_STARTING_MS || idle.some((worker) => worker.knows(this.plan.task));
    const least = isCheap ? WORTH_WAKING_MS : idle.length > 0 ? WORTH_TEACHING_MS : WORTH_STARTING_MS;
    const elapsed = performance.now() - this.start;
    if (1000 * this.plan.expectedSeconds - elapsed >= least) return true;
    return elapsed >= TRIAL_SHARE * least && elapsed * (1 - this.fraction) >= least * this.fraction;
  }

  private async hire(): Promise<void> {
    if (!this.offer && !this.isWorthSharing) return;
    const { module, task, input, shared } = this.plan;
    const source = this.offer?.source ?? (await module.load()).source;
    // Inside a worker, the build leaves out the source of other modules.
    if (source === '') return;
    while (this.workers.length < this.count - 1) {
      const worker = PoolWorker.hire(this, this.count - 1);
      if (!worker) return;
      const seat = this.workers.push(worker);
      this.offer ??= { source, copy: new SharedCopy({ input, shared, schedule: this.schedule.state }) };
      worker.invite(source, { job: this.id, seat, task, ...this.offer.copy.data });
    }
  }

  /** Hands results on in the order of their items. Until the round `isComplete`, a gap may yet be filled. */
  private deliver(isComplete: boolean): void {
    const { results } = this;
    const { onResult } = this.plan;
    if (!onResult) return;
    for (; this.delivered < results.length; this.delivered++) {
      const result = results[this.delivered];
      if (result === undefined && !isComplete) return;
      results[this.delivered] = undefined;
      if (result !== undefined) onResult(result, this.delivered);
    }
  }

  /** Of several errors, that of the earliest item is the one that a single thread would have met. */
  private fail(item: number, error: unknown): void {
    if (!this.failure || item < this.failure.item) this.failure = { item, error };
    this.schedule.stop();
  }

  /** Waits for the items that are still running, and ends the workers that it cannot wait for. */
  private async windDown(): Promise<void> {
    const { schedule, workers, lost } = this;
    const { phase } = this.plan;
    const busy = (): PoolWorker[] => workers.filter((worker, k) => schedule.isActive(k + 1) && !lost.has(worker));
    const deadline = performance.now() + GRACE_MS;
    while (busy().length > 0 || this.reports < schedule.promisedReports) {
      if (this.failure?.item === NO_ITEM && (busy().length === 0 || performance.now() > deadline)) break;
      await this.nextReport();
      if (phase?.due && this.failure?.item !== NO_ITEM) {
        await phase.report(this.fraction).catch((error) => this.fail(NO_ITEM, error));
      }
    }
    for (const worker of busy()) worker.terminate();
  }

  /** Its timer also keeps the process alive, which the workers do not. */
  private nextReport(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, SLICE_MS);
      this.onNews = () => resolve(clearTimeout(timer));
    });
  }
}
