// The linear system itself, for use outside `solve`.
import { InputError, requireMemory, type WorkOptions } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { meshSettingsSchema } from '@undula/core/method';
import { DenseMatrix, type SparseMatrix } from '@undula/linalg';
import { type Medium, readMedium } from './medium.js';
import { sparseMatrix, unknownNodes } from './operator.js';
import { type HelmholtzFDMOptions, optionsSchema } from './options.js';
import { firstGrid, gridCost } from './resolution.js';
import type { HelmholtzFDMSolution } from './solution.js';
import { type Geometry, GridSystem, readGeometry } from './system.js';

export interface FactorHelmholtzOptions extends HelmholtzFDMOptions, WorkOptions {
  readonly cells: number | number[];
}

/** Its problems may differ from the first in all their data and interfaces, but not in the box, k or the kinds of side. */
export interface FactoredHelmholtz {
  solve(problem: HelmholtzProblem, work?: WorkOptions): Promise<HelmholtzFDMSolution>;
  /** The node of each unknown, as a position in `nodalValues`. */
  unknownNodes(): Int32Array;
  /** Its rows stand for h²(Δu + k²u), times about 6. */
  matrix(): SparseMatrix;
  rightHandSide(problem: HelmholtzProblem, work?: WorkOptions): Promise<DenseMatrix>;
}

const operatorOf = ({ coarsest, wavenumber, sides }: Medium): string =>
  JSON.stringify([coarsest, wavenumber, sides.map(({ kind, alpha }) => [kind, alpha])]);

export async function factorHelmholtz(
  problem: HelmholtzProblem,
  options: FactorHelmholtzOptions,
): Promise<FactoredHelmholtz> {
  const { cells, onProgress, signal, ...rest } = options;
  const settings = optionsSchema.parse(rest);
  const medium = readMedium(problem);
  const grid = firstGrid(problem, {
    mesh: meshSettingsSchema.parse({ cells }),
    tolerance: undefined,
    memoryLimit: Infinity,
  });
  requireMemory('The solver', gridCost(problem, grid, settings.stencil !== 'published').bytes, 'Ask for fewer cells.');
  const system = await GridSystem.factor(medium, grid, settings, { onProgress, signal });
  const geometryOf = (other: HelmholtzProblem): Geometry => {
    if (operatorOf(readMedium(other)) === operatorOf(medium)) return readGeometry(other, grid);
    throw new InputError(
      'operator-changed',
      'The box, the wavenumber or a kind of side differs from the factored one.',
      {
        fix: 'Factor the changed problem anew.',
      },
    );
  };
  return {
    solve: async (other, work = {}) => system.solve(other, geometryOf(other), work),
    unknownNodes: () => unknownNodes(system.scheme),
    matrix: () => sparseMatrix(system.scheme),
    async rightHandSide(other, work = {}) {
      const { rightHandSide } = await system.load(other, geometryOf(other), work);
      const nodes = unknownNodes(system.scheme);
      return DenseMatrix.complex(
        nodes.length,
        1,
        new Float64Array(2 * nodes.length).map((_, at) => rightHandSide[2 * nodes[at >> 1] + (at % 2)]),
      );
    },
  };
}
