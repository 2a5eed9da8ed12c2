import type { Invitation, Report } from './messages.js';
import { startWorker, type WorkerHandle } from './host.js';

export interface Employer {
  onReport(report: Report): void;
  onDeath(worker: PoolWorker, cause: unknown): void;
}

const IDLE_LIFE_MS = 5000;
/**
 * Only a worker's own garbage collector frees its hold on shared memory, and it feels no pressure from that memory. With
 * this much it is asked to collect, and with that much it is replaced, although the next one must compile its code anew.
 */
const COLLECTING_BYTES = 2 ** 26;
const RETIRING_BYTES = 2 ** 30;

const workers = new Set<PoolWorker>();
const moduleNumbers = new Map<string, number>();
let isForbidden = false;

/** A worker of the one pool. It serves one job at a time, from any package's module. */
export class PoolWorker {
  private employer: Employer | undefined;
  private readonly handle: WorkerHandle;
  private readonly modules = new Set<number>();
  private readonly tasks = new Set<string>();
  private readonly buffers = new WeakSet<ArrayBufferLike>();
  /** The shared memory that was new to it since it was last asked to collect. */
  private sharedBytes = 0;
  /** What it was asked to free, and has not yet. */
  private owedBytes = 0;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;

  private constructor() {
    this.handle = startWorker(
      (message) => {
        const news = message as Report | { freed: number };
        if ('freed' in news) this.owedBytes -= news.freed;
        else this.employer?.onReport(news);
      },
      (cause) => {
        const { employer } = this;
        this.terminate();
        employer?.onDeath(this, cause);
      },
    );
    workers.add(this);
  }

  static get idle(): PoolWorker[] {
    return [...workers].filter((worker) => !worker.employer);
  }

  /** An idle worker, or a new one while the pool has fewer than `limit`. */
  static hire(employer: Employer, limit: number): PoolWorker | undefined {
    let worker = PoolWorker.idle.at(0);
    try {
      if (!isForbidden && workers.size < limit) worker ??= new PoolWorker();
    } catch {
      // A security policy or a limit on threads: the calling thread does the work.
      isForbidden = true;
    }
    if (!worker) return undefined;
    clearTimeout(worker.idleTimer);
    worker.employer = employer;
    return worker;
  }

  /** Starts workers for a job that is sure to come, while the calling thread is still preparing it. */
  static startAhead(limit: number): void {
    const nobody = { onReport: () => {}, onDeath: () => {} };
    const hired = Array.from({ length: limit }, () => PoolWorker.hire(nobody, limit));
    for (const worker of hired) worker?.release();
  }

  /** Whether it has run this task, and so compiled it. */
  knows(task: string): boolean {
    return this.tasks.has(task);
  }

  invite(source: string, invitation: Invitation): void {
    const module = moduleNumbers.get(source) ?? moduleNumbers.size;
    moduleNumbers.set(source, module);
    this.handle.post({ module, source: this.modules.has(module) ? undefined : source, invitation });
    this.modules.add(module);
    this.tasks.add(invitation.task);
  }

  /** Ends a job in which the worker was given this shared memory. */
  release(buffers: ReadonlyMap<ArrayBufferLike, number> = new Map()): void {
    if (!workers.has(this)) return;
    this.employer = undefined;
    for (const [buffer, bytes] of buffers) {
      if (!this.buffers.has(buffer)) this.sharedBytes += bytes;
      this.buffers.add(buffer);
    }
    if (this.sharedBytes + this.owedBytes > RETIRING_BYTES) {
      const { size } = workers;
      this.terminate();
      // Short jobs would not start its successor.
      return PoolWorker.startAhead(size);
    }
    if (this.sharedBytes > COLLECTING_BYTES) {
      this.handle.post({ toFree: this.sharedBytes });
      this.owedBytes += this.sharedBytes;
      this.sharedBytes = 0;
    }
    this.idleTimer = setTimeout(() => this.terminate(), IDLE_LIFE_MS);
    this.idleTimer.unref?.();
  }

  terminate(): void {
    clearTimeout(this.idleTimer);
    this.employer = undefined;
    if (workers.delete(this)) this.handle.terminate();
  }
}
