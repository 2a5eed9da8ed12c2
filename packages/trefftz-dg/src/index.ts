export * from './bem/index.js';
export type { ElasticPlaneWaveDGSolution } from './plane-wave-dg/elastic/solution.js';
export { planeWaveDG } from './plane-wave-dg/method.js';
export type { PlaneWaveDGOptions } from './plane-wave-dg/options.js';
export type { PlaneWaveDGSolution } from './plane-wave-dg/solution.js';
