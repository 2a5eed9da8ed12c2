import { defaultMemoryLimit, InputError } from '@undula/base';
import { threadCount } from '../threads/parallel.js';
import { analysePattern } from './analysis.js';
import { CheckedFactors } from './checked-factors.js';
import { callWorkers } from './elimination/eliminate.js';
import { measureDemand, peakBytes } from './layout.js';
import type { FactorOptions, SparseFactors, SparseSolver } from './solver.js';
import type { SparseMatrix } from './sparse-matrix.js';

export interface MultifrontalOptions {
  /** A pivot must be at least this share of the largest value in its column: above 0, at most 0.25, 0.01 by default. */
  readonly pivotThreshold?: number;
  /**
   * A matrix is singular if a relative change of one over this in its values could make it so. 1e15 by default.
   * `Infinity` refuses only a zero pivot, for a redundant basis in which any solution with a small residual will do.
   */
  readonly conditionLimit?: number;
}

/** The threshold of the last resort, which is close to partial pivoting. */
const STRICT_THRESHOLD = 0.25;

/** The built-in solver: supernodal multifrontal LU and LDL^T, ordered by nested dissection. */
export function multifrontalSolver({
  pivotThreshold = 0.01,
  conditionLimit = 1e15,
}: MultifrontalOptions = {}): SparseSolver {
  if (!(pivotThreshold > 0 && pivotThreshold <= STRICT_THRESHOLD)) {
    const details = { path: ['pivotThreshold'], fix: `Give a number above 0 and at most ${STRICT_THRESHOLD}.` };
    throw new InputError('invalid-value', `The threshold is ${pivotThreshold}.`, details);
  }
  if (!(conditionLimit > 1)) {
    throw new InputError('invalid-value', `The limit is ${conditionLimit}.`, {
      path: ['conditionLimit'],
      fix: 'Give a number above 1.',
    });
  }
  return {
    name: 'multifrontal',
    async analyse(pattern, options) {
      const tree = await analysePattern(pattern, options);
      const demand = measureDemand(tree, options);
      return {
        flops: demand.flops,
        bytes: peakBytes(demand, pattern.size),
        async factor(matrix, { memoryLimit = defaultMemoryLimit(), threads, ...work } = {}) {
          if (!matrix.pattern.equals(pattern)) {
            throw new InputError('pattern-mismatch', 'The matrix does not have the pattern that was analysed.', {
              fix: 'Analyse its own pattern.',
            });
          }
          const resources = { memoryLimit, threads: threadCount(threads) };
          await callWorkers(demand, resources.threads);
          const attempts = [
            { symmetric: matrix.symmetry !== 'general', threshold: pivotThreshold, ...resources },
            ...(matrix.symmetry === 'nearly-symmetric'
              ? [{ symmetric: false, threshold: pivotThreshold, ...resources }]
              : []),
            { symmetric: false, threshold: STRICT_THRESHOLD, ...resources },
          ];
          const factors = new CheckedFactors(matrix, tree, attempts, conditionLimit);
          await factors.ready(work);
          return factors;
        },
      };
    },
  };
}

/** Analyses and factors a matrix, by default with `multifrontalSolver()`. */
export async function factorSparse(
  matrix: SparseMatrix,
  { solver = multifrontalSolver(), ...options }: FactorOptions & { readonly solver?: SparseSolver } = {},
): Promise<SparseFactors> {
  const { onProgress, signal } = options;
  const kind = { symmetric: matrix.symmetry !== 'general', complex: matrix.complex };
  const analysis = await solver.analyse(matrix.pattern, { ...kind, onProgress, signal });
  return analysis.factor(matrix, options);
}
