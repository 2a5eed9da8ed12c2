export { quasiTrefftzDG, spacetimeTrefftzDG } from './method.js';
export type { QuasiTrefftzDGOptions, SpacetimeTrefftzDGOptions } from './options.js';
export type { SpacetimeErrors, WaveDGSolution } from './solution.js';
