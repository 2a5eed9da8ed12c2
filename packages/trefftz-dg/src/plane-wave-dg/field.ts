import { Phase } from '@undula/base';
import type { Evaluation, FieldValues } from '@undula/core/method';
import { parallelFor } from '@undula/linalg';
import { commonArrays, type Work } from '../engine/jobs.js';
import type { AcousticFunctions } from './acoustic-functions.js';
import { addWaves, POINT_VALUES } from './samples.js';
import type { KnownParts } from './sources/known-part.js';
import { WORKER } from './worker.js';

const POINTS_PER_ITEM = 4096;
/** For one function at one point, roughly. */
const SECONDS_PER_VALUE = 3e-9;

/** The discrete solution: in each cell, a combination of its waves plus its known parts. */
export class AcousticField {
  constructor(
    readonly cells: readonly AcousticFunctions[],
    private readonly coefficients: readonly Float64Array[],
    readonly knownParts: KnownParts,
  ) {}

  evaluate({ points, cells, gradient }: Omit<Evaluation, 'field'>): FieldValues & { im: Float64Array } {
    const { count, dimension, coordinates } = points;
    const components = gradient ? dimension : 1;
    const [re, im] = [new Float64Array(count * components), new Float64Array(count * components)];
    const [point, values] = [new Float64Array(dimension), new Float64Array(POINT_VALUES)];
    for (let i = 0, to = 0; i < count; i++) {
      const cell = cells[i];
      for (let axis = 0; axis < dimension; axis++) point[axis] = coordinates[i * dimension + axis];
      for (let j = 0; j < 2 + 2 * components; j++) values[j] = 0;
      addWaves(this.cells[cell], this.coefficients[cell], point, gradient, values);
      const parts = this.knownParts[cell];
      for (let j = 0; j < parts.length; j++) parts[j].add(point, gradient, values);
      for (let c = 0, from = gradient ? 2 : 0; c < components; c++, to++) {
        re[to] = values[from++];
        im[to] = values[from++];
      }
    }
    return { re, im };
  }

  /** The values alone. The waves are summed on the pool, and the known parts, which few cells have, on this thread. */
  async evaluateInParallel(coordinates: Float64Array, cells: Int32Array, work: Work): Promise<FieldValues> {
    const phase = Phase.start('sampling', work);
    const { coefficients, knownParts } = this;
    const { dimension } = this.cells[0].basis;
    const meanSize = this.cells.reduce((sum, { size }) => sum + size, 0) / this.cells.length;
    const [re, im] = commonArrays([cells.length, cells.length], work);
    const recipes = this.cells.map(({ recipe }) => recipe);
    await parallelFor(WORKER, 'sampleWaves', {
      count: Math.ceil(cells.length / POINTS_PER_ITEM),
      input: { recipes, coefficients, coordinates, cells, pointsPerItem: POINTS_PER_ITEM },
      shared: { re, im },
      threads: work.threads,
      expectedSeconds: SECONDS_PER_VALUE * meanSize * cells.length,
      phase,
    });
    const [point, value] = [new Float64Array(dimension), new Float64Array(POINT_VALUES)];
    const hasKnownParts = knownParts.some((parts) => parts.length > 0);
    for (let i = 0; hasKnownParts && i < cells.length; i++) {
      if (cells[i] < 0 || knownParts[cells[i]].length === 0) continue;
      for (let axis = 0; axis < dimension; axis++) point[axis] = coordinates[i * dimension + axis];
      value[0] = re[i];
      value[1] = im[i];
      for (const part of knownParts[cells[i]]) part.add(point, false, value);
      re[i] = value[0];
      im[i] = value[1];
      if (i % POINTS_PER_ITEM === 0 && phase.due) await phase.report(1);
    }
    phase.finish();
    return { re, im };
  }
}
