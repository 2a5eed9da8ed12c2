// The Galerkin matrix of any space on a line.
import { InputError, type Phase } from '@undula/base';
import { type End, UP_TO_A_CONSTANT } from '../data/line.js';
import { dot8, integrate, POINTS } from '../gauss.js';
import { ChainMatrix } from './chain-matrix.js';
import type { Panels } from './panels.js';
import type { Space } from './space.js';
import { requireNoTrap } from './trap.js';

/** The unknowns are the coefficients of the space, without the values that Dirichlet conditions fix. */
export interface Operator {
  readonly panels: Panels;
  readonly space: Space;
  readonly isFixed: readonly boolean[];
  readonly matrix: ChainMatrix;
  /** For each end that is fixed: the entries of its column, as an unknown and a value in turn. */
  readonly endColumns: readonly number[][];
  /** The form of the function 1 with each unknown's function: the reaction, lumped, and the Robin coefficients. */
  readonly absorption: Float64Array;
  /** Whether it is symmetric, and positive definite by the signs of its coefficients. */
  readonly isDefinite: boolean;
}

type Coefficients = Pick<Panels, 'diffusivity' | 'velocity' | 'reaction'>;

const PANELS_PER_REPORT = 16384;

/** The form on one cell, for the function 1 and the space's functions. The row is the test function. */
class CellForm {
  readonly values: Float64Array;
  readonly #slopes: Float64Array;
  readonly #heights: Float64Array;
  readonly #starts: Float64Array;
  readonly #weights = new Float64Array(POINTS);
  readonly #terms = new Float64Array(POINTS);

  constructor(
    private readonly panels: Panels,
    private readonly space: Space,
    private readonly coefficients: Coefficients,
  ) {
    this.values = new Float64Array((space.width + 1) ** 2);
    this.#slopes = new Float64Array(space.width * POINTS);
    this.#heights = new Float64Array((space.width + 1) * POINTS).fill(1);
    this.#starts = new Float64Array(space.width);
  }

  compute(cell: number): void {
    const { panels, space, values } = this;
    const { firstOf } = panels;
    const { diffusivity, velocity, reaction } = this.coefficients;
    const { width } = space;
    const slopes = this.#slopes;
    const weights = this.#weights;
    const terms = this.#terms;
    for (let i = 0; i < values.length; i++) values[i] = 0;
    for (let k = 0; k < width; k++) this.#starts[k] = 0;
    for (let panel = firstOf[cell]; panel < firstOf[cell + 1]; panel++) {
      space.fillSlopes(cell, panel, slopes);
      panels.fillWeights(panel, weights);
      for (let i = 0; i < width; i++) {
        for (let g = 0; g < POINTS; g++)
          terms[g] = weights[g] * diffusivity[panel * POINTS + g] * slopes[i * POINTS + g];
        for (let j = 0; j <= i; j++) {
          const product = dot8(terms, 0, slopes, j * POINTS);
          values[(i + 1) * (width + 1) + j + 1] += product;
          if (j < i) values[(j + 1) * (width + 1) + i + 1] += product;
        }
      }
      if (velocity || reaction) this.#addLowerOrder(panel);
    }
  }

  #addLowerOrder(panel: number): void {
    const { values } = this;
    const { rule, edges } = this.panels;
    const { velocity, reaction } = this.coefficients;
    const { width } = this.space;
    const slopes = this.#slopes;
    const heights = this.#heights;
    const starts = this.#starts;
    const weights = this.#weights;
    const terms = this.#terms;
    const length = edges[panel + 1] - edges[panel];
    for (let k = 0; k < width; k++)
      starts[k] = integrate(rule, slopes, k * POINTS, starts[k], length, heights, (k + 1) * POINTS);
    for (let j = 0, at = panel * POINTS; j <= width; j++) {
      for (let g = 0; g < POINTS; g++) {
        let term = reaction ? reaction[at + g] * heights[j * POINTS + g] : 0;
        if (velocity && j > 0) term += velocity[at + g] * slopes[(j - 1) * POINTS + g];
        terms[g] = weights[g] * term;
      }
      // Without a velocity the form is symmetric.
      for (let i = velocity ? 0 : j; i <= width; i++) {
        const product = dot8(terms, 0, heights, i * POINTS);
        values[i * (width + 1) + j] += product;
        if (!velocity && i > j) values[j * (width + 1) + i] += product;
      }
    }
  }
}

function emptyMatrix({ size, width, coefficients }: Space, isFixed: readonly boolean[]): ChainMatrix {
  const constant = new Float64Array(size);
  for (let at = 0; at < coefficients.length; at += width + 1) constant[coefficients[at]] = 1;
  constant[size - 1] = 1;
  return new ChainMatrix(constant.subarray(Number(isFixed[0]), size - Number(isFixed[1])), width);
}

function isNonNegative(values: Float64Array | null): boolean {
  if (values) for (let i = 0; i < values.length; i++) if (values[i] < 0) return false;
  return true;
}

/** Adds cells to a matrix. Columns of fixed values are set aside. */
class Assembler {
  readonly matrix: ChainMatrix;
  readonly endColumns: number[][] = [[], []];
  readonly #form: CellForm;
  readonly #skipped: number;

  constructor(
    panels: Panels,
    private readonly space: Space,
    isFixed: readonly boolean[],
    coefficients: Coefficients,
  ) {
    this.matrix = emptyMatrix(space, isFixed);
    this.#form = new CellForm(panels, space, coefficients);
    this.#skipped = Number(isFixed[0]);
  }

  addCells(from: number, to: number): void {
    const { matrix } = this;
    const { size, entries, rowSums } = matrix;
    const { width, coefficients } = this.space;
    const { values } = this.#form;
    const skipped = this.#skipped;
    for (let cell = from, at = from * (width + 1); cell < to; cell++, at += width + 1) {
      this.#form.compute(cell);
      // The lower node's function is 1 minus the upper one's.
      for (let j = 0; j <= width; j++) values[j] -= values[width + 1 + j];
      for (let i = 0, first = 0; i <= width; i++, first += width + 1) {
        const row = coefficients[at + i] - skipped;
        if (row < 0 || row >= size) continue;
        rowSums[row] += values[first];
        values[first] -= values[first + 1];
        for (let j = 0; j <= width; j++) {
          const column = coefficients[at + j] - skipped;
          if (column >= 0 && column < size) entries[matrix.indexOf(row, column)] += values[first + j];
          else if (coefficients[at + j] >= 0) this.endColumns[column < 0 ? 0 : 1].push(row, values[first + j]);
        }
      }
    }
  }

  /** Takes the columns that were set aside out of the row sums. */
  finish(): ChainMatrix {
    const { matrix, endColumns } = this;
    for (const column of endColumns)
      for (let e = 0; e < column.length; e += 2) matrix.rowSums[column[e]] -= column[e + 1];
    return matrix;
  }
}

export async function assembleOperator(
  panels: Panels,
  space: Space,
  ends: readonly End[],
  phase: Phase,
): Promise<Operator> {
  const isFixed = ends.map((end) => end.isFixed);
  const assembler = new Assembler(panels, space, isFixed, panels);
  const step = Math.ceil((PANELS_PER_REPORT * panels.cells) / panels.count);
  for (let cell = 0; cell < panels.cells; cell += step) {
    assembler.addCells(cell, Math.min(panels.cells, cell + step));
    if (phase.due) await phase.report(cell / panels.cells);
  }
  const { matrix, endColumns } = assembler;
  const { size, entries, rowSums } = matrix;
  for (const [side, { coefficient }] of ends.entries()) {
    if (coefficient === 0) continue;
    const row = side * (size - 1);
    entries[matrix.indexOf(row, row)] += coefficient;
    rowSums[row] += coefficient;
  }
  if (!isFixed[0] && !isFixed[1] && rowSums.every((sum) => sum === 0))
    throw new InputError('singular-matrix', UP_TO_A_CONSTANT.reason, { path: ['boundary'], fix: UP_TO_A_CONSTANT.fix });
  requireNoTrap(panels, ends);
  const absorption = rowSums.slice();
  const isDefinite = !panels.velocity && isNonNegative(panels.reaction) && ends.every((end) => end.coefficient >= 0);
  return { panels, space, isFixed, matrix: assembler.finish(), endColumns, absorption, isDefinite };
}

/** The matrix of ∫ w u′v′ on the same unknowns. */
export function laplacianOf({ panels, space, isFixed }: Operator): ChainMatrix {
  const diffusivity = new Float64Array(panels.diffusivity.length).fill(1);
  const assembler = new Assembler(panels, space, isFixed, { diffusivity, velocity: null, reaction: null });
  assembler.addCells(0, panels.cells);
  return assembler.finish();
}
