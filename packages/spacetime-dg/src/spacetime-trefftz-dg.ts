// The building blocks of space-time Trefftz DG for acoustic waves.
export {
  assembleSpacetimeTrefftzDG,
  type SpacetimeTrefftzDGAssemblyOptions,
  type WaveBasis,
  type WaveBasisOptions,
  type WaveSlabSystem as SpacetimeTrefftzDGSystem,
  waveBasis,
} from './wave/assemble.js';
