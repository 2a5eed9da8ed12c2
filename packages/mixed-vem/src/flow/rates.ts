// What drives the flow at one time: wells, distributed rates and the boundary.
import { InputError } from '@undula/base';
import type { MiscibleDisplacementProblem } from '@undula/core';
import { type Data, facetConditions, meshZones } from '@undula/core/method';
import { cellQuadrature, facetQuadrature } from '@undula/mesh';
import { boundarySites, type Sites, variesInTime } from '../spaces/sites.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import type { Compartments } from './compartments.js';
import type { DarcyLoads } from './darcy.js';
import { type PlacedWell, placeWells, scheduleAt } from './wells.js';

type Problem = MiscibleDisplacementProblem;
export type FlowCondition = NonNullable<ReturnType<Problem['flowBoundary']['get']>>;

export interface Rates extends DarcyLoads {
  /** q⁺, wells included, as `flowSize` coefficients per cell. */
  readonly injection: Float64Array;
  /** Its distributed part. */
  readonly distributed: Float64Array | undefined;
  readonly wellRates: readonly number[];
}

/** Rates that were written to six or seven digits count as balanced. */
const BALANCE = 1e-6;

/** Legendre coefficients of values at the Gauss points of the boundary edges. */
export function projectOnEdges({ rule, degree, boundary }: MixedVEMSpaces, values: Float64Array): Float64Array {
  const count = rule.weights.length;
  return new Float64Array(boundary.length * (degree + 1)).map((_, at) => {
    const [b, l] = [Math.floor(at / (degree + 1)), at % (degree + 1)];
    return rule.weights.reduce((total, weight, g) => total + weight * rule.legendre[g][l] * values[b * count + g], 0);
  });
}

export class RateSampler {
  readonly wells: readonly PlacedWell[];
  /** By facet. */
  readonly conditions: readonly (FlowCondition | undefined)[];
  readonly edgeSites: Sites<FlowCondition>;
  readonly hasPressure: readonly boolean[];
  private readonly varies: boolean;
  private last: { time: number; rates: Rates } | undefined;
  /** The relative imbalance that quadrature was seen to explain. */
  private excused = BALANCE;

  constructor(
    private readonly problem: Problem,
    private readonly spaces: MixedVEMSpaces,
    private readonly sites: Sites,
  ) {
    const { flowBoundary, domain, injection, production, flowSource } = problem;
    this.wells = placeWells(problem.wells, spaces.mesh);
    try {
      this.conditions = facetConditions({ boundary: flowBoundary, domain }, spaces.mesh);
    } catch (error) {
      throw error instanceof InputError
        ? error.with({ path: ['flowBoundary', ...(error.path ?? []).slice(1)] })
        : error;
    }
    this.edgeSites = boundarySites(spaces, this.conditions, spaces.rule.points);
    this.hasPressure = spaces.boundary.map(({ facet }) => this.conditions[facet]?.kind === 'pressure');
    this.varies =
      variesInTime(injection, production, flowSource, ...[...flowBoundary.values()].map(({ value }) => value)) ||
      this.wells.some(({ rate }) => rate.mayDependOn('t'));
  }

  /** The distributed part of ∇·u less its projection, at the quadrature points. */
  remainder(time: number): Float64Array | undefined {
    const { spaces, sites } = this;
    const data = [this.problem.injection, this.problem.production, this.problem.flowSource];
    if (data.every(({ isPiecewiseConstant }) => isPiecewiseConstant)) return undefined;
    const [injected, produced, added] = data.map((each) => sites.sample(each, time));
    const whole = injected.map((value, i) => value - produced[i] + added[i]);
    const projected = spaces.atPoints(spaces.project(whole, spaces.flowSize), spaces.flowSize);
    return whole.map((value, i) => value - projected[i]);
  }

  /** The same object for as long as nothing changes. */
  at(time: number, compartments: Compartments): Rates {
    const { last, spaces, sites, problem } = this;
    if (last && (!this.varies || last.time === time)) return last.rates;
    const n = spaces.flowSize;
    const projected = (data: Data, isSigned: boolean): Float64Array | undefined =>
      data.isZero
        ? undefined
        : spaces.project(isSigned ? sites.sample(data, time) : sites.sampleInRange(data, time, 'not negative'), n);
    const distributed = projected(problem.injection, false);
    const [produced, added] = [projected(problem.production, false), projected(problem.flowSource, true)];
    const injection = distributed?.slice() ?? new Float64Array(n * spaces.elements.length);
    const divergence = injection.map((value, i) => value - (produced?.[i] ?? 0) + (added?.[i] ?? 0));
    const spread = divergence.slice();
    const wellRates = this.wells.map((well) => {
      const rate = scheduleAt(well, well.rate, time);
      for (const [cell, share] of well.shares) {
        const density = (rate * share) / spaces.elements[cell].polygon.area;
        divergence[cell * n] += density;
        injection[cell * n] += Math.max(0, density);
      }
      return rate;
    });
    const boundary = projectOnEdges(
      spaces,
      this.edgeSites.sample(({ value }) => value, time),
    );
    const rates = { divergence, boundary, injection, distributed, wellRates };
    compartments.isClosed.forEach((isClosed, part) => {
      if (isClosed) this.balance(rates, spread, time, (cell) => compartments.ofCell[cell] === part);
    });
    const isSame = (key: 'divergence' | 'boundary' | 'injection' | 'wellRates'): boolean =>
      rates[key].every((value: number, i: number) => value === last?.rates[key][i]);
    const isUnchanged = last && (['wellRates', 'boundary', 'divergence', 'injection'] as const).every(isSame);
    this.last = { time, rates: isUnchanged ? last.rates : rates };
    return this.last.rates;
  }

  /** Refuses a true imbalance, and shares out one of rounding or quadrature in proportion to the rates. */
  private balance(rates: Rates, spread: Float64Array, time: number, isInside: (cell: number) => boolean): void {
    const { elements, boundary, flowSize: n, degree } = this.spaces;
    const forTerms = (visit: (values: Float64Array, at: number, measure: number) => void): void => {
      for (let cell = 0; cell < elements.length; cell++) {
        if (isInside(cell)) visit(rates.divergence, cell * n, elements[cell].polygon.area);
      }
      boundary.forEach(({ cell, side }, b) => {
        if (isInside(cell)) visit(rates.boundary, b * (degree + 1), -elements[cell].polygon.lengths[side]);
      });
    };
    let [net, gross] = [0, 0];
    forTerms((values, at, measure) => {
      net += values[at] * measure;
      gross += Math.abs(values[at] * measure);
    });
    if (net === 0) return;
    if (Math.abs(net) > this.excused * gross) {
      const { change, doubt, size } = this.integrateFinely(spread, rates.boundary, time, isInside);
      if (Math.abs(net + change) > doubt + BALANCE * (gross + size)) {
        const [entering, leaving] = [gross + net, gross - net].map((twice) => Number((twice / 2).toPrecision(7)));
        const what = this.wells.length > 0 ? 'wells' : 'rates';
        const given = (['injection', 'production', 'flowSource'] as const).find((key) => !this.problem[key].isZero);
        throw new InputError(
          `unbalanced-${what}`,
          `The ${what} are unbalanced${this.varies ? ` at t = ${Number(time.toPrecision(7))}` : ''}: ${entering} enters and ${leaving} leaves, and the fluid is incompressible.`,
          {
            path: [this.wells.length > 0 ? 'wells' : (given ?? 'flowBoundary')],
            fix: 'Make the rates add up to zero, with producers negative, or give a side a pressure under "flowBoundary".',
          },
        );
      }
      this.excused = Math.max(BALANCE, Math.min(1.001 * Math.abs(net), doubt) / gross);
    }
    forTerms((values, at, measure) => {
      values[at] -= (Math.sign(measure) * Math.abs(values[at]) * net) / gross;
    });
  }

  /** How a finer rule on the true cells changes the net rate, the sum of its changes' sizes, and the rates' own size. */
  private integrateFinely(
    spread: Float64Array,
    fluxes: Float64Array,
    time: number,
    isInside: (cell: number) => boolean,
  ): { change: number; doubt: number; size: number } {
    const { mesh, elements, boundary, flowSize, degree, rule } = this.spaces;
    const { injection, production, flowSource } = this.problem;
    const { list, ofCell } = meshZones(mesh);
    const count = rule.weights.length + 5;
    const found = { change: 0, doubt: 0, size: 0 };
    const integral = (data: Data, cell: number, points: ReturnType<typeof cellQuadrature>): number => {
      const values = data.in(list[ofCell[cell]]).evaluateReal({ ...points, time });
      found.size += values.reduce((total, value, q) => total + Math.abs(value) * points.weights[q], 0);
      return values.reduce((total, value, q) => total + value * points.weights[q], 0);
    };
    const note = (difference: number): void => {
      found.change += difference;
      found.doubt += Math.abs(difference);
    };
    const terms = (
      [
        [injection, 1],
        [production, -1],
        [flowSource, 1],
      ] as const
    ).filter(([data]) => !data.isZero);
    for (let cell = 0; terms.length > 0 && cell < elements.length; cell++) {
      if (!isInside(cell)) continue;
      const points = cellQuadrature(mesh, cell, count);
      const fine = terms.reduce((total, [data, sign]) => total + sign * integral(data, cell, points), 0);
      note(fine - spread[cell * flowSize] * elements[cell].polygon.area);
    }
    boundary.forEach(({ facet, cell, side }, b) => {
      const flux = this.conditions[facet]?.value;
      if (!flux || flux.isZero || !isInside(cell)) return;
      const coarse = fluxes[b * (degree + 1)] * elements[cell].polygon.lengths[side];
      note(coarse - integral(flux, cell, facetQuadrature(mesh, facet, count)));
    });
    return found;
  }
}
