import type { Pointer } from '../kernels/core.js';

type Shape = [n: number, pitch: number];
type Couplings = [toward: Pointer, back: Pointer, within: Pointer, onward: Pointer];
type Weights = [near: Pointer, far: Pointer, deficit: Pointer];

/** The exports of assembly/modules/multigrid.ts, where each is documented. */
export interface LineKernels {
  lineSource(...operands: [...Shape, a: Pointer, x: Pointer, b: Pointer]): void;
  lineResidual(...operands: [...Shape, a: Pointer, x: Pointer, b: Pointer, r: Pointer, sign: number]): void;
  addLine(n: number, x: Pointer, correction: Pointer): void;
  copyLine(n: number, x: Pointer, y: Pointer, sign: number): void;
  solveLine(...operands: [...Shape, a: Pointer, x: Pointer]): void;
  solveLines(...operands: [...Shape, a: Pointer, x: Pointer, c: Pointer, y: Pointer]): void;
  absorbLine(...operands: [...Shape, ...Couplings, ...Weights, own: Pointer, beyond: Pointer]): void;
  lumpCorners(...operands: [...Shape, own: Pointer, block: Pointer]): void;
}
