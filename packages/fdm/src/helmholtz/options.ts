import { type Schema, schema } from '@undula/core/method';

export const NAME = 'helmholtz-fdm';

/** The options of `helmholtzFDM`. */
export interface HelmholtzFDMOptions {
  /** The scheme has this order alone. */
  readonly order?: 6;
  /** `bessel`, the default, is computed for the given kh. `published` has the fitted polynomials of the thesis. */
  readonly stencil?: 'bessel' | 'published';
  /**
   * How a formula for the source is differentiated away from sides and interfaces: by differences of its values, the
   * default, or in Taylor arithmetic, which is slower and the default of the published stencil.
   */
  readonly derivatives?: 'values' | 'formulas';
}

export const optionsSchema: Schema<HelmholtzFDMOptions> = schema.object({
  optional: {
    order: schema
      .integer({ atLeast: 6, atMost: 6 })
      .map(() => 6 as const)
      .describe('6, the highest that nine points allow'),
    stencil: schema.choice('bessel', 'published').describe('bessel by default'),
    derivatives: schema.choice('values', 'formulas').describe('How a formula for the source is differentiated'),
  },
});
