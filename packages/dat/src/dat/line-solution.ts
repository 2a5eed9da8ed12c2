import { type Complex, complex, complexDivide, complexMultiply } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Evaluation, type Values, GridSolution, type SolutionDetails } from '@undula/core/method';
import { cellPolynomial } from '../line/cell-polynomial.js';
import { Expansion } from '../line/expansion.js';
import { gridNodes, type Line, stepOf } from '../line/line.js';
import type { ModeProblem } from '../line/line.worker.js';
import { intervalOf } from '../line/piecewise.js';
import { valueJumps } from '../line/rows.js';
import { reciprocals, Series } from '../line/series.js';
import type { LineResult } from '../line/solve-line.js';
import type { DatTreeReport } from '../line/tree.js';
import type { DatSolution, DatNodalValues } from './solution.js';

/** A cell holds less than half a wave, which this degree follows to rounding. */
const HIGHEST_CELL_DEGREE = 14;

/** The nodes, with the first moved onto a centre that the line starts beside. */
export function nodesFrom(start: number, line: Line): Float64Array {
  return gridNodes(line.grid).fill(start, 0, 1);
}

/** Exchanges the factor 1/E₁(1) of a derivative for its series, as in (2.63) of the thesis. */
function useSeries(odd: Series, scratch: Series, out: { re: Float64Array; im: Float64Array }, at: number): void {
  const factors = new Float64Array(4);
  const [divided, summed] = [undefined, scratch].map((each) => {
    reciprocals(odd, factors, each);
    return complex(factors[0], factors[1]);
  });
  ({ re: out.re[at], im: out.im[at] } = complexMultiply(
    complex(out.re[at], out.im[at]),
    complexDivide(summed, divided),
  ));
}

/** The solution on an interval or in a ball. */
export class LineSolution extends GridSolution<Complex> implements DatSolution {
  readonly order: number;
  readonly modesSolved: number = 1;
  readonly tree: DatTreeReport | null;
  private readonly state: Float64Array;
  private readonly expansion: Expansion;
  private readonly jumps: ReadonlyMap<number, Complex>;
  private readonly polynomial: Float64Array;
  private loadedCell = -1;

  constructor(
    problem: HelmholtzProblem,
    details: SolutionDetails,
    start: number,
    line: Line,
    mode: ModeProblem,
    result: LineResult,
  ) {
    super(problem, details, { lines: [nodesFrom(start, line)], degree: Math.min(line.order + 1, HIGHEST_CELL_DEGREE) });
    this.order = line.order;
    this.tree = result.tree;
    this.state = result.states;
    this.expansion = new Expansion(line);
    this.expansion.select(mode);
    this.jumps = valueJumps(mode.jumps);
    this.polynomial = new Float64Array(2 * (line.order + 1));
  }

  get nodes(): Float64Array {
    return this.lines[0];
  }

  nodalValues(): DatNodalValues {
    const { grid } = this.expansion.line;
    const last = this.nodes.length - 1;
    const [values, left, right] = [0, 1, 2].map(() => ({
      re: new Float64Array(last + 1),
      im: new Float64Array(last + 1),
    }));
    const series = this.expansion.line.reciprocalSeries ? new Series() : undefined;
    for (let segment = 0, node = 0; node < last; node++) {
      if (node === grid.firstNode[segment + 1]) segment++;
      const cell = node - grid.firstNode[segment];
      this.write(segment, cell, 0, false, values, node);
      this.write(segment, cell, 0, true, right, node);
      if (series) useSeries(this.expansion.odd, series, right, node);
      this.write(segment, cell, 1, true, left, node + 1);
      if (node + 1 === last) this.write(segment, cell, 1, false, values, last);
    }
    for (const part of ['re', 'im'] as const) {
      left[part][0] = right[part][0];
      right[part][last] = left[part][last];
    }
    return { values, leftDerivatives: left, rightDerivatives: right };
  }

  protected evaluate({ points, cells, gradient }: Evaluation): Values {
    const { grid } = this.expansion.line;
    const { stops, firstNode } = grid;
    const { cellCenters } = this.mesh;
    const out = { re: new Float64Array(points.count), im: new Float64Array(points.count) };
    for (let i = 0, segment = 0; i < points.count; i++) {
      const x = points.coordinates[i];
      if (!(x > stops[segment] && x < stops[segment + 1])) segment = intervalOf(stops, x);
      if (x === stops[segment] && segment > 0 && cellCenters[cells[i]] < x) segment--;
      const place = Math.max(0, (x - stops[segment]) / stepOf(grid, segment));
      const cell = Math.min(Math.floor(place), firstNode[segment + 1] - firstNode[segment] - 1);
      this.write(segment, cell, place - cell, gradient, out, i);
    }
    return out;
  }

  private write(
    segment: number,
    cell: number,
    t: number,
    derivative: boolean,
    out: { re: Float64Array; im: Float64Array },
    at: number,
  ): void {
    const { expansion, polynomial } = this;
    const index = expansion.line.grid.firstNode[segment] + cell;
    if (index !== this.loadedCell)
      cellPolynomial(
        expansion,
        segment,
        cell,
        this.state,
        cell === 0 ? this.jumps.get(segment) : undefined,
        polynomial,
        0,
      );
    this.loadedCell = index;
    let re = 0;
    let im = 0;
    for (let j = this.order; j >= (derivative ? 1 : 0); j--) {
      re = re * t + (derivative ? j : 1) * polynomial[2 * j];
      im = im * t + (derivative ? j : 1) * polynomial[2 * j + 1];
    }
    out.re[at] = derivative ? re / expansion.step : re;
    out.im[at] = derivative ? im / expansion.step : im;
  }
}
