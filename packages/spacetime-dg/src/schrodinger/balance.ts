import { Monomials } from './basis.js';
import type { SlabState } from './state.js';

/** Compares how much the solution varies across a step and across a cell, by its highest powers of t and of x. */
export class Balance {
  private inSpace = 0;
  private inTime = 0;
  private power = 1;

  /** Above 1, the steps are too long for the cells by this factor. */
  get ratio(): number {
    return this.inSpace > 0 && this.inTime > 0 ? (this.inTime / this.inSpace) ** (0.5 / this.power) : 1;
  }

  add(state: SlabState): void {
    const { elements, mesh, stage } = state.slab.layout;
    this.power = Math.max(1, stage.degrees.reduce((a, b) => Math.min(a, b)) - 1);
    for (const [e, { cell, start, end }] of elements.entries()) {
      const { generators, coefficients } = state.in(e);
      if (!(generators instanceof Monomials)) return;
      const weight = mesh.cellMeasures[cell] * (end - start);
      const { indices, powers } = generators.monomials;
      for (let m = 0; m < indices.size; m++) {
        if (indices.degrees[m] !== this.power) continue;
        const term = weight * (coefficients.data[2 * m] ** 2 + coefficients.data[2 * m + 1] ** 2);
        if (powers[mesh.dimension][m] === 0) this.inSpace += term;
        else if (powers[mesh.dimension][m] === this.power) this.inTime += term;
      }
    }
  }
}
