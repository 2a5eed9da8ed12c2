export { BandedMatrix, type BandedOptions } from './banded-matrix.js';
export { type BandedFactors, factorBanded } from './factors.js';
export { type ShiftedSystems, solveShifted } from './shifted.js';
