import { requireMemory } from '@undula/base';
import { type Formula, requireCoordinates } from '../formula/formula.js';
import type { Coordinate } from '../formula/nodes.js';
import type { Program } from '../formula/program.js';
import type { Points } from '../points.js';
import { compileTaylor } from './expansion.js';
import { MultiIndices } from './multi-indices.js';
import { TaylorSeries } from './series.js';

/** Results below this many bytes are not worth a look at the machine's memory. */
const SMALL_RESULT = 2 ** 26;

/** Which Taylor series to form. */
export interface TaylorOptions {
  /** The variables of the series, in the order of their exponents. */
  readonly variables: readonly Coordinate[];
  /** The highest total degree. */
  readonly order: number;
}

const compiled = new WeakMap<Formula, Map<string, Program>>();

/** A formula's Taylor coefficients at all points. The work is compiled once, so millions of points can go in batches. */
export function taylorSeries(formula: Formula, points: Points, { variables, order }: TaylorOptions): TaylorSeries {
  const indices = MultiIndices.of(variables.length, order);
  const bytes = 16 * points.count * indices.size;
  if (bytes > SMALL_RESULT) requireMemory('Storing the Taylor coefficients', bytes, 'Take the points in batches.');
  const programs = compiled.get(formula) ?? new Map<string, Program>();
  const key = `${points.dimension} ${variables} ${order}`;
  let program = programs.get(key);
  if (!program) {
    requireCoordinates(variables);
    program = compileTaylor(formula.nodes, points.dimension, variables, indices);
    compiled.set(formula, programs.set(key, program));
  }
  const { re, im } = program.run(points);
  return new TaylorSeries(indices, re, im);
}
