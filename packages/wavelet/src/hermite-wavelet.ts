export type { HermitePreconditionerOptions } from './hermite/preconditioners.js';
export { type HermiteSystem, type HermiteSystemOptions, assembleHermiteWavelet } from './hermite/system.js';
export { type HermiteTransform, hermiteFunctions, hermiteTransform } from './hermite/transform.js';
