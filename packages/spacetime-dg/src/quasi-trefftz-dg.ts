// The building blocks of quasi-Trefftz DG for acoustic waves.
export {
  assembleQuasiTrefftzDG,
  type QuasiTrefftzDGAssemblyOptions,
  type WaveBasis,
  type WaveBasisOptions,
  type WaveSlabSystem as QuasiTrefftzDGSystem,
  waveBasis,
} from './wave/assemble.js';
