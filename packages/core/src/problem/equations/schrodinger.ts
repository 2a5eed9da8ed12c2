import { divergenceTerms, gradient, normalTerms, product, sum } from '../../data/algebra.js';
import type { Data, Zone } from '../../data/data.js';
import type { Datum } from '../../data/datum.js';
import { type DataInput, dataSchema } from '../../data/reader.js';
import * as schema from '../../schema/builders.js';
import { defineEquation, type Equation, type ExactOperators, scalarField } from '../equation.js';
import type { CommonInput, NumberInput, ProblemBase } from '../types.js';

/** The keys of `schrodinger`, as in a problem file. */
export interface SchrodingerInput extends CommonInput {
  readonly potential?: DataInput;
  readonly source?: DataInput;
  readonly duration: NumberInput;
  readonly initial: DataInput;
}

/** iψₜ + Δψ/2 − Vψ = f, for 0 < t < duration. */
export interface SchrodingerProblem extends ProblemBase<SchrodingerInput> {
  readonly equation: 'schrodinger';
  readonly potential: Data;
  readonly source: Data;
  readonly duration: number;
  /** To be evaluated at time 0. */
  readonly initial: Data;
}

export function schrodingerEquation(): Equation {
  return defineEquation({
    name: 'schrodinger',
    required: {
      duration: schema.number({ above: 0 }).describe('The final time'),
      initial: dataSchema.describe('ψ at time 0'),
    },
    optional: {
      potential: dataSchema.describe('V; 0 by default'),
      source: dataSchema.describe('f in iψₜ + Δψ/2 − Vψ = f'),
    },
    conditions: ['dirichlet', 'neumann', 'robin'],
    loadKeys: ['source', 'initial'],
    fields: () => [scalarField('psi', true)],
    build(
      { potential: writtenPotential = 0, source: writtenSource = 0, ...input },
      { reader, dimension, radialDimension, exact },
    ) {
      const potential = reader.scalar(writtenPotential, ['potential'], { range: 'real' });
      const psi = (zone: Zone): Datum => exact('psi', zone)[0];
      const operators: ExactOperators = {
        trace: (zone) => [psi(zone)],
        flux: (zone) => [normalTerms(gradient(psi(zone), dimension))],
        interior: (zone) => [
          [
            product(psi(zone).derivative('t'), { re: 0, im: 1 }),
            ...divergenceTerms(gradient(psi(zone), dimension), radialDimension).map((term) => product(term, 0.5)),
            product(psi(zone), potential.in(zone), -1),
          ],
        ],
      };
      const source = reader.scalar(writtenSource, ['source'], {
        fromExact: (zone) => sum(operators.interior(zone)[0]),
      });
      const initial = reader.scalar(input.initial, ['initial'], { fromExact: psi });
      return {
        properties: { potential, source, initial },
        operators,
        coefficients: [potential],
        source: [source],
        initial: { psi: [initial] },
      };
    },
  });
}
