export {
  helmholtzStencil,
  leastSquaresStencil,
  type NinePoints,
  planeWaveError,
  type StencilOptions,
} from './helmholtz/analysis.js';
export { type FactoredHelmholtz, type FactorHelmholtzOptions, factorHelmholtz } from './helmholtz/factored.js';
export { insideCurve } from './helmholtz/parametrised.js';
