export { type BlockGeometry, BlockPattern } from './block-pattern.js';
export { toMatrixMarket } from './matrix-market.js';
export { factorSparse, type MultifrontalOptions, multifrontalSolver } from './multifrontal.js';
export type * from './solver.js';
export {
  type CompressedRows,
  type ScalarMatrixOptions,
  SparseMatrix,
  type SparseMatrixOptions,
  type Symmetry,
} from './sparse-matrix.js';
