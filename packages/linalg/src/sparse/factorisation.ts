import type { Phase } from '@undula/base';
import type { DenseMatrix } from '../dense/matrix.js';
import { entryBytes, Scratch } from '../dense/scratch.js';
import type { Pointer } from '../kernels/index.js';
import { eliminate, type FactorisationSettings } from './elimination/eliminate.js';
import type { Records } from './elimination/factor-store.js';
import type { FrontTree } from './front-tree.js';
import type { Kind, SparseKernels } from './kernels.js';
import { zeros } from './product.js';
import type { Scaling } from './scaling.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** The scaled and reordered matrix as L D V^T. Its solves are neither refined nor checked. */
export class Factorisation {
  /** The row of the reordered matrix for each row of the matrix. */
  private readonly places: Int32Array;

  private constructor(
    readonly matrix: SparseMatrix,
    readonly kind: Kind,
    readonly scaling: Scaling,
    private readonly records: Records,
    { steps, stepRows }: FrontTree,
  ) {
    const { blockStart, size } = matrix.pattern;
    this.places = new Int32Array(size);
    for (let block = 0, row = 0; block < steps.length; block++) {
      for (let place = stepRows[steps[block]]; row < blockStart[block + 1];) this.places[row++] = place++;
    }
  }

  /** Undefined if there is no nonzero pivot for some unknown. */
  static async compute(
    matrix: SparseMatrix,
    tree: FrontTree,
    scaling: Scaling,
    settings: FactorisationSettings,
    phase: Phase,
  ): Promise<Factorisation | undefined> {
    const records = await eliminate(matrix, tree, scaling, settings, phase);
    const kind = { complex: matrix.complex, symmetric: settings.symmetric };
    return records && new Factorisation(matrix, kind, scaling, records, tree);
  }

  /** One over the smallest pivot of the scaled matrix. */
  get largestInverse(): number {
    return this.records.largestInverse;
  }

  /** A^-1 b, or A^-T b. b must be complex exactly if the matrix is. */
  solve(b: DenseMatrix, transpose: boolean = false): DenseMatrix {
    const { complex, symmetric } = this.kind;
    const { runs, tallest } = this.records;
    const longestRun = runs.reduce((most, run) => Math.max(most, run.length), 0);
    const { rows, columns } = this.scaling;
    const transposed = transpose && !symmetric;
    const count = b.columns;
    const workBytes = (count + 1) * tallest * entryBytes(complex);
    const scratch = Scratch.open((symmetric ? 1 : 2) * b.data.byteLength + 8 * longestRun + workBytes);
    const kernels = scratch.exports as typeof scratch.exports & SparseKernels;
    const y = scratch.take(b.data.byteLength);
    const x = symmetric ? y : scratch.take(b.data.byteLength);
    const run = scratch.take(8 * longestRun);
    const work = scratch.take(workBytes);

    this.transfer(b, transposed ? columns : rows, scratch.floats, y, true);
    for (let k = 0; k < runs.length; k++) {
      scratch.floats.set(runs[k], run / 8);
      kernels.substituteForward(complex, symmetric, transposed, run, run + runs[k].byteLength, count, y, work);
    }
    for (let k = runs.length - 1; k >= 0; k--) {
      scratch.floats.set(runs[k], run / 8);
      kernels.substituteBackward(complex, symmetric, transposed, run, run + runs[k].byteLength, count, y, x, work);
    }
    const solution = zeros(b.rows, count, complex);
    this.transfer(solution, transposed ? rows : columns, scratch.floats, x, false);
    return solution;
  }

  /** Copies between a matrix and its scaled, reordered and interleaved form in kernel memory. */
  private transfer(
    { rows, columns, complex, data }: DenseMatrix,
    scales: Float64Array,
    floats: Float64Array,
    address: Pointer,
    inward: boolean,
  ): void {
    const { places } = this;
    const width = complex ? 2 : 1;
    for (let i = 0; i < rows; i++) {
      const scale = scales[i];
      let inner = (address / 8 + places[i] * columns * width) | 0;
      for (let c = 0, outer = width * i; c < columns; c++, outer += width * rows, inner += width) {
        for (let part = 0; part < width; part++) {
          if (inward) floats[inner + part] = scale * data[outer + part];
          else data[outer + part] = scale * floats[inner + part];
        }
      }
    }
  }
}
