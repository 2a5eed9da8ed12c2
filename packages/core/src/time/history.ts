import type { History } from './record.js';

const MOST_ENTRIES = 2 ** 16;

/** A history of bounded size: when it is full, every second entry goes. The first and the last always stay. */
export class HistoryLog {
  private times: number[] = [];
  private values: number[] = [];
  private seen = 0;
  private stride = 1;
  /** Whether the last entry is kept only until the next comes. */
  private isPassing = false;

  add(time: number, value: number): void {
    if (this.isPassing) this.times.length = --this.values.length;
    if (this.times.length === MOST_ENTRIES) {
      [this.times, this.values] = [this.times, this.values].map((list) => list.filter((_, i) => i % 2 === 0));
      this.stride *= 2;
    }
    this.times.push(time);
    this.values.push(value);
    this.isPassing = this.seen++ % this.stride !== 0;
  }

  result(): History {
    return { times: Float64Array.from(this.times), values: Float64Array.from(this.values) };
  }
}
