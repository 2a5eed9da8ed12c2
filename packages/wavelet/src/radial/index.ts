export { type RadialHierarchicalOptions, radialHierarchical } from './method.js';
export type { RadialHierarchicalSolution } from './solution.js';
