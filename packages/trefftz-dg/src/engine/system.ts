import { Phase, SolverError, type WorkOptions } from '@undula/base';
import { DenseMatrix, multiply, type SparseFactors, type SparseMatrix, type SparseSolution } from '@undula/linalg';
import { assembleMatrix } from './assembly.js';
import { gatherRows, inBatches, ownRows } from './batches.js';
import { columnsOf } from './blocks.js';
import { sideTests } from './cell-space.js';
import { CondensedSystem } from './condensed.js';
import type { Work } from './jobs.js';
import { HALF_I, ModalBorder } from './modal.js';
import { type Face, type Load, type TrefftzOperator, traceScales } from './operator.js';
import { buildSpaces, type Spaces } from './spaces.js';

/** One solution, without its known part. */
export interface CellWaves {
  /** By cell: the complex coefficients of its functions, interleaved. */
  readonly coefficients: readonly Float64Array[];
  /**
   * By face, laid out as a load's misfit and scaled by `traceScales`: the jumps between two cells, or the traces that
   * a condition acts on. The load's misfit is included.
   */
  readonly misfits: readonly Float64Array[];
  /** By face of the modal boundary: the scaled q − iηu that it prescribes. */
  readonly incoming: ReadonlyMap<number, Float64Array>;
  /** The norms of the solution and of its right-hand side, in the orthonormal bases. */
  readonly norm: number;
  readonly loadNorm: number;
}

function scaledMisfit(face: Face, misfit: Float64Array): Float64Array {
  const scales = traceScales(face);
  return misfit.map((value, i) => value * scales[i >> 1]);
}

function addAt(target: Float64Array, start: number, values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) target[start + i] += factor * values[i];
}

/** Adds a row of a complex matrix, from column `first` on. */
function addFromRow(target: Float64Array, { rows, data }: DenseMatrix, row: number, first: number): void {
  for (let i = 0, from = 2 * (first * rows + row); i < target.length; i += 2, from += 2 * rows) {
    target[i] += data[from];
    target[i + 1] += data[from + 1];
  }
}

/** A cell that cannot be eliminated leaves the whole system on the cells. */
function unlessSingular(error: unknown): undefined {
  if (error instanceof SolverError && error.code === 'singular-matrix') return undefined;
  throw error;
}

/** The linear system of a Trefftz DG method: its matrix, right-hand sides for loads, and solutions read back. */
export class TrefftzSystem {
  private constructor(
    readonly operator: TrefftzOperator,
    /** Of the cells, or of the edges where the faces have modes. */
    readonly matrix: SparseMatrix,
    private readonly condensed: CondensedSystem | undefined,
    private readonly spaces: Spaces,
    private readonly border: ModalBorder | undefined,
  ) {}

  static async assemble(operator: TrefftzOperator, work: Work): Promise<TrefftzSystem> {
    const spaces = await buildSpaces(operator, work);
    const border = operator.modalBoundary && new ModalBorder(operator.modalBoundary, operator.faces);
    const onEdges = operator.faces.some(({ modes }) => modes);
    const condensed = onEdges
      ? await CondensedSystem.assemble(operator, spaces, border, work).catch(unlessSingular)
      : undefined;
    const matrix = condensed?.matrix ?? (await assembleMatrix(operator, spaces, border, work));
    return new TrefftzSystem(operator, matrix, condensed, spaces, border);
  }

  /** Solves for a column of `rightHandSides`, given the factors of `matrix`. */
  solve(factors: SparseFactors, b: DenseMatrix, work: WorkOptions): Promise<SparseSolution> {
    return this.condensed ? this.condensed.solve(factors, b, work) : factors.solve(b, work);
  }

  /** Of the cells, after filtering. */
  get unknowns(): number {
    return this.spaces.start[this.operator.cells.length];
  }

  /** By cell: a number that congruent cells have in common, or -1. */
  get shapes(): Int32Array {
    return this.spaces.shape;
  }

  /** A column for each load. */
  async rightHandSides(loads: readonly Load[], work: WorkOptions): Promise<DenseMatrix> {
    const phase = Phase.start('loads', work);
    const size = this.unknowns + (this.border?.size ?? 0);
    const { ofCell, sides, start: blockStart } = this.spaces;
    const result = DenseMatrix.complex(size, loads.length);
    const addBlock = (row: number, block: DenseMatrix, columns: readonly number[], factor: number): void => {
      const height = 2 * block.rows;
      columns.forEach((column, j) => {
        addAt(result.data, 2 * (column * size + row), block.data.subarray(j * height, (j + 1) * height), factor);
      });
    };
    for (let cell = 0; cell < ofCell.length; cell++) {
      for (const side of sides[cell]) {
        const loaded = loads.flatMap(({ misfits }, column) => (misfits.has(side.faceIndex) ? [column] : []));
        if (loaded.length === 0) continue;
        const tests = sideTests(ofCell[cell].traces, side);
        const misfits = DenseMatrix.complex(tests.columns, loaded.length);
        loaded.forEach((column, j) => {
          const misfit = loads[column].misfits.get(side.faceIndex) as Float64Array;
          misfits.data.set(scaledMisfit(side.face, misfit), j * misfit.length);
        });
        addBlock(blockStart[cell], multiply(tests, misfits), loaded, -1);
        if (this.border?.has(side.faceIndex)) {
          addBlock(this.unknowns, this.border.amplitudes(side.faceIndex, misfits.transpose(), HALF_I), loaded, 1);
        }
      }
      loads.forEach(({ volumeTerms }, column) => {
        const term = volumeTerms?.get(cell);
        if (term) addBlock(blockStart[cell], ofCell[cell].fromRawTests(term), [column], 1);
      });
      if (phase.due) await phase.report(cell / ofCell.length);
    }
    phase.finish();
    return result;
  }

  /** Reads the solutions for b = `rightHandSides(loads)` back. */
  async recover(
    solutions: DenseMatrix,
    b: DenseMatrix,
    loads: readonly Load[],
    work: WorkOptions,
  ): Promise<CellWaves[]> {
    const phase = Phase.start('residuals', work);
    const { ofCell, sides, start: blockStart } = this.spaces;
    const results = loads.map((load, column) => ({
      coefficients: Array.from<Float64Array>({ length: ofCell.length }),
      misfits: this.initialMisfits(load),
      incoming: this.incomingWaves(solutions, column),
      norm: solutions.block(0, column, this.unknowns, 1).norm(),
      loadNorm: b.block(0, column, b.rows, 1).norm(),
    }));
    let done = 0;
    for (const [space, all] of Map.groupBy(ofCell.keys(), (cell) => ofCell[cell])) {
      for (const cells of inBatches(all, loads.length)) {
        const own = gatherRows(solutions, ownRows(blockStart, cells));
        const raw = space.toRaw(own);
        const traces = multiply(own.transpose(), space.traces);
        for (let j = 0; j < own.columns; j++) {
          const cell = cells[Math.floor(j / loads.length)];
          const { coefficients, misfits } = results[j % loads.length];
          coefficients[cell] = columnsOf(raw, j, j + 1).data;
          for (const { faceIndex, start } of sides[cell]) addFromRow(misfits[faceIndex], traces, j, start);
        }
        done += cells.length;
        if (phase.due) await phase.report(done / ofCell.length);
      }
    }
    phase.finish();
    return results;
  }

  private initialMisfits({ misfits }: Load): Float64Array[] {
    const lengths = this.operator.faces.map(({ rule, impedance }) => 4 * rule.count * impedance.length);
    const pool = new Float64Array(lengths.reduce((total, length) => total + length, 0));
    let end = 0;
    return this.operator.faces.map((face, index) => {
      const view = pool.subarray(end, (end += lengths[index]));
      const given = misfits.get(index);
      if (given) view.set(scaledMisfit(face, given));
      return view;
    });
  }

  private incomingWaves(solutions: DenseMatrix, column: number): Map<number, Float64Array> {
    const { border, operator } = this;
    if (!border) return new Map();
    const amplitudes = solutions.block(this.unknowns, column, border.size, 1);
    return new Map(operator.modalBoundary?.faces.map((face) => [face, border.incoming(face, amplitudes).data]));
  }
}
