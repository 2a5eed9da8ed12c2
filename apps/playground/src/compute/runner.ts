import type { jobs } from './jobs.js';
import type { Message, Reply, Request, Update } from './protocol.js';

type Jobs = typeof jobs;
export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

/** A cancelled job has neither. */
export interface Outcome<Result> {
  readonly result?: Result;
  readonly failure?: Message;
}

interface Job {
  readonly request: Request;
  readonly onUpdate?: (update: Update) => void;
  readonly settle: (outcome: Outcome<unknown>) => void;
  isCancelled?: boolean;
}

/** A worker that has not heeded its signal after this long is ended. Asking first saves its compiled code. */
const PATIENCE_MS = 1000;

/** A worker, started when first needed, that runs the latest job asked of it. */
export class Runner {
  private worker: Worker | undefined;
  private running: Job | undefined;
  private waiting: Job | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Cancels any earlier job. */
  run<Name extends JobName>(
    job: Name,
    input: JobInput<Name>,
    onUpdate?: (update: Update) => void,
  ): Promise<Outcome<JobResult<Name>>> {
    this.cancel();
    return new Promise((settle) => {
      this.waiting = { request: { job, input }, onUpdate, settle: settle as Job['settle'] };
      if (!this.running) this.startNext();
    });
  }

  cancel(): void {
    this.waiting?.settle({});
    this.waiting = undefined;
    if (!this.running || this.running.isCancelled) return;
    this.running.isCancelled = true;
    this.running.settle({});
    this.worker?.postMessage('abort' satisfies Request);
    this.timer = setTimeout(() => this.abandon({}), PATIENCE_MS);
  }

  private startNext(): void {
    [this.running, this.waiting] = [this.waiting, undefined];
    if (!this.running) return;
    this.worker ??= this.startWorker();
    this.worker.postMessage(this.running.request);
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if (!('update' in data)) this.finish(data);
      else if (!this.running?.isCancelled) this.running?.onUpdate?.(data.update);
    };
    worker.onerror = ({ message }) => {
      const text = `The solver stopped: ${message ?? 'its code could not be loaded'}. Try again, or reload the page.`;
      if (worker === this.worker) this.abandon({ failure: { severity: 'error', text } });
    };
    return worker;
  }

  private abandon(outcome: Outcome<unknown>): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(outcome);
  }

  private finish(outcome: Outcome<unknown>): void {
    clearTimeout(this.timer);
    this.running?.settle(outcome);
    this.startNext();
  }
}
