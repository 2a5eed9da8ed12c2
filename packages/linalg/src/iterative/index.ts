export { bicgstab } from './bicgstab.js';
export { type ConjugateGradientsSolution, conjugateGradients } from './conjugate-gradients.js';
export { type GmresOptions, gmres } from './gmres.js';
export type { IterativeOptions, IterativeSolution } from './krylov.js';
export { extremeEigenvalues, extremeSingularValues, type SpectrumEstimate, type SpectrumOptions } from './lanczos.js';
export type { LinearOperator } from './operator.js';
export { relativeResidual } from './residual.js';
export type { SpectrumBounds } from './ritz-values.js';
