// The building blocks of plane-wave DG.
export { type BasisValues, basisValues, type WaveBasis } from './bases/basis.js';
export { type BasisShape, fourierBesselBasis } from './bases/fourier-bessel.js';
export { evanescentBasis, evenDirections, planeWaveBasis } from './bases/plane-waves.js';
export { stableBasis } from './bases/stable.js';
export {
  assemblePlaneWaveDG,
  type PlaneWaveDGAssemblyOptions,
  type PlaneWaveDGSystem,
} from './plane-wave-dg/assemble.js';
export type { ElasticBasis, ElasticShape } from './bases/elastic/basis.js';
export { elasticFourierBesselBasis } from './bases/elastic/fourier-bessel.js';
export { elasticPlaneWaveBasis } from './bases/elastic/plane-waves.js';
