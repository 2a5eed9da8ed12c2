import { type Complex, InputError } from '@undula/base';
import { type HelmholtzProblem, Solution } from '@undula/core';
import type { Evaluation, Values, SolutionDetails } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import type { BemCell } from './cells.js';
import { CellField } from './potential.js';

/** @internal */
export interface BemParts {
  readonly mesh: Mesh;
  readonly cells: readonly BemCell[];
  /** By cell, complex and interleaved. */
  readonly traces: readonly Float64Array[];
  readonly conditionEstimate: number;
}

/** A solution by `bemTrefftzDG`. */
export class BemTrefftzDGSolution extends Solution<Complex> {
  declare readonly problem: HelmholtzProblem;
  /** Of the global matrix in the 1-norm, from below. */
  readonly conditionEstimate: number;
  private readonly parts: BemParts;
  private last: { cell: number; field: CellField } | undefined;

  /** @internal */
  constructor(problem: HelmholtzProblem, details: SolutionDetails, parts: BemParts) {
    super(problem, details);
    this.parts = parts;
    this.conditionEstimate = parts.conditionEstimate;
  }

  get mesh(): Mesh {
    return this.parts.mesh;
  }

  cellDegree(cell: number): number {
    const { spaces } = this.parts.cells[cell].map;
    return Math.min(16, Math.max(...spaces.map(({ degree, panels }) => degree * panels + 1)));
  }

  /** u and the outward flux ∂ₙu/ρ on a cell's edge j, at the share t of the way from its vertex j to the next. */
  edgeValuesAt(cell: number, edge: number, t: number): { value: Complex; flux: Complex } {
    if (this.parts.cells[cell]?.edges[edge] && t >= 0 && t <= 1) return this.fieldOf(cell).onEdge(edge, t);
    throw new InputError('invalid-value', `There is no point ${t} on edge ${edge} of cell ${cell}.`, {
      fix: 'Count the cells of solution.mesh and their edges from 0, and give a share from 0 to 1.',
    });
  }

  protected evaluate({ points: { count, coordinates }, cells, gradient }: Evaluation): Values {
    const components = gradient ? 2 : 1;
    const [re, im] = [new Float64Array(count * components), new Float64Array(count * components)];
    const values = new Float64Array(4);
    for (const i of Int32Array.from(cells.keys()).sort((a, b) => cells[a] - cells[b])) {
      this.fieldOf(cells[i]).evaluate(coordinates[2 * i], coordinates[2 * i + 1], gradient, values);
      for (let c = 0; c < components; c++)
        [re[i * components + c], im[i * components + c]] = [values[2 * c], values[2 * c + 1]];
    }
    return { re, im };
  }

  private fieldOf(cell: number): CellField {
    if (this.last?.cell !== cell)
      this.last = { cell, field: new CellField(this.parts.cells[cell], this.parts.traces[cell]) };
    return this.last.field;
  }
}
