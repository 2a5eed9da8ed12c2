// The transport scheme on one grid.
import type { WorkOptions } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import { shareOfNode } from '../grid/block-axis.js';
import { blockValues, findBlocks } from '../grid/blocks.js';
import type { DerivativeTerm } from '../grid/derivatives.js';
import type { NinePointOperator } from '../grid/nine-point-operator.js';
import { readSides, setDirichletValues } from '../grid/sides.js';
import { linesOf, type SquareGrid } from '../grid/square-grid.js';
import { sourceLoad } from './load.js';
import type { TransportFDMOptions } from './options.js';
import { transportStencil } from './stencil.js';

/** The constant coefficients of a problem that the method supports. */
export function readMedium({ diffusivity, velocity }: DiffusionProblem): { epsilon: number; velocity: number[] } {
  const [epsilon, ...components] = [diffusivity, ...velocity].map(({ given }) => given[0].constant?.re ?? NaN);
  return { epsilon, velocity: components };
}

export function pecletNumber(problem: DiffusionProblem, h: number): number {
  const { epsilon, velocity } = readMedium(problem);
  return (Math.max(...velocity.map(Math.abs)) * h) / epsilon;
}

export class TransportScheme {
  readonly operator: NinePointOperator;
  /** Rows are divided by their centre, since the entries grow like the sixth power of the Péclet number. */
  private readonly coefficients: Float64Array;
  private readonly terms: DerivativeTerm[];

  constructor(
    problem: DiffusionProblem,
    private readonly grid: SquareGrid,
    private readonly options: TransportFDMOptions,
  ) {
    const { epsilon, velocity } = readMedium(problem);
    const { h, cells } = grid;
    // Refuses a region that has no value.
    for (const data of [problem.diffusivity, ...problem.velocity]) blockValues(data, findBlocks(problem, grid, []));
    const { coefficients, source } = transportStencil(
      velocity.map((speed) => (speed * h) / epsilon),
      options,
    );
    const center = coefficients[4];
    this.coefficients = coefficients.map((value) => value / center);
    this.terms = source.map(([m, n, weight]) => [m, n, ((weight / center) * h * h) / epsilon]);
    const [nx, ny] = [cells[0] - 1, cells[1] - 1];
    const repeated = new Float64Array(9 * nx).map((_, k) => this.coefficients[k % 9]);
    this.operator = {
      nx,
      ny,
      symmetric: velocity.every((speed) => speed === 0),
      stencils: (_, line) => line.set(repeated),
    };
  }

  /** `values` has all nodes, and holds the boundary values. */
  async load(problem: DiffusionProblem, work: WorkOptions): Promise<{ b: Float64Array; values: Float64Array }> {
    const { nx, ny } = this.operator;
    const values = this.boundaryValues(problem);
    const b = await sourceLoad(problem, this.grid, this.terms, {
      exact: this.options.derivatives === 'formulas',
      work,
    });
    for (let j = 0; j < ny; j++) {
      const step = j === 0 || j === ny - 1 ? 1 : Math.max(1, nx - 1);
      for (let i = 0; i < nx; i += step) {
        for (let k = 0; k < 9; k++)
          b[i + nx * j] -= this.coefficients[k] * values[i + (k % 3) + (nx + 2) * (j + Math.floor(k / 3))];
      }
    }
    return { b, values };
  }

  /** A node between two regions takes the mean of their values. */
  private boundaryValues(problem: DiffusionProblem): Float64Array {
    const lines = linesOf(this.grid);
    const sides = readSides(problem, lines);
    const blocks = findBlocks(
      problem,
      this.grid,
      sides.map(({ condition }) => condition.value),
    );
    const [x, y] = blocks.axes;
    const copies = new Float64Array(x.nodes.length * y.nodes.length);
    setDirichletValues(copies, sides, blocks);
    if (blocks.counts[0] * blocks.counts[1] === 1) return copies;
    const values = new Float64Array(lines[0].length * lines[1].length);
    copies.forEach((value, entry) => {
      if (value === 0) return;
      const [i, j] = [entry % x.nodes.length, Math.floor(entry / x.nodes.length)];
      values[x.lineOf[i] + lines[0].length * y.lineOf[j]] += value * shareOfNode(x, i) * shareOfNode(y, j);
    });
    return values;
  }
}
