import type { Evaluation, FieldValues } from '@undula/core/method';
import type { AcousticFunctions } from './cell-functions.js';
import { addWaves, POINT_VALUES } from './samples.js';
import type { KnownParts } from './sources/known-part.js';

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
}
