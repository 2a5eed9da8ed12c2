import type { Evaluation } from '@undula/core/method';
import { sharedBasisValues } from '../../bases/basis.js';
import type { Solid } from '../media.js';
import type { ElasticFunctions } from './elastic-functions.js';
import type { ParticularParts } from './load.js';
import { placeInState, STATE_LENGTH } from './state.js';

/** Something that follows from the state at a point. */
export interface Quantity {
  readonly components: number;
  /** Whether it needs more than the displacement itself. */
  readonly needsGradient: boolean;
  /** Adds its components to `out`, complex and interleaved. */
  add(state: Float64Array, solid: Solid, out: Float64Array): void;
}

type Values = { re: Float64Array; im: Float64Array };

function displacement(dimension: number, gradient: boolean): Quantity {
  const axes = gradient ? dimension : 1;
  return {
    components: dimension * axes,
    needsGradient: gradient,
    add(state, _solid, out) {
      for (let c = 0, to = 0; c < dimension; c++) {
        for (let axis = 0, from = placeInState(c, Number(gradient)); axis < axes; axis++) {
          out[to++] += state[from++];
          out[to++] += state[from++];
        }
      }
    },
  };
}

/** The discrete solution: in each cell, a combination of its waves plus a particular solution. */
export class ElasticField {
  private readonly collapsed: Float64Array[] = [];

  constructor(
    private readonly cells: readonly ElasticFunctions[],
    private readonly coefficients: readonly Float64Array[],
    private readonly parts: ParticularParts,
  ) {}

  /** Without `gradient`, only the displacement. The point may lie a little outside the cell. */
  addState(cell: number, point: Float64Array, gradient: boolean, state: Float64Array): void {
    const { basis, center } = this.cells[cell];
    const { scalars, dimension } = basis;
    const { size } = scalars;
    const weights = (this.collapsed[cell] ??= basis.collapse(this.coefficients[cell]));
    const values = sharedBasisValues(scalars);
    const { re, im } = values;
    const y = dimension > 1 ? point[1] - center[1] : 0;
    const z = dimension > 2 ? point[2] - center[2] : 0;
    scalars.evaluate(point[0] - center[0], y, z, gradient, values);
    for (let slot = 0; slot < (gradient ? dimension + 1 : dimension); slot++) {
      for (let part = 0; part <= (gradient ? dimension : 0); part++) {
        let sumRe = 0;
        let sumIm = 0;
        const end = (part + 1) * size;
        for (let from = part * size, j = 2 * slot * size; from < end; from++, j += 2) {
          sumRe += weights[j] * re[from];
          sumIm += weights[j + 1] * re[from];
        }
        for (let from = part * size, j = 2 * slot * size; scalars.complex && from < end; from++, j += 2) {
          sumRe -= weights[j + 1] * im[from];
          sumIm += weights[j] * im[from];
        }
        state[placeInState(slot, part)] += sumRe;
        state[placeInState(slot, part) + 1] += sumIm;
      }
    }
    this.parts.get(cell)?.addState(point, gradient, state);
  }

  /** The displacement or its gradient. */
  evaluate(evaluation: Omit<Evaluation, 'field'>): Values {
    return this.sample(displacement(evaluation.points.dimension, evaluation.gradient), evaluation);
  }

  sample(quantity: Quantity, { points, cells }: Pick<Evaluation, 'points' | 'cells'>): Values {
    const { count, dimension, coordinates } = points;
    const { components, needsGradient } = quantity;
    const [re, im] = [new Float64Array(count * components), new Float64Array(count * components)];
    const [point, state, out] = [dimension, STATE_LENGTH, 2 * components].map((length) => new Float64Array(length));
    for (let i = 0, to = 0; i < count; i++) {
      for (let axis = 0; axis < dimension; axis++) point[axis] = coordinates[i * dimension + axis];
      this.addState(cells[i], point, needsGradient, state.fill(0));
      quantity.add(state, this.cells[cells[i]].solid, out.fill(0));
      for (let c = 0; c < components; c++, to++) {
        re[to] = out[2 * c];
        im[to] = out[2 * c + 1];
      }
    }
    return { re, im };
  }
}
