export { dat } from './dat/method.js';
export type { DatOptions, TreeOptions } from './dat/options.js';
export { type Reflection, type ReflectionOptions, reflectionSpectrum } from './dat/reflection.js';
export type { DatSolution, DatNodalValues } from './dat/solution.js';
export type { TreeReport } from './line/tree.js';
export { type FourierOptions, fourier } from './fourier/method.js';
export type { FourierSolution } from './fourier/solution.js';
