import { type Complex, InputError, type KeyPath, toComplex } from '@undula/base';
import {
  type Coordinate,
  type Formula,
  type Points,
  parseFormula,
  type Values,
  type Variable,
} from '@undula/functions';
import { formatPoint } from '../format.js';
import { type Bounds, evaluateTable, type Table } from './table.js';

/** One scalar function of position, time and, on a boundary, the normal. */
export class Datum {
  private readonly derivatives = new Map<Coordinate, Datum>();

  private constructor(
    /** The key that it was given under, for messages. */
    readonly path: KeyPath,
    /** Undefined for a callback or a table, which have values alone. */
    readonly formula: Formula | undefined,
    private readonly compute: (points: Points) => Values,
    /** The grid and the values of tabulated data. Such a datum jumps or kinks at the breakpoints. */
    readonly table?: Table,
  ) {}

  static fromFormula(formula: Formula, path: KeyPath = []): Datum {
    return new Datum(path, formula, (points) => formula.evaluate(points));
  }

  static fromConstant(value: number | Complex, path: KeyPath = []): Datum {
    return Datum.fromFormula(parseFormula('value', { constants: { value: toComplex(value) } }), path);
  }

  static fromEvaluator(compute: (points: Points) => Values, path: KeyPath = []): Datum {
    return new Datum(path, undefined, compute);
  }

  /** `bounds` are the domain's. */
  static fromTable(table: Table, bounds: Bounds, path: KeyPath = []): Datum {
    return new Datum(path, undefined, (points) => evaluateTable(table, bounds, points), table);
  }

  /** Its value, where it is known not to vary. */
  get constant(): Complex | undefined {
    return this.formula?.constant;
  }

  get isZero(): boolean {
    return this.constant?.re === 0 && this.constant.im === 0;
  }

  /** True for every variable of a callback. */
  mayDependOn(variable: Variable): boolean {
    if (!this.table) return this.formula?.variables.has(variable) ?? true;
    const axis = ['x', 'y', 'z'].indexOf(variable);
    return axis === this.table.ramp?.axis || this.table.breakpoints[axis]?.length > 2;
  }

  /** The same function, reported under another key. */
  withPath(path: KeyPath): Datum {
    return new Datum(path, this.formula, this.compute, this.table);
  }

  /** Refuses a value that is not finite, and names its place. */
  evaluate(points: Points): Values {
    const values = this.compute(points);
    for (const part of [values.re, values.im]) {
      if (!part) continue;
      for (let i = 0; i < points.count; i++) {
        if (Number.isFinite(part[i])) continue;
        if (this.table) {
          throw new InputError('outside-table', `The table does not reach ${formatPoint(points, i)}.`, {
            path: this.path,
            fix: 'Extend it over the whole of its region.',
          });
        }
        throw new InputError('not-finite', `The value is ${part[i]} at ${formatPoint(points, i)}.`, {
          path: this.path,
          fix: 'Give it a finite value there, with "condition ? a : b" if need be.',
        });
      }
    }
    return values;
  }

  /** For a caller that deals with NaN itself. */
  evaluateUnchecked(points: Points): Values {
    return this.compute(points);
  }

  /** Refuses an imaginary part beyond rounding. */
  evaluateReal(points: Points): Float64Array {
    const { re, im } = this.evaluate(points);
    if (!im) return re;
    const rounding = 1e-13 * re.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    const complexAt = im.findIndex((value) => Math.abs(value) > rounding);
    if (complexAt < 0) return re;
    throw new InputError('not-real', `The value is complex at ${formatPoint(points, complexAt)}, and must be real.`, {
      path: this.path,
      fix: 'Look for a root or logarithm of a negative number, or wrap the formula in re().',
    });
  }

  derivative(axis: Coordinate): Datum {
    if (!this.formula) {
      throw new InputError('not-differentiable', 'Its derivative is needed, and a callback or a table has none.', {
        path: this.path,
        fix: 'Give it as a formula, or write out the data that would be derived from it.',
      });
    }
    const known = this.derivatives.get(axis) ?? Datum.fromFormula(this.formula.derivative(axis), this.path);
    this.derivatives.set(axis, known);
    return known;
  }
}
