export { dat } from './dat/method.js';
export type { DatOptions, DatTreeOptions } from './dat/options.js';
export { type ReflectionSample, type ReflectionSpectrumOptions, reflectionSpectrum } from './dat/reflection.js';
export type { DatSolution, DatNodalValues } from './dat/solution.js';
export type { DatTreeReport } from './line/tree.js';
export { type FourierOptions, fourier } from './fourier/method.js';
export type { FourierSolution } from './fourier/solution.js';
