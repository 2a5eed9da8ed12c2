import { divergenceTerms, gradient, normalTerms, product, quotient } from '../../data/algebra.js';
import type { Data, Zone } from '../../data/data.js';
import type { Datum } from '../../data/datum.js';
import { type DataInput, dataSchema, type VectorInput, vectorSchema } from '../../data/reader.js';
import * as schema from '../../schema/builders.js';
import { defineEquation, type Equation, type ExactOperators, scalarField, vectorField } from '../equation.js';
import type { CommonInput, NumberInput, ProblemBase } from '../types.js';

/** The keys of `wave`, as in a problem file. */
export interface WaveInput extends CommonInput {
  readonly speed: DataInput;
  readonly density?: DataInput;
  readonly duration: NumberInput;
  /** Zero where left out. */
  readonly initial?: { readonly pressure?: DataInput; readonly velocity?: VectorInput } | 'exact';
}

/** ∇p + ρvₜ = 0 and ∇·v + pₜ/(ρc²) = 0, for 0 < t < duration. */
export interface WaveProblem extends ProblemBase<WaveInput> {
  readonly equation: 'wave';
  readonly speed: Data;
  readonly density: Data;
  readonly duration: number;
  /** To be evaluated at time 0. */
  readonly initial: { readonly pressure: Data; readonly velocity: readonly Data[] };
}

export function waveEquation(): Equation {
  return defineEquation({
    name: 'wave',
    required: { speed: dataSchema.describe('c'), duration: schema.number({ above: 0 }).describe('The final time') },
    optional: {
      density: dataSchema.describe('ρ; 1 by default'),
      initial: schema
        .either({
          map: schema.object({ optional: { pressure: dataSchema, velocity: vectorSchema } }),
          scalar: schema.choice('exact'),
        })
        .describe('The state at time 0; zero by default'),
    },
    conditions: ['dirichlet', 'neumann', 'robin', 'impedance'],
    loadKeys: ['initial'],
    fields: (dimension) => [scalarField('pressure', false), vectorField('velocity', dimension, false)],
    build(
      { density: writtenDensity = 1, initial: written = {}, ...input },
      { reader, dimension, radialDimension, exact },
    ) {
      const speed = reader.scalar(input.speed, ['speed'], { range: 'positive' });
      const density = reader.scalar(writtenDensity, ['density'], { range: 'positive' });
      const p = (zone: Zone): Datum => exact('pressure', zone)[0];
      const v = (zone: Zone): Datum[] => exact('velocity', zone);
      const { pressure = 0, velocity = 0 } = written === 'exact' ? { pressure: written, velocity: written } : written;
      const initial = {
        pressure: reader.scalar(pressure, ['initial', 'pressure'], { range: 'real', fromExact: p }),
        velocity: reader.vector(velocity, ['initial', 'velocity'], {
          range: 'real',
          fromExact: (zone, axis) => v(zone)[axis],
        }),
      };
      const operators: ExactOperators = {
        robinFluxSign: -1,
        trace: (zone) => [p(zone)],
        flux: (zone) => [normalTerms(v(zone))],
        absorbing: (zone) => [
          [
            quotient(p(zone), product(density.in(zone), speed.in(zone))),
            ...normalTerms(v(zone)).map((term) => product(term, -1)),
          ],
        ],
        interior: (zone) => [
          [
            ...divergenceTerms(v(zone), radialDimension),
            quotient(p(zone).derivative('t'), product(density.in(zone), speed.in(zone), speed.in(zone))),
          ],
          ...gradient(p(zone), dimension).map((slope, axis) => [
            slope,
            product(v(zone)[axis].derivative('t'), density.in(zone)),
          ]),
        ],
      };
      return {
        properties: { speed, density, initial },
        operators,
        coefficients: [speed, density],
        initial: { pressure: [initial.pressure], velocity: initial.velocity },
      };
    },
  });
}
