import { InputError } from '@undula/base';
import { Solution, type WaveProblem } from '@undula/core';
import type { Evaluation, Values, SolutionDetails } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import type { BlockState } from './field.js';
import { measureStep, NormParts } from './measures.js';
import type { Medium } from './medium.js';
import { dataSampler } from './sampling.js';

/** Absolute errors against the problem's `exact`. The last two are in the norm (∫ p²/(ρc²) + ρ|v|²)^½. */
export interface WaveDGErrors {
  readonly dg: number;
  /** The DG norm without its terms in μ₁ and μ₂. */
  readonly dgWithoutVolume: number;
  /** Over space and time. */
  readonly l2: number;
  readonly finalTime: number;
}

/** What a march has done. */
export interface WaveDGMarch {
  readonly marching: 'slabs' | 'tents';
  /** Slabs, or repetitions of a block of tents. */
  readonly steps: number;
  /** Space-time elements, in all steps. */
  readonly elements: number;
  /** Tents in all steps, and how many of them had a cached operator. */
  readonly tents: number;
  readonly cachedTents: number;
  /** The largest of any slab's matrix, in the 1-norm. Null without that option. */
  readonly conditionEstimate: number | null;
}

export interface Step {
  readonly state: BlockState;
  readonly medium: Medium;
}

/** The pressure and the velocity at the final time, and what was recorded on the way. */
export class WaveDGSolution extends Solution<number> {
  /** @internal */
  constructor(
    problem: WaveProblem,
    details: SolutionDetails,
    readonly march: WaveDGMarch,
    /** The last one, or with `keepHistory` all. */
    private readonly kept: readonly Step[],
  ) {
    super(problem, details);
  }

  get mesh(): Mesh {
    return this.last.mesh;
  }

  cellDegree(): number {
    return this.last.cellDegree();
  }

  /** Needs both fields in the problem's `exact`, and `output: { keepHistory: true }`. */
  spacetimeErrors(): WaveDGErrors {
    const fields = ['pressure', 'velocity'].flatMap((name) => this.problem.exact.get(name) ?? []);
    if (fields.length <= this.problem.dimension) {
      const fix = 'Give "exact" with the fields "pressure" and "velocity".';
      throw new InputError('missing-key', 'These errors need the true pressure and velocity.', {
        path: ['exact'],
        fix,
      });
    }
    if (this.kept.length < this.march.steps) {
      const fix = 'Solve with output: { keepHistory: true }.';
      throw new InputError('time-not-kept', 'These errors need every step, and only the last was kept.', { fix });
    }
    const parts = new NormParts();
    this.kept.forEach(({ state, medium }, i) => {
      const exact = dataSampler(fields, state.mesh);
      measureStep(state, medium, this.kept[i - 1]?.state.finalValues(state.mesh) ?? exact, parts, exact);
    });
    const skeleton = parts.frontsBound + parts.walls + parts.boundary + parts.top / 2;
    return {
      dg: Math.sqrt(skeleton + parts.volume),
      dgWithoutVolume: Math.sqrt(skeleton),
      l2: Math.sqrt(parts.l2),
      finalTime: Math.sqrt(parts.top),
    };
  }

  protected evaluate(evaluation: Evaluation): Values {
    return this.last.evaluate(evaluation, this.time ?? 0);
  }

  private get last(): BlockState {
    return this.kept[this.kept.length - 1].state;
  }
}
