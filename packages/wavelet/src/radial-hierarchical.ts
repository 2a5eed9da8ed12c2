export type { LineAssemblyOptions as RadialHierarchicalAssemblyOptions } from './line/driver/method.js';
export type { RadialScaling } from './radial/hierarchy.js';
export { type RadialHierarchicalSystem, assembleRadialHierarchical } from './radial/system.js';
