export { formatPvd, type PvdEntry } from './pvd.js';
export { formatSolutionVtu, type SolutionVtuOptions } from './solution-vtu.js';
export { formatTentsVtu } from './tents-vtu.js';
