export { harmonicVEM, planeWaveVEM, trefftzVEM } from './methods/factories.js';
export type { HarmonicVEMOptions, PlaneWaveVEMOptions, TrefftzVEMOptions, VEMGrading } from './methods/options.js';
export type { HarmonicVEMSolution, PlaneWaveVEMSolution, TrefftzVEMSolution } from './solution/solutions.js';
