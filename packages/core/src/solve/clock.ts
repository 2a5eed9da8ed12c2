import { type Progress, SolverError } from '@undula/base';
import type { Solution } from '../solution/solution.js';
import type { SolveContext } from './method.js';
import type { Settings } from './options.js';

/** Times the phases of a solve from its progress reports, so that no method needs a stopwatch. */
export class PhaseClock {
  readonly context: SolveContext;
  private readonly start = performance.now();
  private readonly phases: Record<string, number> = {};
  private current = 'setup';
  private since = this.start;

  constructor({ onProgress, signal, threads, memoryLimit, solver, output, onSnapshot }: Settings<Solution>) {
    const listen = (progress: Progress): void => {
      this.enter(progress.phase);
      onProgress?.(progress);
    };
    this.context = { onProgress: listen, signal, threads, memoryLimit, solver, output, onSnapshot };
  }

  /** For work that may be given up: it fails at its first report after this many seconds on the clock. */
  contextUntil(seconds: number): SolveContext {
    const onProgress = (progress: Progress): void => {
      this.context.onProgress?.(progress);
      if (progress.fraction !== 1 && this.elapsed > seconds) throw new SolverError('out-of-time', 'The time ran out.');
    };
    return { ...this.context, onProgress };
  }

  enter(phase: string): void {
    const now = performance.now();
    this.phases[this.current] = (this.phases[this.current] ?? 0) + (now - this.since) / 1e3;
    this.current = phase;
    this.since = now;
  }

  get elapsed(): number {
    return (performance.now() - this.start) / 1e3;
  }

  seconds(): Record<string, number> {
    this.enter(this.current);
    return { total: (this.since - this.start) / 1e3, ...this.phases };
  }
}
