import { underPath, type Warning } from '@undula/base';
import type { DiffusionProblem, MeshSettings, Method, Problem, Support } from '@undula/core';
import { DenseMatrix } from '@undula/linalg';
import type { Data, PreparedMethod, ResolutionRequest, SolveContext } from '@undula/core/method';
import { blockAxis } from '../grid/block-axis.js';
import { findBlocks, outlineError } from '../grid/blocks.js';
import { cornerWarnings, sourceWarnings } from '../grid/data-checks.js';
import { INTERPOLATION_POINTS } from '../grid/interpolation.js';
import { sparseMatrixOf } from '../grid/nine-point-operator.js';
import { NinePointSolver, solverCost } from '../grid/nine-point-solver.js';
import { alignedMultiple, dataStops, finerGrid, startingMultiple } from '../grid/resolution.js';
import { readSides, refusal, supportsRectangle } from '../grid/sides.js';
import { errorIndicator, TRUSTED_ORDER } from '../grid/smoothness.js';
import {
  coarsestGrid,
  describeGrid,
  linesOf,
  refineGrid,
  requestedGrid,
  type SquareGrid,
} from '../grid/square-grid.js';
import { checkedGrid, type GridSystem } from '../grid/system.js';
import { optionsSchema, type TransportFDMOptions } from './options.js';
import { pecletNumber, readMedium, TransportScheme } from './scheme.js';
import { TransportFDMSolution } from './solution.js';

const NAME = 'transport-fdm';
const LARGEST_GOOD_PECLET = 2;
/** A first grid is not made finer than this to resolve the layers or to meet the cuts. */
const MOST_FIRST_CELLS = 256 ** 2;

function isOneConstant({ given }: Data): boolean {
  return given.length > 0 && given.every(({ constant }) => constant && constant.re === given[0].constant?.re);
}

function supports(problem: Problem): Support {
  const support = supportsRectangle(problem, ['dirichlet']);
  if (!support.supported || problem.equation !== 'diffusion') return support;
  if (!isOneConstant(problem.diffusivity)) return refusal('It needs one constant diffusivity.', 'diffusivity');
  if (!problem.velocity.every(isOneConstant)) return refusal('It needs a constant velocity.', 'velocity');
  return problem.jumps.length > 0 ? refusal('It takes no jumps.', 'jumps') : support;
}

function firstGrid(problem: DiffusionProblem, request: ResolutionRequest): SquareGrid {
  const coarsest = coarsestGrid(problem) as SquareGrid;
  const fallback = (): SquareGrid => {
    const most = Math.sqrt(MOST_FIRST_CELLS / (coarsest.cells[0] * coarsest.cells[1]));
    const resolving = Math.min(most, pecletNumber(problem, coarsest.h) / LARGEST_GOOD_PECLET);
    const wanted = Math.max(startingMultiple(coarsest, request.tolerance), resolving);
    const aligned = alignedMultiple(dataStops(problem), coarsest);
    const unit = aligned <= most ? aligned : 1;
    return refineGrid(coarsest, unit * Math.ceil(wanted / unit - 1e-9));
  };
  return requestedGrid(problem, coarsest, request, { fallback, nearest: (multiple) => refineGrid(coarsest, multiple) });
}

function pecletWarning(problem: DiffusionProblem, peclet: number): Warning {
  const coarsest = coarsestGrid(problem) as SquareGrid;
  const resolving = refineGrid(coarsest, Math.ceil(pecletNumber(problem, coarsest.h) - 1e-9));
  const order = peclet <= 3 ? 'about 4' : peclet <= 6 ? 'about 2' : '1 or less';
  return {
    code: 'high-peclet',
    message: `The cell Péclet number is ${peclet.toPrecision(3)}, so layers are smeared: expect order ${order} instead of 6.`,
    fix: `It is 1 with "${describeGrid(resolving)}".`,
    path: ['mesh'],
  };
}

async function prepare(
  prepared: DiffusionProblem,
  grid: SquareGrid,
  options: TransportFDMOptions,
  setUp: SolveContext,
): Promise<PreparedMethod<DiffusionProblem, TransportFDMSolution>> {
  const scheme = new TransportScheme(prepared, grid, options);
  const solver = await NinePointSolver.prepare(scheme.operator, options.solver ?? 'multigrid', setUp);
  const { nx, ny } = scheme.operator;
  const peclet = pecletNumber(prepared, grid.h);
  const isResolved = peclet <= LARGEST_GOOD_PECLET * (1 + 1e-9);
  const axes = linesOf(grid).map((lines) => blockAxis(lines));
  return {
    async solve(problem, context) {
      const { b, values } = await scheme.load(problem, context);
      const { solution, residual, iterations } = await solver.solve(b, context);
      for (let j = 0; j < ny; j++) values.set(solution.subarray(nx * j, nx * (j + 1)), (nx + 2) * (j + 1) + 1);
      const warnings = isResolved ? [] : [pecletWarning(problem, peclet)];
      const isPiecewise = problem.source.given.length > 1 || problem.source.tables.length > 0;
      if (isPiecewise) {
        const message =
          'The source is given piece by piece. Where it jumps, expect order 2 on a grid line and 1 off it.';
        warnings.push({
          code: 'reduced-order',
          message,
          fix: 'Use a finer grid, or a smooth source.',
          path: ['source'],
        });
      }
      warnings.push(
        ...sourceWarnings(problem, grid),
        ...cornerWarnings(readSides(problem, linesOf(grid)), findBlocks(problem, grid, []), values),
      );
      const indicator = isResolved && !isPiecewise ? errorIndicator(values, axes, TRUSTED_ORDER) : undefined;
      const leastError = outlineError(problem, grid);
      const details = { method: NAME, unknowns: nx * ny, residual, warnings, errorIndicator: indicator, leastError };
      // A polynomial of high degree would ring at a layer that the grid misses.
      const points = isResolved ? INTERPOLATION_POINTS : 2;
      const diffusivity = Float64Array.of(readMedium(problem).epsilon);
      return new TransportFDMSolution(
        problem,
        details,
        { grid, axes, values, diffusivity, points, iterations },
        peclet,
      );
    },
    dispose: () => solver.dispose(),
  };
}

/** Compact differences of order 6 for −ε Δu + b·∇u = f on a rectangle, with an M-matrix on every grid. */
export function transportFDM(given: TransportFDMOptions = {}): Method<TransportFDMSolution> {
  const options = underPath(['method'], () => optionsSchema.parse(given));
  const method: Method<TransportFDMSolution, DiffusionProblem, SquareGrid> = {
    name: NAME,
    optionsSchema,
    hasResolution: false,
    supports,
    firstResolution: firstGrid,
    finerResolution: (_, grid, refinement) => finerGrid(grid, refinement),
    cost(_, { cells }) {
      const unknowns = (cells[0] - 1) * (cells[1] - 1);
      return { unknowns, ...solverCost(unknowns + 1, options.solver ?? 'multigrid') };
    },
    prepare: (problem, grid, context) => prepare(problem, grid, options, context),
  };
  return method as Method<TransportFDMSolution>;
}

/** The method's options, and the settings of the mesh. */
export interface TransportFDMAssemblyOptions extends TransportFDMOptions {
  readonly mesh?: MeshSettings;
}

/** The linear system that `transportFDM` solves on this mesh. Each row is divided by its diagonal entry. */
export async function assembleTransportFDM(
  problem: DiffusionProblem,
  given: TransportFDMAssemblyOptions = {},
): Promise<GridSystem> {
  const { mesh, ...options } = given;
  const grid = await checkedGrid(transportFDM(options), problem, mesh);
  const scheme = new TransportScheme(problem, grid, options);
  const [x, y] = linesOf(grid).map((lines) => lines.slice(1, -1));
  const { b } = await scheme.load(problem, {});
  return { matrix: sparseMatrixOf(scheme.operator), rightHandSide: DenseMatrix.real(b.length, 1, b), x, y };
}
