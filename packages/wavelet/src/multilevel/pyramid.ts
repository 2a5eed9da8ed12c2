import { InputError } from '@undula/base';
import { kroneckerIn, type LinearMap, sideBySide, Workspace } from './linear-map.js';

/** One step from a coarse space to a fine one. The columns of both maps are functions, written in the fine basis. */
export interface Level {
  /** The coarse basis. */
  readonly refinement: LinearMap;
  /** What the step adds: wavelets, the new nodes of a hierarchical basis, or the identity for the frame of BPX. */
  readonly details: LinearMap;
}

/**
 * The synthesis S of single-scale from multilevel coefficients, in O(n). Those list the coarsest functions, then the
 * details from coarse to fine. The pyramid of the dual levels is S⁻ᵀ, so its transpose is the analysis.
 */
export class Pyramid implements LinearMap {
  readonly rows: number;
  readonly columns: number;
  readonly levels: readonly Level[];
  /** The details of level l are the coefficients from `starts[l]` to `starts[l + 1] - 1`. */
  readonly starts: readonly number[];
  readonly #workspaces = [new Workspace(), new Workspace()];

  /** `levels` run from coarse to fine, and may be none. */
  constructor(coarsestSize: number, levels: readonly Level[]) {
    const starts = [coarsestSize];
    let size = coarsestSize;
    for (const [l, { refinement, details }] of levels.entries()) {
      if (refinement.columns !== size || details.rows !== refinement.rows) {
        const shapes = `${refinement.rows} by ${refinement.columns}, and its details have ${details.rows} rows`;
        throw new InputError('size-mismatch', `The refinement of level ${l} is ${shapes}.`, {
          fix: `It needs ${size} columns, and as many rows as the details.`,
        });
      }
      size = refinement.rows;
      starts.push(starts[l] + details.columns);
    }
    this.rows = size;
    this.columns = starts[levels.length];
    this.levels = levels;
    this.starts = starts;
  }

  addProduct(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void {
    const { levels, starts } = this;
    if (levels.length === 0) for (let i = 0; i < this.rows * width; i++) y[yStart + i] += x[xStart + i];
    let coarse = x;
    for (let l = 0; l < levels.length; l++) {
      const { refinement, details } = levels[l];
      const isLast = l === levels.length - 1;
      const fine = isLast ? y : this.#workspaces[l % 2].zeros(refinement.rows * width);
      const fineStart = isLast ? yStart : 0;
      refinement.addProduct(coarse, l === 0 ? xStart : 0, fine, fineStart, width);
      details.addProduct(x, xStart + starts[l] * width, fine, fineStart, width);
      coarse = fine;
    }
  }

  addTransposedProduct(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void {
    const { levels, starts } = this;
    if (levels.length === 0) for (let i = 0; i < this.rows * width; i++) y[yStart + i] += x[xStart + i];
    let fine = x;
    for (let l = levels.length - 1; l >= 0; l--) {
      const { refinement, details } = levels[l];
      const fineStart = l === levels.length - 1 ? xStart : 0;
      const coarse = l === 0 ? y : this.#workspaces[(l + 1) % 2].zeros(refinement.columns * width);
      details.addTransposedProduct(fine, fineStart, y, yStart + starts[l] * width, width);
      refinement.addTransposedProduct(fine, fineStart, coarse, l === 0 ? yStart : 0, width);
      fine = coarse;
    }
  }
}

/**
 * The tensor product that pairs functions of one level only; `kroneckerIn` of the pyramids pairs all. The details of a
 * level are grids, one after another: in 2D, Ψ(x)Φ(y), then Φ(x)Ψ(y), then Ψ(x)Ψ(y), each with x running fastest.
 */
export function levelwiseProduct(axes: readonly Pyramid[]): Pyramid {
  const counts = axes.map(({ levels }) => levels.length);
  if (counts.some((count) => count !== counts[0]))
    throw new InputError('size-mismatch', `The axes have ${counts.join(' and ')} levels.`, {
      fix: 'Give each the same number.',
    });
  const workspace = new Workspace();
  const levels = axes[0].levels.map((_, l) => {
    const [refinement, ...details] = Array.from({ length: 2 ** axes.length }, (_, kind) =>
      kroneckerIn(
        axes.map(({ levels }, axis) => ((kind >> axis) & 1 ? levels[l].details : levels[l].refinement)),
        workspace,
      ),
    );
    return { refinement, details: sideBySide(details) };
  });
  return new Pyramid(
    axes.reduce((size, { starts }) => size * starts[0], 1),
    levels,
  );
}
