// The building blocks of space-time DG for the Schrödinger equation.
export {
  assembleSchrodingerSlab,
  type SchrodingerSlabOptions,
  type SchrodingerSlabSystem,
} from './schrodinger/assemble.js';
