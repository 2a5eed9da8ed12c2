export {
  helmholtzStencil,
  leastSquaresStencil,
  type HelmholtzStencil,
  planeWaveError,
  type HelmholtzStencilOptions,
} from './helmholtz/analysis.js';
export {
  assembleHelmholtzFDM,
  type HelmholtzFDMAssemblyOptions,
  type FactoredHelmholtzFDM,
  factorHelmholtzFDM,
} from './helmholtz/factored.js';
export type { GridSystem as HelmholtzFDMSystem } from './grid/system.js';
export { insideCurve } from './helmholtz/parametrised.js';
