import { complexScale, Phase, type WorkOptions } from '@undula/base';
import { BlockPattern, DenseMatrix, multiply, SparseMatrix } from '@undula/linalg';
import { addRows } from './blocks.js';
import { type Side, sideColumns, writeTests } from './cell-space.js';
import { lawKey } from './laws.js';
import { HALF_I, type ModalBorder } from './modal.js';
import { type TrefftzOperator, traceLength } from './operator.js';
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

/** The rows of the matrix, cell by cell. A block is the cell's tests on a face times a cell's traces there. */
class RowAssembler {
  private readonly shared = new Map<string, DenseMatrix>();
  private room = new Float64Array(0);
  private tests: DenseMatrix | undefined;

  constructor(
    private readonly spaces: Spaces,
    private readonly matrix: SparseMatrix,
    private readonly symmetric: boolean,
  ) {}

  addRow(cell: number): void {
    const { sides, shape } = this.spaces;
    this.tests = undefined;
    const laws = shape[cell] < 0 ? undefined : sides[cell].map(({ face }) => lawKey(face.law));
    const key = laws?.every(Boolean) ? `${shape[cell]} ${laws.join()}` : undefined;
    const own = this.remembered(key, () => this.ownBlock(cell));
    this.matrix.shareBlock(cell, cell, own);

    const neighbours = sides[cell].map(({ face, sign }) => (sign > 0 ? face.second : face.first));
    sides[cell].forEach((side, position) => {
      const other = neighbours[position];
      if (other < 0 || (this.symmetric && other < cell)) return;
      const otherPosition = sides[other].findIndex(({ face }) => face === side.face);
      const pair =
        laws && shape[other] >= 0 && `${shape[cell]} ${position} ${shape[other]} ${otherPosition} ${laws[position]}`;
      const block = this.remembered(pair || undefined, () =>
        this.coupling(cell, side, other, sides[other][otherPosition]),
      );
      // Two polygons may meet along several facets.
      const place = neighbours.indexOf(other) === position ? 'shareBlock' : 'addBlock';
      this.matrix[place](cell, other, block);
      if (this.symmetric)
        this.matrix[place](
          other,
          cell,
          this.remembered(pair ? `${pair} T` : undefined, () => block.transpose()),
        );
    });
  }

  private ownBlock(cell: number): DenseMatrix {
    const { ofCell, sides, shape } = this.spaces;
    const { traces, isLarge, size } = ofCell[cell];
    if (!isLarge) return multiply(this.testsOf(cell), traces, { right: 'transpose' });
    // Side by side, since congruent cells at different walls differ in only a few.
    const sum = DenseMatrix.complex(size, size);
    sides[cell].forEach((side, position) => {
      const law = shape[cell] < 0 ? undefined : lawKey(side.face.law);
      const key = law && `${shape[cell]} side ${position} ${law}`;
      addRows(
        sum,
        0,
        this.remembered(key, () => this.coupling(cell, side, cell, side)),
        0,
        size,
      );
    });
    return sum;
  }

  private coupling(cell: number, side: Side, other: number, otherSide: Side): DenseMatrix {
    const traces = sideColumns(this.spaces.ofCell[other].traces, otherSide);
    const own = this.spaces.ofCell[cell];
    const tests = own.isLarge ? this.written(own.traces, [side]) : sideColumns(this.testsOf(cell), side);
    return multiply(tests, traces, { right: 'transpose' });
  }

  private testsOf(cell: number): DenseMatrix {
    return (this.tests ??= this.written(this.spaces.ofCell[cell].traces, this.spaces.sides[cell]));
  }

  /** The tests of consecutive sides, valid until the next call. */
  private written(traces: DenseMatrix, sides: readonly Side[]): DenseMatrix {
    const columns = sides.reduce((total, { face }) => total + 2 * traceLength(face), 0);
    const length = 2 * traces.rows * columns;
    if (this.room.length < length) this.room = new Float64Array(2 * length);
    for (const side of sides) writeTests(traces, side, this.room, side.start - sides[0].start);
    return DenseMatrix.complex(traces.rows, columns, this.room.subarray(0, length));
  }

  private remembered(key: string | undefined, compute: () => DenseMatrix): DenseMatrix {
    if (key === undefined) return compute();
    const block = this.shared.get(key) ?? compute();
    this.shared.set(key, block);
    return block;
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
  work: WorkOptions,
): Promise<SparseMatrix> {
  const phase = Phase.start('assembly', work);
  const symmetric = operator.cells.every((functions) => !functions.complex);
  const symmetry = symmetric ? 'nearly-symmetric' : 'general';
  const matrix = new SparseMatrix(blockPattern(operator, spaces, border), { complex: true, symmetry });
  const assembler = new RowAssembler(spaces, matrix, symmetric);
  for (let cell = 0; cell < operator.cells.length; cell++) {
    assembler.addRow(cell);
    if (phase.due) await phase.report(cell / operator.cells.length);
  }
  if (border) addBorder(matrix, spaces, border);
  phase.finish();
  return matrix;
}
