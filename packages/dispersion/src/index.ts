export { type LargestCellSizeOptions, largestCellSize } from './analysis/cell-size.js';
export { type DispersionCurveOptions, type DispersionCurve, dispersionCurve } from './analysis/curve.js';
export {
  type DispersionSweep,
  type DispersionSweepCurve,
  dispersionSweep,
  type DispersionSweepOptions,
} from './analysis/sweep.js';
export { type BlochOperator, type BlochTerm, type BlochWave, blochOperator } from './bloch/operator.js';
export { LATTICES, type LatticeName, lattice } from './patch/lattices.js';
export { type PatchEdge, type PatchInput, type PeriodicPatch, periodicPatch } from './patch/patch.js';
export type { PatchPolygon, PatchVector } from './patch/sites.js';
export { femScheme } from './schemes/fem.js';
export { type PlaneWaveDGSchemeOptions, planeWaveDGScheme } from './schemes/plane-wave-dg.js';
export type { BlochScheme, LocalBlock, LocalMatrix } from './schemes/scheme.js';
export {
  type PlaneWaveVEMSchemeOptions,
  planeWaveVEMScheme,
  type TrefftzVEMSchemeOptions,
  trefftzVEMScheme,
} from './schemes/virtual-elements.js';
