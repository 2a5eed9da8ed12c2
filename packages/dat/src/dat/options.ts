import { type Schema, schema } from '@undula/core/method';
import { HIGHEST_ORDER } from '../line/series.js';

/** The shape of the Dirac Assisted Tree. */
export interface DatTreeOptions {
  /** The intervals of the top level, N₀. 4 by default. */
  readonly intervals?: number;
  /** L. By default, as many as leave about eight cells to an interval. */
  readonly levels?: number;
  /** Each interval has 2^split children. 1 by default. */
  readonly split?: number;
  /** Report the largest condition numbers of the local and the linking problems. */
  readonly conditionEstimate?: boolean;
}

/** The options of `dat`. */
export interface DatOptions {
  /** Of the stencils, up to 40. An odd one is raised by one. Chosen from the tolerance, or else 16. */
  readonly order?: number;
  /** In 2D: the number of frequencies across. */
  readonly modes?: number;
  /** The cells of each piece between two cuts, in place of `mesh`. */
  readonly pieceCells?: readonly number[];
  /** Solve by the Dirac Assisted Tree instead of directly. */
  readonly tree?: boolean | DatTreeOptions;
  /** Take the data's derivatives from their values, or in 1D from their formulas by Taylor arithmetic. */
  readonly derivatives?: 'values' | 'formulas';
  /** `published` is the thesis's form of the stencils, which is less accurate at high orders. */
  readonly stencil?: 'division' | 'published';
}

const count = schema.integer({ atLeast: 1 });

const treeSchema = schema.object({
  optional: {
    intervals: schema.integer({ atLeast: 2 }).describe('The intervals of the top level'),
    levels: count,
    split: schema.integer({ atLeast: 1, atMost: 10 }).describe('Each interval has 2^split children'),
    conditionEstimate: schema.boolean().describe('Report those of the local and the linking problems'),
  },
});

export const optionsSchema: Schema<DatOptions> = schema.object({
  optional: {
    order: schema.integer({ atLeast: 1, atMost: HIGHEST_ORDER }).describe('Of the stencils'),
    modes: count.describe('In 2D: the number of frequencies across'),
    pieceCells: schema.list(count, { atLeast: 1 }).describe('The cells of each piece between two cuts'),
    tree: schema.either({ scalar: schema.boolean(), map: treeSchema }).describe('Solve by the Dirac Assisted Tree'),
    derivatives: schema.choice('values', 'formulas').describe('Where the derivatives of the data come from'),
    stencil: schema.choice('division', 'published').describe('published is the form of the stencils in the thesis'),
  },
});
