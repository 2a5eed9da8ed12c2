export { crossingExponent } from './cross-interface/crossings.js';
export { assembleCrossInterfaceFDM } from './cross-interface/method.js';
export { type InterfaceStencil, interfaceStencil, type InterfaceStencilOptions } from './cross-interface/stencil.js';
export { nodalData } from './grid/nodal-data.js';
export type { GridSystem } from './grid/system.js';
