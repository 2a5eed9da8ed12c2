export { type ContourEigenpairs, type ContourOptions, contourEigenvalues } from './contour.js';
export { eigenvalues } from './general.js';
export {
  type NonlinearEigenproblem,
  type RefinedEigenvalue,
  type RefineEigenvalueOptions,
  refineEigenvalue,
} from './nonlinear.js';
