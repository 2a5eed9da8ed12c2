import { InputError } from '@undula/base';
import { buildMesh, type DiffusionProblem } from '@undula/core';
import {
  type CellPieces,
  type Evaluation,
  type Values,
  flattenPoints,
  gridInterval,
  GridSolution,
  type SolutionDetails,
  type Trace,
  traceDirection,
  type TraceOptions,
} from '@undula/core/method';
import { Mesh } from '@undula/mesh';
import type { Line } from './data/line.js';
import { insetOf } from './data/probe.js';
import type { Operator } from './galerkin/operator.js';
import type { Profile } from './galerkin/profile.js';
import { dot8, fillLegendre, legendreIntegral, POINTS, panelRule } from './gauss.js';
import { ROUNDING } from './positions.js';
import type { Iteration } from './solvers/solver.js';

export interface LineResult extends Pick<SolutionDetails, 'method' | 'residual' | 'warnings' | 'leastError'> {
  readonly operator: Operator;
  readonly profile: Profile;
  readonly iteration: Iteration | null;
}

const FLUX = { name: 'flux', components: 1, vector: false, complex: false };

/** A solution on an interval or along a radius. Its field `flux` is a u′. */
export class LineSolution extends GridSolution<number> {
  declare readonly problem: DiffusionProblem;
  /** Of the mesh. `lines` has the edges of the quadrature's panels too. */
  readonly nodes: Float64Array;
  /** Null after a direct solve. */
  readonly iterations: number | null;
  /** The relative preconditioned residual, at the start and after each iteration. */
  readonly residualHistory: readonly number[] | null;
  /** Of the preconditioned matrix, as far as conjugate gradients explored it. Null for other solvers. */
  readonly conditionEstimate: number | null;
  readonly #line: Line;
  readonly #profile: Profile;
  /** At the panels' points, if the flux is smoother than the slope. */
  readonly #diffusivity: Float64Array | null;
  readonly #degree: number;
  readonly #givenMesh: Mesh | undefined;

  /** @internal */
  constructor(problem: DiffusionProblem, { operator, profile, iteration, ...details }: LineResult) {
    const { panels, space, matrix } = operator;
    const degree = space.followsFlux ? Math.max(space.width + 1, 4) : space.width + 1;
    super(problem, { ...details, unknowns: matrix.size, extraFields: [FLUX] }, { lines: [panels.edges], degree });
    this.nodes = panels.nodes;
    this.iterations = iteration?.steps ?? null;
    this.residualHistory = iteration?.history ?? null;
    this.conditionEstimate = iteration?.spectrum?.condition ?? null;
    this.#line = panels.line;
    this.#profile = profile;
    this.#diffusivity = space.followsFlux ? panels.diffusivity : null;
    this.#degree = degree;
    this.#givenMesh = problem.domain instanceof Mesh ? buildMesh(problem) : undefined;
  }

  override get mesh(): Mesh {
    return this.#givenMesh ?? super.mesh;
  }

  override cellPieces(cell: number): CellPieces {
    if (!this.#givenMesh) return super.cellPieces(cell);
    const { vertices, cellVertices } = this.#givenMesh;
    const ends = [vertices[cellVertices[2 * cell]], vertices[cellVertices[2 * cell + 1]]].sort((x, y) => x - y);
    const [edges] = this.lines;
    const inner = edges.subarray(gridInterval(edges, ends[0]) + 1, gridInterval(edges, ends[1]) + 1);
    return {
      lines: [Float64Array.from([ends[0], ...inner.filter((x) => x < ends[1]), ends[1]])],
      degree: this.#degree,
    };
  }

  /** u, u′ and a u′ as limits from the side that `toward` points into. At an end of the domain, they are those from inside. */
  traceAt(point: ArrayLike<number> | number, options: TraceOptions = {}): Trace<number> {
    const { low, high } = this.#line;
    const [direction] = traceDirection(options, 1);
    const [x] = flattenPoints([typeof point === 'number' ? [point] : point], 1);
    if (!(x >= low && x <= high))
      throw new InputError('outside-domain', `${x} is outside the domain.`, { fix: 'Choose a point inside.' });
    const at = Float64Array.of(x);
    const panels = Int32Array.of(this.#panelAt(x, direction < 0));
    const [value, slope, flux] = (['value', 'slope', 'flux'] as const).map((what) => this.#read(what, at, panels)[0]);
    return { value, gradient: [slope], flux: [flux] };
  }

  protected evaluate({ field, points, cells, gradient }: Evaluation): Values {
    const { vertices, cellVertices } = this.mesh;
    const x = points.coordinates;
    const panels = new Int32Array(points.count);
    const [edges] = this.lines;
    for (let i = 0, panel = 0; i < panels.length; i++) {
      const upper = Math.max(vertices[cellVertices[2 * cells[i]]], vertices[cellVertices[2 * cells[i] + 1]]);
      // Points mostly come in order.
      if (x[i] >= edges[panel + 1] && panel + 2 < edges.length) panel++;
      const margin = ROUNDING * Math.abs(x[i]);
      if (!(x[i] > edges[panel] + margin && x[i] < edges[panel + 1] - margin))
        panel = this.#panelAt(x[i], x[i] >= upper - margin);
      panels[i] = panel;
    }
    const what = field === 'flux' ? (gradient ? 'fluxSlope' : 'flux') : gradient ? 'slope' : 'value';
    return { re: this.#read(what, x, panels), im: null };
  }

  #panelAt(x: number, fromLeft: boolean): number {
    const margin = ROUNDING * Math.abs(x);
    const [edges] = this.lines;
    const panel = gridInterval(edges, fromLeft ? x - margin : x + margin);
    return fromLeft && panel > 0 && edges[panel] >= x ? panel - 1 : panel;
  }

  #read(what: 'value' | 'slope' | 'flux' | 'fluxSlope', x: Float64Array, panels: Int32Array): Float64Array {
    if (what === 'value') return this.#interpolate(x, panels, null, -1);
    if (what === 'fluxSlope') return this.#interpolate(x, panels, (panel) => this.#diffusivityOn(panel), 1);
    const followsFlux = this.#diffusivity !== null;
    const values = this.#interpolate(x, panels, followsFlux ? (panel) => this.#diffusivityOn(panel) : null, 0);
    if (followsFlux === (what === 'flux')) return values;
    // Just inside the panel, a has the value of this side, and is finite.
    const [edges] = this.lines;
    const inside = Float64Array.from(panels, (panel, i) => {
      const inset = insetOf(x[i], edges[panel + 1] - edges[panel]);
      return Math.min(edges[panel + 1] - inset, Math.max(edges[panel] + inset, x[i]));
    });
    const a = this.#line.evaluate(this.problem.diffusivity, inside);
    return values.map((value, i) => (followsFlux ? value / a[i] : value * a[i]));
  }

  #diffusivityOn(panel: number): Float64Array {
    if (this.#diffusivity) return this.#diffusivity.subarray(panel * POINTS, (panel + 1) * POINTS);
    const [edges] = this.lines;
    const x = panelRule().nodes.map((t) => edges[panel] + t * (edges[panel + 1] - edges[panel]));
    return this.#line.evaluate(this.problem.diffusivity, x);
  }

  /** The polynomial through the slopes times `factorsOn` a panel, or its derivative (1), or its integral (−1). */
  #interpolate(
    x: Float64Array,
    panels: Int32Array,
    factorsOn: ((panel: number) => Float64Array) | null,
    derivative: -1 | 0 | 1,
  ): Float64Array {
    const { toLegendre } = panelRule();
    const { starts, slopes } = this.#profile;
    const [edges] = this.lines;
    const [samples, series, legendre] = [0, 1, 2].map(() => new Float64Array(POINTS + 1));
    const result = new Float64Array(panels.length);
    for (let i = 0, known = -1; i < result.length; i++) {
      const panel = panels[i];
      const width = edges[panel + 1] - edges[panel];
      if (panel !== known) {
        const factors = factorsOn?.(panel);
        for (let g = 0; g < POINTS; g++) samples[g] = slopes[panel * POINTS + g] * (factors ? factors[g] : 1);
        for (let k = 0; k < POINTS; k++) series[k] = dot8(toLegendre, k * POINTS, samples, 0);
        if (derivative === 1) differentiate(series, width);
        known = panel;
      }
      fillLegendre(Math.max(0, Math.min(1, (x[i] - edges[panel]) / width)), legendre);
      if (derivative >= 0) {
        result[i] = dot8(series, 0, legendre, 0);
        continue;
      }
      let rise = 0;
      for (let k = 0; k < POINTS; k++) rise += series[k] * legendreIntegral(legendre, k);
      result[i] = starts[panel] + width * rise;
    }
    return result;
  }
}

/** Overwrites a Legendre series on a panel with that of its derivative. */
function differentiate(series: Float64Array, width: number): void {
  for (let k = 0; k < POINTS; k++) {
    let sum = 0;
    for (let j = k + 1; j < POINTS; j += 2) sum += series[j];
    series[k] = ((4 * k + 2) * sum) / width;
  }
}
