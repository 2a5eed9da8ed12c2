import { type FieldValue, Solution } from '@undula/core';
import type { SolutionDetails } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import type { Indicators } from './indicators.js';
import { type Layout, mediumOf } from './layout.js';
import type { HarmonicProblem } from './media.js';

/** @internal */
export interface WaveParts {
  readonly layout: Layout;
  readonly degrees: Int32Array;
  readonly indicators: Indicators;
}

/** What the solutions of plane-wave DG have in common. */
export abstract class WaveSolution<V extends FieldValue = FieldValue> extends Solution<V> {
  /** @internal */
  readonly parts: WaveParts;

  /** @internal */
  protected constructor(problem: HarmonicProblem, details: SolutionDetails, parts: WaveParts) {
    super(problem, details);
    this.parts = parts;
  }

  get mesh(): Mesh {
    return this.parts.layout.mesh;
  }

  /** The degree of the waves in each cell. */
  get degrees(): Int32Array {
    return this.parts.degrees.slice();
  }

  /** By cell: the flux residuals, scaled as shares of the relative L2 error. They add up in squares. */
  get cellResiduals(): Float64Array {
    return this.parts.indicators.cells.slice();
  }

  cellDegree(cell: number): number {
    const { layout, degrees } = this.parts;
    return Math.max(degrees[cell], Math.ceil(mediumOf(layout, cell).absK * layout.radii[cell]) + 2);
  }
}
