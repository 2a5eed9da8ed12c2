export {
  type StabilityDataNorms,
  type StabilityBound,
  stabilityBound,
  stabilityBoundFromNorms,
} from './stability/bound.js';
export { type SharpExampleOptions, sharpExample } from './stability/examples.js';
export { type ModeGain, modeGains } from './stability/gains.js';
export {
  type SquareSide,
  type SideConstants,
  type StabilitySquare,
  type StabilityConstants,
  stabilityConstants,
} from './stability/square.js';
