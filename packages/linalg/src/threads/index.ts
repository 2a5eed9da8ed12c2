export { type GraphOptions, type ParallelOptions, parallelFor, parallelGraph } from './parallel.js';
export { sharedArray } from './plain-data.js';
export { availableThreads } from './platform.js';
export type { Task, Thread, WorkerModule } from './task.js';
