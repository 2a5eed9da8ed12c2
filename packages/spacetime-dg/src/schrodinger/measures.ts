// The terms of the DG norm (3.1): of the error, or of the solution itself, whose terms are its losses of mass.
import type { SchrodingerProblem } from '@undula/core';
import type { Data } from '@undula/core/method';
import { DenseMatrix } from '@undula/linalg';
import type { Basis } from './basis.js';
import { atTime, Cloud } from './cloud.js';
import { penalty, type Wall } from './layout.js';
import type { SchrodingerDGOptions } from './options.js';
import { boundaryValue, type Slab } from './slab.js';
import type { SlabState } from './state.js';

/** Steps that are measured together, as the rows of one table. */
const BATCH = 32;

/** Σ w |table − reference|² over the rows, each with its own reference, and the points from the column `from` on. */
function distance(
  table: DenseMatrix,
  weights: Float64Array,
  reference: (row: number) => Float64Array | undefined,
  from: number = 0,
): number {
  const { data, rows } = table;
  let sum = 0;
  for (let row = 0; row < rows; row++) {
    const values = reference(row);
    for (let q = 0, at = 2 * (row + from * rows); q < weights.length; q++, at += 2 * rows) {
      const re = values ? data[at] - values[2 * q] : data[at];
      const im = values ? data[at + 1] - values[2 * q + 1] : data[at + 1];
      sum += weights[q] * (re * re + im * im);
    }
  }
  return sum;
}

const zero = (): undefined => undefined;

function difference(a: DenseMatrix, b: DenseMatrix): DenseMatrix {
  for (let i = 0; i < a.data.length; i++) a.data[i] -= b.data[i];
  return a;
}

function rowOf({ data, rows, columns }: DenseMatrix, row: number): Float64Array {
  const values = new Float64Array(2 * columns);
  for (let i = 0; i < values.length; i++) values[i] = data[2 * (row + (i >> 1) * rows) + (i & 1)];
  return values;
}

function* batchesOf(states: readonly SlabState[]): Generator<SlabState[]> {
  for (let first = 0, end = 1; first < states.length; end++) {
    if (end - first < BATCH && states[end]?.slab === states[first].slab) continue;
    yield states.slice(first, end);
    first = end;
  }
}

/** By element: the solution in each of the steps. */
function functionsOf(states: readonly SlabState[]): Basis[] {
  const { bases, offsets } = states[0].slab;
  return bases.map((basis, e) => {
    const weights = DenseMatrix.complex(basis.size, states.length);
    for (const [i, { coefficients }] of states.entries())
      weights.data.set(coefficients.subarray(offsets[e], offsets[e + 1]), 2 * i * basis.size);
    return basis.combined(weights);
  });
}

function sample(states: readonly SlabState[], cloud: Cloud, data: Data | undefined): Float64Array[][] {
  return states.map(({ start }) => (data ? cloud.complex(data, start) : []));
}

/** The square of the DG norm is half the sum of `fronts`, `walls`, `boundary`, `volume` and `top`. */
export class NormTerms {
  fronts = 0;
  walls = 0;
  boundary = 0;
  volume = 0;
  top = 0;
  l2 = 0;
  private before: { layout: Slab['layout']; state: SlabState; values: Float64Array[] } | undefined;

  constructor(
    private readonly problem: SchrodingerProblem,
    private readonly exact?: Data,
    /** In place of the μ of the solve. */
    private readonly mu?: SchrodingerDGOptions['mu'],
  ) {}

  /** Steps must come in their order. */
  add(states: readonly SlabState[]): void {
    for (const batch of batchesOf(states)) {
      const psi = functionsOf(batch);
      const { layout } = batch[0].slab;
      const { before } = this;
      const arriving =
        before?.layout === layout
          ? before.values
          : (before?.state.finalValues(layout) ?? layout.bottom.complex(this.problem.initial, 0));
      this.addVolume(batch, psi);
      this.addFronts(batch, psi, [arriving]);
      this.addWalls(batch, psi);
    }
  }

  /** All terms but those in the volume, of any steps, each with the values that it started from. */
  addJumps(states: readonly SlabState[], arrivals: readonly Float64Array[][]): void {
    for (const batch of batchesOf(states)) {
      const psi = functionsOf(batch);
      this.addFronts(batch, psi, arrivals.slice(states.indexOf(batch[0])));
      this.addWalls(batch, psi);
    }
  }

  /** Measures `top` at the end of the last step. */
  finish(): void {
    if (!this.before || !this.exact) return;
    const { layout, state, values } = this.before;
    const exact = new Cloud(layout.mesh, layout.columns).complex(this.exact, state.start + layout.stage.height);
    for (const { cell, rule } of layout.columns)
      this.top += distance(DenseMatrix.complex(1, rule.count, values[cell]), rule.weights, () => exact[cell]);
  }

  private addVolume(states: readonly SlabState[], psi: readonly Basis[]): void {
    const { problem } = this;
    const [{ slab }] = states;
    const { layout } = slab;
    const exact = sample(states, layout.volume, this.exact);
    const source = sample(states, layout.volume, problem.source.isZero ? undefined : problem.source);
    for (const [e, { rule, mu, cell, start, end, degree }] of layout.elements.entries()) {
      const [values, residuals] = psi[e].withResiduals(rule, slab.potential[e]);
      const weight =
        this.mu === undefined
          ? mu
          : penalty({ mu: this.mu }, 'mu', layout.mesh.cellDiameters[cell], end - start, degree);
      this.volume += 2 * weight * distance(residuals, rule.weights, (row) => source[row][e]);
      this.l2 += distance(values, rule.weights, (row) => exact[row][e]);
    }
  }

  private addWalls(states: readonly SlabState[], psi: readonly Basis[]): void {
    const { problem } = this;
    const [{ slab }] = states;
    const { layout } = slab;
    for (const { element, other, rule, alpha, beta } of layout.innerWalls) {
      const jumps = difference(psi[element].table(rule, rule.normals), psi[other].table(rule, rule.normals));
      this.walls +=
        alpha * distance(jumps, rule.weights, zero) + beta * distance(jumps, rule.weights, zero, rule.count);
    }
    for (const [i, side] of layout.sides.entries()) {
      const [given, known] = [boundaryValue(problem, side), this.exact].map((data) => sample(states, side.cloud, data));
      for (const [j, wall] of side.walls.entries()) {
        const traces = psi[wall.element].table(wall.rule, wall.rule.normals);
        const robin = slab.robin[i]?.[j];
        if (!robin) this.boundary += wall.alpha * distance(traces, wall.rule.weights, (row) => given[row][j]);
        else
          for (const row of states.keys())
            this.addRobin(slab, wall, robin, rowOf(traces, row), given[row][j], known[row][j]);
      }
    }
  }

  /** A step without an entry in `arrivals` follows the one before it. */
  private addFronts(states: readonly SlabState[], psi: readonly Basis[], arrivals: readonly Float64Array[][]): void {
    const { layout } = states[0].slab;
    const values = layout.columns.map(({ cell, rule, first, last }) => {
      const at = (e: number, time: number): DenseMatrix => psi[e].table(atTime(rule, time));
      const top = at(last, layout.stage.height);
      this.fronts += distance(at(first, 0), rule.weights, (row) => arrivals[row]?.[cell] ?? rowOf(top, row - 1));
      for (let e = first; e < last; e++) {
        const { end } = layout.elements[e];
        this.fronts += distance(difference(at(e, end), at(e + 1, end)), rule.weights, zero);
      }
      return rowOf(top, states.length - 1);
    });
    this.before = { layout, state: states[states.length - 1], values };
  }

  /** ϑ|w|² + β|r|² + 2βϑ Im(r w̄), with ϑ = −Im a and r = ∂ₙw + aw. For a = −iϑ these are the Robin terms of (3.1). */
  private addRobin(
    slab: Slab,
    wall: Wall,
    a: Float64Array,
    traces: Float64Array,
    given?: Float64Array,
    exact?: Float64Array,
  ): void {
    const { count, weights } = wall.rule;
    for (let q = 0, k = 0; q < count; q++, k += 2) {
      const [beta, theta] = [slab.robinWeight(wall, a[k], a[k + 1]), -a[k + 1]];
      const [wr, wi] = [traces[k] - (exact?.[k] ?? 0), traces[k + 1] - (exact?.[k + 1] ?? 0)];
      const rr = traces[2 * count + k] + a[k] * traces[k] - a[k + 1] * traces[k + 1] - (given?.[k] ?? 0);
      const ri = traces[2 * count + k + 1] + a[k] * traces[k + 1] + a[k + 1] * traces[k] - (given?.[k + 1] ?? 0);
      this.boundary +=
        weights[q] * (theta * (wr * wr + wi * wi) + beta * (rr * rr + ri * ri + 2 * theta * (ri * wr - rr * wi)));
    }
  }
}
