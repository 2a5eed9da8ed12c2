// The spaces and the two solvers, each usable alone.
export { DarcySolver, type DarcyFlow, type DarcyLoads, type DarcyOptions, type TensorValues } from './flow/darcy.js';
export { type BoundaryEdge, type MixedVEMDegrees, MixedVEMSpaces } from './spaces/spaces.js';
export type { TransportMedium } from './transport/cell-forms.js';
export {
  type TransportLoads,
  type TransportOperator,
  type TransportOptions,
  TransportSolver,
  type TransportStep,
} from './transport/transport.js';
