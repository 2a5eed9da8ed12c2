// A block of the matrix is a cell's tests on a face times a cell's traces there.
import { DenseMatrix, multiply } from '@undula/linalg';
import { Room } from './blocks.js';
import { isLarge, type Side, sideColumns, writeTests } from './cell-space.js';
import { fromPlain, type PlainMatrix } from './jobs.js';
import { traceLength } from './operator.js';

export interface TracedCell {
  readonly traces: PlainMatrix;
  readonly sides: readonly Side[];
}

export interface BlockOrder {
  readonly cell: number;
  /** The side of the tests, and the cell and side of the traces. Without it: the cell against itself, on all sides. */
  readonly across?: { readonly position: number; readonly other: number; readonly otherPosition: number };
}

export class BlockMaker {
  private readonly room = new Room();
  private latest: { cell: number; tests: DenseMatrix } | undefined;

  constructor(private readonly cells: readonly TracedCell[]) {}

  make({ cell, across }: BlockOrder): DenseMatrix {
    const { traces, sides } = this.cells[cell];
    if (across) {
      const other = this.cells[across.other];
      const otherTraces = sideColumns(other.traces, other.sides[across.otherPosition]);
      return multiply(this.testsOn(cell, sides[across.position]), otherTraces, { right: 'transpose' });
    }
    if (!isLarge(traces)) return multiply(this.testsOf(cell), fromPlain(traces), { right: 'transpose' });
    const into = DenseMatrix.complex(traces.rows, traces.rows);
    for (const side of sides)
      multiply(this.testsOn(cell, side), sideColumns(traces, side), { right: 'transpose', beta: 1, into });
    return into;
  }

  private testsOn(cell: number, side: Side): DenseMatrix {
    const { traces } = this.cells[cell];
    return isLarge(traces) ? this.written(traces, [side]) : sideColumns(this.testsOf(cell), side);
  }

  private testsOf(cell: number): DenseMatrix {
    const { traces, sides } = this.cells[cell];
    if (this.latest?.cell !== cell) this.latest = { cell, tests: this.written(traces, sides) };
    return this.latest.tests;
  }

  /** The tests of consecutive sides, valid until the next call. */
  private written(traces: PlainMatrix, sides: readonly Side[]): DenseMatrix {
    const columns = sides.reduce((total, { face }) => total + 2 * traceLength(face), 0);
    const tests = this.room.matrix(traces.rows, columns);
    this.latest = undefined;
    for (const side of sides) writeTests(traces, side, tests.data, side.start - sides[0].start);
    return tests;
  }
}
