export { addUpdate, clearFront, packUpdate } from './fronts';
export { eliminatePanel } from './panel';
export { substituteBackward, substituteForward } from './substitution';
