// The functions of one element, as combinations of monomials or of exponentials.
import { DenseMatrix, multiply } from '@undula/linalg';
import { MonomialTable } from '../engine/polynomials.js';
import { Arena } from './arena.js';
import type { TimedPoints } from './cloud.js';

/** The box around an element. Time is the last axis, and counts from the start of the slab. */
export interface Frame {
  readonly center: Float64Array;
  readonly halfWidths: Float64Array;
}

export interface Generators {
  /** Their values. With `directions`, as many columns follow with the derivatives along those. */
  table(arena: Arena, points: TimedPoints, directions?: Float64Array): DenseMatrix;
}

const tables = new Map<string, MonomialTable>();

export function monomialsOf(variables: number, degree: number): MonomialTable {
  const key = `${variables} ${degree}`;
  const table = tables.get(key) ?? new MonomialTable(variables, degree);
  tables.set(key, table);
  return table;
}

/** In the frame's scaled variables, times exp(−iωt) if the frequency is not zero. */
export class Monomials implements Generators {
  constructor(
    readonly frame: Frame,
    readonly monomials: MonomialTable,
    private readonly frequency: number = 0,
  ) {}

  table(arena: Arena, { count, dimension: n, coordinates, time }: TimedPoints, directions?: Float64Array): DenseMatrix {
    const { center, halfWidths } = this.frame;
    const { monomials } = this;
    const { size, lowered, powers } = monomials;
    const table = arena.real(size, directions ? 2 * count : count);
    const { data } = table;
    const [point, values] = [arena.real(n + 1, 1).data, arena.real(size + 1, 1).data];
    for (let q = 0; q < count; q++) {
      for (let axis = 0; axis < n; axis++) point[axis] = (coordinates[n * q + axis] - center[axis]) / halfWidths[axis];
      point[n] = (time[q] - center[n]) / halfWidths[n];
      monomials.evaluate(point, values, size);
      for (let m = 0, at = q * size; m < size; m++) data[at + m] = values[m];
      for (let axis = 0; directions && axis < n; axis++) {
        const slope = directions[n * q + axis] / halfWidths[axis];
        const power = powers[axis];
        const lower = lowered[axis];
        if (slope === 0) continue;
        for (let m = 0, at = (count + q) * size; m < size; m++) data[at + m] += slope * power[m] * values[lower[m]];
      }
    }
    return this.frequency === 0 ? table : this.withPhase(table, time);
  }

  private withPhase({ rows, columns, data }: DenseMatrix, time: Float64Array): DenseMatrix {
    const table = DenseMatrix.complex(rows, columns);
    const middle = this.frame.center[this.frame.center.length - 1];
    for (let q = 0, at = 0; q < columns; q++) {
      const angle = -this.frequency * (time[q % time.length] - middle);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (const end = at + rows; at < end; at++) {
        table.data[2 * at] = cos * data[at];
        table.data[2 * at + 1] = sin * data[at];
      }
    }
    return table;
  }
}

/** exp(i(k·x − (|k|²/2 + V)t)), centred on the element: (5.5). */
export class Exponentials implements Generators {
  constructor(
    private readonly frame: Frame,
    private readonly vectors: readonly (readonly number[])[],
    private readonly potential: number,
  ) {}

  table(arena: Arena, { count, dimension: n, coordinates, time }: TimedPoints, directions?: Float64Array): DenseMatrix {
    const { center } = this.frame;
    const table = arena.complex(this.vectors.length, directions ? 2 * count : count);
    for (const [j, k] of this.vectors.entries()) {
      const frequency = Math.hypot(...k) ** 2 / 2 + this.potential;
      for (let q = 0; q < count; q++) {
        let angle = -frequency * (time[q] - center[n]);
        let slope = 0;
        for (let axis = 0; axis < n; axis++) {
          angle += k[axis] * (coordinates[n * q + axis] - center[axis]);
          if (directions) slope += k[axis] * directions[n * q + axis];
        }
        table.set(j, q, Math.cos(angle), Math.sin(angle));
        if (directions) table.set(j, count + q, -slope * Math.sin(angle), slope * Math.cos(angle));
      }
    }
    return table;
  }
}

export class Basis {
  constructor(
    readonly generators: Generators,
    /** A row for each function, a column for each generator. */
    readonly coefficients: DenseMatrix,
    /** Those of iψₜ + Δψ/2. Null in a Trefftz space, where the residual is zero. */
    readonly kinetic: DenseMatrix | null,
    /** If given, the last function is a particular solution, whose coefficient is known to be this. */
    readonly amplitude?: number,
  ) {}

  get size(): number {
    return this.coefficients.rows;
  }

  table(points: TimedPoints, directions?: Float64Array, arena: Arena = new Arena(0)): DenseMatrix {
    return arena.product(this.coefficients, this.generators.table(arena, points, directions));
  }

  /** The values, and Sψ = iψₜ + Δψ/2 − Vψ. */
  withResiduals(
    points: TimedPoints,
    potential: Float64Array,
    arena: Arena = new Arena(0),
  ): [values: DenseMatrix, residuals: DenseMatrix] {
    const table = this.generators.table(arena, points);
    const values = arena.product(this.coefficients, table);
    if (!this.kinetic) return [values, arena.complex(values.rows, values.columns)];
    const residuals = arena.product(this.kinetic, table);
    const [own, target, height] = [values.data, residuals.data, 2 * values.rows];
    for (let q = 0, at = 0; q < points.count; q++)
      for (const end = at + height; at < end; at++) target[at] -= potential[q] * own[at];
    return [values, residuals];
  }

  /** The functions whose coefficients in this basis are the columns of `weights`. */
  combined(weights: DenseMatrix): Basis {
    const mix = (rows: DenseMatrix): DenseMatrix => multiply(weights, rows, { left: 'transpose' });
    return new Basis(this.generators, mix(this.coefficients), this.kinetic && mix(this.kinetic));
  }
}
