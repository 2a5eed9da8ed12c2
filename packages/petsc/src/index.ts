export { isPetscInstalled } from './installation.js';
export type { PetscOptions } from './options.js';
export { type PetscSolver, petscSolver } from './solver.js';
