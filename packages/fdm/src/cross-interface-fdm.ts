export { crossingExponent } from './cross-interface/crossings.js';
export { assembleCrossInterfaceFDM, type CrossInterfaceFDMAssemblyOptions } from './cross-interface/method.js';
export { type InterfaceStencil, interfaceStencil, type InterfaceStencilOptions } from './cross-interface/stencil.js';
export { nodalData } from './grid/nodal-data.js';
export type { GridSystem as CrossInterfaceFDMSystem } from './grid/system.js';
