// The cells' system, solved on the edges. A cell with 55 functions passes about 18 through each edge, which makes the
// sparse factorisation several times cheaper.
import { Phase, SolverError, type WorkOptions } from '@undula/base';
import { DenseMatrix, parallelFor, type SparseFactors, SparseMatrix, type SparseSolution } from '@undula/linalg';
import { gatherRows, inBatches, ownRows, type RowRanges, scatterRows } from './batches.js';
import { addRows, columnNorms, ProductSum } from './blocks.js';
import { CondensedCell, type Port, portColumns } from './condensed-cell.js';
import { type Edges, numberEdges } from './edges.js';
import { commonArrays, FLOPS_PER_SECOND, type PlainMatrix, toPlain, type Work } from './jobs.js';
import { lawKey } from './laws.js';
import type { ModalBorder } from './modal.js';
import type { TrefftzOperator } from './operator.js';
import type { Spaces } from './spaces.js';

/** Relative to the edge values. A cell near its own resonance loses a few digits, which corrections win back. */
const GOOD_RESIDUAL = 3e-14;
const WORST_RESIDUAL = 1e-9;
const MAX_CORRECTIONS = 5;

/** Equal for cells that condense alike. */
function cellKey(
  { shape, sides }: Spaces,
  cell: number,
  ports: readonly Port[],
  ids: Map<PlainMatrix, number>,
): string | undefined {
  const laws = shape[cell] < 0 ? undefined : sides[cell].map(({ face }) => lawKey(face.law));
  if (!laws?.every(Boolean)) return undefined;
  for (const { modes } of ports) if (!ids.has(modes)) ids.set(modes, ids.size);
  return `${shape[cell]} ${laws.join()} ${ports.map(({ modes, angle }) => `${ids.get(modes)} ${angle}`)}`;
}

/** The cells, in groups that condense alike. */
function groupCells(spaces: Spaces, ports: Edges['ports']): number[][] {
  const ids = new Map<PlainMatrix, number>();
  return [...Map.groupBy(ports.keys(), (cell) => cellKey(spaces, cell, ports[cell], ids) ?? cell).values()];
}

interface CellKind {
  readonly condensed: CondensedCell;
  readonly cells: readonly number[];
}

/** A block between the edges to two different neighbours is this cell's alone, so the matrix need not copy it. */
function placeBlocks(
  matrix: SparseMatrix,
  parts: readonly DenseMatrix[][],
  blocks: readonly number[],
  ports: readonly Port[],
): void {
  const neighbours = ports.map(({ side: { face, sign } }) => (sign > 0 ? face.second : face.first));
  parts.forEach((row, i) =>
    row.forEach((part, j) => {
      const isOwn = i < ports.length && j < ports.length && neighbours[i] !== neighbours[j];
      if (isOwn) matrix.shareBlock(blocks[i], blocks[j], part);
      else matrix.addBlock(blocks[i], blocks[j], part);
    }),
  );
}

export class CondensedSystem {
  private constructor(
    /** I − (i/2) Σ E K⁻¹ Ẽᵀ. */
    readonly matrix: SparseMatrix,
    private readonly kinds: readonly CellKind[],
    private readonly blocks: Edges['blocks'],
    private readonly cellStart: Int32Array,
  ) {}

  static async assemble(
    operator: TrefftzOperator,
    spaces: Spaces,
    border: ModalBorder | undefined,
    work: Work,
  ): Promise<CondensedSystem> {
    const phase = Phase.start('assembly', work);
    const { ports, blocks, pattern } = numberEdges(operator, spaces, border);
    const symmetry = operator.cells.every((functions) => !functions.complex) ? 'nearly-symmetric' : 'general';
    const matrix = new SparseMatrix(pattern, { complex: true, symmetry });
    const onBorder = new ProductSum(border?.size ?? 0);
    const groups = groupCells(spaces, ports);
    const rooms = commonArrays(
      groups.map(([cell]) => 2 * portColumns(ports[cell]) ** 2),
      work,
    );
    const orders = groups.map(([cell], item) => ({
      room: rooms[item],
      traces: toPlain(spaces.ofCell[cell].traces),
      sides: spaces.sides[cell],
      ports: ports[cell],
    }));
    const kinds: CellKind[] = [];
    await parallelFor(operator.worker, 'condenseCells', {
      count: orders.length,
      input: { orders },
      threads: work.threads,
      expectedSeconds:
        orders.reduce((sum, { traces }) => sum + 8 * traces.rows * traces.data.length, 0) / FLOPS_PER_SECOND,
      phase,
      onResult(condensation, item) {
        const condensed = new CondensedCell(condensation, orders[item], border);
        const sizes = blocks[groups[item][0]].map((block) => pattern.blockSize(block));
        const parts = condensed.schurBlocks(orders[item], sizes, onBorder);
        for (const cell of groups[item]) placeBlocks(matrix, parts, blocks[cell], ports[cell]);
        kinds.push({ condensed, cells: groups[item] });
      },
    });
    const last = pattern.blockStart.length - 2;
    if (border) matrix.addBlock(last, last, onBorder.total());
    const identities: DenseMatrix[] = [];
    for (let block = 0; block <= last; block++) {
      const size = pattern.blockSize(block);
      matrix.addBlock(block, block, (identities[size] ??= DenseMatrix.identity(size)));
    }
    phase.finish();
    return new CondensedSystem(matrix, kinds, blocks, spaces.start);
  }

  /** Solves the cells' system, whose last rows are the modal boundary's, with the factors of `matrix`. */
  async solve(factors: SparseFactors, b: DenseMatrix, work: WorkOptions): Promise<SparseSolution> {
    const { size } = this.matrix;
    const cellRows = this.cellStart[this.blocks.length];
    const borderRows = b.rows - cellRows;
    const solution = DenseMatrix.complex(b.rows, b.columns);
    const edges = DenseMatrix.complex(size, b.columns);
    // What the edges' rows leave over: y₀ + Σ Ex − w. The boundary's rows of b hold (i/2) y₀.
    const defect = DenseMatrix.complex(size, b.columns);
    for (let column = 0; column < b.columns; column++) {
      for (let row = 0; row < borderRows; row++) {
        const { re, im } = b.get(cellRows + row, column);
        defect.set(size - borderRows + row, column, 2 * im, -2 * re);
      }
    }
    await this.update(solution, defect, work, (condensed, cells) => {
      const loads = gatherRows(b, ownRows(this.cellStart, cells));
      return loads.data.some(Boolean) ? condensed.respondToLoad(loads) : undefined;
    });
    const loadNorms = columnNorms(defect);
    let [residual, refinements] = [Infinity, -1];
    for (
      let before = Infinity;
      residual > GOOD_RESIDUAL && residual <= before / 4 && refinements < MAX_CORRECTIONS;
      refinements++
    ) {
      const step = (await factors.solve(defect, work)).solution;
      addRows(edges, 0, step, 0, size);
      addRows(defect, 0, step, 0, size, -1);
      await this.update(solution, defect, work, (condensed, cells) =>
        condensed.respondToEdges(gatherRows(step, this.edgeRows(cells))),
      );
      const edgeNorms = columnNorms(edges);
      before = residual;
      residual = Math.max(...columnNorms(defect).map((norm, j) => norm / (edgeNorms[j] + loadNorms[j] || 1)));
    }
    if (!(residual <= WORST_RESIDUAL)) {
      throw new SolverError('inaccurate-solve', `The edge system leaves a residual of ${residual.toExponential(1)}.`);
    }
    addRows(solution, cellRows, edges, size - borderRows, borderRows);
    return { solution, residual, refinements };
  }

  /** Adds each cell's change to the solution, and what that emits to the defect. */
  private async update(
    solution: DenseMatrix,
    defect: DenseMatrix,
    work: WorkOptions,
    change: (condensed: CondensedCell, cells: readonly number[]) => DenseMatrix | undefined,
  ): Promise<void> {
    const phase = Phase.start('solution', work);
    let done = 0;
    for (const { condensed, cells: all } of this.kinds) {
      for (const cells of inBatches(all, solution.columns)) {
        done += cells.length;
        const steps = change(condensed, cells);
        if (!steps) continue;
        scatterRows(steps, solution, ownRows(this.cellStart, cells));
        scatterRows(condensed.emit(steps), defect, this.edgeRows(cells));
        if (phase.due) await phase.report(done / this.blocks.length);
      }
    }
    phase.finish();
  }

  private edgeRows(cells: readonly number[]): RowRanges {
    return { starts: this.matrix.pattern.blockStart, blocks: cells.map((cell) => this.blocks[cell]) };
  }
}
