import type { Complex } from '@undula/base';
import type { Solution } from '@undula/core';
import type { Values } from '@undula/functions';
import type { DatTreeReport } from '../line/tree.js';

/** At the nodes of an interval or a radius. Where u jumps, `values` holds that on the right. */
export interface DatNodalValues {
  readonly values: Values;
  /** u′(x−) and u′(x+). At an end, both are the one that exists. */
  readonly leftDerivatives: Values;
  readonly rightDerivatives: Values;
}

/** A solution of `dat`. */
export interface DatSolution extends Solution<Complex> {
  readonly order: number;
  /** Along the interval, the radius, or the axis of a rectangle on which the medium may vary. */
  readonly nodes: Float64Array;
  /** In 2D, the number of one-dimensional problems that the data excited. 1 otherwise. */
  readonly modesSolved: number;
  /** Null without the option `tree`. */
  readonly tree: DatTreeReport | null;
  /** Null in 2D. */
  nodalValues(): DatNodalValues | null;
}
