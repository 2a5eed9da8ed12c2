import type { DiffusionProblem } from '@undula/core';
import {
  type Evaluation,
  type Values,
  GridSolution,
  type SolutionDetails,
  type Trace,
  traceDirection,
  type TraceOptions,
} from '@undula/core/method';
import type { BlockAxis } from './block-axis.js';
import { Interpolator } from './interpolation.js';
import { linesOf, type SquareGrid } from './square-grid.js';

/** Values on a tensor grid: that at (x[i], y[j]) is `values[i + x.length * j]`. */
export interface FDMNodalValues {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly values: Float64Array;
}

export interface NodalState {
  readonly grid: SquareGrid;
  readonly axes: readonly BlockAxis[];
  /** Over the copies of the axes. */
  readonly values: Float64Array;
  /** By block, or one for all. */
  readonly diffusivity: Float64Array;
  /** Of the interpolation, along each axis. */
  readonly points: number;
  readonly iterations: number | null;
}

const FLUX = { name: 'flux', components: 2, vector: true, complex: false };

/** A real solution given at the nodes of a grid. Its second field, `flux`, is a∇u. */
export abstract class NodalSolution extends GridSolution<number> {
  declare readonly problem: DiffusionProblem;
  /** Of multigrid; null where the matrix was factored. */
  readonly iterations: number | null;
  private readonly nodes: FDMNodalValues;
  private readonly interpolator: Interpolator;
  private readonly diffusivity: Float64Array;

  /** @internal */
  constructor(problem: DiffusionProblem, details: SolutionDetails, { grid, axes, values, ...state }: NodalState) {
    super(problem, { ...details, extraFields: [FLUX] }, { lines: linesOf(grid), degree: Math.min(5, state.points) });
    this.nodes = { x: axes[0].nodes, y: axes[1].nodes, values };
    this.iterations = state.iterations;
    this.interpolator = new Interpolator(axes, state.points);
    this.diffusivity = state.diffusivity;
  }

  /** A grid line that is an interface is listed twice: first with the values on its left or below it. */
  nodalValues(): FDMNodalValues {
    const { x, y, values } = this.nodes;
    return { x: x.slice(), y: y.slice(), values: values.slice() };
  }

  /** The limits at a point of an interface, on the side that the direction `toward` points into. */
  traceAt(point: ArrayLike<number>, options: TraceOptions = {}): Trace<number> {
    const direction = traceDirection(options, 2);
    // Refuses a point outside the domain.
    this.at(point);
    const { interpolator } = this;
    const toward = (axis: number): number => (direction[axis] < 0 ? -Infinity : Infinity);
    interpolator.moveTo(point[0], point[1], 1, toward(0), toward(1));
    const gradient = [interpolator.read(this.nodes.values, 1, 0), interpolator.read(this.nodes.values, 0, 1)];
    const a = this.localDiffusivity;
    return { value: interpolator.read(this.nodes.values), gradient, flux: gradient.map((slope) => a * slope) };
  }

  protected evaluate({ field, points: { count, coordinates }, cells, gradient }: Evaluation): Values {
    const { interpolator } = this;
    const { values } = this.nodes;
    const { cellCenters } = this.mesh;
    const isFlux = field === FLUX.name;
    const derivatives = Number(isFlux) + Number(gradient);
    const re = new Float64Array(count * 2 ** derivatives);
    for (let p = 0, at = 0; p < count; p++) {
      const center = 2 * cells[p];
      interpolator.moveTo(
        coordinates[2 * p],
        coordinates[2 * p + 1],
        derivatives,
        cellCenters[center],
        cellCenters[center + 1],
      );
      const factor = isFlux ? this.localDiffusivity : 1;
      // The bits of a component say along which axis each derivative is taken.
      for (let component = 0; component < 1 << derivatives; component++) {
        const inY = (component & 1) + (component >> 1);
        re[at++] = factor * interpolator.read(values, derivatives - inY, inY);
      }
    }
    return { re, im: null };
  }

  private get localDiffusivity(): number {
    return this.diffusivity[this.diffusivity.length > 1 ? this.interpolator.block : 0];
  }
}
