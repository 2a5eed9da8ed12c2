/** A package imports only from the rows before its own. One that is not listed is a method package. */
const rows = [
  ['base'],
  ['linalg'],
  ['functions', 'petsc'],
  ['mesh'],
  ['core'],
  ['io', 'testing'],
  ['dispersion'],
  ['methods'],
  ['cli'],
];
const methodRow = 5;

export const isMethodPackage = (name) => !rows.flat().includes(name);

export const rowOf = (name) => (isMethodPackage(name) ? methodRow : rows.findIndex((row) => row.includes(name)));

/** Every other package runs unchanged in a browser. */
export const nodeOnly = ['petsc', 'cli'];
