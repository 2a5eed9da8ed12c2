export type { MultiscaleBounds } from './multiscale/solution.js';
export {
  type WaveletMultiscaleSystem,
  type WaveletMultiscaleAssemblyOptions,
  assembleWaveletMultiscale,
} from './multiscale/system.js';
