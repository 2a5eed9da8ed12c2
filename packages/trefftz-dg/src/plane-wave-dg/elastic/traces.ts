import type { FacetQuadrature } from '@undula/mesh';
import { writeFrame } from '../../engine/frames.js';
import type { Solid } from '../media.js';
import { addStress, placeInState, STATE_LENGTH } from './state.js';

/** Adds to `state` that at point i of a rule. */
export type StateSampler = (point: Float64Array, state: Float64Array, i: number) => void;

/** Adds `sign` times the displacement and the traction, along the axes, to a face's misfit. */
export function addTraces(
  { count, dimension, coordinates, normals }: FacetQuadrature,
  solid: Solid,
  sample: StateSampler,
  sign: number,
  misfit: Float64Array,
): void {
  const [point, state] = [new Float64Array(dimension), new Float64Array(STATE_LENGTH)];
  for (let i = 0; i < count; i++) {
    for (let axis = 0; axis < dimension; axis++) point[axis] = coordinates[i * dimension + axis];
    sample(point, state.fill(0), i);
    for (let c = 0; c < dimension; c++) {
      const u = 2 * (i * dimension + c);
      misfit[u] += sign * state[placeInState(c, 0)];
      misfit[u + 1] += sign * state[placeInState(c, 0) + 1];
      for (let axis = 0; axis < dimension; axis++)
        addStress(
          solid,
          dimension,
          state,
          c,
          axis,
          sign * normals[i * dimension + axis],
          misfit,
          u + 2 * count * dimension,
        );
    }
  }
}

/** Turns a misfit from the axes into the frame of each point. */
export function turnIntoFrames({ count, dimension, normals }: FacetQuadrature, misfit: Float64Array): void {
  const [frame, vector] = [new Float64Array(9), new Float64Array(3)];
  for (let i = 0; i < count; i++) {
    writeFrame(normals, i * dimension, dimension, frame);
    for (let part = 0; part < 4; part++) {
      const start = 2 * dimension * (i + (part >> 1) * count) + (part & 1);
      for (let c = 0; c < dimension; c++) vector[c] = misfit[start + 2 * c];
      for (let e = 0; e < dimension; e++)
        misfit[start + 2 * e] = frame[3 * e] * vector[0] + frame[3 * e + 1] * vector[1] + frame[3 * e + 2] * vector[2];
    }
  }
}
