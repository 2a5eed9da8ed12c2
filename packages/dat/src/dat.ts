export {
  compactStencil,
  type CompactStencil,
  type CompactStencilOptions,
  type CompactStencilSide,
} from './dat/stencil.js';
