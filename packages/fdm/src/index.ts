export * from './cross-interface/index.js';
export * from './helmholtz/index.js';
export * from './transport/index.js';
export type { FDMNodalValues } from './grid/nodal-solution.js';
