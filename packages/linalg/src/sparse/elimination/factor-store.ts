/** A run is copied to the kernels at once, and should stay in the cache. */
const RUN_LENGTH = 2 ** 14;
const SLAB_LENGTH = 2 ** 22;
const SMALLEST_SLAB_LENGTH = 2 ** 12;

/** Finished records (assembly/sparse/record.ts), in ordinary memory so that they can outgrow the kernels' 4 GiB. */
export interface Records {
  /** Consecutive whole records, in the order of elimination. */
  readonly runs: readonly Float64Array<ArrayBuffer>[];
  readonly tallest: number;
  /** The largest value of D^-1. */
  readonly largestInverse: number;
}

export function joinRecords(parts: readonly Records[]): Records {
  return {
    runs: parts.flatMap((part) => part.runs),
    tallest: parts.reduce((most, part) => Math.max(most, part.tallest), 0),
    largestInverse: parts.reduce((most, part) => Math.max(most, part.largestInverse), 0),
  };
}

export class FactorStore {
  private readonly runs: Float64Array<ArrayBuffer>[] = [];
  private tallest = 0;
  private largestInverse = 0;
  private slab = new Float64Array(0);
  private runStart = 0;
  private used = 0;
  private storedLength = 0;

  /** `permit` is told the total before more memory is taken, and may throw. */
  constructor(
    private readonly expectedBytes: number,
    private readonly permit: (bytes: number) => void,
  ) {}

  append(record: Float64Array, height: number): void {
    const isFull = this.used + record.length > this.slab.length;
    if (isFull || this.used - this.runStart + record.length > RUN_LENGTH) this.closeRun();
    if (isFull) {
      const wanted = Math.max(
        this.expectedBytes / 8 - this.storedLength,
        Math.ceil(this.storedLength / 32),
        SMALLEST_SLAB_LENGTH,
      );
      const length = Math.max(record.length, Math.min(SLAB_LENGTH, wanted));
      // The unused end of a slab is never written, so it takes no real memory.
      this.permit(8 * (this.storedLength + length));
      this.slab = new Float64Array(length);
      this.runStart = this.used = 0;
    }
    this.slab.set(record, this.used);
    this.used += record.length;
    this.storedLength += record.length;
    this.tallest = Math.max(this.tallest, height);
    this.largestInverse = Math.max(this.largestInverse, record[2]);
  }

  finish(): Records {
    this.closeRun();
    return { runs: this.runs, tallest: this.tallest, largestInverse: this.largestInverse };
  }

  private closeRun(): void {
    if (this.used === this.runStart) return;
    this.runs.push(this.slab.subarray(this.runStart, this.used));
    this.runStart = this.used;
  }
}
