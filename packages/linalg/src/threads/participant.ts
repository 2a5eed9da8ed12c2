import { requirePlainData } from './plain-data.js';
import { type LoopBody, NO_ITEM, type Schedule } from './schedule.js';
import type { DividedLoop, Task, Thread } from './task.js';

/** Unwinds an item of a job that has stopped for a reason of its own. */
export const STOPPED = Symbol('stopped');

/** One thread's share of a job. The calling thread and the workers differ only in how they wait and report. */
export abstract class Participant implements Thread {
  readonly count: number;
  /** The item that is running, to which an error belongs. */
  protected item = NO_ITEM;
  private readonly loops: LoopBody[] = [];
  private body: (item: number, round: number) => unknown = () => undefined;

  constructor(
    protected readonly schedule: Schedule,
    readonly index: number,
  ) {
    this.count = schedule.state.threads;
  }

  abstract readonly due: boolean;
  abstract pause(): Promise<void>;
  abstract transfer(buffer: ArrayBuffer): void;
  protected abstract readonly isFinished: boolean;
  protected abstract keep(item: number, result: unknown): void;
  /** Waits, perhaps for less, until the schedule's news is no longer `seen`. */
  protected abstract idle(seen: number): Promise<void> | void;

  divisible(body: LoopBody): DividedLoop {
    const { schedule, index, loops } = this;
    const loop = loops.push(body) - 1;
    return async (parts, numbers) => {
      schedule.openLoop(index, loop, parts, numbers);
      for (let seen = schedule.news; schedule.isLoopOpen(index); seen = schedule.news) {
        if (schedule.isStopped) throw STOPPED;
        if (!schedule.runPart(index, loops) && schedule.isLoopOpen(index)) await this.idle(seen);
        if (this.due) await this.pause();
      }
    };
  }

  protected prepare(task: Task, input: unknown, shared: unknown): void {
    this.body = task(input as never, shared as never, this);
  }

  protected async work(): Promise<void> {
    const { schedule } = this;
    for (let next = NO_ITEM; ;) {
      if (this.due) {
        if (next !== NO_ITEM) schedule.offer(next);
        next = NO_ITEM;
        await this.pause();
      }
      const seen = next === NO_ITEM ? schedule.news : 0;
      if (schedule.isStopped) throw STOPPED;
      this.item = next === NO_ITEM ? schedule.claim() : next;
      if (this.item !== NO_ITEM) {
        let result = this.body(this.item, schedule.round);
        if (result instanceof Promise) result = await result;
        if (typeof result === 'object' || typeof result === 'function') requirePlainData(result, 'result');
        if (result !== undefined) this.keep(this.item, result);
        next = schedule.complete(this.item);
        this.item = NO_ITEM;
      } else if (this.isFinished) return;
      else if (!this.help()) await this.idle(seen);
    }
  }

  private help(): boolean {
    for (let k = 1; k < this.count; k++)
      if (this.schedule.runPart((this.index + k) % this.count, this.loops)) return true;
    return false;
  }
}
