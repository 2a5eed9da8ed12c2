export * from './complex.js';
export * from './errors.js';
export * from './memory.js';
export * from './names.js';
export * from './warning.js';
export * from './work.js';
