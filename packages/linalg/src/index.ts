export { DenseMatrix } from './dense/matrix.js';
export { type MultiplyOptions, multiply } from './dense/multiply.js';
export type { Operation } from './dense/options.js';
export { sincos } from './dense/sincos.js';
export { solveTriangular, type TriangularOptions } from './dense/triangular.js';
export * from './sparse/index.js';
