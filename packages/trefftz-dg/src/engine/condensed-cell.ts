// With α = β = 1/2, two cells see each other only through their outgoing waves a and b on the edge: each has the term
// −(i/2) Hᵀ(the other's wave). The edge unknown w = ca + b/c, with |c| = 1, separates them, for b = cw − c²a and
// a = (w − b/c)/c. A cell's rows become Kx = r + (i/2)Ẽᵀw, and the edges' rows w = Σ Ex, as those of a modal boundary.
import { complex, SolverError } from '@undula/base';
import { type DenseFactors, DenseMatrix, lu, luFromParts, multiply } from '@undula/linalg';
import { columnsOf, type ProductSum, type Room, scale, sideBySide } from './blocks.js';
import type { TracedCell } from './cell-blocks.js';
import { type Side, sideColumns } from './cell-space.js';
import { fromPlain, type PlainMatrix } from './jobs.js';
import { HALF_I, type ModalBorder, outgoingTraces } from './modal.js';

/** A larger Schur complement means a cell so near its own resonance that too many digits are lost. */
const LARGEST_SCHUR = 1e7;

export interface Port {
  readonly side: Side;
  readonly modes: PlainMatrix;
  /** The cell's factor c is ±i e^{i·angle}; its neighbour has the other sign and the opposite angle. */
  readonly angle: number;
}

/** Eᵀ, or with `conjugate` Ẽᵀ, on the cell's edges: a row for each function. */
function edgeCouplings({ traces, ports }: CondensingOrder, conjugate: boolean, scratch: Room): DenseMatrix {
  const couplings = DenseMatrix.complex(traces.rows, portColumns(ports));
  let end = 0;
  for (const { side, modes, angle } of ports) {
    const into = columnsOf(couplings, end, (end += modes.columns));
    multiply(outgoingTraces(sideColumns(traces, side), conjugate, side.sign, scratch), fromPlain(modes), { into });
    scale(into, complex(-side.sign * Math.sin(angle), side.sign * Math.cos(angle)));
  }
  return couplings;
}

function borderCouplings(
  traces: PlainMatrix,
  sides: readonly Side[],
  border: ModalBorder,
  conjugate: boolean,
): DenseMatrix {
  const [total, ...others] = sides.map((side) =>
    border.amplitudes(side.faceIndex, sideColumns(traces, side), complex(1), conjugate),
  );
  for (const { data } of others) for (let i = 0; i < data.length; i++) total.data[i] += data[i];
  return total.transpose();
}

export interface CondensingOrder extends TracedCell {
  readonly ports: readonly Port[];
  /** Receives −(i/2) E K⁻¹ Ẽᵀ, as `portBlocks` lays it out. */
  readonly room: Float64Array;
}

export function portColumns(ports: readonly Port[]): number {
  return ports.reduce((total, { modes }) => total + modes.columns, 0);
}

/** The room of a cell as a block for each pair of its ports, without a copy. */
function portBlocks({ ports, room }: CondensingOrder): DenseMatrix[][] {
  let end = 0;
  return ports.map(({ modes: { columns: rows } }) =>
    ports.map(({ modes: { columns } }) =>
      DenseMatrix.complex(rows, columns, room.subarray(end, (end += 2 * rows * columns))),
    ),
  );
}

function cutIntoBlocks({ rows, data }: DenseMatrix, { ports, room }: CondensingOrder): void {
  let [top, to] = [0, 0];
  for (const { modes } of ports) {
    const height = 2 * modes.columns;
    for (let column = 0; column < rows; column++)
      for (let i = 0, from = 2 * column * rows + top; i < height; i++) room[to++] = data[from++];
    top += height;
  }
}

export interface Condensation {
  /** The LU factors of K. */
  readonly packed: PlainMatrix;
  readonly pivots: Int32Array;
  /** Eᵀ, and Ẽᵀ where that differs. */
  readonly emitted: PlainMatrix;
  readonly tested: PlainMatrix | undefined;
}

const MINUS_HALF_I = { re: 0, im: -0.5 };

/** Eliminates a cell in favour of its edges, and overwrites `ownBlock`. Throws `singular-matrix` where it resonates. */
export function condense(
  order: CondensingOrder,
  ownBlock: DenseMatrix,
  scratch: Room,
  deliver: (matrix: DenseMatrix) => PlainMatrix,
): Condensation {
  const emitted = edgeCouplings(order, false, scratch);
  const tested = order.traces.complex ? edgeCouplings(order, true, scratch) : emitted;
  const own = multiply(tested, emitted, { right: 'transpose', alpha: HALF_I, beta: 1, into: ownBlock });
  const { packed, pivots, solve } = lu(own, { overwrite: true });
  const responses = solve(tested, { into: scratch.matrix(tested.rows, tested.columns) });
  // The product may overwrite its own factor.
  const into = scratch.matrix(emitted.columns, emitted.columns);
  const schur = multiply(emitted, responses, { left: 'transpose', alpha: MINUS_HALF_I, into });
  if (schur.norm() > LARGEST_SCHUR) throw new SolverError('singular-matrix', 'A cell resonates.');
  cutIntoBlocks(schur, order);
  return {
    packed: deliver(packed),
    pivots,
    emitted: deliver(emitted),
    tested: order.traces.complex ? deliver(tested) : undefined,
  };
}

/** One cell, or several congruent ones, as its edges see it, and then the modal boundary, if it touches that. */
export class CondensedCell {
  private readonly factors: DenseFactors;
  private readonly emitted: DenseMatrix;
  private readonly tested: DenseMatrix;

  constructor(
    { packed, pivots, emitted, tested }: Condensation,
    { traces, sides }: TracedCell,
    border: ModalBorder | undefined,
  ) {
    this.factors = luFromParts(fromPlain(packed), pivots);
    const open = sides.filter(({ faceIndex }) => border?.has(faceIndex));
    const withBorder = (edges: PlainMatrix, conjugate: boolean): DenseMatrix =>
      border && open.length > 0
        ? sideBySide(traces.rows, [fromPlain(edges), borderCouplings(traces, open, border, conjugate)])
        : fromPlain(edges);
    this.emitted = withBorder(emitted, false);
    this.tested = tested ? withBorder(tested, true) : this.emitted;
  }

  /**
   * The edges' Schur complement with the modal boundary's rows and columns, in blocks of the given sizes. The boundary's
   * own block is large and of low rank, so it goes to `onBorder` instead.
   */
  schurBlocks(order: CondensingOrder, sizes: readonly number[], onBorder: ProductSum): DenseMatrix[][] {
    const { emitted } = this;
    const blocks = portBlocks(order);
    if (blocks.length === sizes.length) return blocks;
    let end = 0;
    const starts = sizes.map((size) => (end += size) - size);
    const responses = this.factors.solve(this.tested);
    scale(responses, MINUS_HALF_I);
    const [rows, columns] = [emitted, responses].map((all) =>
      starts.map((start, i) => columnsOf(all, start, start + sizes[i])),
    );
    const last = blocks.length;
    const product = (i: number, j: number): DenseMatrix => multiply(rows[i], columns[j], { left: 'transpose' });
    onBorder.add(rows[last].transpose(), columns[last].transpose());
    return [...blocks.map((row, i) => [...row, product(i, last)]), blocks.map((_, j) => product(last, j))];
  }

  /** K⁻¹r. */
  respondToLoad(load: DenseMatrix): DenseMatrix {
    return this.factors.solve(load);
  }

  /** (i/2) K⁻¹ Ẽᵀ w. */
  respondToEdges(edges: DenseMatrix): DenseMatrix {
    return this.factors.solve(multiply(this.tested, edges, { alpha: HALF_I }));
  }

  /** E x. */
  emit(coefficients: DenseMatrix): DenseMatrix {
    return multiply(this.emitted, coefficients, { left: 'transpose' });
  }
}
