import type { DiffusionProblem } from '@undula/core';
import type { SolutionDetails } from '@undula/core/method';
import { NodalSolution, type NodalState } from '../grid/nodal-solution.js';
import type { SingularCrossing } from './crossings.js';

interface Findings {
  readonly order: number;
  readonly singularCrossings: readonly SingularCrossing[];
}

/** A solution of `crossInterfaceFDM`. */
export class CrossInterfaceFDMSolution extends NodalSolution {
  /** Of the scheme on this grid, for a solution that is smooth in each block: 6, 4 or 3. */
  readonly order: number;
  /** Up to a hundred, the worst first. */
  readonly singularCrossings: readonly SingularCrossing[];

  /** @internal */
  constructor(problem: DiffusionProblem, details: SolutionDetails, state: NodalState, findings: Findings) {
    super(problem, details, state);
    this.order = findings.order;
    this.singularCrossings = findings.singularCrossings;
  }
}
