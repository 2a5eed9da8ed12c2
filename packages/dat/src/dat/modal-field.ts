// Sums the modes of a separable problem at points.
import { type Complex, complex } from '@undula/base';
import type { Values } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { DenseMatrix, multiply } from '@undula/linalg';
import { cellPolynomial } from '../line/cell-polynomial.js';
import { Expansion } from '../line/expansion.js';
import { cellCount, type Line, stepOf } from '../line/line.js';
import type { ModeProblem } from '../line/line.worker.js';
import { intervalOf, valueOn } from '../line/piecewise.js';
import { valueJumps } from '../line/rows.js';
import type { LineResult } from '../line/solve-line.js';
import type { Basis } from '../separation/basis.js';
import { coordinatesOf, type Geometry } from '../separation/geometry.js';
import { FIRST_LOAD } from '../separation/medium.js';
import { SideTails } from './side-tails.js';

export interface ModalParts {
  readonly geometry: Geometry;
  readonly basis: Basis;
  readonly line: Line;
  /** The functions of the basis that were solved for, ascending, and their equations. */
  readonly modes: readonly number[];
  readonly problems: readonly ModeProblem[];
  readonly result: LineResult;
  /** The incident wave's coefficients at the outer end. */
  readonly incident: readonly Complex[];
}

const CACHED_NUMBERS = 2 ** 24;
const GROUP = 128;

export class ModalField {
  private readonly expansion: Expansion;
  private readonly jumps: readonly ReadonlyMap<number, Complex>[];
  private readonly tails: SideTails | undefined;
  /** By cell: a column of real and one of imaginary Taylor coefficients for each power, with a row for each mode. */
  private readonly polynomials = new Map<number, DenseMatrix>();
  private cachedNumbers = 0;

  constructor(readonly parts: ModalParts) {
    const { line, problems, geometry, basis, modes, result } = parts;
    this.expansion = new Expansion(line);
    this.jumps = problems.map(({ jumps }) => valueJumps(jumps));
    const isDirichlet = geometry.sides.map(({ kind }) => kind === 'dirichlet');
    const tails = isDirichlet.length > 0 ? new SideTails(basis, isDirichlet, line, modes, result.states) : undefined;
    this.tails = tails && tails.sides.length + tails.continued.length > 0 ? tails : undefined;
  }

  /** A point on an interface takes the side of `towards(i)`, a point in its cell. */
  evaluate({ count, coordinates }: Points, gradient: boolean, towards: (i: number) => [number, number]): Values {
    const { geometry, line } = this.parts;
    const { stops, firstNode } = line.grid;
    const [s, t] = [new Float64Array(count), new Float64Array(count)];
    const members = new Map<number, number[]>();
    for (let i = 0; i < count; i++) {
      [s[i], t[i]] = coordinatesOf(geometry, coordinates[2 * i], coordinates[2 * i + 1]);
      s[i] = Math.max(s[i], stops[0]);
      let segment = intervalOf(stops, s[i]);
      const slack = 1e-13 * Math.abs(s[i]);
      if (s[i] - stops[segment] <= slack || stops[segment + 1] - s[i] <= slack) {
        const isBelow = coordinatesOf(geometry, ...towards(i))[0] < s[i];
        segment = intervalOf(stops, s[i] + (isBelow ? -2 * slack - Number.MIN_VALUE : 2 * slack));
      }
      const place = Math.max(0, Math.floor((s[i] - stops[segment]) / stepOf(line.grid, segment)));
      const cell = Math.min(firstNode[segment] + place, firstNode[segment + 1] - 1);
      const list = members.get(cell);
      if (list) list.push(i);
      else members.set(cell, [i]);
    }
    const size = gradient ? 2 * count : count;
    const out = { re: new Float64Array(size), im: new Float64Array(size) };
    for (const [cell, list] of members)
      for (let first = 0; first < list.length; first += GROUP)
        this.sumInCell(cell, list.slice(first, first + GROUP), s, t, gradient, out);
    return out;
  }

  /** A mode's value at the outer end. */
  outerValue(index: number): Complex {
    const at = 4 * (cellCount(this.parts.line.grid) + 1) * (index + 1) - 4;
    return complex(this.parts.result.states[at], this.parts.result.states[at + 1]);
  }

  private polynomialsIn(cell: number, segment: number): DenseMatrix {
    const known = this.polynomials.get(cell);
    if (known) return known;
    const { line, problems, result } = this.parts;
    const size = result.states.length / problems.length;
    const local = cell - line.grid.firstNode[segment];
    const columns = 2 * (line.order + 1);
    const data = new Float64Array(columns * problems.length);
    const sizes = problems.map((problem, i) => {
      this.expansion.select(problem);
      const state = result.states.subarray(i * size, (i + 1) * size);
      cellPolynomial(this.expansion, segment, local, state, this.jumps[i].get(segment), data, i * columns);
      let largest = 0;
      for (let j = i * columns; j < (i + 1) * columns; j++) largest = Math.max(largest, Math.abs(data[j]));
      return largest;
    });
    // Evanescent modes matter only near their cause.
    const floor = 1e-17 * sizes.reduce((most, each) => Math.max(most, each), 0);
    let kept = sizes.length;
    while (kept > 1 && sizes[kept - 1] <= floor) kept--;
    const matrix = DenseMatrix.real(columns, kept, data.slice(0, columns * kept));
    // Points come in any order, so evicting the oldest cells would never hit.
    if (this.cachedNumbers < CACHED_NUMBERS) {
      this.polynomials.set(cell, matrix);
      this.cachedNumbers += matrix.data.length;
    }
    return matrix;
  }

  /** The Taylor coefficients of u along the line through each point, or of its derivative across. */
  private sumAcross(polynomials: DenseMatrix, t: readonly number[], derivative: boolean): Float64Array {
    const { basis, modes } = this.parts;
    const kept = polynomials.columns;
    const needed = modes[kept - 1] + 1;
    const table = new Float64Array(kept * t.length + needed);
    const { tails } = this;
    const continued = tails?.continued.map((j) => modes.lastIndexOf(j)) ?? [];
    for (let i = 0; i < t.length; i++) {
      basis.write(t[i], table, i * kept, needed, derivative);
      if (needed > kept) for (let j = 0; j < kept; j++) table[i * kept + j] = table[i * kept + modes[j]];
      for (const [n, j] of continued.entries())
        if (tails && j >= 0 && j < kept) table[i * kept + j] += tails.at(t[i], derivative)[tails.sides.length + n];
    }
    return multiply(polynomials, DenseMatrix.real(kept, t.length, table.subarray(0, kept * t.length))).data;
  }

  private sumInCell(
    cell: number,
    list: readonly number[],
    s: Float64Array,
    t: Float64Array,
    gradient: boolean,
    out: { re: Float64Array; im: Float64Array },
  ): void {
    const { geometry, line } = this.parts;
    const { grid, order } = line;
    const segment = intervalOf(grid.firstNode, cell);
    const step = stepOf(grid, segment);
    const polynomials = this.polynomialsIn(cell, segment);
    const across = list.map((i) => t[i]);
    const values = this.sumAcross(polynomials, across, false);
    const slopes = gradient ? this.sumAcross(polynomials, across, true) : values;
    list.forEach((i, p) => {
      const x = (s[i] - grid.stops[segment]) / step - (cell - grid.firstNode[segment]);
      const lifted = this.tails && this.lifted(this.tails, s[i], t[i], x < 0.5 ? step : -step, gradient);
      for (let part = 0; part < 2; part++) {
        let value = 0;
        let along = 0;
        let turned = 0;
        for (let j = order, at = 2 * (p * (order + 1) + order) + part; j >= 0; j--, at -= 2) {
          along = along * x + value;
          value = value * x + values[at];
          turned = turned * x + slopes[at];
        }
        const target = part === 0 ? out.re : out.im;
        along = along / step + (lifted?.[2 + part] ?? 0);
        turned += lifted?.[4 + part] ?? 0;
        if (!gradient) target[i] = value + (lifted?.[part] ?? 0);
        else if (geometry.kind === 'polar') {
          target[2 * i] = along * Math.cos(t[i]) - (turned * Math.sin(t[i])) / s[i];
          target[2 * i + 1] = along * Math.sin(t[i]) + (turned * Math.cos(t[i])) / s[i];
        } else {
          target[2 * i + geometry.axis] = along;
          target[2 * i + 1 - geometry.axis] = turned;
        }
      }
    });
  }

  /** The data's part of u beyond the last mode, and of its derivatives along and across, as three complex numbers. */
  private lifted(tails: SideTails, s: number, t: number, inward: number, gradient: boolean): number[] {
    const { medium } = this.parts.line;
    const panel = intervalOf(medium.breaks, s + 1e-9 * inward);
    const sum = [0, 0, 0, 0, 0, 0];
    tails.sides.forEach((side, i) => {
      for (let kind = 0; kind < (gradient ? 3 : 1); kind++) {
        const { re, im } = valueOn(medium, panel, FIRST_LOAD + side, s, kind === 1 ? 1 : 0);
        const tail = tails.at(t, kind === 2)[i];
        sum[2 * kind] += re * tail;
        sum[2 * kind + 1] += im * tail;
      }
    });
    return sum;
  }
}
