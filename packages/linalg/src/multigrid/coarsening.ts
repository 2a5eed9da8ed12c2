// Schaffer, A semicoarsening multigrid method for elliptic partial differential equations with highly discontinuous
// and anisotropic coefficients, 1998. Every other line is dropped. A dropped line follows a kept neighbour with the
// weights that solve its own equations when that neighbour is constant. Restriction takes the same weights:
// those of the transposed equations overcorrect where a flow recirculates.
import { ABOVE, BELOW, EAST, type Line, OWN, SUM, WEST } from './lines.js';

/** How a dropped line depends on its neighbours. Entry i + 1 belongs to node i; both ends stay zero. */
class Weights {
  readonly below: Float64Array;
  readonly above: Float64Array;
  /** 1 - below - above, without the cancellation. */
  readonly deficit: Float64Array;
  line: Line | undefined;

  constructor(n: number) {
    [this.below, this.above, this.deficit] = [0, 1, 2].map(() => new Float64Array(n + 2));
  }

  computeFor(line: Line): void {
    if (line === this.line) return;
    this.line = line;
    const { below, above, deficit } = this;
    const [, down, , west, total, east, , up, , inverse] = line.arrays;
    const n = inverse.length;
    for (let i = 0; i < n; i++) {
      below[i + 1] = (-down[i] - west[i] * below[i]) * inverse[i];
      above[i + 1] = (-up[i] - west[i] * above[i]) * inverse[i];
      deficit[i + 1] = (total[i] - west[i] * deficit[i]) * inverse[i];
    }
    for (let i = n - 1; i > 0; i--) {
      const ratio = east[i - 1] * inverse[i - 1];
      below[i] -= ratio * below[i + 1];
      above[i] -= ratio * above[i + 1];
      deficit[i] -= ratio * deficit[i + 1];
    }
  }
}

export class Coarsener {
  private lower: Weights;
  private upper: Weights;

  constructor(
    private readonly n: number,
    private readonly symmetric: boolean,
  ) {
    this.lower = new Weights(n);
    this.upper = new Weights(n);
  }

  /** Fills `coarse`, which is zero, with the Galerkin product P^T A P on the line `kept`. */
  coarsen(below: Line, kept: Line, above: Line | undefined, coarse: Line): void {
    for (const part of [WEST, SUM, EAST]) coarse.arrays[OWN + part].set(kept.arrays[OWN + part]);
    [this.lower, this.upper] = [this.upper, this.lower];
    this.lower.computeFor(below);
    this.absorb(kept, below, this.lower, BELOW, coarse);
    if (!above) return;
    this.upper.computeFor(above);
    this.absorb(kept, above, this.upper, ABOVE, coarse);
  }

  /** Adds the terms of the dropped line on one side. Its rows of A P sum to zero in each block, so add to no sum. */
  private absorb(kept: Line, dropped: Line, weights: Weights, side: number, coarse: Line): void {
    const [near, far] = side === ABOVE ? [weights.below, weights.above] : [weights.above, weights.below];
    const { deficit } = weights;
    const [toWest, toSum, toEast] = kept.arrays.slice(side);
    const [backWest, , backEast] = dropped.arrays.slice(ABOVE - side);
    const [west, , east] = dropped.arrays.slice(OWN);
    const [onWest, , onEast] = dropped.arrays.slice(side);
    const [ownWest, ownSum, ownEast] = coarse.arrays.slice(OWN);
    const [farWest, farSum, farEast] = coarse.arrays.slice(side);
    for (let i = 0; i < this.n; i++) {
      const w = toWest[i];
      const e = toEast[i];
      const weight = near[i + 1];
      const left = w + weight * west[i];
      const right = e + weight * east[i];
      ownWest[i] += left * near[i] + weight * backWest[i];
      ownEast[i] += right * near[i + 2] + weight * backEast[i];
      farWest[i] = left * far[i] + weight * onWest[i];
      farEast[i] = right * far[i + 2] + weight * onEast[i];
      farSum[i] = toSum[i] * far[i + 1] + w * (far[i] - far[i + 1]) + e * (far[i + 2] - far[i + 1]);
      ownSum[i] -=
        toSum[i] * deficit[i + 1] + w * (deficit[i] - deficit[i + 1]) + e * (deficit[i + 2] - deficit[i + 1]);
    }
    if (!this.symmetric) lumpCorners(coarse, side);
  }
}

/**
 * Moves just enough of a block's corner entries onto the line itself that the entry between them is not positive.
 * An M-matrix then stays one on every level. Without that, relaxation diverges where convection dominates.
 */
function lumpCorners({ arrays }: Line, side: number): void {
  const [west, sum, east] = arrays.slice(side);
  const [ownWest, , ownEast] = arrays.slice(OWN);
  for (let i = 0; i < sum.length; i++) {
    const corners = west[i] + east[i];
    if (corners >= 0 || sum[i] <= corners) continue;
    const staying = Math.max(0, sum[i] / corners);
    ownWest[i] += (1 - staying) * west[i];
    ownEast[i] += (1 - staying) * east[i];
    west[i] *= staying;
    east[i] *= staying;
  }
}
