// The building blocks of space-time Trefftz DG for acoustic waves.
export {
  assembleSpacetimeTrefftzDG,
  type SpacetimeTrefftzDGAssemblyOptions,
  type WaveSlabSystem as SpacetimeTrefftzDGSystem,
} from './wave/assemble.js';
export { type SpacetimeBasis, type SpacetimeBasisOptions, spacetimeBasis } from './wave/local-space.js';
