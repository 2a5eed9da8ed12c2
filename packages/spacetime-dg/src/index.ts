export * from './schrodinger/index.js';
export * from './wave/index.js';
