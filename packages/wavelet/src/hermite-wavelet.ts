export type { HermitePreconditionerOptions } from './hermite/preconditioners.js';
export {
  type HermiteWaveletSystem,
  type HermiteWaveletAssemblyOptions,
  assembleHermiteWavelet,
} from './hermite/system.js';
export { type HermiteTransform, hermiteFunctions, hermiteTransform } from './hermite/transform.js';
