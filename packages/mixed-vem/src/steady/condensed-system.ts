import { DenseMatrix, lu, multiply } from '@undula/linalg';
import { CellSystem, type Numbering, type SolverOptions } from '../spaces/cell-system.js';

/** With m for a cell's moments and n for its nodes: Aₘₘ⁻¹, Aₘₘ⁻¹Aₘₙ and Aₙₘ. */
interface Elimination {
  readonly inverse: DenseMatrix;
  readonly ofNodes: DenseMatrix;
  readonly onNodes: DenseMatrix;
}

/** Eliminates the moments cell by cell, which leaves a system for the nodes with about a third of the entries. */
export class CondensedSystem {
  readonly nodes: CellSystem;
  private readonly values: Float64Array;
  private readonly eliminations: Elimination[] = [];

  /** Each cell's last `moments` unknowns are its own, and are numbered after the `fixed.length` nodes. */
  constructor(
    { start, indices, positions }: Numbering,
    private readonly moments: number,
    fixed: Uint8Array,
    isSymmetric: boolean,
    options: SolverOptions,
  ) {
    const numbering = {
      start: start.map((slot, cell) => slot - cell * moments),
      indices: indices.filter((index) => index < fixed.length),
      positions: positions.subarray(0, 2 * fixed.length),
    };
    this.nodes = new CellSystem(numbering, fixed, isSymmetric, options);
    this.values = this.nodes.zeros();
  }

  addCell(cell: number, matrix: DenseMatrix): void {
    const { moments } = this;
    const n = matrix.rows - moments;
    const rest = matrix.block(0, 0, n, n);
    if (moments > 0) {
      const inverse = lu(matrix.block(n, n, moments, moments)).solve(DenseMatrix.identity(moments));
      const [ofNodes, onNodes] = [multiply(inverse, matrix.block(n, 0, moments, n)), matrix.block(0, n, n, moments)];
      this.eliminations[cell] = { inverse, ofNodes, onNodes };
      multiply(onNodes, ofNodes, { alpha: -1, beta: 1, into: rest });
    }
    this.nodes.addCell(this.values, cell, rest.data);
  }

  factor(): Promise<void> {
    return this.nodes.factor(this.values);
  }

  /** `load` holds the values of the fixed nodes, except that `pins` are held at 0. Their equations miss by `leaks`. */
  async solve(load: Float64Array, pins: readonly number[]): Promise<{ solution: Float64Array; leaks: number[] }> {
    const { nodes, moments } = this;
    const { fixed, numbering } = nodes;
    const { start, indices } = numbering;
    const solution = new Float64Array(load.length);
    const reduced = load.slice(0, fixed.length);
    const isOpen = fixed.map((flag) => 1 - flag);
    for (const pin of pins) if (pin >= 0) isOpen[pin] = 1;
    this.eliminations.forEach(({ inverse, onNodes }, cell) => {
      const first = fixed.length + cell * moments;
      for (let j = 0; j < moments; j++)
        for (let i = 0; i < moments; i++) solution[first + i] += inverse.data[i + j * moments] * load[first + j];
      for (let i = 0; i < onNodes.rows; i++) {
        const node = indices[start[cell] + i];
        for (let j = 0; isOpen[node] && j < moments; j++)
          reduced[node] -= onNodes.data[i + j * onNodes.rows] * solution[first + j];
      }
    });
    const given = reduced.slice();
    for (const pin of pins) if (pin >= 0) given[pin] = 0;
    solution.set(await nodes.solve(given));
    this.eliminations.forEach(({ ofNodes }, cell) => {
      const first = fixed.length + cell * moments;
      for (let j = 0; j < ofNodes.columns; j++) {
        const value = solution[indices[start[cell] + j]];
        for (let i = 0; i < moments; i++) solution[first + i] -= ofNodes.data[i + j * moments] * value;
      }
    });
    const leaks = pins.map((pin) => (pin < 0 ? 0 : reduced[pin] - nodes.rowTimes(this.values, pin, solution)));
    return { solution, leaks };
  }
}
