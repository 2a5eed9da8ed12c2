import { underPath } from '@undula/base';
import type { DiffusionProblem, MeshSettings, Method, Problem, Support } from '@undula/core';
import { DenseMatrix } from '@undula/linalg';
import { isConstantInBlocks } from '../grid/blocks.js';
import { sparseMatrixOf } from '../grid/nine-point-operator.js';
import { solverCost } from '../grid/nine-point-solver.js';
import { alignedMultiple, dataStops, finerGrid } from '../grid/resolution.js';
import { refusal, supportsRectangle } from '../grid/sides.js';
import { coarsestGrid, linesOf, type SquareGrid } from '../grid/square-grid.js';
import { checkedGrid, type GridSystem } from '../grid/system.js';
import { jumpSegments, makeLayout } from './layout.js';
import { type CrossInterfaceFDMOptions, optionsSchema } from './options.js';
import { NAME, prepareOnGrid } from './prepared.js';
import { firstGrid } from './resolution.js';
import { CrossInterfaceScheme } from './scheme.js';
import type { CrossInterfaceFDMSolution } from './solution.js';

function supports(problem: Problem, { order }: CrossInterfaceFDMOptions): Support {
  const support = supportsRectangle(problem, ['dirichlet', 'neumann']);
  if (!support.supported || problem.equation !== 'diffusion') return support;
  if (!problem.velocity.every(({ isZero }) => isZero))
    return refusal('It takes no velocity.', 'velocity', 'Try transport-fdm.');
  if (!isConstantInBlocks(problem.diffusivity)) {
    const fix = 'Give a number for each region of the "cuts", or a table.';
    return refusal('It needs a diffusivity that is constant in each block.', 'diffusivity', fix);
  }
  if (order === 6 && alignedMultiple(dataStops(problem), coarsestGrid(problem) as SquareGrid) === Infinity)
    return refusal(
      'Order 6 needs the interfaces on grid lines, and no grid has them all.',
      'method.order',
      'Leave "order" out, for order 4.',
    );
  return support;
}

/** Compact differences of order up to 6 for −∇·(a∇u) = f on a rectangle of blocks, with jumps between them. */
export function crossInterfaceFDM(given: CrossInterfaceFDMOptions = {}): Method<CrossInterfaceFDMSolution> {
  const options = underPath(['method'], () => optionsSchema.parse(given));
  const method: Method<CrossInterfaceFDMSolution, DiffusionProblem, SquareGrid> = {
    name: NAME,
    optionsSchema,
    hasResolution: false,
    supports: (problem) => supports(problem, options),
    firstResolution: (problem, request) => firstGrid(problem, request, options),
    finerResolution: (_, grid, refinement) => finerGrid(grid, refinement),
    cost(_, grid) {
      const unknowns = (grid.cells[0] + 1) * (grid.cells[1] + 1);
      return { unknowns, ...solverCost(unknowns, options.solver ?? 'multigrid') };
    },
    prepare: (problem, grid, context) => prepareOnGrid(problem, grid, options, context),
  };
  return method as Method<CrossInterfaceFDMSolution>;
}

/** The method's options, and the settings of the mesh. */
export interface CrossInterfaceFDMAssemblyOptions extends CrossInterfaceFDMOptions {
  readonly mesh?: MeshSettings;
}

/**
 * The linear system that `crossInterfaceFDM` solves on this mesh. The unknown of a node on an interface is the value in
 * the stiffest block there, and among equals in the upper right one.
 */
export async function assembleCrossInterfaceFDM(
  problem: DiffusionProblem,
  given: CrossInterfaceFDMAssemblyOptions = {},
): Promise<GridSystem> {
  const { mesh, ...options } = given;
  const grid = await checkedGrid(crossInterfaceFDM(options), problem, mesh);
  const layout = makeLayout(problem, grid);
  const scheme = new CrossInterfaceScheme(layout, options);
  const { b } = await scheme.load(problem, layout, jumpSegments(problem, layout), {});
  const [x, y] = linesOf(grid).map((lines, axis) => lines.slice(layout.first[axis], layout.last[axis] + 1));
  return { matrix: sparseMatrixOf(scheme.operator), rightHandSide: DenseMatrix.real(b.length, 1, b), x, y };
}
