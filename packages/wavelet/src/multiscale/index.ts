export type { LineSolution } from '../line/solution.js';
export { type WaveletMultiscaleOptions, waveletMultiscale } from './method.js';
export type { WaveletMultiscaleSolution } from './solution.js';
