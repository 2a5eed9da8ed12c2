export { helmholtzFDM } from './method.js';
export type { HelmholtzFDMOptions } from './options.js';
export type { HelmholtzFDMSolution } from './solution.js';
