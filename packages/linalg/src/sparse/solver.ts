import type { WorkOptions } from '@undula/base';
import type { DenseMatrix } from '../dense/matrix.js';
import type { BlockPattern } from './block-pattern.js';
import type { SparseMatrix } from './sparse-matrix.js';

export interface AnalyseOptions extends WorkOptions {
  /** Whether the matrices will be `symmetric` or `nearly-symmetric`. */
  readonly symmetric: boolean;
  readonly complex: boolean;
}

export interface FactorOptions extends WorkOptions {
  /** In bytes; most of the machine's memory by default. */
  readonly memoryLimit?: number;
  /** The most threads to use; 1 by default. The factors do not depend on it. */
  readonly threads?: number;
}

export interface SparseSolution {
  readonly solution: DenseMatrix;
  /** The largest |b - A x| / |b| of any column, in the Euclidean norm. Rounding alone makes it large where x dwarfs b. */
  readonly residual: number;
  /** The most steps of iterative refinement that any column took. */
  readonly refinements: number;
}

/** A direct solver for sparse systems. */
export interface SparseSolver {
  readonly name: string;
  analyse(pattern: BlockPattern, options: AnalyseOptions): Promise<SparseAnalysis>;
}

/** What a solver knows from a pattern alone. It serves any number of matrices on that pattern. */
export interface SparseAnalysis {
  /** The expected real floating-point operations of one factorisation. */
  readonly flops: number;
  /** Its expected peak memory, without the matrix itself. */
  readonly bytes: number;
  /** Throws `singular-matrix`, `not-finite`, or `out-of-memory` before taking it. */
  factor(matrix: SparseMatrix, options?: FactorOptions): Promise<SparseFactors>;
}

/** The factors of a matrix. They check solutions against it, so it must not change while they are in use. */
export interface SparseFactors {
  /** Solves for every column of b. Throws `inaccurate-solve` or `singular-matrix` rather than return a bad solution. */
  solve(b: DenseMatrix, options?: WorkOptions): Promise<SparseSolution>;
  /** An estimate, from below, of the condition number of the matrix in the 1-norm. */
  conditionEstimate(): Promise<number>;
  dispose(): void;
}
