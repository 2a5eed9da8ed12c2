import { InputError } from '@undula/base';
import { type Schema, schema } from '@undula/core/method';

export const NAME = 'mixed-vem';

/** The options of `mixedVEM`. */
export interface MixedVEMOptions {
  /** Of the velocity and the pressure. */
  readonly degree?: number;
  /** `degree + 1` by default. */
  readonly concentrationDegree?: number;
  /** Keeps the concentration within the bounds of its data. On by default where its degree is 1. */
  readonly fluxCorrection?: boolean;
  /** `euler` by default with flux correction, and otherwise `bdf2`. */
  readonly timeStepping?: 'euler' | 'bdf2';
  /** The `published` form conserves mass only at degree 0 on triangles and quadrilaterals. */
  readonly convection?: 'conservative' | 'published';
  readonly stabilisation?: 'diagonal' | 'uniform';
  /** The flow sees the new concentration every this many steps; 1 by default. */
  readonly flowEvery?: number;
}

function checkTogether(options: MixedVEMOptions): MixedVEMOptions {
  const { fluxCorrection, degree = 0, concentrationDegree = degree + 1, timeStepping } = options;
  if (!fluxCorrection || (concentrationDegree === 1 && timeStepping !== 'bdf2')) return options;
  throw new InputError('conflicting-keys', 'Flux correction needs a concentration of degree 1 and Euler steps.', {
    path: ['fluxCorrection'],
    fix: 'Leave it out, or use degree 0 (or concentrationDegree 1) without bdf2.',
  });
}

export const optionsSchema: Schema<MixedVEMOptions> = schema
  .object({
    optional: {
      degree: schema.integer({ atLeast: 0, atMost: 10 }).describe('Of the velocity and the pressure'),
      concentrationDegree: schema.integer({ atLeast: 1, atMost: 11 }).describe('degree + 1 by default'),
      fluxCorrection: schema.boolean().describe('Keeps the bounds; on by default for a concentration of degree 1'),
      timeStepping: schema.choice('euler', 'bdf2').describe('euler with flux correction, and otherwise bdf2'),
      convection: schema.choice('conservative', 'published'),
      stabilisation: schema.choice('diagonal', 'uniform'),
      flowEvery: schema.integer({ atLeast: 1 }).describe('Steps between updates of the flow; 1 by default'),
    },
  })
  .map(checkTogether);
