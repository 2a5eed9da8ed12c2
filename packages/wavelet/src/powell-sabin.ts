export { type LatticeMeshOptions, latticeMesh } from './powell-sabin/splines/lattice.js';
export { type PowellSabinSpace, powellSabinSpace, type PowellSabinSpaceOptions } from './powell-sabin/splines/space.js';
export {
  type PowellSabinWavelets,
  powellSabinWavelets,
  type PowellSabinWaveletOptions,
} from './powell-sabin/splines/wavelets.js';
