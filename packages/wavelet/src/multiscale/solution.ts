import type { DiffusionProblem } from '@undula/core';
import type { Load, Source } from '../line/galerkin/load.js';
import type { Panels } from '../line/galerkin/panels.js';
import { POINTS } from '../line/gauss.js';
import { type LineResult, LineSolution } from '../line/solution.js';

/** What Feng and Han prove, with the extremes of a taken at the quadrature points. */
export interface MultiscaleBounds {
  /** 2 H ‖f‖ / √a_min, on the absolute error in the energy norm. */
  readonly energy: number;
  /** 4 H² ‖f‖ / a_min, on the absolute L2 error. */
  readonly l2: number;
  /** a_max / a_min, on the condition number in the wavelet basis. */
  readonly condition: number;
}

function extremes(values: Float64Array): Float64Array {
  const range = Float64Array.of(Infinity, 0);
  for (let i = 0; i < values.length; i++) {
    if (values[i] < range[0]) range[0] = values[i];
    if (values[i] > range[1]) range[1] = values[i];
  }
  return range;
}

function normOf({ count, edges, rule, line }: Panels, { values, stride }: Source): number {
  if (stride === 0) return Math.abs(values[0]) * Math.sqrt(line.length);
  let sum = 0;
  for (let panel = 0; panel < count; panel++)
    for (let g = 0; g < POINTS; g++)
      sum += (edges[panel + 1] - edges[panel]) * rule.weights[g] * values[panel * stride + g] ** 2;
  return Math.sqrt(sum);
}

function boundsOf(panels: Panels, source: Source): MultiscaleBounds {
  const { nodes } = panels;
  const [least, most] = extremes(panels.diffusivity);
  const [, widest] = extremes(nodes.subarray(1).map((x, i) => x - nodes[i]));
  const norm = normOf(panels, source);
  return {
    energy: (2 * widest * norm) / Math.sqrt(least),
    l2: (4 * widest ** 2 * norm) / least,
    condition: most / least,
  };
}

/** A solution of `waveletMultiscale`. */
export class WaveletMultiscaleSolution extends LineSolution {
  /** Null where they do not hold: with a velocity, a reaction, point loads or linear elements. */
  readonly bounds: MultiscaleBounds | null;

  /** @internal */
  constructor(problem: DiffusionProblem, result: LineResult, { source, points }: Load) {
    super(problem, result);
    const { panels, space } = result.operator;
    this.bounds =
      space.followsFlux && !panels.velocity && !panels.reaction && !points ? boundsOf(panels, source) : null;
  }
}
