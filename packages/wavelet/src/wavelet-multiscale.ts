export type { MultiscaleBounds } from './multiscale/solution.js';
export { type MultiscaleSystem, type MultiscaleSystemOptions, assembleWaveletMultiscale } from './multiscale/system.js';
