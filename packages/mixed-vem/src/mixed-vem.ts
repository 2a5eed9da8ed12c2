// The spaces and the two solvers, each usable alone.
export { DarcySolver, type Flow, type FlowLoads, type TensorValues } from './flow/darcy.js';
export { type Degrees, Spaces } from './spaces/spaces.js';
export type { Medium, Pointwise } from './transport/cell-forms.js';
export {
  type TransportLoads,
  type TransportOperator,
  type TransportOptions,
  TransportSolver,
  type TransportStep,
} from './transport/transport.js';
