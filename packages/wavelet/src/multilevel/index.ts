export { type BandColumn, type FilterColumns, FilterMap } from './filter-map.js';
export {
  applyMap,
  applyTransposed,
  identityMap,
  kronecker,
  type LinearMap,
  type MapProductOptions,
  sideBySide,
} from './linear-map.js';
export {
  bpxFrame,
  type DiagonalBlocks,
  inMultilevelBasis,
  multilevelPreconditioner,
  type MultilevelPreconditionerOptions,
} from './preconditioner.js';
export { type Level, levelwiseProduct, Pyramid } from './pyramid.js';
export { type SparseColumns, SparseMap } from './sparse-map.js';
