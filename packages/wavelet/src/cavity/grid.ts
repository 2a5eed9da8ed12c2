// The tensor-product space. A vector holds a complex value for every node, with y running fastest.
import { InputError } from '@undula/base';
import { type Data, type Datum, formatPosition, gridInterval, type Zone } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { type Axis, type Rule, ruleOf } from './axis.js';
import { Blocks, type Cavity, type Side, type Wall } from './cavity.js';

/** The nodes of an axis that no Dirichlet condition fixes. */
export interface FreeRange {
  readonly first: number;
  readonly count: number;
}

/** Interleaved complex values. */
export function sample(datum: Datum, points: Points): Float64Array {
  const { re, im } = datum.evaluate(points);
  const values = new Float64Array(2 * points.count);
  for (let i = 0; i < points.count; i++) values[2 * i] = re[i];
  if (im) for (let i = 0; i < points.count; i++) values[2 * i + 1] = im[i];
  return values;
}

/** a b, entry by entry. */
export function times(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i += 2) {
    result[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
    result[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return result;
}

export class Grid {
  readonly blocks: Blocks;
  readonly free: readonly FreeRange[];
  readonly unknowns: number;

  /** `wavenumber` bounds that of the filling, and sets the number of quadrature points. */
  constructor(
    readonly cavity: Cavity,
    readonly x: Axis,
    readonly y: Axis,
    readonly wavenumber: number,
    /** Whether a datum jumps along a curve through the cells. */
    readonly hasCurves: boolean = false,
  ) {
    const [left, right, floor] = cavity.walls.map(({ kind }) => Number(kind === 'dirichlet'));
    this.blocks = new Blocks(cavity, [x.lines, y.lines]);
    this.free = [
      { first: left, count: x.size - left - right },
      { first: floor, count: y.size - floor },
    ];
    this.unknowns = this.free[0].count * this.free[1].count;
    if (this.unknowns === 0)
      throw new InputError('invalid-value', 'The grid has no node between the walls.', {
        path: ['mesh'],
        fix: 'Take more cells.',
      });
  }

  /** The axis that runs along a side. */
  axisOf(side: Side): Axis {
    return side < 2 ? this.y : this.x;
  }

  /** The number of node n of a side. */
  nodeOn(side: Side, n: number): number {
    const { x, y } = this;
    return side < 2 ? n + side * (x.size - 1) * y.size : n * y.size + (side - 2) * (y.size - 1);
  }

  rule(axis: Axis, cell: number, more: number = 0): Rule {
    const degree = axis.degrees[cell];
    return ruleOf(degree, degree + 2 + more + Math.min(32, Math.floor(this.wavenumber * axis.width(cell))));
  }

  rulePoints(axis: Axis, cell: number, more: number = 0): Float64Array {
    return this.rule(axis, cell, more).points.map((t) => axis.position(cell, t));
  }

  blockOf(direction: number, cell: number): number {
    return gridInterval(this.blocks.stops[direction], (direction === 0 ? this.x : this.y).position(cell, 0));
  }

  zone(cellX: number, cellY: number): Zone {
    return this.blocks.zone(this.blockOf(0, cellX), this.blockOf(1, cellY));
  }

  /** 1/ρ and k²/ρ. */
  coefficients(zone: Zone, points: Points): [Float64Array, Float64Array] {
    const { wavenumber, density } = this.cavity.problem;
    const [k, rho] = [wavenumber, density].map((data) => sample(data.in(zone), points));
    for (let i = 0; i < rho.length; i += 2) {
      if (rho[i] <= 0 && rho[i + 1] === 0) {
        const reason = `The density is ${rho[i]} at ${formatPosition(points.coordinates.subarray(i, i + 2))}.`;
        throw new InputError('not-positive', reason, { path: density.in(zone).path, fix: 'Make it positive.' });
      }
      const square = rho[i] ** 2 + rho[i + 1] ** 2;
      rho[i] /= square;
      rho[i + 1] /= -square;
    }
    return [rho, times(times(k, k), rho)];
  }

  /** α in q + αu = g on a wall; null where there is none. */
  wallCoefficient(wall: Wall, zone: Zone, points: Points): Float64Array | null {
    if (wall.kind === 'robin') return sample(wall.coefficient.in(zone), points);
    if (wall.kind !== 'impedance') return null;
    const ratio = times(sample(this.cavity.problem.wavenumber.in(zone), points), this.coefficients(zone, points)[0]);
    return ratio.map((_, i) => (i % 2 === 0 ? ratio[i + 1] : -ratio[i - 1]));
  }

  /** Whether the operator separates: nothing in it varies with x, and the side walls have no coefficient. */
  get isLayered(): boolean {
    const { cavity, blocks } = this;
    const variables = [cavity.along === 0 ? 'x' : 'y', 'r', 'theta'] as const;
    const isEven = (data: Data, j: number): boolean =>
      blocks
        .row(data, j)
        .every((datum, _, [first]) =>
          datum.constant
            ? datum.constant.re === first.constant?.re && datum.constant.im === first.constant.im
            : datum === first && variables.every((variable) => !datum.mayDependOn(variable)),
        );
    const [left, right, floor] = cavity.walls;
    return (
      [left, right].every(({ kind }) => kind === 'dirichlet' || kind === 'neumann') &&
      (floor.kind !== 'robin' || isEven(floor.coefficient, 0)) &&
      blocks.stops[1]
        .subarray(1)
        .every((_, j) => isEven(cavity.problem.wavenumber, j) && isEven(cavity.problem.density, j))
    );
  }

  /** The values at the free nodes. */
  restrict(all: Float64Array, into: Float64Array = new Float64Array(2 * this.unknowns)): Float64Array {
    const [x, y] = this.free;
    for (let i = 0; i < x.count; i++) {
      const start = 2 * ((x.first + i) * this.y.size + y.first);
      into.set(all.subarray(start, start + 2 * y.count), 2 * i * y.count);
    }
    return into;
  }

  /** Writes the values of the free nodes among those of all. */
  extend(free: Float64Array, all: Float64Array = new Float64Array(2 * this.x.size * this.y.size)): Float64Array {
    const [x, y] = this.free;
    for (let i = 0; i < x.count; i++)
      all.set(free.subarray(2 * i * y.count, 2 * (i + 1) * y.count), 2 * ((x.first + i) * this.y.size + y.first));
    return all;
  }
}
