import { UndulaError } from '../../src/index.js';

export const unit = { box: [[0, 1]] };
export const square = {
  box: [
    [0, 1],
    [0, 1],
  ],
};
export const fixed = { default: { dirichlet: 0 } };
export const derived = { default: { dirichlet: 'exact' } };
export const noZone = new Set();

/** The value of a datum, or of data outside every region, as [re, im]. */
export function valueOf(data, position, { normal, time, zone = noZone } = {}) {
  const normals = normal && Float64Array.from(normal);
  const points = { count: 1, dimension: position.length, coordinates: Float64Array.from(position), normals, time };
  const { re, im } = (data.in?.(zone) ?? data).evaluate(points);
  return [re[0], im?.[0] ?? 0];
}

/** The error of ours that an action fails with. */
export async function failure(action) {
  try {
    await action();
  } catch (error) {
    if (error instanceof UndulaError) return error;
    throw error;
  }
  throw new Error('It should have failed.');
}

export const codes = ({ warnings }) => warnings.map(({ code }) => code);
