import type { DiffusionProblem } from '@undula/core';
import type { Load } from '../line/galerkin/load.js';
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

function boundsOf({ count, edges, nodes, diffusivity, rule }: Panels, source: Float64Array | null): MultiscaleBounds {
  let [least, most, squaredSource, widest] = [Infinity, 0, 0, 0];
  for (let panel = 0, at = 0; panel < count; panel++) {
    const width = edges[panel + 1] - edges[panel];
    for (let g = 0; g < POINTS; g++, at++) {
      if (diffusivity[at] < least) least = diffusivity[at];
      if (diffusivity[at] > most) most = diffusivity[at];
      if (source) squaredSource += width * rule.weights[g] * source[at] * source[at];
    }
  }
  for (let i = 1; i < nodes.length; i++) widest = Math.max(widest, nodes[i] - nodes[i - 1]);
  const norm = Math.sqrt(squaredSource);
  return {
    energy: (2 * widest * norm) / Math.sqrt(least),
    l2: (4 * widest ** 2 * norm) / least,
    condition: most / least,
  };
}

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
