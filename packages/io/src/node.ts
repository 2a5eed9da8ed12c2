export * from './node/files.js';
export * from './node/gif.js';
export * from './node/png.js';
