import type { SolveContext } from '@undula/core/method';

/** The right-hand side of one block, less what the block before gives. */
export interface Loads {
  readonly values: Float64Array;
  /** By element: 1 where `values` are meant. The others count as zero. */
  readonly isLoaded: Uint8Array;
}

/** One run through equal blocks, from a state of zero: the first load holds the initial values. */
export interface Run {
  readonly steps: number;
  load(step: number, loads: Loads): void;
  /** The coefficients are overwritten by later steps. */
  done(step: number, coefficients: Float64Array, energy: number): Promise<void>;
}

/** Solves a block again and again. */
export interface Stepper {
  /** Resolves to the largest relative residual, or to null where no global system is solved. */
  march(run: Run, context: SolveContext): Promise<number | null>;
  readonly conditionEstimate: number | null;
  dispose(): void;
}
