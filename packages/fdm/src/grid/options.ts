import { type Schema, schema } from '@undula/core/method';

export interface DiffusionFDMOptions {
  /** Where derivatives of the data come from: samples (the default), or for formulas their exact Taylor series. */
  readonly derivatives?: 'values' | 'formulas';
  /** `direct` factors the matrix, which pays for many right-hand sides. Multigrid falls back on that if it stalls. */
  readonly solver?: 'multigrid' | 'direct';
}

export const sharedOptions: { [K in keyof DiffusionFDMOptions]-?: Schema<NonNullable<DiffusionFDMOptions[K]>> } = {
  derivatives: schema
    .choice('values', 'formulas')
    .describe('Derivatives of the data from samples, or from their formulas'),
  solver: schema.choice('multigrid', 'direct').describe('How the linear system is solved'),
};
