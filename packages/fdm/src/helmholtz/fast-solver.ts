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
const TILE = 16;

function norm(values: Float64Array): number {
  return DenseMatrix.real(values.length, 1, values).norm();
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

  /** Both vectors hold all nodes, and are zero on Dirichlet sides. */
  async solve(b: Float64Array, work: WorkOptions): Promise<{ solution: Float64Array; residual: number }> {
    const phase = Phase.start('solve', work);
    const solution = new Float64Array(b.length);
    const r = new Float64Array(b.length);
    const normB = norm(b);
    const normA = 2 * norm((this.scheme.rows[4] as Row).stencil);
    let [residual, backward] = [0, Infinity];
    for (let step = 0; normB > 0 && step <= MOST_REFINEMENTS; step++) {
      await this.addSolution(solution, step === 0 ? b : r, phase);
      r.set(b);
      subtractProduct(r, this.scheme, solution);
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

  /** Copies the grid lines from `first` on into the columns of `lines`, or adds those back. */
  private exchange(values: Float64Array, lines: Float64Array, first: number, back: boolean): void {
    const { axis, size, firstAcross } = this.modes;
    const strides = [2, 2 * (this.scheme.grid.cells[0] + 1)];
    const [along, across] = [strides[axis], strides[1 - axis]];
    const count = lines.length / (2 * size);
    for (let tile = 0; tile < size; tile += TILE) {
      for (let line = 0; line < count; line++) {
        let node = (first + line) * along + (firstAcross + tile) * across;
        const end = 2 * (line * size + Math.min(size, tile + TILE));
        for (let at = 2 * (line * size + tile); at < end; at += 2, node += across) {
          if (back) {
            values[node] += lines[at];
            values[node + 1] += lines[at + 1];
          } else {
            lines[at] = values[node];
            lines[at + 1] = values[node + 1];
          }
        }
      }
    }
  }

  private async addSolution(x: Float64Array, b: Float64Array, phase: Phase): Promise<void> {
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
