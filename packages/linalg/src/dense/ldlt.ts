import { LOWER, NONE, type Pointer, TRANSPOSE, WORKSPACE } from '../kernels/index.js';
import { binary } from '../kernels/ldlt.generated.js';
import { overflowError, requireSquare, singularError } from './checks.js';
import type { DenseFactors } from './factorisations.js';
import type { DenseMatrix } from './matrix.js';
import { entryBytes, Scratch } from './scratch.js';
import { Substitution } from './substitution.js';
import { putSymmetric, type SymmetricOptions } from './symmetric.js';

const PANEL_WIDTH = 49;

type Work = [pivots: Pointer, w: Pointer, width: number, cancelled: Pointer];

/** The exports of assembly/modules/ldlt.ts. */
interface LdltKernels {
  setWorkspace(address: Pointer): void;
  ldltFactor(...operands: [complex: boolean, n: number, a: Pointer, inverse: Pointer, ...Work]): number;
  ldltScale(complex: boolean, n: number, columns: number, inverse: Pointer, b: Pointer): void;
}

function kernelsOn(scratch: Scratch): LdltKernels {
  const kernels = scratch.module<LdltKernels>(binary);
  kernels.setWorkspace(WORKSPACE);
  return kernels;
}

/** LDL^T with rook pivoting, for a real or complex matrix that equals its transpose (not its adjoint). */
export function ldlt(a: DenseMatrix, options: SymmetricOptions = {}): DenseFactors {
  requireSquare(a, 'LDL^T');
  const { rows: n, complex } = a;
  const entry = entryBytes(complex);
  const scratch = Scratch.open(n * (n + PANEL_WIDTH + 2) * entry + 12 * n);
  const matrix = putSymmetric(scratch, a, 'transpose', options);
  const inverse = scratch.take(2 * n * entry);
  const swaps = scratch.take(4 * n);
  const panel = scratch.take(n * PANEL_WIDTH * entry);
  const cancelled = scratch.take(8 * n);
  const failure = kernelsOn(scratch).ldltFactor(complex, n, matrix, inverse, swaps, panel, PANEL_WIDTH, cancelled);
  if (!scratch.isFinite(matrix, n * n, complex)) throw overflowError('The LDL^T factorisation');
  if (failure >= 0) throw singularError(failure);
  const lower = scratch.get(matrix, n, n, complex);
  const inversePivots = scratch.get(inverse, n, 2, complex);
  const pivots = scratch.getIntegers(swaps, n);
  return {
    solve: (b, { into } = {}) =>
      new Substitution(lower, b, into)
        .swapRows(pivots, 'forward')
        .solve(LOWER, NONE, 'unit')
        .apply((memory, isComplex, x) =>
          kernelsOn(memory).ldltScale(isComplex, n, b.columns, memory.put(inversePivots, isComplex), x),
        )
        .solve(LOWER, TRANSPOSE, 'unit')
        .swapRows(pivots, 'backward')
        .result(),
  };
}
