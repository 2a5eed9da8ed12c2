import { problemFileSchema } from '@undula/methods';
import { compareMethods, studyConvergence } from './analyses.js';
import { exportResult } from './exports.js';
import { plotResult } from './plots.js';
import { showSolution } from './show.js';
import { problemForMesh } from './starter.js';

/** All that a worker can be asked for. */
export const jobs = {
  showSolution,
  plotResult,
  exportResult,
  studyConvergence,
  compareMethods,
  problemForMesh,
  schema: (_input: null): Promise<unknown> => problemFileSchema(),
};
