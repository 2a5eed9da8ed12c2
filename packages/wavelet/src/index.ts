export * from './cavity/index.js';
export * from './hermite/index.js';
export * from './multiscale/index.js';
export * from './powell-sabin/index.js';
export * from './radial/index.js';
