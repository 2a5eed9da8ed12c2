export { quasiTrefftzDG, spacetimeTrefftzDG } from './method.js';
export type { QuasiTrefftzDGOptions, SpacetimeTrefftzDGOptions } from './options.js';
export type {
  SpacetimeErrors,
  WaveDGSolution as QuasiTrefftzDGSolution,
  WaveDGSolution as SpacetimeTrefftzDGSolution,
} from './solution.js';
