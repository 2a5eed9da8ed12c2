import type { Pointer } from './core.js';
import type { Kernels } from './kernels.js';
import { binary } from './spectral.generated.js';

/** The exports of assembly/modules/spectral.ts. */
export interface SpectralKernels {
  orthogonaliseColumns(complex: boolean, n: number, height: number, a: Pointer, norms: Pointer): boolean;
  tridiagonalise(complex: boolean, n: number, a: Pointer, taus: Pointer, d: Pointer, e: Pointer, work: Pointer): void;
  diagonalise(n: number, d: Pointer, e: Pointer, rows: number, vectors: Pointer): boolean;
}

export function spectralKernels(kernels: Kernels): SpectralKernels {
  return kernels.module(binary);
}
