export { nodalData } from './grid/nodal-data.js';
export type { GridSystem as TransportFDMSystem } from './grid/system.js';
export { assembleTransportFDM, type TransportFDMAssemblyOptions } from './transport/method.js';
export { type TransportStencil, transportStencil } from './transport/stencil.js';
