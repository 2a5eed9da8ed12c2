import type { FieldDescription } from '@undula/core';
import type { Evaluation, Values } from '@undula/core/method';
import type { ElasticField, Quantity } from './field.js';
import { addStress, placeInState } from './state.js';

export function stressName(i: number, j: number): string {
  return `stress_${'xyz'[Math.min(i, j)]}${'xyz'[Math.max(i, j)]}`;
}

/** The P part is −∇(∇·u)/k_P², and the S part is the rest. */
function wavePart(dimension: number, isShear: boolean): Quantity {
  return {
    components: dimension,
    needsGradient: true,
    add(state, { pModulus, inertia }, out) {
      const factor = (isShear ? 1 : -1) / inertia;
      for (let c = 0; c < dimension; c++) {
        const slope = placeInState(dimension, 1 + c);
        out[2 * c] += factor * (pModulus.re * state[slope] - pModulus.im * state[slope + 1]);
        out[2 * c + 1] += factor * (pModulus.re * state[slope + 1] + pModulus.im * state[slope]);
        if (!isShear) continue;
        out[2 * c] += state[placeInState(c, 0)];
        out[2 * c + 1] += state[placeInState(c, 0) + 1];
      }
    },
  };
}

/** By name: the entries of the stress in Voigt's order, then the P and S parts. */
export function derivedFields(dimension: number): Map<string, FieldDescription & Quantity> {
  const entries = [
    [0, 0],
    [1, 1],
    [2, 2],
    [1, 2],
    [0, 2],
    [0, 1],
  ].filter(([, j]) => j < dimension);
  const fields: (FieldDescription & Quantity)[] = [
    ...entries.map(([i, j]): FieldDescription & Quantity => ({
      name: stressName(i, j),
      components: 1,
      vector: false,
      complex: true,
      needsGradient: true,
      add: (state, solid, out) => addStress(solid, dimension, state, i, j, 1, out, 0),
    })),
    ...['pWave', 'sWave'].map((name) => ({
      name,
      vector: true,
      complex: true,
      ...wavePart(dimension, name === 'sWave'),
    })),
  ];
  return new Map(fields.map((field) => [field.name, field]));
}

/** Offsets and weights of the central difference of order 4. */
const STENCIL = [
  [-2, 1 / 12],
  [-1, -8 / 12],
  [1, 8 / 12],
  [2, -1 / 12],
];

/** A cell's functions continue analytically beyond it, so differences give about 11 digits, on its sides too. */
export function differenceGradient(
  field: ElasticField,
  quantity: Quantity,
  { points, cells }: Evaluation,
  wavenumberOf: (cell: number) => number,
): Values {
  const { count, dimension } = points;
  const length = count * quantity.components;
  const [re, im] = [new Float64Array(length * dimension), new Float64Array(length * dimension)];
  const steps = Float64Array.from(cells, (cell) => 2 ** Math.round(Math.log2(1e-3 / wavenumberOf(cell))));
  for (let axis = 0; axis < dimension; axis++) {
    for (const [offset, weight] of STENCIL) {
      const coordinates = points.coordinates.slice();
      for (let i = 0; i < count; i++) coordinates[i * dimension + axis] += offset * steps[i];
      const values = field.sample(quantity, { points: { ...points, coordinates }, cells });
      for (let at = 0; at < length; at++) {
        const factor = weight / steps[Math.floor(at / quantity.components)];
        re[at * dimension + axis] += factor * values.re[at];
        im[at * dimension + axis] += factor * values.im[at];
      }
    }
  }
  return { re, im };
}
