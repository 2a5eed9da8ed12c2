// The building blocks of space-time DG for the Schrödinger equation.
export {
  assembleSchrodingerDG,
  type SchrodingerDGAssemblyOptions,
  type SchrodingerDGSystem,
} from './schrodinger/assemble.js';
