// What a time-dependent solve has recorded.
import type { Warning } from '@undula/base';
import type { Values } from '@undula/functions';
import type { Solution } from '../solution/solution.js';

/**
 * Every field at chosen points and times; NaN outside the domain. Component `c` of row `i` is at `i * components + c`.
 * For probes a row is a point. For receivers it is `timeIndex * pointCount + point`.
 */
export interface Recording {
  /** Interleaved. */
  readonly coordinates: Float64Array;
  readonly times: Float64Array;
  readonly fields: Readonly<Record<string, Values & { readonly components: number }>>;
}

/** One number per step, such as the energy. */
export interface History {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

/** What `Recorder.finish` hands to the final solution. */
export interface TimeRecord {
  readonly receivers: Recording | null;
  readonly probes: Recording | null;
  readonly snapshots: readonly Solution[];
  readonly histories: Readonly<Record<string, History>>;
  readonly warnings: readonly Warning[];
  /** Undefined where that time was not kept. */
  find(time: number): Solution | undefined;
}
