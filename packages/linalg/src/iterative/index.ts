export { type ContourEigenpairs, type ContourOptions, contourEigenvalues } from '../eigen/contour.js';
export { type Eigenpairs, eigen, eigenvalues } from '../eigen/general.js';
export {
  type NonlinearEigenproblem,
  type RefinedEigenvalue,
  type RefineOptions,
  refineEigenvalue,
} from '../eigen/nonlinear.js';
export { type GridStencils, type Multigrid, type MultigridSolveOptions, multigrid } from '../multigrid/multigrid.js';
export { bicgstab } from './bicgstab.js';
export { type ConjugateGradientsSolution, conjugateGradients } from './conjugate-gradients.js';
export { type GmresOptions, gmres } from './gmres.js';
export type { IterativeOptions, IterativeSolution, IterativeStatus } from './krylov.js';
export { extremeEigenvalues, extremeSingularValues, type SpectrumEstimate, type SpectrumOptions } from './lanczos.js';
export type { LinearOperator } from './operator.js';
export { relativeResidual } from './residual.js';
export type { SpectrumBounds } from './ritz-values.js';
