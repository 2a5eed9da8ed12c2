import type { SolveContext } from '@undula/core/method';
import {
  BlockPattern,
  DenseMatrix,
  multifrontalSolver,
  type SparseAnalysis,
  type SparseFactors,
  SparseMatrix,
} from '@undula/linalg';
import { LightFactors } from './light-factors.js';
import { dot } from './small-matrices.js';

/** Beyond this many unknowns, or multiplications per entry of the matrix, the general solver's kernels win. */
const LIGHT_UNKNOWNS = 10_000;
const LIGHT_WORK = 100;
const ROUNDING = 1e-15;

export type SolverOptions = Partial<Pick<SolveContext, 'threads' | 'memoryLimit' | 'solver' | 'signal'>>;

/** Cell c has the unknowns `indices[start[c]]` up to `indices[start[c + 1]]`. */
export interface Numbering {
  readonly start: Int32Array;
  readonly indices: Int32Array;
  /** A point for each unknown, which helps the ordering. */
  readonly positions: Float64Array;
}

/** Matrices that are sums of cell matrices, as one value per entry of a pattern that is analysed once. */
export class CellSystem {
  readonly pattern: BlockPattern;
  /** The largest relative residual of any solve so far. */
  residual = 0;
  private readonly slots: Int32Array;
  private readonly slotStart: Int32Array;
  private analysis: SparseAnalysis | undefined;
  private factors: SparseFactors | undefined;
  /** Null once the general solver has taken over. */
  private light: LightFactors | null | undefined;
  private values: Float64Array = new Float64Array(0);

  /** The unknowns marked in `fixed` take given values. */
  constructor(
    readonly numbering: Numbering,
    readonly fixed: Uint8Array,
    private readonly symmetric: boolean,
    private readonly options: SolverOptions,
  ) {
    const { start, indices, positions } = numbering;
    const cells = start.length - 1;
    this.slotStart = new Int32Array(cells + 1);
    for (let cell = 0; cell < cells; cell++) {
      this.slotStart[cell + 1] = this.slotStart[cell] + (start[cell + 1] - start[cell]) ** 2;
    }
    const pairs = new Int32Array(this.slotStart[cells] - indices.length);
    for (let cell = 0, at = 0; cell < cells; cell++) {
      for (let j = start[cell]; j < start[cell + 1]; j++) {
        for (let i = start[cell]; i < j; i++) {
          pairs[at++] = indices[i];
          pairs[at++] = indices[j];
        }
      }
    }
    const geometry = { dimension: 2, coordinates: positions };
    this.pattern = BlockPattern.fromEdges(new Uint8Array(fixed.length).fill(1), pairs, geometry);
    this.slots = new Int32Array(this.slotStart[cells]);
    for (let cell = 0, at = 0; cell < cells; cell++) {
      for (let j = start[cell]; j < start[cell + 1]; j++) {
        for (let i = start[cell]; i < start[cell + 1]; i++)
          this.slots[at++] = this.pattern.findEntry(indices[i], indices[j]);
      }
    }
  }

  zeros(): Float64Array {
    return new Float64Array(this.pattern.entryColumns.length);
  }

  addCell(values: Float64Array, cell: number, local: Float64Array): void {
    const { slots, slotStart } = this;
    for (let at = slotStart[cell], i = 0; at < slotStart[cell + 1]; at++, i++) values[slots[at]] += local[i];
  }

  rowTimes(values: Float64Array, row: number, x: Float64Array): number {
    const { entryStart, entryColumns } = this.pattern;
    let total = 0;
    for (let entry = entryStart[row]; entry < entryStart[row + 1]; entry++)
      total += values[entry] * x[entryColumns[entry]];
    return total;
  }

  /** Keeps `values`, which must not change afterwards. */
  async factor(values: Float64Array): Promise<void> {
    const { pattern, fixed, symmetric } = this;
    this.dispose();
    this.values = values;
    if (this.light === undefined) {
      const isSmall = !this.options.solver && fixed.length <= LIGHT_UNKNOWNS;
      const light = isSmall ? new LightFactors(pattern, fixed, this.numbering.positions, symmetric) : null;
      this.light = light && light.work <= LIGHT_WORK * values.length ? light : null;
    }
    if (this.light) this.light.factor(values);
    else await this.generalFactors();
  }

  /** `load` holds the values of the fixed unknowns in their places. */
  async solve(load: Float64Array): Promise<Float64Array> {
    const { fixed } = this;
    const given = new Float64Array(load.length);
    for (let i = 0; i < fixed.length; i++) if (fixed[i]) given[i] = load[i];
    const b = new Float64Array(load.length);
    this.misfit(load, given, b);
    if (this.light) {
      const [x, r] = [given.slice(), b.slice()];
      for (let pass = 0; pass < 3; pass++) {
        this.light.addSolution(r, x);
        if (!(this.misfit(load, x, r) <= ROUNDING)) continue;
        const size = dot(b, 0, b, 0, b.length);
        if (size > 0) this.residual = Math.max(this.residual, Math.sqrt(dot(r, 0, r, 0, r.length) / size));
        return x;
      }
      this.light = null;
    }
    const { solution, residual } = await (await this.generalFactors()).solve(DenseMatrix.real(b.length, 1, b));
    this.residual = Math.max(this.residual, residual);
    for (let i = 0; i < fixed.length; i++) if (fixed[i]) solution.data[i] = given[i];
    return solution.data;
  }

  dispose(): void {
    this.factors?.dispose();
    this.factors = undefined;
  }

  /** Sets `into` to load − Ax in the free rows, and returns the largest backward error of a row. */
  private misfit(load: Float64Array, x: Float64Array, into: Float64Array): number {
    const { fixed, values } = this;
    const { entryStart, entryColumns } = this.pattern;
    let largest = 0;
    for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
    let worst = 0;
    for (let i = 0; i < x.length; i++) {
      if (fixed[i]) continue;
      let left = load[i];
      let size = 0;
      for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
        left -= values[entry] * x[entryColumns[entry]];
        size += Math.abs(values[entry]);
      }
      into[i] = left;
      if (left !== 0) worst = Math.max(worst, Math.abs(left) / (size * largest + Math.abs(load[i])));
    }
    return worst;
  }

  private async generalFactors(): Promise<SparseFactors> {
    const { solver = multifrontalSolver(), threads, memoryLimit, signal } = this.options;
    this.analysis ??= await solver.analyse(this.pattern, { symmetric: this.symmetric, complex: false, signal });
    this.factors ??= await this.analysis.factor(this.matrixOf(this.values), { threads, memoryLimit, signal });
    return this.factors;
  }

  private matrixOf(values: Float64Array): SparseMatrix {
    const { pattern, fixed, symmetric } = this;
    const { entryStart, entryColumns } = pattern;
    const matrix = new SparseMatrix(pattern, { complex: false, symmetry: symmetric ? 'symmetric' : 'general' });
    for (let i = 0; i < fixed.length; i++) {
      if (fixed[i]) matrix.addValue(i, i, 1);
      for (let entry = entryStart[i]; !fixed[i] && entry < entryStart[i + 1]; entry++) {
        const j = entryColumns[entry];
        if (!fixed[j] && (j <= i || !symmetric)) matrix.addValue(i, j, values[entry]);
      }
    }
    return matrix;
  }
}
