// With α = β = 1/2, two cells see each other only through their outgoing waves a and b on the edge: each has the term
// −(i/2) Hᵀ(the other's wave). The edge unknown w = ca + b/c, with |c| = 1, separates them, for b = cw − c²a and
// a = (w − b/c)/c. A cell's rows become Kx = r + (i/2)Ẽᵀw, and the edges' rows w = Σ Ex, as those of a modal boundary.
import { complex, complexScale, SolverError } from '@undula/base';
import { type DenseFactors, DenseMatrix, lu, multiply } from '@undula/linalg';
import { columnsOf, type ProductSum, scale, sideBySide } from './blocks.js';
import { type Side, sideColumns, writeTests } from './cell-space.js';
import { HALF_I, type ModalBorder, outgoingTraces } from './modal.js';

/** A larger Schur complement means a cell so near its own resonance that too many digits are lost. */
const LARGEST_SCHUR = 1e7;

/** The cell's rows against its own unknowns, before the edges are split off. */
function ownBlock(traces: DenseMatrix, sides: readonly Side[]): DenseMatrix {
  const tests = DenseMatrix.complex(traces.rows, traces.columns);
  for (const side of sides) writeTests(traces, side, tests.data, side.start);
  return multiply(tests, traces, { right: 'transpose' });
}

export interface Port {
  readonly side: Side;
  readonly modes: DenseMatrix;
  /** The cell's factor c is ±i e^{i·angle}; its neighbour has the other sign and the opposite angle. */
  readonly angle: number;
}

/** Eᵀ, or with `conjugate` Ẽᵀ, on the cell's edges: a row for each function. */
function edgeCouplings(traces: DenseMatrix, ports: readonly Port[], conjugate: boolean): DenseMatrix {
  const blocks = ports.map(({ side, modes, angle }) => {
    const block = multiply(outgoingTraces(sideColumns(traces, side), conjugate, side.sign), modes);
    scale(block, complex(-side.sign * Math.sin(angle), side.sign * Math.cos(angle)));
    return block;
  });
  return sideBySide(traces.rows, blocks);
}

function borderCouplings(
  traces: DenseMatrix,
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

/** One cell, or several congruent ones, eliminated in favour of its edges and then the modal boundary, if it touches that. */
export class CondensedCell {
  private readonly edgeCount: number;
  private readonly factors: DenseFactors;
  private readonly emitted: DenseMatrix;
  private readonly tested: DenseMatrix;

  constructor(traces: DenseMatrix, sides: readonly Side[], ports: readonly Port[], border: ModalBorder | undefined) {
    const emitted = edgeCouplings(traces, ports, false);
    const tested = traces.complex ? edgeCouplings(traces, ports, true) : emitted;
    this.edgeCount = emitted.columns;
    const into = ownBlock(traces, sides);
    this.factors = lu(multiply(tested, emitted, { right: 'transpose', alpha: HALF_I, beta: 1, into }));
    const open = sides.filter(({ faceIndex }) => border?.has(faceIndex));
    const withBorder = (edges: DenseMatrix, conjugate: boolean): DenseMatrix =>
      border && open.length > 0
        ? sideBySide(traces.rows, [edges, borderCouplings(traces, open, border, conjugate)])
        : edges;
    this.emitted = withBorder(emitted, false);
    this.tested = traces.complex ? withBorder(tested, true) : this.emitted;
  }

  /**
   * −(i/2) E K⁻¹ Ẽᵀ, in blocks of the given sizes. The modal boundary's own block is large and of low rank, so it goes to
   * `onBorder` instead. Like the constructor, this throws `singular-matrix` where the cell resonates.
   */
  schurComplement(sizes: readonly number[], onBorder: ProductSum): (DenseMatrix | undefined)[][] {
    const { emitted, edgeCount } = this;
    const responses = this.factors.solve(this.tested);
    scale(responses, complexScale(HALF_I, -1));
    const toEdges = multiply(emitted, columnsOf(responses, 0, edgeCount), { left: 'transpose' });
    if (toEdges.norm() > LARGEST_SCHUR) throw new SolverError('singular-matrix', 'A cell resonates.');
    let end = 0;
    const starts = sizes.map((size) => (end += size) - size);
    if (end > edgeCount)
      onBorder.add(columnsOf(emitted, edgeCount, end).transpose(), columnsOf(responses, edgeCount, end).transpose());
    return sizes.map((rows, i) =>
      sizes.map((columns, j) => {
        if (starts[j] < edgeCount) return toEdges.block(starts[i], starts[j], rows, columns);
        if (i === j) return undefined;
        return multiply(columnsOf(emitted, starts[i], starts[i] + rows), columnsOf(responses, edgeCount, end), {
          left: 'transpose',
        });
      }),
    );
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
