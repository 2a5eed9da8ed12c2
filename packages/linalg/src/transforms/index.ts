export { cosineTransform, fourierTransform, sineTransform, type Transform } from './plans.js';
