import { InputError, Phase, SolverError, type WorkOptions } from '@undula/base';
import { DenseMatrix, type SparseFactors, type SparseMatrix, type SparseSolution } from '@undula/linalg';
import { estimateInverseNorm } from './inverse-norm.js';
import type { Settings } from './options.js';
import { Ranks } from './ranks.js';

/** Bounds on the backward error: below the first there is nothing to gain, and above the second no answer. */
const ROUNDING = 1e-15;
const ACCEPTABLE = 1e-12;
const MOST_REFINEMENTS = 8;
const CONDITION_LIMIT = 1e15;

const largest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function columnsOf({ data, rows, columns }: DenseMatrix): Float64Array[] {
  return Array.from({ length: columns }, (_, j) => data.subarray(2 * j * rows, 2 * (j + 1) * rows));
}

/** The ranks only apply their factors. Refinement and every check are made here, against the matrix itself. */
export class PetscFactors implements SparseFactors {
  private ranks: Ranks | undefined;
  private symmetric: boolean;
  /** The ranks take one command at a time. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly settings: Settings,
    private readonly onPeaks: (peakBytes: readonly number[]) => void,
  ) {
    this.symmetric = matrix.symmetry !== 'general';
  }

  async factor(work: WorkOptions): Promise<this> {
    this.dispose();
    const ranks = new Ranks(this.matrix, this.settings);
    this.ranks = ranks;
    try {
      await ranks.factor(this.symmetric, work);
      this.onPeaks(ranks.peakBytes);
      // With rows scaled to the sum 1, a load of that size and of mixed signs shows the norm of the inverse.
      const probe = ranks.rowSums.map((sum, i) => sum * Math.sin(1 + i * i));
      const condition = largest((await ranks.solve(DenseMatrix.real(probe.length, 1, probe), work)).data);
      if (!(condition < CONDITION_LIMIT))
        throw new SolverError('singular-matrix', 'The matrix is singular to working precision.');
      return this;
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  solve(b: DenseMatrix, work: WorkOptions = {}): Promise<SparseSolution> {
    return this.inTurn((ranks) => this.solveChecked(ranks, b, work));
  }

  conditionEstimate(): Promise<number> {
    return this.inTurn(async (ranks) => largest(ranks.columnSums) * (await estimateInverseNorm(ranks)));
  }

  dispose(): void {
    this.ranks?.end();
    this.ranks = undefined;
  }

  private get liveRanks(): Ranks {
    if (this.ranks) return this.ranks;
    throw new InputError('disposed', 'These factors have been disposed of.', { fix: 'Factor the matrix again.' });
  }

  private inTurn<T>(action: (ranks: Ranks) => Promise<T>): Promise<T> {
    const result = this.queue.then(() => action(this.liveRanks));
    this.queue = result.catch(() => {});
    return result;
  }

  private async solveChecked(ranks: Ranks, given: DenseMatrix, work: WorkOptions): Promise<SparseSolution> {
    const { matrix } = this;
    if (given.rows !== matrix.size)
      throw new InputError(
        'size-mismatch',
        `The right-hand side has ${given.rows} rows, and the matrix ${matrix.size}.`,
      );
    if (!Number.isFinite(largest(given.data)))
      throw new SolverError('not-finite', 'The right-hand side is not finite.');
    const phase = Phase.start('solution', work);
    const b = given.toComplex();
    const x = DenseMatrix.complex(b.rows, b.columns);
    let [residual, error, steps] = [b, largest(b.data) > 0 ? 1 : 0, 0];
    for (let before = Infinity; error > ROUNDING && error < before / 2 && steps <= MOST_REFINEMENTS; steps++) {
      const { data } = await ranks.solve(residual, work);
      for (let i = 0; i < data.length; i++) x.data[i] += data[i];
      residual = matrix.multiply(x);
      for (let i = 0; i < data.length; i++) residual.data[i] = b.data[i] - residual.data[i];
      [before, error] = [error, this.backwardError(ranks, residual, x, b)];
    }
    phase.finish();
    if (error <= ACCEPTABLE) {
      const norm = (column: Float64Array): number => DenseMatrix.complex(b.rows, 1, column).norm();
      const loads = columnsOf(b).map(norm);
      const solution =
        matrix.complex || given.complex
          ? x
          : DenseMatrix.real(
              x.rows,
              x.columns,
              x.data.filter((_, i) => i % 2 === 0),
            );
      const relative = columnsOf(residual).reduce(
        (most, column, j) => Math.max(most, norm(column) / (loads[j] || 1)),
        0,
      );
      return { solution, residual: relative, refinements: Math.max(0, steps - 1) };
    }
    if (this.symmetric) {
      this.symmetric = false;
      await this.factor(work);
      return this.solveChecked(this.liveRanks, given, work);
    }
    throw new SolverError('inaccurate-solve', `PETSc's solution has a backward error of ${error.toExponential(1)}.`, {
      fix: 'Leave out options of your own, or use the built-in solver.',
    });
  }

  /** The largest residual of any row, relative to the terms that it could have. */
  private backwardError({ rowSums }: Ranks, residual: DenseMatrix, x: DenseMatrix, b: DenseMatrix): number {
    const [sizes, loads] = [columnsOf(x).map(largest), columnsOf(b)];
    let worst = 0;
    for (const [j, column] of columnsOf(residual).entries()) {
      for (let i = 0; i < column.length; i++)
        if (column[i] !== 0)
          worst = Math.max(worst, Math.abs(column[i]) / (rowSums[i >> 1] * sizes[j] + Math.abs(loads[j][i])));
    }
    return worst;
  }
}
