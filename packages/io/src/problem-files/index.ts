export { type ParseProblemOptions, type ProblemFile, parseProblemFile } from './parse-problem.js';
export type { FileSolveOptions, MethodSettings } from './keys.js';
export type { ReadFile } from './linked-files.js';
