import { complexScale, Phase } from '@undula/base';
import { BlockPattern, DenseMatrix, parallelFor, SparseMatrix } from '@undula/linalg';
import { addRows } from './blocks.js';
import type { BlockOrder } from './cell-blocks.js';
import { isLarge, sideColumns } from './cell-space.js';
import { FLOPS_PER_SECOND, fromPlain, toPlain, type Work } from './jobs.js';
import { lawKey } from './laws.js';
import { HALF_I, type ModalBorder } from './modal.js';
import type { TrefftzOperator } from './operator.js';
import type { Spaces } from './spaces.js';

function blockPattern({ mesh, faces }: TrefftzOperator, spaces: Spaces, border: ModalBorder | undefined): BlockPattern {
  const sizes = spaces.ofCell.map((space) => space.size);
  const edges = faces.flatMap(({ first, second }, index) => {
    if (second >= 0) return [first, second];
    return border?.has(index) ? [first, mesh.cellCount] : [];
  });
  const { dimension, cellCenters } = mesh;
  if (!border) return BlockPattern.fromEdges(sizes, edges, { dimension, coordinates: cellCenters });
  const coordinates = new Float64Array(cellCenters.length + dimension);
  coordinates.set(cellCenters);
  coordinates.set(mesh.lower, cellCenters.length);
  return BlockPattern.fromEdges([...sizes, border.size], edges, { dimension, coordinates });
}

/** Lists the blocks to multiply, once for all congruent cells, and where each goes. Blocks are numbered as they are ordered. */
class BlockPlan {
  /** A list for each cell that has any. */
  readonly orders: BlockOrder[][] = [];
  /** By cell: the blocks that sum to its own. Congruent cells have the same list. */
  readonly diagonal: number[][] = [];
  readonly couplings: { cell: number; other: number; block: number; isFirst: boolean }[] = [];
  private readonly known = new Map<string, number>();
  private readonly knownSums = new Map<string, number[]>();
  private count = 0;

  constructor(
    private readonly spaces: Spaces,
    symmetric: boolean,
  ) {
    const { sides, shape } = spaces;
    sides.forEach((own, cell) => {
      const laws = own.map(({ face }) => (shape[cell] < 0 ? undefined : lawKey(face.law)));
      this.diagonal.push(this.ownBlocks(cell, laws));
      const neighbours = own.map(({ face, sign }) => (sign > 0 ? face.second : face.first));
      neighbours.forEach((other, position) => {
        if (other < 0 || (symmetric && other < cell)) return;
        const otherPosition = sides[other].findIndex(({ face }) => face === own[position].face);
        const law = shape[other] < 0 ? undefined : laws[position];
        const key = law && `${shape[cell]} ${position} ${shape[other]} ${otherPosition} ${law}`;
        const block = this.order({ cell, across: { position, other, otherPosition } }, key);
        // Two polygons may meet along several facets.
        this.couplings.push({ cell, other, block, isFirst: neighbours.indexOf(other) === position });
      });
    });
  }

  private ownBlocks(cell: number, laws: readonly (string | undefined)[]): number[] {
    const { ofCell, shape } = this.spaces;
    if (!laws.some(Boolean)) return [this.order({ cell })];
    const key = laws.every(Boolean) ? `${shape[cell]} ${laws.join()}` : `cell ${cell}`;
    // Side by side, since congruent cells at different walls differ in only a few.
    const bySide = (law: string | undefined, position: number): number =>
      this.order(
        { cell, across: { position, other: cell, otherPosition: position } },
        law && `${shape[cell]} side ${position} ${law}`,
      );
    const blocks =
      this.knownSums.get(key) ?? (isLarge(ofCell[cell].traces) ? laws.map(bySide) : [this.order({ cell })]);
    this.knownSums.set(key, blocks);
    return blocks;
  }

  private order(order: BlockOrder, key?: string): number {
    const known = key === undefined ? undefined : this.known.get(key);
    if (known !== undefined) return known;
    if (this.orders.at(-1)?.[0].cell === order.cell) this.orders.at(-1)?.push(order);
    else this.orders.push([order]);
    if (key !== undefined) this.known.set(key, this.count);
    return this.count++;
  }
}

function sumOf(blocks: readonly DenseMatrix[]): DenseMatrix {
  if (blocks.length === 1) return blocks[0];
  const sum = blocks[0].clone();
  for (const block of blocks.slice(1)) addRows(sum, 0, block, 0, sum.rows);
  return sum;
}

function placeBlocks(matrix: SparseMatrix, { diagonal, couplings }: BlockPlan, blocks: readonly DenseMatrix[]): void {
  const sums = new Map<number[], DenseMatrix>();
  diagonal.forEach((terms, cell) => {
    const sum = sums.get(terms) ?? sumOf(terms.map((block) => blocks[block]));
    sums.set(terms, sum);
    matrix.shareBlock(cell, cell, sum);
  });
  const transposes = new Array<DenseMatrix | undefined>(blocks.length);
  for (const { cell, other, block, isFirst } of couplings) {
    const place = isFirst ? 'shareBlock' : 'addBlock';
    matrix[place](cell, other, blocks[block]);
    if (matrix.symmetry !== 'general') matrix[place](other, cell, (transposes[block] ??= blocks[block].transpose()));
  }
}

function addBorder(matrix: SparseMatrix, { ofCell, sides }: Spaces, border: ModalBorder): void {
  const last = ofCell.length;
  const factor = complexScale(HALF_I, -1);
  sides.forEach((cellSides, cell) => {
    for (const side of cellSides) {
      if (!border.has(side.faceIndex)) continue;
      const traces = sideColumns(ofCell[cell].traces, side);
      const excited = border.amplitudes(side.faceIndex, traces, factor);
      matrix.addBlock(last, cell, excited);
      matrix.addBlock(
        cell,
        last,
        (traces.complex ? border.amplitudes(side.faceIndex, traces, factor, true) : excited).transpose(),
      );
    }
  });
  const diagonal = DenseMatrix.complex(border.size, border.size);
  for (let j = 0; j < border.size; j++) diagonal.set(j, j, HALF_I.re, HALF_I.im);
  matrix.shareBlock(last, last, diagonal);
}

/** With real functions the matrix is complex symmetric, up to the rounding in Green's identity on each cell. */
export async function assembleMatrix(
  operator: TrefftzOperator,
  spaces: Spaces,
  border: ModalBorder | undefined,
  work: Work,
): Promise<SparseMatrix> {
  const phase = Phase.start('assembly', work);
  const symmetric = operator.cells.every((functions) => !functions.complex);
  const symmetry = symmetric ? 'nearly-symmetric' : 'general';
  const matrix = new SparseMatrix(blockPattern(operator, spaces, border), { complex: true, symmetry });
  const plan = new BlockPlan(spaces, symmetric);
  const { orders } = plan;
  const cells = spaces.ofCell.map(({ traces }, cell) => ({ traces: toPlain(traces), sides: spaces.sides[cell] }));
  const flops = orders.reduce(
    (sum, [{ cell }]) => sum + 3 * cells[cell].traces.rows * cells[cell].traces.data.length,
    0,
  );
  const blocks = await parallelFor(operator.worker, 'multiplyBlocks', {
    count: orders.length,
    input: { cells, orders },
    threads: work.threads,
    expectedSeconds: flops / FLOPS_PER_SECOND,
    phase,
  });
  placeBlocks(matrix, plan, blocks.flat().map(fromPlain));
  if (border) addBorder(matrix, spaces, border);
  phase.finish();
  return matrix;
}
