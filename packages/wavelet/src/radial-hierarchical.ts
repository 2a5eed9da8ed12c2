export type { SystemOptions as RadialSystemOptions } from './line/driver/method.js';
export type { RadialScaling } from './radial/hierarchy.js';
export { type RadialSystem, assembleRadialHierarchical } from './radial/system.js';
