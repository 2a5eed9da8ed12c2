export { type HermitianEigen, hermitianEigen } from './dense/eigen.js';
export {
  type CholeskyFactors,
  cholesky,
  type DenseFactors,
  type LuFactors,
  lu,
  luFromParts,
} from './dense/factorisations.js';
export { ldlt } from './dense/ldlt.js';
export { DenseMatrix } from './dense/matrix.js';
export { type MultiplyOptions, multiply } from './dense/multiply.js';
export { ProductSequence, type TransposedProduct } from './dense/product-sequence.js';
export { type PivotedQR, type PivotedQROptions, pivotedQR } from './dense/qr.js';
export { sincos } from './dense/sincos.js';
export { type SingularValueDecomposition, singularValues, svd } from './dense/svd.js';
export type { SymmetricOptions } from './dense/symmetric.js';
export { solveTriangular, type TriangularOptions } from './dense/triangular.js';
export * from './eigen/index.js';
export * from './multigrid/index.js';
export * from './sparse/index.js';
export * from './banded/index.js';
export * from './iterative/index.js';
export * from './threads/index.js';
export * from './transforms/index.js';
