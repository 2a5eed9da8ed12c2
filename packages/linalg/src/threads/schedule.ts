import type { Dependencies } from './dependencies.js';

/** Counters lie a cache line apart. */
const LINE = 16;
const HEAD = 0;
const TAIL = LINE;
const DONE = 2 * LINE;
/** Changes whenever there is something new for a waiting thread to see. */
const NEWS = 3 * LINE;
const SLEEPERS = NEWS + 1;
const STOPPED = 4 * LINE;
const ROUND = STOPPED + 1;
const PROMISED_REPORTS = 5 * LINE;
const SEATS = 6 * LINE;

// The line of each thread.
const IS_ACTIVE = 0;
const LOOP = 1;
const PARTS = 2;
const UNCLAIMED_PARTS = 3;
const UNFINISHED_PARTS = 4;

const LOOP_NUMBERS = 16;
/** Looks at the news before a thread sleeps: about as long as waking it would take. */
const SPINS = 4000;

export const NO_ITEM = -1;

export type LoopBody = (part: number, numbers: Float64Array) => void;

export interface ScheduleState {
  readonly count: number;
  readonly threads: number;
  readonly counters: Int32Array;
  readonly loopNumbers: Float64Array;
  /** Without a graph, items are taken in order. */
  readonly graph?: Dependencies & {
    readonly waiting: Int32Array;
    /** A ring of ready items, each plus one. It is longer than a round, so a slot is emptied before it is read again. */
    readonly ready: Int32Array;
  };
}

/** Hands the items of a job to its threads, with no lock. */
export class Schedule {
  private readonly counters: Int32Array;
  private readonly numbers: Float64Array[];

  constructor(readonly state: ScheduleState) {
    this.counters = state.counters;
    this.numbers = Array.from({ length: state.threads }, (_, seat) =>
      state.loopNumbers.subarray(seat * LOOP_NUMBERS, (seat + 1) * LOOP_NUMBERS),
    );
  }

  static create(count: number, threads: number, dependencies: Dependencies | undefined): Schedule {
    return new Schedule({
      count,
      threads,
      counters: new Int32Array(new SharedArrayBuffer(4 * (SEATS + LINE * threads))),
      loopNumbers: new Float64Array(new SharedArrayBuffer(8 * LOOP_NUMBERS * threads)),
      graph: dependencies && {
        ...dependencies,
        waiting: new Int32Array(new SharedArrayBuffer(4 * count)),
        ready: new Int32Array(new SharedArrayBuffer(4 * 2 ** (32 - Math.clz32(count)))),
      },
    });
  }

  get round(): number {
    return Atomics.load(this.counters, ROUND);
  }

  /** The finished items of this round. */
  get done(): number {
    return Atomics.load(this.counters, DONE);
  }

  get isStopped(): boolean {
    return Atomics.load(this.counters, STOPPED) !== 0;
  }

  get news(): number {
    return Atomics.load(this.counters, NEWS);
  }

  /** How many results and errors the workers have sent, or are about to. */
  get promisedReports(): number {
    return Atomics.load(this.counters, PROMISED_REPORTS);
  }

  promiseReport(): void {
    Atomics.add(this.counters, PROMISED_REPORTS, 1);
  }

  /** The round before must be complete. Only a graph has more than one. */
  startRound(round: number): void {
    const { graph, count } = this.state;
    Atomics.store(this.counters, ROUND, round);
    Atomics.store(this.counters, DONE, 0);
    if (!graph) return;
    graph.waiting.set(graph.predecessorCounts);
    for (let item = 0; item < count; item++) if (graph.predecessorCounts[item] === 0) this.offer(item);
  }

  stop(): void {
    Atomics.store(this.counters, STOPPED, 1);
    this.announce();
  }

  isActive(seat: number): boolean {
    return Atomics.load(this.counters, SEATS + LINE * seat + IS_ACTIVE) !== 0;
  }

  setActive(seat: number, isActive: boolean): void {
    Atomics.store(this.counters, SEATS + LINE * seat + IS_ACTIVE, isActive ? 1 : 0);
  }

  claim(): number {
    const { counters } = this;
    const { graph, count } = this.state;
    for (;;) {
      const head = Atomics.load(counters, HEAD);
      const slot = graph ? head & (graph.ready.length - 1) : 0;
      const item = graph ? Atomics.load(graph.ready, slot) - 1 : head < count ? head : NO_ITEM;
      if (item === NO_ITEM) {
        if (Atomics.load(counters, HEAD) === head) return NO_ITEM;
      } else if (Atomics.compareExchange(counters, HEAD, head, head + 1) === head) {
        if (graph) Atomics.store(graph.ready, slot, 0);
        return item;
      }
    }
  }

  /** Puts a ready item of the graph up for any thread. */
  offer(item: number): void {
    const { graph } = this.state;
    if (!graph) return;
    Atomics.store(graph.ready, Atomics.add(this.counters, TAIL, 1) & (graph.ready.length - 1), item + 1);
    this.announce();
  }

  /** Returns one of the items that this makes ready, for the thread that has their data in its cache. */
  complete(item: number): number {
    const { graph, count } = this.state;
    let kept = NO_ITEM;
    if (graph) {
      const { start, successors, waiting } = graph;
      for (let e = start[item]; e < start[item + 1]; e++) {
        if (Atomics.sub(waiting, successors[e], 1) !== 1) continue;
        if (kept === NO_ITEM) kept = successors[e];
        else this.offer(successors[e]);
      }
    }
    if (Atomics.add(this.counters, DONE, 1) === count - 1) this.announce();
    return kept;
  }

  openLoop(seat: number, loop: number, parts: number, numbers: readonly number[]): void {
    const line = SEATS + LINE * seat;
    this.numbers[seat].set(numbers);
    this.counters[line + LOOP] = loop;
    this.counters[line + PARTS] = parts;
    Atomics.store(this.counters, line + UNFINISHED_PARTS, parts);
    Atomics.store(this.counters, line + UNCLAIMED_PARTS, parts);
    if (parts > 1) this.announce();
  }

  isLoopOpen(seat: number): boolean {
    return Atomics.load(this.counters, SEATS + LINE * seat + UNFINISHED_PARTS) > 0;
  }

  /** Runs a part of the loop of `seat`. False if none is left. */
  runPart(seat: number, loops: readonly LoopBody[]): boolean {
    const { counters } = this;
    const line = SEATS + LINE * seat;
    for (;;) {
      const left = Atomics.load(counters, line + UNCLAIMED_PARTS);
      if (left <= 0) return false;
      if (Atomics.compareExchange(counters, line + UNCLAIMED_PARTS, left, left - 1) !== left) continue;
      // The loop is read only now, when it cannot give way to the next one.
      loops[counters[line + LOOP]](counters[line + PARTS] - left, this.numbers[seat]);
      if (Atomics.sub(counters, line + UNFINISHED_PARTS, 1) === 1) this.announce();
      return true;
    }
  }

  /** Blocks until the news is no longer `seen`. */
  wait(seen: number, milliseconds: number): void {
    if (this.spin(seen)) return;
    Atomics.add(this.counters, SLEEPERS, 1);
    Atomics.wait(this.counters, NEWS, seen, milliseconds);
    Atomics.sub(this.counters, SLEEPERS, 1);
  }

  /** The same for a thread that may not block. */
  async waitAsync(seen: number, milliseconds: number): Promise<void> {
    if (this.spin(seen)) return;
    const { waitAsync } = Atomics as {
      waitAsync?: (...place: [Int32Array, number, number, number]) => { value: unknown };
    };
    Atomics.add(this.counters, SLEEPERS, 1);
    await (waitAsync?.(this.counters, NEWS, seen, milliseconds).value ?? new Promise((wake) => setTimeout(wake)));
    Atomics.sub(this.counters, SLEEPERS, 1);
  }

  private spin(seen: number): boolean {
    for (let k = 0; k < SPINS; k++) if (Atomics.load(this.counters, NEWS) !== seen) return true;
    return false;
  }

  private announce(): void {
    Atomics.add(this.counters, NEWS, 1);
    if (Atomics.load(this.counters, SLEEPERS) > 0) Atomics.notify(this.counters, NEWS);
  }
}
