// The conditions at the ends of the line, and the jumps between its blocks.
import {
  type Complex,
  complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  InputError,
} from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { incidentField, jumpBetween } from '@undula/core/method';
import { hankel1LogDerivativeSequence, type Values } from '@undula/functions';
import { type Geometry, lastOf, weightAt } from './geometry.js';
import { entryOf, type Facing, pointsAt, sample, valuesFrom } from './sample.js';

const zeros = (count: number): Values => ({ re: new Float64Array(count), im: null });

/** One end. For each mode, the outward flux plus `coefficient` times u is `given` plus `coefficient` times `incident`. */
export class LineEnd {
  readonly wavenumber: Complex;
  readonly density: Complex;
  private readonly s: number;
  private readonly facing: Facing;

  constructor(
    private readonly problem: HelmholtzProblem,
    private readonly geometry: Geometry,
    private readonly side: number,
    /** Where the line starts, which at a centre is not quite 0. */
    start: number,
  ) {
    const { along, across } = geometry;
    this.s = side === 0 ? start : lastOf(along);
    this.facing = { of: 's', sign: 2 * side - 1 };
    const inside =
      this.s - this.facing.sign * 2 * Number.EPSILON * Math.max(Math.abs(this.s), 1e-20 * (lastOf(along) - start));
    [this.wavenumber, this.density] = [problem.wavenumber, problem.density].map((data) =>
      entryOf(sample(geometry, data, [inside], [(across[0] + across[1]) / 2]), 0),
    );
  }

  get weight(): number {
    return weightAt(this.geometry, this.s);
  }

  get isOpen(): boolean {
    const kind = this.geometry.ends[this.side]?.kind;
    return kind === 'impedance' || kind === 'radiation';
  }

  /** For the angular orders below `orders`. Null where u is given. */
  coefficients(orders: number): (Complex | null)[] {
    const { geometry, wavenumber: k, density, s } = this;
    const condition = geometry.ends[this.side];
    const byOrder = (rate: (m: number) => Complex): Complex[] =>
      Array.from({ length: orders }, (_, m) => complexDivide(rate(m), density));
    const always = (value: Complex | null): (Complex | null)[] => new Array<Complex | null>(orders).fill(value);
    if (!condition) return byOrder((m) => complex(m === 0 ? 0 : m / s));
    if (condition.kind === 'dirichlet') return always(null);
    if (condition.kind === 'robin')
      return always(entryOf(sample(geometry, condition.coefficient, [s], [geometry.across[0]], this.facing), 0));
    if (!this.isOpen) return always(complex(0));
    if (condition.kind === 'impedance' || geometry.power === 0) return byOrder(() => complex(k.im, -k.re));
    // The outgoing solution is s^−ν H_{ν+m}(ks).
    const nu = (geometry.power - 1) / 2;
    if (k.re === 0 && k.im === 0) return byOrder((m) => complex((Math.abs(nu + m) + nu) / s));
    const ratios = new Float64Array(2 * orders);
    hankel1LogDerivativeSequence(k.re * s, k.im * s, ratios, nu);
    return byOrder((m) => complexAdd(complexMultiply(k, complex(-ratios[2 * m], -ratios[2 * m + 1])), complex(nu / s)));
  }

  /** `given`, with the incident wave's flux, and `incident`, at points across. */
  traces(t: ArrayLike<number>): [Values, Values] {
    const { problem, geometry, s, facing } = this;
    const condition = geometry.ends[this.side];
    const given =
      condition && 'value' in condition ? sample(geometry, condition.value, [s], t, facing) : zeros(t.length);
    if (!problem.incident || !this.isOpen) return [given, zeros(t.length)];
    const field = incidentField(problem.incident, this.wavenumber);
    const points = pointsAt(geometry, [s], t, facing);
    const slopes = (['x', 'y'] as const)
      .slice(0, points.dimension)
      .map((axis) => field.derivative(axis).evaluate(points));
    const withFlux = (i: number): Complex =>
      slopes.reduce(
        (sum, slope, axis) => {
          const part = complexScale(entryOf(slope, i), points.normals?.[i * points.dimension + axis] ?? 0);
          return complexAdd(sum, complexDivide(part, this.density));
        },
        entryOf(given, i),
      );
    return [valuesFrom(t.length, withFlux), field.evaluate(points)];
  }
}

export interface Interface {
  readonly s: number;
  /** The jumps of u and of the flux in the direction of s, at points across. */
  traces(t: ArrayLike<number>): [Values, Values];
}

export function interfacesOf({ jumps }: HelmholtzProblem, geometry: Geometry): Interface[] {
  const { along, zones } = geometry;
  return along.slice(1, -1).flatMap((s, i) => {
    const jump = jumps.length > 0 ? jumpBetween(jumps, zones[i], zones[i + 1]) : undefined;
    if (!jump) return [];
    const sign = jump.reversed ? -1 : 1;
    const traces = (t: ArrayLike<number>): [Values, Values] => {
      const points = pointsAt(geometry, [s], t, { of: 's', sign });
      const value = jump.value.evaluate(points);
      return [valuesFrom(t.length, (j) => complexScale(entryOf(value, j), sign)), jump.flux.evaluate(points)];
    };
    return { s, traces };
  });
}

export function requireInside(value: number, stops: readonly number[], source: number): void {
  const slack = 1e-12 * (lastOf(stops) - stops[0]);
  if (value >= stops[0] - slack && value <= lastOf(stops) + slack) return;
  throw new InputError('outside-domain', 'The point source lies outside the domain.', {
    path: ['pointSources', source, 'at'],
    fix: 'Move it inside, or give it as "incident".',
  });
}
