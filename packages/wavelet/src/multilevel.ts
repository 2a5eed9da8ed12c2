export * from './multilevel/index.js';
