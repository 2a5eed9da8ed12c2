export { type LatticeOptions, latticeMesh } from './powell-sabin/splines/lattice.js';
export { type PowellSabinSpace, powellSabinSpace, type SpaceOptions } from './powell-sabin/splines/space.js';
export {
  type PowellSabinWavelets,
  powellSabinWavelets,
  type WaveletOptions,
} from './powell-sabin/splines/wavelets.js';
