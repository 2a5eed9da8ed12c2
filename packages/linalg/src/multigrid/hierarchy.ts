import { requireMemory } from '@undula/base';
import type { Pointer } from '../kernels/core.js';
import { HEAP_LIMIT, HEAP_START, Kernels } from '../kernels/kernels.js';
import { binary } from '../kernels/multigrid.generated.js';
import { Coarsener, WEIGHT_LINES } from './coarsening.js';
import type { LineKernels } from './kernels.js';
import { ARRAYS, factorLine, type Line, largestOverDiagonal, storeStencils, suitsConjugateGradients } from './lines.js';

interface Level {
  readonly lines: readonly Line[];
  readonly x: Pointer;
  readonly b: Pointer;
}

/** The parity of the lines that the next level drops, and of those that it keeps. */
const DROPPED = 0;
const KEPT = 1;

function equal(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The grids and their operators, in a kernel memory of their own. */
export class Hierarchy {
  /** Whether the matrix is symmetric and looks positive definite. */
  symmetric = true;
  private readonly levels: Level[] = [];
  private readonly floats: Float64Array;
  private readonly kernels: LineKernels;
  /** The bytes from one line to the next. */
  private readonly pitch: number;
  private readonly zeros: Pointer;
  private top: Pointer = HEAP_START;
  private lineCount = 0;

  constructor(
    private readonly nx: number,
    private readonly ny: number,
  ) {
    // An odd number of cache lines, so that the arrays of a line fall into different sets.
    this.pitch = 64 * (Math.ceil((nx + 2) / 8) | 1);
    // Room for distinct lines throughout. Pages cost nothing until they are written.
    const most = HEAP_START + this.pitch * (2 * ny * (ARRAYS + 2) + 4 * (Math.ceil(Math.log2(ny)) + 3));
    const memory = new Kernels(Math.min(most, HEAP_LIMIT));
    this.floats = memory.floats;
    this.kernels = memory.module(binary);
    this.zeros = this.take(1);
  }

  /** Reads the stencils and coarsens them, pausing with the fraction done. */
  *build(fillLine: (j: number, stencils: Float64Array) => void): Generator<number> {
    const { nx, ny } = this;
    let [stencils, previous] = [new Float64Array(9 * nx), new Float64Array(9 * nx)];
    let lines: Line[] = [];
    for (let j = 0; j < ny; j++) {
      fillLine(j, stencils.fill(0));
      if (j > 1 && j < ny - 1 && equal(stencils, previous)) lines.push(lines[j - 1]);
      else lines.push(this.createLine((line) => storeStencils(line, stencils, j, ny)));
      [stencils, previous] = [previous, stencils];
      yield j / (2 * ny);
    }
    const repeats = (j: number): boolean => lines[j] === lines[j - 1] && lines[j] === lines[j + 1];
    this.symmetric = lines.every((line, j) => repeats(j) || suitsConjugateGradients(line, lines[j + 1]));

    const coarsener = new Coarsener(this.kernels, nx, this.pitch, this.take(WEIGHT_LINES), this.symmetric);
    for (let done = ny; lines.length > 0;) {
      const count = lines.length;
      this.levels.push({ lines, x: this.take(count + 2) + this.pitch, b: this.take(count) });
      const known = new Map<string, Line>();
      const coarse: Line[] = [];
      for (let j = KEPT; j < count; j += 2) {
        const [below, kept, above] = [lines[j - 1], lines[j], lines.at(j + 1)];
        const key = `${below.id} ${kept.id} ${above?.id}`;
        const line = known.get(key) ?? this.createLine((empty) => coarsener.coarsen(below, kept, above, empty));
        known.set(key, line);
        coarse.push(line);
        yield done++ / (2 * ny);
      }
      lines = coarse;
    }
  }

  /** The largest entry of D^-1 (b - A x), with D the diagonal. Unlike the cycle, it never magnifies an error. */
  localError(x: Float64Array, b: Float64Array): number {
    const { nx, pitch, floats } = this;
    const level = this.levels[0];
    this.put(x, level.x);
    const residual = floats.subarray(level.b / 8, level.b / 8 + nx);
    let largest = 0;
    level.lines.forEach((line, j) => {
      residual.set(b.subarray(j * nx, (j + 1) * nx));
      this.kernels.lineResidual(nx, pitch, 8 * line.start, level.x + j * pitch, level.b, level.b, 1);
      largest = Math.max(largest, largestOverDiagonal(line, residual));
    });
    return largest;
  }

  /** y = A x. */
  multiply(x: Float64Array, y: Float64Array): void {
    const { nx, pitch, floats } = this;
    const level = this.levels[0];
    this.put(x, level.x);
    const product = floats.subarray(level.b / 8, level.b / 8 + nx);
    level.lines.forEach((line, j) => {
      this.kernels.lineResidual(nx, pitch, 8 * line.start, level.x + j * pitch, this.zeros, level.b, -1);
      y.set(product, j * nx);
    });
  }

  /**
   * One V(1,1) cycle from zero. Relaxing the dropped lines last leaves no residual on them, and relaxing them first
   * after the correction overwrites them. So the cycle needs neither the restriction nor the interpolation weights.
   */
  cycle(b: Float64Array, x: Float64Array): void {
    const { nx, ny, pitch, floats, levels, kernels } = this;
    this.put(b, levels[0].b);
    levels.forEach((level, depth) => {
      if (this.symmetric) this.relax(level, KEPT, true);
      else this.sweep(level, 'up');
      this.relax(level, DROPPED, false);
      for (let j = KEPT; j < level.lines.length; j += 2) {
        const coarse = levels[depth + 1].b + (j >> 1) * pitch;
        kernels.lineResidual(nx, pitch, 8 * level.lines[j].start, level.x + j * pitch, level.b + j * pitch, coarse, 1);
      }
    });
    for (let depth = levels.length - 2; depth >= 0; depth--) {
      const level = levels[depth];
      for (let j = KEPT; j < level.lines.length; j += 2) {
        kernels.addLine(nx, level.x + j * pitch, levels[depth + 1].x + (j >> 1) * pitch);
      }
      this.relax(level, DROPPED, false);
      if (this.symmetric) this.relax(level, KEPT, false);
      else this.sweep(level, 'down');
    }
    for (let j = 0, at = levels[0].x / 8; j < ny; j++, at += pitch / 8) x.set(floats.subarray(at, at + nx), j * nx);
  }

  /** Solves every other line exactly, given its neighbours or with zero for them. */
  private relax({ lines, x, b }: Level, first: number, fromZero: boolean): void {
    const { nx, pitch, kernels } = this;
    for (let j = first; j < lines.length; j += 4) {
      const k = j + 2 < lines.length ? j + 2 : j;
      for (let i = j; i <= k; i += 2) {
        const source = b + i * pitch;
        if (fromZero) kernels.copyLine(nx, x + i * pitch, source, 1);
        else kernels.lineSource(nx, pitch, 8 * lines[i].start, x + i * pitch, source);
      }
      kernels.solveLines(nx, pitch, 8 * lines[j].start, x + j * pitch, 8 * lines[k].start, x + k * pitch);
    }
  }

  /** Solves the lines in turn, upward from zero or downward. One of the two directions follows the flow. */
  private sweep({ lines, x, b }: Level, direction: 'up' | 'down'): void {
    const { nx, pitch, kernels } = this;
    for (let k = 0; k < lines.length; k++) {
      const j = direction === 'up' ? k : lines.length - 1 - k;
      const a = 8 * lines[j].start;
      if (direction === 'up') kernels.copyLine(nx, x + (j + 1) * pitch, this.zeros, 1);
      kernels.lineSource(nx, pitch, a, x + j * pitch, b + j * pitch);
      kernels.solveLine(nx, pitch, a, x + j * pitch);
    }
  }

  private put(values: Float64Array, to: Pointer): void {
    const { nx, ny, pitch, floats } = this;
    for (let j = 0; j < ny; j++) floats.set(values.subarray(j * nx, (j + 1) * nx), (to + j * pitch) / 8);
  }

  private createLine(fill: (line: Line) => void): Line {
    const start = this.take(ARRAYS) / 8;
    const step = this.pitch / 8;
    const arrays = Array.from({ length: ARRAYS }, (_, k) =>
      this.floats.subarray(start + k * step, start + k * step + this.nx),
    );
    const line = { id: this.lineCount++, start, arrays };
    fill(line);
    factorLine(line);
    return line;
  }

  private take(lines: number): Pointer {
    const address = this.top;
    this.top += lines * this.pitch;
    requireMemory(`Multigrid on ${this.nx} by ${this.ny} nodes`, this.top, 'Use a coarser grid.', HEAP_LIMIT);
    return address;
  }
}
