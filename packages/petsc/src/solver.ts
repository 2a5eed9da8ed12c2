import { InputError } from '@undula/base';
import { multifrontalSolver, type SparseSolver } from '@undula/linalg';
import { PetscFactors } from './factors.js';
import { type PetscOptions, readOptions } from './options.js';

export interface PetscSolver extends SparseSolver {
  /** The peak resident size of each rank of the last factorisation. Empty before the first. */
  readonly peakBytes: readonly number[];
}

/** Factors sparse systems by MUMPS through PETSc, on MPI ranks. Pass it to `solve` as `solver`. */
export function petscSolver(options: PetscOptions = {}): PetscSolver {
  const settings = readOptions(options);
  let peakBytes: readonly number[] = [];
  return {
    name: 'petsc',
    get peakBytes() {
      return peakBytes;
    },
    async analyse(pattern, kind) {
      // MUMPS orders the matrix itself; the built-in analysis serves as the estimate of its cost.
      const { flops, bytes } = await multifrontalSolver().analyse(pattern, { ...kind, complex: true });
      return {
        flops,
        bytes,
        async factor(matrix, work = {}) {
          if (!matrix.pattern.equals(pattern)) {
            throw new InputError('pattern-mismatch', 'The matrix does not have the pattern that was analysed.', {
              fix: 'Analyse its own pattern.',
            });
          }
          return new PetscFactors(matrix, settings, (peaks) => (peakBytes = peaks)).factor(work);
        },
      };
    },
  };
}
