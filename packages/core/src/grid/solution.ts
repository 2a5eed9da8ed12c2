import type { Mesh } from '@undula/mesh';
import type { Problem } from '../problem/equations/index.js';
import { type CellPieces, type FieldValue, Solution, type SolutionDetails } from '../solution/solution.js';
import { blockStops, meshOnLines } from './blocks.js';
import { gridInterval, lineTolerance } from './lines.js';

const MOST_PATCHES = 4096;
const MOST_PER_AXIS = 256;
/** Schemes up to this degree are assumed to spend at least two cells on each half wave. */
const SCHEME_DEGREE = 7;

/** Every so many lines, and all the stops. */
function patchLines(lines: Float64Array, stops: readonly number[], patches: number): number[] {
  const stride = Math.ceil((lines.length - 1) / patches);
  const gap = 2 * lineTolerance(stops[0], stops[stops.length - 1]);
  const chosen = [...stops];
  for (let i = stride, last = lines[0]; i < lines.length - 1; i += stride) {
    const block = gridInterval(stops, lines[i]);
    if (Math.min(lines[i] - Math.max(last, stops[block]), stops[block + 1] - lines[i]) <= gap) continue;
    chosen.push(lines[i]);
    last = lines[i];
  }
  return chosen.sort((a, b) => a - b);
}

/** The ends of a patch, and the lines between them. */
function linesWithin(lines: Float64Array, low: number, high: number): Float64Array {
  const last = gridInterval(lines, high);
  const within = lines.slice(gridInterval(lines, low), lines[last] < high ? last + 2 : last + 1);
  within[0] = low;
  within[within.length - 1] = high;
  return within;
}

/**
 * A solution on a tensor-product grid of any size. Its `mesh` is a few thousand patches of grid cells, none of which
 * crosses a block's edge, so the cell of an `Evaluation` tells the side of an interface.
 */
export abstract class GridSolution<V extends FieldValue = FieldValue> extends Solution<V> {
  /** Of the grid, by axis. */
  readonly lines: readonly Float64Array[];
  private readonly pieceDegree: number;
  private layout: { mesh: Mesh; pieces: Float64Array[][] } | undefined;

  /** `degree` is that of a polynomial that would follow the solution across one cell of the grid. */
  protected constructor(problem: Problem, details: SolutionDetails, grid: CellPieces) {
    super(problem, details);
    this.lines = grid.lines;
    this.pieceDegree = grid.degree;
  }

  get mesh(): Mesh {
    return this.patches.mesh;
  }

  cellDegree(cell: number): number {
    const { lines, degree } = this.cellPieces(cell);
    const more = Math.max(...lines.map((axis) => axis.length - 2));
    return degree + more * Math.max(1, degree - SCHEME_DEGREE + 1);
  }

  override cellPieces(cell: number): CellPieces {
    let rest = cell;
    const lines = this.patches.pieces.map((byPatch) => {
      const within = byPatch[rest % byPatch.length];
      rest = Math.floor(rest / byPatch.length);
      return within;
    });
    return { lines, degree: this.pieceDegree };
  }

  private get patches(): NonNullable<GridSolution['layout']> {
    if (this.layout) return this.layout;
    const stops = blockStops(this.problem, this.lines);
    const perAxis = Math.min(MOST_PER_AXIS, Math.round(MOST_PATCHES ** (1 / this.lines.length)));
    const lines = this.lines.map((axis, i) => patchLines(axis, stops[i], perAxis));
    const pieces = lines.map((ends, i) => ends.slice(1).map((high, j) => linesWithin(this.lines[i], ends[j], high)));
    this.layout = { mesh: meshOnLines(this.problem, lines), pieces };
    return this.layout;
  }
}
