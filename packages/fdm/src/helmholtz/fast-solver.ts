// The direct solver: O(n² log n) for each right-hand side on n by n cells, after O(n³) once if both axes have a border.
import { Phase, SolverError, type WorkOptions } from '@undula/base';
import { DenseMatrix, solveShifted } from '@undula/linalg';
import { Border } from './border.js';
import { isBorder, Modes } from './modes.js';
import { subtractProduct } from './operator.js';
import type { Row, Scheme } from './scheme.js';

/** Of the residual, relative to |A||x| + |b|. */
const ROUNDING = 2e-15;
const ACCEPTABLE = 1e-12;
const MOST_REFINEMENTS = 6;
const TILE = 8;

function norm(values: Float64Array): number {
  return DenseMatrix.real(values.length, 1, values).norm();
}

function addTo(sum: Float64Array, values: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += values[i];
}

/** Complex entry n of line m is at `start + m * steps[0] + n * steps[1]`. */
interface Layout {
  readonly data: Float64Array;
  readonly start: number;
  readonly steps: readonly number[];
}

/** A few lines at once use whole cache lines in either layout. */
function copyLines(from: Layout, to: Layout, first: number, end: number, size: number): void {
  const [source, target] = [from.data, to.data];
  const [sourceStep, targetStep] = [from.steps[0], to.steps[0]];
  for (let n = 0; n < size; n++) {
    let read = from.start + first * sourceStep + n * from.steps[1];
    let write = to.start + first * targetStep + n * to.steps[1];
    for (let line = first; line < end; line++, read += sourceStep, write += targetStep) {
      target[write] = source[read];
      target[write + 1] = source[read + 1];
    }
  }
}

export class FastSolver {
  private constructor(
    private readonly scheme: Scheme,
    private readonly modes: Modes,
    private readonly border: Border | undefined,
  ) {}

  static async factor(scheme: Scheme, work: WorkOptions): Promise<FastSolver> {
    const phase = Phase.start('factor', work);
    const modes = new Modes(scheme);
    const border = await Border.factor(scheme, modes, phase);
    phase.finish();
    return new FastSolver(scheme, modes, border);
  }

  /** Both vectors hold all nodes, and are zero on Dirichlet sides. `r` is the right-hand side, and is left as the residual. */
  async solve(r: Float64Array, work: WorkOptions): Promise<{ solution: Float64Array; residual: number }> {
    const phase = Phase.start('solve', work);
    const solution = new Float64Array(r.length);
    const normB = norm(r);
    const normA = 2 * norm((this.scheme.rows[4] as Row).stencil);
    let [residual, backward] = [0, Infinity];
    for (let step = 0; normB > 0 && step <= MOST_REFINEMENTS; step++) {
      const change = step === 0 ? solution : new Float64Array(r.length);
      await this.solveOnce(change, r, phase);
      subtractProduct(r, this.scheme, change);
      if (step > 0) addTo(solution, change);
      const [normR, before] = [norm(r), backward];
      residual = normR / normB;
      backward = normR / (normA * norm(solution) + normB);
      if (backward <= ROUNDING || backward > before / 2) break;
    }
    if (normB > 0 && !(backward <= ACCEPTABLE && residual < 1e-3)) {
      throw new SolverError(
        'inaccurate-solve',
        `The linear system is solved only to a residual of ${residual.toExponential(1)}.`,
        {
          fix: 'The wavenumber may be an eigenfrequency of the grid. Change "cells" slightly, or add some loss.',
        },
      );
    }
    phase.finish();
    return { solution, residual };
  }

  /** Copies the grid lines from `first` on into the columns of `lines`, or back. */
  private exchange(values: Float64Array, lines: Float64Array, first: number, back: boolean): void {
    const { axis, size, firstAcross } = this.modes;
    const strides = [2, 2 * (this.scheme.grid.cells[0] + 1)];
    const start = first * strides[axis] + firstAcross * strides[1 - axis];
    const count = lines.length / (2 * size);
    const inGrid = { data: values, start, steps: [strides[axis], strides[1 - axis]] };
    const inLines = { data: lines, start: 0, steps: [2 * size, 2] };
    for (let line = 0; line < count; line += TILE)
      copyLines(back ? inLines : inGrid, back ? inGrid : inLines, line, Math.min(count, line + TILE), size);
  }

  private async solveOnce(x: Float64Array, b: Float64Array, phase: Phase): Promise<void> {
    const { axis, size, count, first, transform, systems } = this.modes;
    const { grid, ends, folds } = this.scheme;
    const lines = DenseMatrix.complex(size, count);
    this.exchange(b, lines.data, first, false);
    transform.forward(lines, 'rows');
    if (phase.due) await phase.report(1 / 3);
    if (this.border) {
      const sides = [0, 1].map(() => new Float64Array(2 * size));
      const borders = [0, 1].filter((end) => isBorder(ends[2 * axis + end], folds));
      for (const end of borders) this.exchange(b, sides[end], end * grid.cells[axis], false);
      this.border.solve(sides, lines);
      for (const end of borders) this.exchange(x, sides[end], end * grid.cells[axis], true);
    }
    solveShifted(systems, lines);
    if (phase.due) await phase.report(2 / 3);
    this.exchange(x, transform.inverse(lines, 'rows').data, first, true);
  }
}
