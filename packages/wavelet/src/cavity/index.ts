export { cavityWavelet } from './method.js';
export type { CavityWaveletOptions } from './options.js';
export type { CavityWaveletSolution } from './solution.js';
