export { crossInterfaceFDM } from './method.js';
export type { CrossInterfaceFDMOptions } from './options.js';
export type { CrossInterfaceFDMSolution } from './solution.js';
export type { SingularCrossing } from './crossings.js';
