export { addUpdate, clearFront, packUpdate, placeUpdate } from './fronts';
export { applyPanel, factorPanel } from './panel';
export { substituteBackward, substituteForward } from './substitution';
