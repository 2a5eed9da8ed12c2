export { type ApertureSettings, apertureMatrix, applyAperture } from './cavity/aperture-operator.js';
export { type Backscatter, type BackscatterOptions, backscatter } from './cavity/backscatter.js';
export { type CavityConditioningOptions, cavityConditioning } from './cavity/conditioning.js';
