import { AbortError } from './errors.js';

/** What `onProgress` is told about long work. */
export interface Progress {
  /** A short lower-case name, such as `assembly` or `factorisation`. */
  readonly phase: string;
  /** How much of this phase is done, from 0 to 1. */
  readonly fraction: number;
}

/** What every long computation accepts. */
export interface WorkOptions {
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

const REPORT_INTERVAL_MS = 40;

/**
 * Reports the progress of one phase and lets its signal stop it. A loop pays almost nothing for
 * `if (phase.due) await phase.report(done / total)`.
 */
export class Phase {
  private lastReport = performance.now();

  private constructor(
    readonly name: string,
    private readonly options: WorkOptions,
  ) {}

  static start(name: string, options: WorkOptions = {}): Phase {
    const phase = new Phase(name, options);
    phase.announce(0);
    return phase;
  }

  get due(): boolean {
    if (!this.options.onProgress && !this.options.signal) return false;
    return performance.now() - this.lastReport >= REPORT_INTERVAL_MS;
  }

  async report(fraction: number): Promise<void> {
    // A signal can fire only while the event loop runs.
    if (this.options.signal) await new Promise((resolve) => setTimeout(resolve));
    this.announce(fraction);
    this.lastReport = performance.now();
  }

  finish(): void {
    this.announce(1);
  }

  private announce(fraction: number): void {
    this.options.onProgress?.({ phase: this.name, fraction });
    throwIfAborted(this.options.signal);
  }
}

/** Throws an `AbortError` if the signal has fired. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new AbortError('aborted', 'The computation was cancelled.', { cause: signal.reason });
}
