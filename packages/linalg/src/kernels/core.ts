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
}
