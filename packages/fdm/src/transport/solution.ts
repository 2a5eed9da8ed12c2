import type { DiffusionProblem } from '@undula/core';
import type { SolutionDetails } from '@undula/core/method';
import { NodalSolution, type NodalState } from '../grid/nodal-solution.js';

/** A solution of `transportFDM`. */
export class TransportFDMSolution extends NodalSolution {
  /** max(|a|, |b|) h/ε. The order is 6 below about 1, and tends to 1 as it grows. */
  readonly peclet: number;

  /** @internal */
  constructor(problem: DiffusionProblem, details: SolutionDetails, state: NodalState, peclet: number) {
    super(problem, details, state);
    this.peclet = peclet;
  }
}
