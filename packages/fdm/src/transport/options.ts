import { type Schema, schema } from '@undula/core/method';
import { type DiffusionFDMOptions, sharedOptions } from '../grid/options.js';

/** The options of `transportFDM`. */
export interface TransportFDMOptions extends DiffusionFDMOptions {
  /** The scheme has this one order. */
  readonly order?: 6;
  /** Where |b| > |a|: Theorem 2.1 with the axes exchanged (the default), or the paper's Theorem 2.2. */
  readonly stencil?: 'mirrored' | 'published';
}

export const optionsSchema = schema.object({
  optional: {
    order: schema.integer({ atLeast: 6, atMost: 6 }).describe('The scheme has order 6'),
    stencil: schema.choice('mirrored', 'published').describe('The stencil for a flow that is mainly along y'),
    ...sharedOptions,
  },
}) as Schema<TransportFDMOptions>;
