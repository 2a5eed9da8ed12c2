export * from './core.js';
export * from './kernels.js';
