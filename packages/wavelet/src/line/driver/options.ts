import { type Schema, schema } from '@undula/core/method';
import type { DataHints } from '../data/survey.js';

export interface LineOptions extends DataHints {
  /** A mesh of your own, in place of `mesh`: ascending, from one end of the domain to the other. */
  readonly nodes?: readonly number[];
}

export const HIGHEST_DEGREE = 7;
/** The degree that reaches a tolerance soonest. */
export const AUTOMATIC_DEGREE = 5;

export function lineOptionSchemas(): {
  nodes: Schema<number[]>;
  breakpoints: Schema<number[]>;
  finestScale: Schema<number>;
} {
  return {
    nodes: schema.list(schema.number(), { atLeast: 2 }).describe('A mesh of your own, from one end to the other'),
    breakpoints: schema.list(schema.number()).describe('Where data jump or kink, if the search could miss it'),
    finestScale: schema.number({ above: 0 }).describe('The width of the narrowest feature of the data'),
  };
}
