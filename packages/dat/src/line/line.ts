// The discrete form of (a u′)′ + (scale K − shift B) u = F on an interval, as plain data.
import type { FormulaJSON } from '@undula/functions';
import type { Piecewise } from './piecewise.js';

/** The channels of a medium. */
export const STIFFNESS = 0;
export const MASS = 1;
export const TRANSVERSE = 2;

/** Segments of equal cells. None crosses a place where the data are not smooth. */
export interface Grid {
  readonly stops: Float64Array;
  /** The index of the node at each stop. */
  readonly firstNode: Int32Array;
}

export interface Line {
  readonly grid: Grid;
  /** Even. */
  readonly order: number;
  /** Whether 1/E₁ is taken as its truncated series, as in the thesis, rather than by division. */
  readonly reciprocalSeries: boolean;
  readonly medium: Piecewise;
  /** On the panels of the medium. */
  readonly sources: Piecewise;
  /** By segment: a, K and F, for Taylor arithmetic in place of the panels' polynomials. */
  readonly formulas?: readonly (readonly FormulaJSON[])[];
}

/** One of the equations that share a line. */
export interface Mode {
  readonly scale: number;
  readonly shift: number;
  /** The channel of `sources`, or −1 for none. */
  readonly source: number;
}

export function cellCount({ firstNode }: Grid): number {
  return firstNode[firstNode.length - 1];
}

export function stepOf({ stops, firstNode }: Grid, segment: number): number {
  return (stops[segment + 1] - stops[segment]) / (firstNode[segment + 1] - firstNode[segment]);
}

export function gridNodes(grid: Grid): Float64Array {
  const { stops, firstNode } = grid;
  const nodes = new Float64Array(cellCount(grid) + 1);
  for (let segment = 0; segment + 1 < stops.length; segment++) {
    const step = stepOf(grid, segment);
    for (let i = firstNode[segment]; i < firstNode[segment + 1]; i++)
      nodes[i] = stops[segment] + (i - firstNode[segment]) * step;
  }
  nodes[nodes.length - 1] = stops[stops.length - 1];
  return nodes;
}
