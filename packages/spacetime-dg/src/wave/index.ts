export { quasiTrefftzDG, spacetimeTrefftzDG } from './method.js';
export type {
  MediumTaylorData,
  QuasiTrefftzDGOptions,
  SpacetimeTrefftzDGOptions,
  WaveFluxName,
  WaveFluxParameters,
} from './options.js';
export type {
  WaveDGErrors,
  WaveDGMarch,
  WaveDGSolution as QuasiTrefftzDGSolution,
  WaveDGSolution as SpacetimeTrefftzDGSolution,
} from './solution.js';
