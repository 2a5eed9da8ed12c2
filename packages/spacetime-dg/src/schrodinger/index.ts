export { schrodingerDG } from './method.js';
export type { SchrodingerDGOptions, SchrodingerFlux, SchrodingerPenalty, SchrodingerSpace } from './options.js';
export type { SchrodingerDGSolution, SchrodingerDGErrors, SchrodingerDGMarch } from './solution.js';
