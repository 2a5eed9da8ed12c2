export {
  AbortError,
  type Complex,
  type FileLocation,
  InputError,
  type KeyPath,
  type Progress,
  SolverError,
  UndulaError,
  type Warning,
  type WorkOptions,
} from '@undula/base';
export { ball, box, disc, polygon, type Shape } from '@undula/mesh';
export type { Callback, CallbackPoint } from './data/callback.js';
export type { TableInput } from './data/read-table.js';
export type { DataInput, DatumInput, VectorInput } from './data/reader.js';
export * from './problem/constructors.js';
export { createProblem } from './problem/create.js';
export type { Domain } from './problem/domain.js';
export type { DiffusionInput, DiffusionProblem } from './problem/equations/diffusion.js';
export type { HelmholtzInput, HelmholtzProblem, Incident } from './problem/equations/helmholtz.js';
export type { ElasticInput, ElasticProblem } from './problem/equations/elastic.js';
export type {
  MiscibleDisplacementInput,
  MiscibleDisplacementProblem,
} from './problem/equations/miscible-displacement.js';
export type { PlateInput, PlateProblem } from './problem/equations/plate.js';
export type { SchrodingerInput, SchrodingerProblem } from './problem/equations/schrodinger.js';
export type { WaveInput, WaveProblem } from './problem/equations/wave.js';
export type { Problem } from './problem/equations/index.js';
export { type BuildMeshOptions, buildMesh, type MeshSettings } from './problem/mesh.js';
export type { ConditionInput, FieldDescription, JumpInput, NumberInput, PointSourceInput } from './problem/types.js';
export type { PerCell } from './problem/per-cell.js';
export type { Trace, TraceOptions } from './solution/trace.js';
export type { SolutionErrors } from './solution/norms.js';
export type { PointsInput } from './solution/points.js';
export {
  type ErrorOptions,
  type FieldOptions,
  type FieldValue,
  type ParallelSampleOptions,
  type SampleOptions,
  type Samples,
  Solution,
  type Statistics,
} from './solution/solution.js';
export { type FarField, hasFarField } from './solution/far-field.js';
export type { Method, SolutionFor, Support } from './solve/method.js';
export type { SolveOptions } from './solve/options.js';
export { type PreparedProblem, type PreparedSolveOptions, prepare } from './solve/prepare.js';
export type { OutputSettings, SnapshotListener, TimesInput } from './time/output.js';
export type { History, Recording } from './time/record.js';
export { solve } from './solve/solve.js';
export { type Study, type StudyOptions, type StudyRow, study } from './study/study.js';
export { type SweepOptions, type SweepResult, sweep } from './study/sweep.js';
