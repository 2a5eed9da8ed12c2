// Schaffer, A semicoarsening multigrid method for elliptic partial differential equations with highly discontinuous
// and anisotropic coefficients, 1998. Every other line is dropped. A dropped line follows a kept neighbour with the
// weights that solve its own equations when that neighbour is constant. Restriction takes the same weights:
// those of the transposed equations overcorrect where a flow recirculates.
import type { Pointer } from '../kernels/core.js';
import type { LineKernels } from './kernels.js';
import { ABOVE, BELOW, EAST, type Line, OWN, SUM, WEST } from './lines.js';

/** The lines of workspace that `Coarsener` needs: for each block of a dropped line, one of weights. */
export const WEIGHT_LINES = 3;

export class Coarsener {
  /** The dropped line whose weights are in the workspace. */
  private weighted: Line | undefined;

  constructor(
    private readonly kernels: LineKernels,
    private readonly n: number,
    private readonly pitch: number,
    private readonly workspace: Pointer,
    private readonly symmetric: boolean,
  ) {}

  /** Fills `coarse` with the Galerkin product P^T A P on the line `kept`. */
  coarsen(below: Line, kept: Line, above: Line | undefined, coarse: Line): void {
    for (const part of [WEST, SUM, EAST]) coarse.arrays[OWN + part].set(kept.arrays[OWN + part]);
    this.absorb(kept, below, BELOW, coarse);
    if (above) this.absorb(kept, above, ABOVE, coarse);
  }

  private absorb(kept: Line, dropped: Line, side: number, coarse: Line): void {
    const { kernels, n, pitch } = this;
    const array = (line: Line, index: number): Pointer => 8 * line.start + index * pitch;
    const weights = (block: number): Pointer => this.workspace + (block / 3) * pitch;
    if (dropped !== this.weighted) {
      // The sums of the whole rows give the deficit, 1 minus the two weights, without the cancellation.
      for (const block of [BELOW, OWN, ABOVE]) {
        kernels.copyLine(n, weights(block), array(dropped, block + SUM), block === OWN ? 1 : -1);
        kernels.solveLine(n, pitch, array(dropped, 0), weights(block));
      }
      this.weighted = dropped;
    }
    const back = side === ABOVE ? BELOW : ABOVE;
    const couplings = [array(kept, side), array(dropped, back), array(dropped, OWN), array(dropped, side)] as const;
    const blocks = [array(coarse, OWN), array(coarse, side)] as const;
    kernels.absorbLine(n, pitch, ...couplings, weights(back), weights(side), weights(OWN), ...blocks);
    if (!this.symmetric) kernels.lumpCorners(n, pitch, ...blocks);
  }
}
