export { bemTrefftzDG } from './method.js';
export type { BemTrefftzDGOptions } from './options.js';
export type { BemTrefftzDGSolution } from './solution.js';
