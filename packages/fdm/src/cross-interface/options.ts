import { InputError } from '@undula/base';
import { type Schema, schema } from '@undula/core/method';
import { type DiffusionFDMOptions, sharedOptions } from '../grid/options.js';

/** The options of `crossInterfaceFDM`. */
export interface CrossInterfaceFDMOptions extends DiffusionFDMOptions {
  /**
   * Of the rows beside an interface that is no grid line: 4 by default, or 3 for the M-matrix scheme. With 6 such
   * interfaces are refused. Interfaces on grid lines always get order 6.
   */
  readonly order?: 3 | 4 | 6;
  /** At a crossing on a node: the conservative stencil (the default), or the paper's (2.11). */
  readonly stencil?: 'symmetric' | 'published';
  /** With order 3, the two corner entries away from an interface, over the centre. By default it is chosen per row. */
  readonly rho?: number;
}

export const optionsSchema = schema
  .object({
    optional: {
      order: schema
        .integer({ atLeast: 3, atMost: 6 })
        .describe('6: interfaces on grid lines only; 4: also off them; 3: the M-matrix scheme'),
      stencil: schema.choice('symmetric', 'published').describe('The stencil at a crossing that is a node'),
      rho: schema.number({ atLeast: -0.25, atMost: 0 }).describe('The free parameter of the M-matrix scheme'),
      ...sharedOptions,
    },
  })
  .map((options) => {
    if (options.order === 5)
      throw new InputError('invalid-value', 'There is no scheme of order 5.', {
        path: ['order'],
        fix: 'Choose 3, 4 or 6.',
      });
    if (options.rho !== undefined && options.order !== 3) {
      const fix = 'Add "order: 3", or leave it out.';
      throw new InputError('invalid-value', '"rho" belongs to the M-matrix scheme.', { path: ['rho'], fix });
    }
    return options;
  }) as Schema<CrossInterfaceFDMOptions>;
