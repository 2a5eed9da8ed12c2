export { schrodingerDG } from './method.js';
export type { SchrodingerDGOptions, SchrodingerFlux, SchrodingerPenalty, SchrodingerSpace } from './options.js';
export type { SchrodingerDGSolution, SchrodingerErrors, SchrodingerMarch } from './solution.js';
