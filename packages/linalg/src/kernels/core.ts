// The dense exports of assembly/index.ts, where each is documented. Matrices are column-major with interleaved
// complex entries, and leading dimensions count entries.

/** A byte address in a kernel memory, up to 2^32. Divide by 8 for an index; a signed shift fails above 2 GiB. */
export type Pointer = number;

export const NONE = 0;
export const TRANSPOSE = 1;
export const CONJUGATE = 2;
export const ADJOINT = 3;
export const LEFT = 0;
export const RIGHT = 1;
export const LOWER = 0;
export const UPPER = 1;

type Matrix = [address: Pointer, leadingDimension: number];
type Scalar = [re: number, im: number];
type Product = [complex: boolean, opA: number, opB: number, m: number, n: number, k: number];
type Triangle = [complex: boolean, side: number, triangle: number, op: number, unit: boolean, m: number, n: number];
type RowSwaps = [first: number, end: number, pivots: Pointer];
type QrResults = [taus: Pointer, permutation: Pointer, work: Pointer];
type Reflection = [complex: boolean, triangular: boolean, m: number, n: number, k: number];

export interface CoreKernels {
  setWorkspace(address: Pointer): void;
  /** Takes the shape, alpha, A, B, beta and C. */
  gemm(...operands: [...Product, ...Scalar, ...Matrix, ...Matrix, ...Scalar, ...Matrix]): void;
  /** Takes the shape, A, B and C. */
  subtractProduct(...operands: [...Product, ...Matrix, ...Matrix, ...Matrix]): void;
  subtractProductLower(...operands: [...Product, ...Matrix, ...Matrix, ...Matrix]): void;
  /** Takes the shape, T and B. */
  trsm(...operands: [...Triangle, ...Matrix, ...Matrix]): void;
  largestValue(x: Pointer, count: number): number;
  findAsymmetry(complex: boolean, conjugated: boolean, n: number, a: Pointer, limit: number): number;
  luFactor(complex: boolean, n: number, a: Pointer, lda: number, pivots: Pointer): number;
  swapRows(...operands: [complex: boolean, backward: boolean, ...RowSwaps, n: number, ...Matrix]): void;
  choleskyFactor(complex: boolean, n: number, a: Pointer, lda: number): number;
  qrFactor(...operands: [complex: boolean, m: number, n: number, ...Matrix, tolerance: number, ...QrResults]): number;
  qrTriangle(complex: boolean, rank: number, n: number, a: Pointer, lda: number, diagonal: Pointer, r: Pointer): void;
  /** Takes the shape, V, the taus and C. */
  applyReflectors(...operands: [...Reflection, ...Matrix, taus: Pointer, ...Matrix]): void;
}
