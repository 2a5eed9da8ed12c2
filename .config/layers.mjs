/** A package imports only from the rows before its own. */
export const rows = [
  ['base'],
  ['linalg'],
  ['functions', 'petsc'],
  ['mesh'],
  ['core'],
  ['fdm', 'dat', 'wavelet', 'trefftz-vem', 'mixed-vem', 'trefftz-dg', 'spacetime-dg', 'io', 'testing'],
  ['dispersion'],
  ['methods'],
  ['cli'],
];

/** Every other package runs unchanged in a browser. */
export const nodeOnly = ['petsc', 'cli'];
