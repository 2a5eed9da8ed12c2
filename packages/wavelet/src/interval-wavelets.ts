export { type BankDiagnosis, diagnoseBank, type FunctionDiagnosis } from './interval/bank.js';
export {
  daubechiesBank,
  haarBank,
  hermiteCubicBank,
  orthogonalLinearBank,
  quadraticLagrangeBank,
  splineBank,
} from './interval/banks.js';
export { type IntervalWavelets, intervalWavelets, type RieszBounds, type DualOptions } from './interval/basis.js';
export type { EndReport } from './interval/end.js';
export type { Filter, FilterBank } from './interval/filter.js';
export type { BoundaryScaling, IntervalConstruction, EndOptions, IntervalWaveletOptions } from './interval/options.js';
export type { ThresholdOptions } from './interval/threshold.js';
export {
  type WaveletTransformOptions,
  tensorTransform,
  type WaveletTransform,
} from './interval/transform.js';
