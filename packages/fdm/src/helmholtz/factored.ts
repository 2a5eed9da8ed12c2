// The linear system itself, for use outside `solve`.
import { InputError, type WorkOptions } from '@undula/base';
import type { HelmholtzProblem, MeshSettings } from '@undula/core';
import { DenseMatrix } from '@undula/linalg';
import { linesOf } from '../grid/square-grid.js';
import { checkedGrid, type GridSystem } from '../grid/system.js';
import { assembleLoad } from './load.js';
import { type Medium, readMedium } from './medium.js';
import { helmholtzFDM } from './method.js';
import { sparseMatrix, unknownNodes, unknownRanges } from './operator.js';
import type { HelmholtzFDMOptions } from './options.js';
import { makeScheme } from './scheme.js';
import type { HelmholtzFDMSolution } from './solution.js';
import { FactoredScheme, readGeometry, takesSeries } from './system.js';

/** The method's options, and the settings of the mesh. */
export interface HelmholtzFDMAssemblyOptions extends HelmholtzFDMOptions {
  readonly mesh?: MeshSettings;
}

/** Its problems may differ from the first in all their data and interfaces, but not in the box, k or the kinds of side. */
export interface FactoredHelmholtzFDM {
  solve(problem: HelmholtzProblem, work?: WorkOptions): Promise<HelmholtzFDMSolution>;
}

const operatorOf = ({ coarsest, wavenumber, sides }: Medium): string =>
  JSON.stringify([coarsest, wavenumber, sides.map(({ kind, alpha }) => [kind, alpha])]);

/** Unlike `prepare`, its result also solves for other curves, since they change only the right-hand side. */
export async function factorHelmholtzFDM(
  problem: HelmholtzProblem,
  given: HelmholtzFDMAssemblyOptions & WorkOptions = {},
): Promise<FactoredHelmholtzFDM> {
  const { mesh, onProgress, signal, ...options } = given;
  const grid = await checkedGrid(helmholtzFDM(options), problem, mesh);
  const medium = readMedium(problem);
  const factored = await FactoredScheme.factor(medium, grid, options, { onProgress, signal });
  return {
    async solve(other, work = {}) {
      if (operatorOf(readMedium(other)) === operatorOf(medium))
        return factored.solve(other, readGeometry(other, grid), work);
      const reason = 'The box, the wavenumber or a kind of side differs from the factored one.';
      throw new InputError('operator-changed', reason, { fix: 'Factor the changed problem anew.' });
    },
  };
}

/**
 * The linear system that `helmholtzFDM` solves on this mesh. Its rows stand for h²(Δu + k²u), times about 6. The
 * unknowns leave out the free-space fields of point sources.
 */
export async function assembleHelmholtzFDM(
  problem: HelmholtzProblem,
  given: HelmholtzFDMAssemblyOptions = {},
): Promise<GridSystem> {
  const { mesh, ...options } = given;
  const grid = await checkedGrid(helmholtzFDM(options), problem, mesh);
  const geometry = readGeometry(problem, grid);
  const scheme = makeScheme(geometry.medium, grid, options.stencil === 'published');
  const load = await assembleLoad(problem, { ...geometry, scheme, taylor: takesSeries(options) }, {});
  const nodes = unknownNodes(scheme);
  const b = new Float64Array(2 * nodes.length).map((_, at) => load.rightHandSide[2 * nodes[at >> 1] + (at % 2)]);
  const ranges = unknownRanges(scheme);
  const [x, y] = linesOf(grid).map((lines, axis) => lines.slice(ranges[axis][0], ranges[axis][1] + 1));
  return { matrix: sparseMatrix(scheme), rightHandSide: DenseMatrix.complex(nodes.length, 1, b), x, y };
}
