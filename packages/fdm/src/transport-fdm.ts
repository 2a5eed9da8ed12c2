export { nodalData } from './grid/nodal-data.js';
export type { GridSystem } from './grid/system.js';
export { assembleTransportFDM } from './transport/method.js';
export { type TransportStencil, transportStencil } from './transport/stencil.js';
