export { type HermiteWaveletOptions, type HermiteWaveletSolution, hermiteWavelet } from './method.js';
