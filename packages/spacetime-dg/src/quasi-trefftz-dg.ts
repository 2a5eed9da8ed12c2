// The building blocks of quasi-Trefftz DG for acoustic waves.
export {
  assembleQuasiTrefftzDG,
  type QuasiTrefftzDGAssemblyOptions,
  type WaveSlabSystem as QuasiTrefftzDGSystem,
} from './wave/assemble.js';
export { type SpacetimeBasis, type SpacetimeBasisOptions, spacetimeBasis } from './wave/local-space.js';
