import { blocksOfCell, blocksOfEdge, isFixed, seriesOf, testSeries } from '../engine/discretisation.js';
import { mediumOf } from '../engine/layout.js';
import type { Operator } from '../engine/operator.js';
import { addScaled, ONE, times } from '../engine/vectors.js';
import { cellOffsets, gather, type Load } from '../load/load.js';

/** The solved system, read by cell and by edge. All of it describes the solution less the known parts. */
export class State {
  readonly cellUnknowns: Float64Array[];
  /** By cell: the coefficients of its element's functions. */
  readonly projections: Float64Array[];

  constructor(
    readonly operator: Operator,
    readonly load: Load,
    readonly unknowns: Float64Array,
  ) {
    const { elements } = operator.discretisation;
    this.cellUnknowns = elements.map((_, cell) => this.ofCell(cell));
    this.projections = elements.map(({ projector }, cell) => times(projector, this.cellUnknowns[cell]));
  }

  private ofCell(cell: number): Float64Array {
    const { discretisation, matrix } = this.operator;
    const local = gather(matrix.pattern, blocksOfCell(discretisation, cell), this.unknowns);
    const offsets = cellOffsets(discretisation, this.load.data, cell);
    if (offsets) addScaled(local, offsets, ONE);
    return local;
  }

  /** The series of the trace on an edge, as this cell of it sees it. */
  trace(edge: number, cell: number): Float64Array {
    const { discretisation, matrix } = this.operator;
    const space = discretisation.spaces[edge];
    const local = gather(matrix.pattern, blocksOfEdge(discretisation, edge), this.unknowns);
    const series = this.load.data[edge];
    if (series && (discretisation.layout.edges[edge].second === cell || isFixed(discretisation, edge)))
      addScaled(local, testSeries(space, series.value), ONE);
    return seriesOf(space, local);
  }

  /** For real Legendre moments: the flux out of a cell through the edge whose unknowns start at this row. */
  outwardFlux(cell: number, row: number): number {
    const { layout, elements } = this.operator.discretisation;
    const { rows, data } = elements[cell].matrix;
    const unknowns = this.cellUnknowns[cell];
    let sum = 0;
    for (let i = 0; i < rows; i++) sum += data[row * rows + i] * unknowns[2 * i];
    return mediumOf(layout, cell).a.re * sum;
  }
}
