export type { MultiscaleBounds } from './multiscale/solution.js';
export { type MultiscaleSystem, type MultiscaleSystemOptions, multiscaleSystem } from './multiscale/system.js';
