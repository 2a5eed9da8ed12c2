export { addUpdate, clearFront, packUpdate, placeUpdate } from './fronts';
export { measureBlock } from './magnitudes';
export { applyPanel, factorPanel } from './panel';
export { substituteBackward, substituteForward } from './substitution';
