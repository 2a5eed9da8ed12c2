export { type GridStencils, type Multigrid, multigrid } from './multigrid.js';
