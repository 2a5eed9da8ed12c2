import type { Values } from '@undula/functions';
import type { Mesh } from '@undula/mesh';
import type { Problem } from '../problem/equations/index.js';
import { type Evaluation, Solution, type SolutionDetails } from '../solution/solution.js';

/** The discrete solution during one step. It may be kept, so later steps must not write to its arrays. */
export interface StepState {
  readonly mesh: Mesh;
  cellDegree(cell: number): number;
  /** `time` lies within the step, its ends included. */
  evaluate(evaluation: Evaluation, time: number): Values;
}

/** For a method that has values at the ends of a step alone: linear in time between two states on one mesh. */
export function interpolateStates(before: StepState, start: number, after: StepState, end: number): StepState {
  return {
    mesh: after.mesh,
    cellDegree: (cell) => after.cellDegree(cell),
    evaluate(evaluation, time) {
      const share = (time - start) / (end - start);
      if (share >= 1) return after.evaluate(evaluation, end);
      const [a, b] = [before.evaluate(evaluation, start), after.evaluate(evaluation, end)];
      const mix = (u: Float64Array, v: Float64Array): Float64Array =>
        u.map((value, i) => value + share * (v[i] - value));
      return { re: mix(a.re, b.re), im: a.im && b.im && mix(a.im, b.im) };
    },
  };
}

/** A step's state at one time, as an ordinary solution. */
export class Snapshot extends Solution {
  constructor(
    problem: Problem,
    details: SolutionDetails,
    private readonly state: StepState,
    private readonly moment: number,
  ) {
    super(problem, details);
  }

  override get time(): number {
    return this.moment;
  }

  get mesh(): Mesh {
    return this.state.mesh;
  }

  cellDegree(cell: number): number {
    return this.state.cellDegree(cell);
  }

  protected evaluate(evaluation: Evaluation): Values {
    return this.state.evaluate(evaluation, this.moment);
  }
}
