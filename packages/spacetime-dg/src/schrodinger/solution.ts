import { type Complex, InputError } from '@undula/base';
import { type SchrodingerProblem, Solution } from '@undula/core';
import type { Evaluation, Values, SolutionDetails } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import type { Findings } from './indicators.js';
import { NormTerms } from './measures.js';
import { optionsSchema, type SchrodingerDGOptions, type SchrodingerSpace } from './options.js';
import type { SlabState } from './state.js';

/** Absolute errors against the problem's `exact`. */
export interface SchrodingerDGErrors {
  readonly dg: number;
  /** Over space and time. */
  readonly l2: number;
  readonly finalTime: number;
}

/** What a march has done. */
export interface SchrodingerDGMarch {
  readonly space: SchrodingerSpace;
  readonly steps: number;
  /** Space-time elements, in all steps. */
  readonly elements: number;
  readonly factorisations: number;
  /** The largest of any slab's matrix, in the 1-norm. Null without that option, which exponentials imply. */
  readonly conditionEstimate: number | null;
}

/** ψ at the final time, and what was recorded on the way. */
export class SchrodingerDGSolution extends Solution<Complex> {
  declare readonly problem: SchrodingerProblem;

  /** @internal */
  constructor(
    problem: SchrodingerProblem,
    details: SolutionDetails,
    readonly march: SchrodingerDGMarch,
    /** The last one, or with `keepHistory` all. */
    private readonly kept: readonly SlabState[],
    /** @internal */
    readonly findings: Findings | undefined,
  ) {
    super(problem, details);
  }

  get mesh(): Mesh {
    return this.last.mesh;
  }

  cellDegree(cell: number): number {
    return this.last.cellDegree(cell);
  }

  /** Needs the problem's `exact`, and `output: { keepHistory: true }`. `mu` weighs the residual in the DG norm, if not as in the solve. */
  spacetimeErrors({ mu }: Pick<SchrodingerDGOptions, 'mu'> = {}): SchrodingerDGErrors {
    const exact = this.problem.exact.get('psi')?.[0];
    if (!exact)
      throw new InputError('missing-key', 'These errors need the true solution.', {
        path: ['exact'],
        fix: 'Give "exact".',
      });
    if (this.kept.length < this.march.steps) {
      const fix = 'Solve with output: { keepHistory: true }.';
      throw new InputError('time-not-kept', 'These errors need every step, and only the last was kept.', { fix });
    }
    const terms = new NormTerms(this.problem, exact, optionsSchema.parse({ mu }).mu);
    terms.add(this.kept);
    terms.finish();
    const { fronts, walls, boundary, volume, top, l2 } = terms;
    return {
      dg: Math.sqrt((fronts + walls + boundary + volume + top) / 2),
      l2: Math.sqrt(l2),
      finalTime: Math.sqrt(top),
    };
  }

  protected evaluate(evaluation: Evaluation): Values {
    return this.last.evaluate(evaluation, this.problem.duration);
  }

  private get last(): SlabState {
    return this.kept[this.kept.length - 1];
  }
}
