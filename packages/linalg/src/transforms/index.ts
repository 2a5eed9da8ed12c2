export type { Lines } from './batches.js';
export { cosineTransform, fourierTransform, sineTransform, type Transform } from './plans.js';
export { circulantOperator, toeplitzOperator } from './toeplitz.js';
export type { TransformType } from './trigonometric.js';
