import { blocksOfCell, blocksOfEdge, isFixed, seriesOf, testSeries } from '../engine/discretisation.js';
import { edgesOfCell, mediumOf } from '../engine/layout.js';
import type { Operator } from '../engine/operator.js';
import { addScaled, ONE, times } from '../engine/vectors.js';
import { cellOffsets, gather, type Load } from '../load/load.js';

/** The solved system, read by cell and by edge. All of it describes the solution less the known parts. */
export class State {
  /** By cell: the coefficients of its element's functions. */
  readonly projections: Float64Array[];

  constructor(
    readonly operator: Operator,
    readonly load: Load,
    readonly unknowns: Float64Array,
  ) {
    this.projections = operator.discretisation.elements.map(({ projector }, cell) =>
      times(projector, this.ofCell(cell)),
    );
  }

  ofCell(cell: number): Float64Array {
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

  /** For real Legendre moments: the flux out of a cell through each of its edges. */
  outwardFluxes(cell: number): number[] {
    const { layout, elements, spaces } = this.operator.discretisation;
    const moments = times(elements[cell].matrix, this.ofCell(cell));
    let start = 0;
    return Array.from(edgesOfCell(layout, cell), (edge) => {
      start += spaces[edge].size;
      return mediumOf(layout, cell).a.re * moments[2 * (start - spaces[edge].size)];
    });
  }
}
