import { type Schema, schema } from '@undula/core/method';

/** The options of `bemTrefftzDG`. */
export interface BemTrefftzDGOptions {
  /** m, of the traces and fluxes on each panel. 4 by default, and raised to meet a tolerance. */
  readonly degree?: number;
  /** Nh, the panels on each edge: one number, or a function of the edge's middle and length. */
  readonly panels?: number | ((middle: number[], length: number) => number);
  /** In place of `panels`. 16 by default. */
  readonly nodesPerWavelength?: number;
  /** Nadd, the flux panels in each trace panel. 4 by default. */
  readonly fluxRefinement?: number;
  /** The penalties of (24), in units where half a wavelength and the density are 1. 100, 100 and 0 by default. */
  readonly alpha?: number;
  readonly beta?: number;
  readonly delta?: number;
  /** Whether to halve the cells that are wide enough to resonate. True by default. */
  readonly splitCells?: boolean;
}

export const MAX_DEGREE = 12;
export const panelsSchema: Schema<number> = schema.integer({ atLeast: 1, atMost: 200 });

export const optionsSchema: Schema<BemTrefftzDGOptions> = schema.object({
  optional: {
    degree: schema.integer({ atLeast: 1, atMost: MAX_DEGREE }).describe('Of the traces on each panel; 4 by default'),
    panels: schema
      .either({ scalar: panelsSchema, function: schema.callback<(middle: number[], length: number) => number>() })
      .describe('The panels on each edge'),
    nodesPerWavelength: schema.number({ above: 0, atMost: 400 }).describe('In place of panels; 16 by default'),
    fluxRefinement: schema
      .integer({ atLeast: 1, atMost: 16 })
      .describe('The flux panels in each trace panel; 4 by default'),
    alpha: schema.number({ above: 0 }).describe('The penalty on jumps; 100 by default'),
    beta: schema.number({ atLeast: 0 }).describe('The penalty on jumps of the tangential derivative; 100 by default'),
    delta: schema.number({ atLeast: 0 }).describe('The penalty on Neumann and Robin residuals; 0 by default'),
    splitCells: schema.boolean().describe('Halves the cells that could resonate; true by default'),
  },
});
