export { fileLimits } from './limits.js';
export * from './mesh-files/index.js';
export * from './pictures/index.js';
export * from './problem-files/index.js';
export * from './results/index.js';
export * from './tables/index.js';
