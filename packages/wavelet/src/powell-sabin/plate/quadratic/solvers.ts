import { InputError } from '@undula/base';
import type { SolveContext } from '@undula/core/method';
import { conjugateGradients, DenseMatrix, factorSparse } from '@undula/linalg';
import type { Stiffness } from '../../splines/forms.js';
import { type Grid, type Step, stepsBelow } from '../../splines/hierarchy.js';
import { lineOrder, platePreconditioner } from '../../splines/preconditioners.js';
import { isLattice } from '../../splines/split.js';
import type { VertexMatrix } from '../../splines/vertex-matrix.js';
import type { PowellSabinOptions } from '../options.js';
import type { Solved } from '../system.js';

export interface PlateSolver {
  /** With `isRough`, a few digits are enough. */
  solve(load: Float64Array, context: SolveContext, isRough?: boolean): Promise<Solved & { solution: Float64Array }>;
  dispose(): void;
}

/** Below this, elimination takes no time that anyone would notice. */
const LEAST_FOR_MULTIGRID = 2000;
/** Point smoothers stall on stretched cells and at large jumps. */
const MOST_STRETCH = 2.5;
const MOST_CONTRAST = 20;
const MOST_COARSE_FLOPS = 2e10;
/** Rounding leaves a preconditioned residual of about a sixth of this times the unknowns squared. */
const ROUNDING = 3e-19;

/** The work of eliminating on the coarsest level. */
function coarseFlops(grid: Grid): number {
  return 6 * grid.numbering.vertices.length * (3 * lineOrder(grid).band) ** 2;
}

function suitsMultigrid({ mesh: { vertices, triangles }, size }: VertexMatrix, { direct }: Stiffness): boolean {
  const [a, b, c] = Array.from(triangles.subarray(0, 3), (v) => vertices.subarray(2 * v, 2 * v + 2));
  const longest = Math.max(
    ...[
      [a, b],
      [b, c],
      [c, a],
    ].map(([p, q]) => Math.hypot(p[0] - q[0], p[1] - q[1])),
  );
  const twiceArea = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  let [low, high] = [Infinity, 0];
  for (let at = 0; at < direct.length; at++) {
    if (direct[at] < low) low = direct[at];
    if (direct[at] > high) high = direct[at];
  }
  return size >= LEAST_FOR_MULTIGRID && longest ** 2 <= 2 * MOST_STRETCH * twiceArea && high <= MOST_CONTRAST * low;
}

async function directSolver(matrix: VertexMatrix, context: SolveContext): Promise<PlateSolver> {
  const factors = await factorSparse(matrix.toSparse(), context);
  return {
    async solve(load, work) {
      const { solution, residual } = await factors.solve(DenseMatrix.real(load.length, 1, load), work);
      return { solution: solution.data, residual, iterations: null, conditionEstimate: null };
    },
    dispose: () => factors.dispose(),
  };
}

function requireLevels(finest: Grid, steps: readonly Step[]): void {
  if (coarseFlops(steps[0]?.coarse ?? finest) <= MOST_COARSE_FLOPS) return;
  const reason = `The mesh can be coarsened only ${steps.length} times, which leaves too large a coarsest level.`;
  const fix = 'Give a number of cells that 16 divides, or the solver "direct".';
  throw new InputError('too-few-levels', reason, { path: ['method', 'solver'], fix });
}

export async function plateSolver(
  matrix: VertexMatrix,
  stiffness: Stiffness,
  { solver, scaling }: PowellSabinOptions,
  context: SolveContext,
): Promise<PlateSolver> {
  const { mesh, numbering, size } = matrix;
  if (size === 0) {
    const nothing = { solution: new Float64Array(0), residual: 0, iterations: null, conditionEstimate: null };
    return { solve: async () => nothing, dispose() {} };
  }
  if (solver === 'direct' || !isLattice(mesh) || (!solver && (context.solver || !suitsMultigrid(matrix, stiffness))))
    return directSolver(matrix, context);
  const finest = { lattice: mesh, numbering };
  const steps = solver === 'jacobi' ? [] : stepsBelow(finest);
  if (!solver && (steps.length === 0 || coarseFlops(steps[0].coarse) > 2000 * size))
    return directSolver(matrix, context);
  if (solver !== 'jacobi') requireLevels(finest, steps);
  const preconditioner = platePreconditioner(matrix, stiffness, { finest, steps }, solver ?? 'multigrid', scaling);
  const tolerance = Math.max(1e-10, ROUNDING * size ** 2);
  return {
    async solve(load, { onProgress, signal }, isRough) {
      const { solution, residual, iterations, spectrum } = await conjugateGradients(matrix, load, {
        preconditioner,
        norm: 'preconditioned',
        tolerance: isRough ? Math.max(1e-5, tolerance) : tolerance,
        maxIterations: 1000 + 20 * size,
        onProgress,
        signal,
      });
      return { solution, residual, iterations, conditionEstimate: spectrum?.condition ?? null };
    },
    dispose() {},
  };
}
