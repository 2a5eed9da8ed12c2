import type { Complex } from '@undula/base';
import type { ElasticProblem } from '@undula/core';
import type { Evaluation, Values, SolutionDetails } from '@undula/core/method';
import { localWavenumber } from '../fluxes.js';
import type { Layout } from '../layout.js';
import type { Solid } from '../media.js';
import { type WaveParts, WaveSolution } from '../wave-solution.js';
import { derivedFields, differenceGradient, stressName } from './derived-fields.js';
import type { ElasticField } from './field.js';
import { skeletonError } from './skeleton.js';

/** @internal */
export interface ElasticParts extends WaveParts {
  readonly layout: Layout<Solid>;
  readonly field: ElasticField;
}

/** The displacement `u`, with the fields `stress_xx`, `stress_xy` and so on, and its parts `pWave` and `sWave`. */
export class ElasticPlaneWaveDGSolution extends WaveSolution<Complex[]> {
  declare readonly problem: ElasticProblem;
  /** @internal */
  declare readonly parts: ElasticParts;

  /** @internal */
  constructor(problem: ElasticProblem, details: SolutionDetails, parts: ElasticParts) {
    const extraFields = [...derivedFields(problem.dimension).values()].map(({ name, components, vector, complex }) => ({
      name,
      components,
      vector,
      complex,
    }));
    super(problem, { ...details, extraFields }, parts);
  }

  /** The stress tensor, row by row. */
  stressAt(point: ArrayLike<number> | number): Complex[][] {
    const axes = [0, 1, 2].slice(0, this.problem.dimension);
    return axes.map((i) => axes.map((j) => this.at(point, { field: stressName(i, j) }) as Complex));
  }

  /** The error against `exact` in the skeleton norm: its jumps and boundary traces, weighted by the impedance. */
  skeletonError(): number {
    return skeletonError(this.problem, this.parts.layout, this.parts.field, (cell) => this.cellDegree(cell));
  }

  protected evaluate(evaluation: Evaluation): Values {
    const { field, layout, degrees } = this.parts;
    const quantity = evaluation.field === 'u' ? undefined : derivedFields(this.problem.dimension).get(evaluation.field);
    if (!quantity) return field.evaluate(evaluation);
    if (!evaluation.gradient) return field.sample(quantity, evaluation);
    return differenceGradient(field, quantity, evaluation, (cell) => localWavenumber(layout, degrees, cell));
  }
}
