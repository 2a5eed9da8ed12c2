import type { Points, Values } from '@undula/functions';

/** Values on the cells of a tensor grid. A method can put its own mesh lines on the breakpoints. */
export interface Table {
  /** For each axis of the domain, ascending. An axis along which nothing varies has only the domain's two ends. */
  readonly breakpoints: readonly Float64Array[];
  /** One per cell, x running fastest, then y, then z, each ascending. */
  readonly values: Values;
  /**
   * Present where the datum is linear along one axis within each cell. `values` then holds at the cells' lower ends,
   * and these at their upper ends.
   */
  readonly ramp?: { readonly axis: number; readonly upperValues: Values };
}

export interface Bounds {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** How far a position may miss a table's end through rounding, relative to the table's length. */
const ROUNDING = 1e-9;

/** Where a table holds along an axis. At the domain's ends it goes on, for stencils and curved cells that overhang. */
export function tableReach(lines: Float64Array, { lower, upper }: Bounds, axis: number): [number, number] {
  const [first, last] = [lines[0], lines[lines.length - 1]];
  const slack = ROUNDING * (last - first);
  return [
    first - slack <= lower[axis] ? -Infinity : first - slack,
    last + slack >= upper[axis] ? Infinity : last + slack,
  ];
}

/** A breakpoint belongs to the cell above it. The guess is right on a uniform grid. */
function findCell(lines: Float64Array, position: number): number {
  let [low, high] = [0, lines.length - 1];
  const guess = Math.floor(((position - lines[0]) / (lines[high] - lines[0])) * high);
  if (guess >= 0 && guess < high && lines[guess] <= position && position < lines[guess + 1]) return guess;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (lines[middle] > position) high = middle;
    else low = middle;
  }
  return low;
}

/** NaN at a point that the table does not reach. */
export function evaluateTable({ breakpoints, values, ramp }: Table, bounds: Bounds, points: Points): Values {
  const { count, dimension, coordinates } = points;
  const cells = new Int32Array(count);
  const fractions = new Float64Array(ramp ? count : 0);
  let stride = 1;
  for (const [axis, lines] of breakpoints.entries()) {
    const [from, to] = tableReach(lines, bounds, axis);
    for (let i = 0; i < count; i++) {
      const position = coordinates[i * dimension + axis];
      const cell = findCell(lines, position);
      cells[i] = cells[i] >= 0 && position >= from && position <= to ? cells[i] + stride * cell : -1;
      if (axis !== ramp?.axis) continue;
      fractions[i] = Math.min(1, Math.max(0, (position - lines[cell]) / (lines[cell + 1] - lines[cell])));
    }
    stride *= lines.length - 1;
  }
  const gather = (lower: Float64Array, upper: Float64Array | null | undefined): Float64Array => {
    const result = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      const cell = cells[i];
      result[i] = cell < 0 ? NaN : upper ? (1 - fractions[i]) * lower[cell] + fractions[i] * upper[cell] : lower[cell];
    }
    return result;
  };
  return { re: gather(values.re, ramp?.upperValues.re), im: values.im && gather(values.im, ramp?.upperValues.im) };
}
