import type { Phase } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { cellConstants, type Sampler, sampleMaterial } from '../sampling.js';

export interface Material {
  /**
   * Overwrites 54 numbers: for each third the means of D λa λb and then of νD λa λb, as 3 by 3 matrices over its
   * barycentric coordinates. Hessians are linear there, so no more is needed.
   */
  read(cell: number, weights: Float64Array): void;
  readonly rigidities: Float64Array;
  readonly mixedCell: number;
}

export async function materialOf(problem: PlateProblem, sampler: Sampler, phase: Phase): Promise<Material> {
  const { rigidity, poisson } = problem;
  const { mesh } = sampler;
  if (rigidity.isPiecewiseConstant && poisson.isPiecewiseConstant) {
    const [rigidities, ratios] = [rigidity, poisson].map((data) => cellConstants(data, mesh));
    const read = (cell: number, weights: Float64Array): void => {
      for (let at = 0; at < 54; at += 18) {
        for (let k = 0; k < 9; k++) {
          weights[at + k] = rigidities[cell] / (k % 4 === 0 ? 6 : 12);
          weights[at + 9 + k] = ratios[cell] * weights[at + k];
        }
      }
    };
    return { read, rigidities, mixedCell: -1 };
  }
  const [all, rigidities] = [54, 1].map((width) => new Float64Array(width * mesh.cellCount));
  const lambda = new Float64Array(3);
  const mixedCell = await sampleMaterial(problem, sampler, phase, (cell, rule, [d, nu], start) => {
    all.fill(0, 54 * cell, 54 * cell + 54);
    rigidities[cell] = 0;
    for (let piece = 0, i = start; piece < 6; piece++) {
      for (let n = 0, at = 54 * cell + 18 * (piece >> 1); n < rule.length; n += 3, i++) {
        lambda[0] = piece & 1 ? rule[n] / 2 : rule[n] + rule[n + 1] / 2;
        lambda[1] = rule[n] + rule[n + 1] - lambda[0];
        lambda[2] = 1 - rule[n] - rule[n + 1];
        rigidities[cell] += (rule[n + 2] * d[i]) / 6;
        for (let k = 0; k < 9; k++) {
          const weight = 0.5 * rule[n + 2] * d[i] * lambda[(k / 3) | 0] * lambda[k % 3];
          all[at + k] += weight;
          all[at + 9 + k] += weight * nu[i];
        }
      }
    }
  });
  return { read: (cell, weights) => weights.set(all.subarray(54 * cell, 54 * cell + 54)), rigidities, mixedCell };
}

/** The means of −M λa, in the layout of `CubicElement.hessians`, for the Hessians that start at `start`. */
export function weighMoments(weights: Float64Array, hessians: Float64Array, start: number, into: Float64Array): void {
  for (let node = 0; node < 9; node++) {
    const third = (node / 3) | 0;
    let xx = 0;
    let xy = 0;
    let yy = 0;
    for (let k = 18 * third + 3 * (node % 3), at = start + 9 * third, end = k + 3; k < end; k++, at += 3) {
      xx += weights[k] * hessians[at] + weights[k + 9] * hessians[at + 2];
      xy += (weights[k] - weights[k + 9]) * hessians[at + 1];
      yy += weights[k] * hessians[at + 2] + weights[k + 9] * hessians[at];
    }
    into[3 * node] = xx;
    into[3 * node + 1] = xy;
    into[3 * node + 2] = yy;
  }
}
