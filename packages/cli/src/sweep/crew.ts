// Each helper is a thread that runs the same command line, and takes its values from a queue that all share.
import { join } from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { packageFolder } from '../installation.js';

interface Queue {
  readonly values: readonly number[];
  /** The place of the next value, in shared memory. */
  readonly next: Int32Array;
}

function* take({ values, next }: Queue): Generator<number> {
  for (let i = Atomics.add(next, 0, 1); i < values.length; i = Atomics.add(next, 0, 1)) yield values[i];
}

/** In a helper: its values, and where its results go. */
export function assignment<R>(): { values: Iterable<number>; report(result: R): void } | undefined {
  const queue = workerData?.undulaSweep as Queue | undefined;
  return queue && { values: take(queue), report: (result) => parentPort?.postMessage(result) };
}

export class Crew<R> {
  private readonly queue: Queue;
  private readonly workers: Worker[] = [];
  private readonly ends: Promise<unknown>[] = [];
  private readonly arrived: R[] = [];

  constructor(values: readonly number[]) {
    this.queue = { values, next: new Int32Array(new SharedArrayBuffer(4)) };
  }

  get values(): Iterable<number> {
    return take(this.queue);
  }

  get waiting(): number {
    return Math.max(0, this.queue.values.length - Atomics.load(this.queue.next, 0));
  }

  /** Brings the helpers up to this number. One that dies leaves its value unsolved, for the caller to notice. */
  hire(count: number, args: readonly string[]): void {
    while (this.workers.length < count) {
      const options = {
        argv: [...args],
        execArgv: [],
        workerData: { undulaSweep: this.queue },
        stdout: true,
        stderr: true,
      };
      const worker = new Worker(join(packageFolder(), 'bin', 'undula.js'), options);
      worker.stdout.resume();
      worker.stderr.resume();
      worker.on('message', (result: R) => this.arrived.push(result)).on('error', () => {});
      this.ends.push(new Promise((done) => worker.once('exit', done)));
      this.workers.push(worker);
    }
  }

  /** What the helpers have reported since the last call. */
  async collect(): Promise<R[]> {
    await new Promise((done) => setImmediate(done));
    return this.arrived.splice(0);
  }

  /** Waits a short while, and tells whether all the helpers have ended. */
  ended(): Promise<boolean> {
    return Promise.race([
      Promise.all(this.ends).then(() => true),
      new Promise<boolean>((done) => setTimeout(done, 50, false)),
    ]);
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
