// The building blocks of space-time DG for acoustic waves.
export {
  assembleWaveSlab,
  type WaveBasis,
  type WaveBasisOptions,
  type WaveSlabOptions,
  type WaveSlabSystem,
  waveBasis,
} from './wave/assemble.js';
