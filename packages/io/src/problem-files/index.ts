export { type ParseProblemOptions, type ProblemFile, parseProblemFile } from './parse-problem.js';
