import type { Pointer } from '../kernels/index.js';

/** The arithmetic of a factorisation. */
export interface Kind {
  readonly complex: boolean;
  readonly symmetric: boolean;
}

/** The exports of assembly/sparse, where each is documented. */
export interface SparseKernels {
  clearFront(complex: boolean, symmetric: boolean, height: number, front: Pointer, first: number, end: number): void;
  // biome-ignore format: as in the kernel
  placeUpdate(
    complex: boolean, size: number, indices: Pointer, delayed: number, delayedPlace: number, places: Pointer,
    offsets: Pointer,
  ): void;
  // biome-ignore format: as in the kernel
  addUpdate(
    complex: boolean, symmetric: boolean, size: number, values: Pointer, offsets: Pointer, height: number,
    front: Pointer, first: number, end: number,
  ): void;
  // biome-ignore format: as in the kernel
  measureBlock(
    complex: boolean, rows: number, columns: number, a: Pointer, share: number, firstRow: Pointer, column: Pointer,
    stride: number,
  ): void;
  packUpdate(complex: boolean, symmetric: boolean, size: number, height: number, front: Pointer, to: Pointer): void;
  // biome-ignore format: as in the kernel
  factorPanel(
    complex: boolean, symmetric: boolean, threshold: number, width: number, height: number, candidates: number,
    a: Pointer, lda: number, rows: Pointer, columns: Pointer, record: Pointer, work: Pointer,
  ): number;
  applyPanel(symmetric: boolean, pivots: number, work: Pointer, first: number, end: number): void;
  // biome-ignore format: as in the kernel
  substituteForward(
    complex: boolean, symmetric: boolean, transposed: boolean, first: Pointer, end: Pointer, count: number,
    y: Pointer, work: Pointer,
  ): void;
  // biome-ignore format: as in the kernel
  substituteBackward(
    complex: boolean, symmetric: boolean, transposed: boolean, first: Pointer, end: Pointer, count: number,
    y: Pointer, x: Pointer, work: Pointer,
  ): void;
}
