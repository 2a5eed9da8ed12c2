// Solves the systems of one stage, with as few factorisations as will do.
import { SolverError } from '@undula/base';
import type { SolveContext } from '@undula/core/method';
import {
  BlockPattern,
  DenseMatrix,
  lu,
  multifrontalSolver,
  multiply,
  type SparseAnalysis,
  type SparseFactors,
  SparseMatrix,
  type TransposedProduct,
} from '@undula/linalg';
import { Arena, makeArenas } from './arena.js';
import { Products } from './products.js';
import type { SlabSystem } from './system.js';
import { sumOfSquares } from './tables.js';

/** Steps on one block elimination share its accuracy, so only every so many are checked. */
const CHECK_EVERY = 32;
const LINE_RESIDUAL = 1e-11;
const WORST_RESIDUAL = 1e-6;
/** Older factors must reach this residual, and each of their corrections must gain this factor. */
const REUSED_RESIDUAL = 1e-13;
const LEAST_GAIN = 20;

/** Block elimination along a line. The imaginary part of the form is positive, so rows need no exchange between blocks. */
function eliminateLine({ blocks, slab }: SlabSystem): Products {
  const { offsets, length } = slab;
  const { kept, work } = makeArenas();
  let identity = DenseMatrix.identity(0);
  const [forward, backward]: TransposedProduct[][] = [[], []];
  // Transposed, like the blocks: with G the inverse of the Schur complement, `upper` is −GAₑ,ₑ₊₁.
  let upper: DenseMatrix | undefined;
  for (const [e, row] of blocks.entries()) {
    const { size } = slab.bases[e];
    const [before, after, at] = [row.get(e - 1), row.get(e + 1), offsets[e]];
    work.clear();
    const schur = work.complex(size, size);
    schur.data.set(row.get(e)?.data ?? []);
    if (before && upper) {
      multiply(upper, before, { beta: 1, into: schur });
      forward.push({ matrix: kept.scaled(before, -1), from: length + offsets[e - 1], to: at });
    }
    if (identity.rows !== size) identity = DenseMatrix.identity(size);
    const inverse = lu(schur).solve(identity);
    forward.push({ matrix: inverse, from: at, to: length + at });
    upper = after && multiply(after, inverse, { alpha: -1, into: kept.complex(after.rows, size) });
    if (upper) backward.push({ matrix: upper, from: length + offsets[e + 1], to: length + at });
  }
  return new Products([...forward, ...backward.reverse()]);
}

export function patternOf({ blocks, slab }: SlabSystem): BlockPattern {
  const { mesh, elements } = slab.layout;
  const { dimension } = mesh;
  return BlockPattern.fromEdges(
    slab.bases.map(({ size }) => size),
    blocks.flatMap((row, e) => [...row.keys()].flatMap((other) => [e, other])),
    { dimension, coordinates: Float64Array.from(elements.flatMap(({ center }) => [...center.subarray(0, dimension)])) },
  );
}

export function matrixOf({ blocks }: SlabSystem, pattern: BlockPattern): SparseMatrix {
  const matrix = new SparseMatrix(pattern, { complex: true });
  const work = new Arena(0);
  for (const [e, row] of blocks.entries())
    for (const [other, block] of row) {
      work.clear();
      matrix.addBlock(e, other, work.transposed(block));
    }
  return matrix;
}

export class SlabSolver {
  conditionEstimate: number | null = null;
  factorisations = 0;
  private factored: SlabSystem | undefined;
  private line: Products | undefined;
  private sparse: SparseFactors | undefined;
  private symbolic: { pattern: BlockPattern; analysis: SparseAnalysis } | undefined;
  private triesLine: boolean;
  private uses = 0;
  /** The system that older factors served last. */
  private borrowed: SlabSystem | undefined;

  constructor(private readonly estimates: boolean) {
    this.triesLine = !estimates;
  }

  async factor(system: SlabSystem, context: SolveContext): Promise<void> {
    if (system.slab.length !== this.factored?.slab.length) this.symbolic = undefined;
    this.dispose();
    this.factorisations++;
    this.uses = 0;
    this.triesLine &&=
      !context.solver && system.blocks.every((row, e) => [...row.keys()].every((j) => Math.abs(j - e) <= 1));
    try {
      if (this.triesLine) this.line = eliminateLine(system);
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      this.triesLine = false;
    }
    if (!this.line) {
      // Where a basis is ill-conditioned, the function that it gives is not.
      const solver = context.solver ?? multifrontalSolver({ conditionLimit: Infinity });
      const pattern = this.symbolic?.pattern ?? patternOf(system);
      this.symbolic ??= {
        pattern,
        analysis: await solver.analyse(pattern, { ...context, symmetric: false, complex: true }),
      };
      this.sparse = await this.symbolic.analysis.factor(matrixOf(system, pattern), context);
      if (this.estimates)
        this.conditionEstimate = Math.max(this.conditionEstimate ?? 0, await this.sparse.conditionEstimate());
    }
    this.factored = system;
  }

  /** Returns the relative residual, or 0 for a step that was not checked. */
  async solve(system: SlabSystem, b: Float64Array, x: Float64Array, context: SolveContext): Promise<number> {
    if (system !== this.factored) {
      // A system that comes twice is likely to stay, and repays factors of its own.
      const mayBorrow =
        this.sparse && !this.estimates && system !== this.borrowed && b.length === this.factored?.slab.length;
      const residual = mayBorrow ? await this.iterate(system, b, x, context) : Infinity;
      this.borrowed = system;
      if (residual <= REUSED_RESIDUAL) return residual;
      await this.factor(system, context);
    }
    if (this.line) {
      const residual = this.solveLine(this.line, system, b, x);
      if (residual <= LINE_RESIDUAL) return residual;
      this.triesLine = false;
      await this.factor(system, context);
    }
    x.fill(0);
    const residual = await this.correct(b, x, context);
    if (residual <= WORST_RESIDUAL) return residual;
    throw new SolverError('inaccurate-solve', `A slab was solved only to a residual of ${residual.toExponential(1)}.`, {
      fix: 'Lower the degree, or use "space: polynomial".',
    });
  }

  dispose(): void {
    this.sparse?.dispose();
    this.sparse = this.line = this.factored = undefined;
  }

  private solveLine(line: Products, system: SlabSystem, b: Float64Array, x: Float64Array): number {
    line.apply(b, x);
    if (this.uses % CHECK_EVERY !== 0) {
      this.uses++;
      return 0;
    }
    const [work, size] = [new Float64Array(b.length), sumOfSquares(b)];
    if (size === 0) return 0;
    this.uses++;
    system.residual(b, x, work);
    return Math.sqrt(sumOfSquares(work) / size);
  }

  private async correct(rest: Float64Array, x: Float64Array, { signal }: SolveContext): Promise<number> {
    if (!this.sparse) return Infinity;
    const { solution, residual } = await this.sparse.solve(DenseMatrix.complex(rest.length / 2, 1, rest), { signal });
    for (let i = 0; i < x.length; i++) x[i] += solution.data[i];
    return residual;
  }

  /** Defect correction with the factors of an earlier step. */
  private async iterate(system: SlabSystem, b: Float64Array, x: Float64Array, context: SolveContext): Promise<number> {
    const [rest, size] = [b.slice(), sumOfSquares(b)];
    x.fill(0);
    if (size === 0) return 0;
    for (let before = Infinity; ;) {
      await this.correct(rest, x, context);
      system.residual(b, x, rest);
      const residual = Math.sqrt(sumOfSquares(rest) / size);
      if (residual <= REUSED_RESIDUAL || !(residual * LEAST_GAIN < before)) return residual;
      before = residual;
    }
  }
}
