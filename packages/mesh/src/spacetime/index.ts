export { type SlabMesh, type SlabOptions, timeSlabs } from './slabs.js';
export { barycentricGradients, canCarryTents, type VertexStars, vertexStars } from './stars.js';
export { pitchTents, type TentMesh, type TentOptions, tentDependencies, tentRises, visitTents } from './tents.js';
