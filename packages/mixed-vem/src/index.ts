export { mixedVEM } from './method/method.js';
export type { MixedVEMOptions } from './method/options.js';
export type { MixedVEMSolution } from './method/solution.js';
