export { transportFDM } from './method.js';
export type { TransportFDMOptions } from './options.js';
export type { TransportFDMSolution } from './solution.js';
