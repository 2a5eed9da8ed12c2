export { powellSabin } from './plate/method.js';
export type { PowellSabinOptions } from './plate/options.js';
export type { PowellSabinSolution } from './plate/solution.js';
