// The right-hand side of an irregular row is its stencil applied to a local solution of the equation and the jumps,
// which is one polynomial in each block. Its coefficient of s^m t^n is at m (degree + 1) + n.
import type { DiffusionProblem } from '@undula/core';
import type { Datum, Zone } from '@undula/core/method';
import { type LocalAxis, realTaylor } from '../grid/derivatives.js';
import type { IrregularRow, Reach } from './irregular-rows.js';
import { type JumpFinder, jumpFinder, type Layout } from './layout.js';

/** For each axis, 0 on the node's side of the interface and 1 on the other. */
type Quadrant = readonly [number, number];

function localAxis({ kind, direction }: Reach, side: number, h: number): LocalAxis {
  if (kind === 'none') return { step: h, window: [-1, 1] };
  if (side === 0) return { step: direction * h, window: [0, 1] };
  return { step: (kind === 'mirror' ? -direction : direction) * h, window: [-1, 0] };
}

function evaluate(u: Float64Array, degree: number, s: number, t: number): number {
  let value = 0;
  for (let m = degree; m >= 0; m--) {
    let factor = 0;
    for (let n = degree - m; n >= 0; n--) factor = factor * t + u[m * (degree + 1) + n];
    value = value * s + factor;
  }
  return value;
}

export class IrregularLoad {
  private readonly findJump: JumpFinder;

  constructor(
    private readonly problem: DiffusionProblem,
    private readonly layout: Layout,
    private readonly known: Float64Array,
    private readonly exact: boolean,
  ) {
    this.findJump = jumpFinder(problem);
  }

  of(row: IrregularRow): number {
    const {
      reaches: [x, y],
      stencil: { coefficients, secondPath, degree },
    } = row;
    const own = this.complete(row, new Float64Array((degree + 1) ** 2), [0, 0], 0);
    const acrossX = this.cross(row, own, [0, 0], 0);
    const acrossY = this.cross(row, own, [0, 0], 1);
    const diagonal = x.kind === 'none' ? acrossY : this.cross(row, acrossX, [1, 0], 1);
    const stride = this.layout.axes[0].nodes.length;
    let sum = 0;
    for (let entry = 0; entry < 9; entry++) {
      const [k, l] = [entry % 3, Math.floor(entry / 3)];
      const u = k > 0 ? (l > 0 ? own : acrossY) : l > 0 ? acrossX : diagonal;
      const local = evaluate(u, degree, x.offset + k - 1, y.offset + l - 1);
      sum += coefficients[entry] * (local - this.known[x.copies[k] + stride * y.copies[l]]);
    }
    if (secondPath !== 0) {
      const other = this.cross(row, acrossY, [0, 1], 0);
      const [s, t] = [x.offset - 1, y.offset - 1];
      sum += secondPath * (evaluate(other, degree, s, t) - evaluate(diagonal, degree, s, t));
    }
    return row.scale * sum;
  }

  private zone({ reaches: [x, y] }: IrregularRow, [k, l]: Quadrant): Zone {
    return this.layout.zone(x.blocks[k], y.blocks[l]);
  }

  /** Taylor coefficients in a quadrant, or along its edge where `line` has the normal and its axis. */
  private series(
    row: IrregularRow,
    datum: Datum,
    quadrant: Quadrant,
    degree: number,
    line?: { axis: number; normal: readonly number[] },
  ): Float64Array {
    const { reaches } = row;
    const [s, t] = reaches.map((reach, axis) =>
      axis === line?.axis ? null : localAxis(reach, quadrant[axis], this.layout.grid.h),
    );
    const center = Float64Array.of(reaches[0].origin, reaches[1].origin);
    return realTaylor(datum, center, { axes: [s, t], degree, normal: line?.normal, exact: this.exact });
  }

  /** Fills in a polynomial from its value and slope on the line where the coordinate of `axis` is 0. */
  private complete(row: IrregularRow, u: Float64Array, quadrant: Quadrant, axis: number): Float64Array {
    const { degree } = row.stencil;
    const f = this.series(row, this.problem.source.in(this.zone(row, quadrant)), quadrant, degree - 2);
    const factor = this.layout.grid.h ** 2 / row.diffusivities[quadrant[0] + 2 * quadrant[1]];
    const at = (m: number, n: number, size: number): number => (axis === 0 ? m * size + n : n * size + m);
    for (let m = 0; m + 2 <= degree; m++) {
      for (let n = 0; m + n + 2 <= degree; n++) {
        const rest = factor * f[at(m, n, degree - 1)] + (n + 2) * (n + 1) * u[at(m, n + 2, degree + 1)];
        u[at(m + 2, n, degree + 1)] = -rest / ((m + 2) * (m + 1));
      }
    }
    return u;
  }

  /** Continues the polynomial of a quadrant across the interface whose normal is `axis`. */
  private cross(row: IrregularRow, u: Float64Array, from: Quadrant, axis: number): Float64Array {
    const { kind, direction } = row.reaches[axis];
    if (kind === 'none') return u;
    const { degree } = row.stencil;
    const to: Quadrant = axis === 0 ? [1, from[1]] : [from[0], 1];
    let valueJump: Float64Array | undefined;
    let fluxJump: Float64Array | undefined;
    if (kind === 'mirror') {
      const { condition, normal } = this.layout.sides[2 * axis + Number(direction < 0)];
      const flux = condition.value.in(this.zone(row, from));
      fluxJump = this.series(row, flux, from, degree - 1, { axis, normal }).map((value) => -2 * value);
    } else {
      const jump = this.findJump(this.zone(row, from), this.zone(row, to), axis, -direction);
      const line = jump && { axis, normal: jump.normal };
      valueJump = jump && this.series(row, jump.value, from, degree, line).map((value) => jump.sign * value);
      fluxJump = jump && this.series(row, jump.flux, from, degree - 1, line);
    }
    const [before, after] = [from, to].map(([k, l]) => row.diffusivities[k + 2 * l]);
    const [normalStride, alongStride] = axis === 0 ? [degree + 1, 1] : [1, degree + 1];
    const continued = new Float64Array(u.length);
    for (let n = 0, at = 0; n <= degree; n++, at += alongStride) {
      continued[at] = u[at] + (valueJump?.[n] ?? 0);
      if (n < degree)
        continued[at + normalStride] =
          (before * u[at + normalStride] - this.layout.grid.h * (fluxJump?.[n] ?? 0)) / after;
    }
    return this.complete(row, continued, to, axis);
  }
}
