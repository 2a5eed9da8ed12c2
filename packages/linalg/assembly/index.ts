export { gemm, subtractProduct, subtractProductLower } from './dense/gemm';
export { trsm } from './dense/trsm';
export { largestValue } from './dense/vectors';
export { setWorkspace } from './dense/workspace';
export * from './sparse/index';
