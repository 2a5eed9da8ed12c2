// Real nine-point systems: multigrid where it converges, and a sparse factorisation elsewhere.
import { SolverError } from '@undula/base';
import type { SolveContext } from '@undula/core/method';
import { DenseMatrix, factorSparse, type Multigrid, multigrid, type SparseFactors, SparseMatrix } from '@undula/linalg';

export interface NinePointOperator {
  readonly nx: number;
  readonly ny: number;
  readonly symmetric: boolean;
  /** Writes the stencils of line j, as `multigrid` takes them. Entries for nodes outside the grid are included. */
  readonly stencils: (j: number, line: Float64Array) => void;
}

export interface NinePointSolution {
  readonly solution: Float64Array;
  readonly residual: number;
  /** Of multigrid; null after a factorisation. */
  readonly iterations: number | null;
}

export type SolverChoice = 'multigrid' | 'direct';

const TOLERANCE = 2e-14;
/** A factorisation costs about as much as this many iterations. */
const MOST_ITERATIONS = 100;
const MOST_REFINEMENTS = 30;
const WORST_CORRECTION = 1e-10;

/** With `triangle`, only the lower one of a symmetric operator is stored. */
export function sparseMatrixOf({ nx, ny, stencils }: NinePointOperator, triangle: boolean = false): SparseMatrix {
  const [size, kept] = [nx * ny, triangle ? 5 : 9];
  const [rowStart, columns] = [new Int32Array(size + 1), new Int32Array(kept * size)];
  const [values, coordinates] = [new Float64Array(kept * size), new Float64Array(2 * size)];
  const line = new Float64Array(9 * nx);
  let count = 0;
  for (let j = 0, node = 0; j < ny; j++) {
    stencils(j, line.fill(0));
    for (let i = 0; i < nx; i++, node++) {
      for (let k = 0; k < kept; k++) {
        const p = i + (k % 3) - 1;
        const q = j + Math.floor(k / 3) - 1;
        if (p < 0 || p >= nx || q < 0 || q >= ny) continue;
        columns[count] = p + nx * q;
        values[count++] = line[9 * i + k];
      }
      rowStart[node + 1] = count;
      coordinates[2 * node] = i;
      coordinates[2 * node + 1] = j;
    }
  }
  return SparseMatrix.fromCompressedRows(size, rowStart, columns.subarray(0, count), values.subarray(0, count), {
    complex: false,
    symmetry: triangle ? 'symmetric' : 'general',
    geometry: { dimension: 2, coordinates },
  });
}

/** b − A x from the differences of x. Unlike the plain product, it keeps the level of a stiff island. */
function residualOf({ nx, ny, stencils }: NinePointOperator, x: Float64Array, b: Float64Array): Float64Array {
  const line = new Float64Array(9 * nx);
  const r = new Float64Array(b.length);
  for (let j = 0, node = 0; j < ny; j++) {
    stencils(j, line.fill(0));
    for (let i = 0; i < nx; i++, node++) {
      let product = 0;
      let rowSum = 0;
      for (let k = 0; k < 9; k++) {
        const p = i + (k % 3) - 1;
        const q = j + Math.floor(k / 3) - 1;
        product += line[9 * i + k] * ((p < 0 || p >= nx || q < 0 || q >= ny ? 0 : x[p + nx * q]) - x[node]);
        rowSum += line[9 * i + k];
      }
      if (Math.abs(rowSum) > 16 * Number.EPSILON * Math.abs(line[9 * i + 4])) product += rowSum * x[node];
      r[node] = b[node] - product;
    }
  }
  return r;
}

export function largestModulus(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) if (Math.abs(x[i]) > largest) largest = Math.abs(x[i]);
  return largest;
}

function relativeNorm(r: Float64Array, b: Float64Array): number {
  const unit = largestModulus(b) || 1;
  const squares = (x: Float64Array): number => x.reduce((sum, value) => sum + (value / unit) ** 2, 0);
  return Math.sqrt(squares(r) / (squares(b) || 1));
}

/** Bytes and operations of a solve. */
export function solverCost(unknowns: number, choice: SolverChoice): { bytes: number; flops: number } {
  return choice === 'multigrid'
    ? { bytes: 300 * unknowns, flops: 3000 * unknowns }
    : { bytes: unknowns * (400 + 50 * Math.log2(unknowns + 1)), flops: 40 * unknowns ** 1.5 + 8000 * unknowns };
}

export class NinePointSolver {
  private cycle: Multigrid | undefined;
  private factors: SparseFactors | undefined;

  private constructor(private readonly operator: NinePointOperator) {}

  static async prepare(
    operator: NinePointOperator,
    choice: SolverChoice,
    context: SolveContext,
  ): Promise<NinePointSolver> {
    const solver = new NinePointSolver(operator);
    if (operator.nx * operator.ny === 0) return solver;
    if (choice === 'multigrid' && !context.solver)
      solver.cycle = await multigrid(operator, context).catch(unlessSolverError);
    if (!solver.cycle) await solver.factor(context);
    return solver;
  }

  async solve(b: Float64Array, context: SolveContext): Promise<NinePointSolution> {
    if (b.length === 0) return { solution: b, residual: 0, iterations: null };
    const { onProgress, signal } = context;
    const options = { onProgress, signal, tolerance: TOLERANCE, maxIterations: MOST_ITERATIONS };
    const result = await this.cycle?.solve(b, options).catch(unlessSolverError);
    if (result) return result;
    this.cycle = undefined;
    return this.solveDirectly(b, context);
  }

  dispose(): void {
    this.factors?.dispose();
    this.factors = this.cycle = undefined;
  }

  private async factor(context: SolveContext): Promise<SparseFactors> {
    this.factors ??= await factorSparse(sparseMatrixOf(this.operator, this.operator.symmetric), context);
    return this.factors;
  }

  /** The factors lose about the contrast times the rounding unit, which refinement on differences wins back. */
  private async solveDirectly(b: Float64Array, context: SolveContext): Promise<NinePointSolution> {
    const factors = await this.factor(context);
    const solution = new Float64Array(b.length);
    let r = b;
    let change = Infinity;
    for (let step = 0; step < MOST_REFINEMENTS; step++) {
      const { data } = (await factors.solve(DenseMatrix.real(b.length, 1, r), context)).solution;
      for (let k = 0; k < data.length; k++) solution[k] += data[k];
      r = residualOf(this.operator, solution, b);
      const before = change;
      change = largestModulus(data) / (largestModulus(solution) || 1);
      if (change * Math.min(1, change / before || 1) < TOLERANCE)
        return { solution, residual: relativeNorm(r, b), iterations: null };
      if (change > 0.8 * before) break;
    }
    if (change <= WORST_CORRECTION) return { solution, residual: relativeNorm(r, b), iterations: null };
    throw new SolverError(
      'inaccurate-solve',
      `Rounding leaves an error of ${change.toExponential(1)} in the linear solve.`,
      {
        fix: 'Lower the contrast of the diffusivity: beyond 1e12 it hardly changes the solution.',
      },
    );
  }
}

function unlessSolverError(error: unknown): undefined {
  if (error instanceof SolverError && error.code !== 'out-of-memory') return undefined;
  throw error;
}
