export { generateMesh, gradeMesh, refineMesh } from './at-once.js';
export * from './basics.js';
