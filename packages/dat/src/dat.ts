export { compactStencil, type Stencil, type StencilOptions, type StencilSide } from './dat/stencil.js';
