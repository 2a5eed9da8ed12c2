// Runs in workers. The build (.config/embed-workers.mjs) bundles it with each worker module.
import { type Invitation, packError, type Report } from './messages.js';
import { Participant, STOPPED } from './participant.js';
import { Schedule } from './schedule.js';
import type { Task } from './task.js';

interface Port {
  postMessage(report: Report, transfer: ArrayBuffer[]): void;
}

/** Results that come quicker than this share a message. */
const REPORT_INTERVAL_MS = 4;

class Guest extends Participant {
  protected readonly isFinished = false;
  private results: [number, unknown][] = [];
  private buffers: ArrayBuffer[] = [];
  private readonly buffersOfItem = new Set<ArrayBuffer>();
  private lastReport = 0;

  constructor(
    private readonly invitation: Invitation,
    private readonly port: Port,
  ) {
    super(new Schedule(invitation.schedule), invitation.seat);
  }

  get due(): boolean {
    return this.schedule.isStopped;
  }

  async pause(): Promise<void> {
    if (this.schedule.isStopped) throw STOPPED;
  }

  transfer(buffer: ArrayBuffer): void {
    this.buffersOfItem.add(buffer);
  }

  async attend(task: Task): Promise<void> {
    const { schedule, index, invitation } = this;
    schedule.setActive(index, true);
    try {
      await this.pause();
      this.prepare(task, invitation.input, invitation.shared);
      await this.work();
    } catch (error) {
      if (error === STOPPED) this.report();
      else {
        schedule.promiseReport();
        schedule.stop();
        this.report({ item: this.item, error: packError(error) });
      }
    }
    schedule.setActive(index, false);
  }

  protected keep(item: number, result: unknown): void {
    this.schedule.promiseReport();
    this.results.push([item, result]);
    this.buffers.push(...this.buffersOfItem);
    this.buffersOfItem.clear();
    if (performance.now() - this.lastReport >= REPORT_INTERVAL_MS) this.report();
  }

  protected idle(seen: number): void {
    this.report();
    this.schedule.wait(seen, Infinity);
  }

  private report(failure?: Report['failure']): void {
    if (this.results.length === 0 && !failure) return;
    this.port.postMessage({ job: this.invitation.job, results: this.results, failure }, this.buffers);
    this.results = [];
    this.buffers = [];
    this.lastReport = performance.now();
  }
}

export function serve(tasks: Record<string, Task>, invitation: Invitation, port: Port): Promise<void> {
  const missing: Task = () => {
    throw new Error(`The embedded worker module has no task ${invitation.task}. Build the package again.`);
  };
  return new Guest(invitation, port).attend(tasks[invitation.task] ?? missing);
}
