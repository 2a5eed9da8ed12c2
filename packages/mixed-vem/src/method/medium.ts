// The rock and the fluid, sampled and checked.
import { InputError } from '@undula/base';
import type { MiscibleDisplacementProblem } from '@undula/core';
import type { Data, Datum } from '@undula/core/method';
import type { TensorValues } from '../flow/darcy.js';
import { type Sites, variesInTime } from '../spaces/sites.js';
import type { TransportMedium } from '../transport/cell-forms.js';

export interface Rock extends TransportMedium {
  /** K⁻¹. */
  readonly resistance: TensorValues;
}

export function rockData({ porosity, permeability, diffusivity, dispersivity }: MiscibleDisplacementProblem): Data[] {
  return [porosity, ...Object.values(permeability), diffusivity, ...Object.values(dispersivity)];
}

export function sampleRock(problem: MiscibleDisplacementProblem, sites: Sites): Rock {
  const steady = (data: Data, range?: 'positive' | 'not negative'): Float64Array => {
    const values = range ? sites.sampleInRange(data, 0, range) : sites.sample(data, 0);
    // Only its values tell whether a callback reads the time.
    if (variesInTime(data) && sites.sample(data, problem.duration).some((value, i) => value !== values[i])) {
      const fix = 'Give a function of position alone.';
      throw new InputError('unsupported', 'It changes from one call or time to another.', { path: data.path, fix });
    }
    return values;
  };
  const { permeability, dispersivity } = problem;
  const xx = steady(permeability.xx, 'positive');
  const yy = permeability.yy === permeability.xx ? xx : steady(permeability.yy, 'positive');
  const xy = steady(permeability.xy);
  const determinant = xx.map((value, i) => value * yy[i] - xy[i] ** 2);
  const bad = determinant.findIndex((value) => !(value > 0));
  if (bad >= 0) {
    throw new InputError('not-positive', `The tensor is not positive definite at ${sites.place(bad)}.`, {
      path: ['permeability'],
      fix: 'Keep xy² below xx·yy.',
    });
  }
  const over = (values: Float64Array, sign: number): Float64Array => values.map((v, i) => (sign * v) / determinant[i]);
  return {
    porosity: steady(problem.porosity, 'positive'),
    diffusivity: steady(problem.diffusivity, 'not negative'),
    longitudinal: steady(dispersivity.longitudinal, 'not negative'),
    transverse: steady(dispersivity.transverse, 'not negative'),
    resistance: { xx: over(yy, 1), xy: over(xy, -1), yy: over(xx, 1) },
  };
}

/** A law of the fluid at these concentrations, which are clipped to [0, 1] for it. */
export function applyLaw(law: Datum, concentration: Float64Array, mustBePositive: boolean): Float64Array {
  const coordinates = new Float64Array(concentration.length);
  for (let i = 0; i < coordinates.length; i++) coordinates[i] = Math.min(1, Math.max(0, concentration[i]));
  const { re, im } = law.evaluateUnchecked({ count: coordinates.length, dimension: 1, coordinates });
  for (let i = 0; i < coordinates.length; i++) {
    const isReal = Number.isFinite(re[i]) && !im?.[i];
    if (isReal && (re[i] > 0 || !mustBePositive)) continue;
    const reason = `The value is ${im?.[i] ? 'complex' : re[i]} at c = ${Number(coordinates[i].toPrecision(4))}.`;
    throw new InputError(isReal ? 'not-positive' : 'not-finite', reason, {
      path: law.path,
      fix: `Give a law that is ${mustBePositive ? 'positive' : 'finite'} for c from 0 to 1.`,
    });
  }
  return re;
}
