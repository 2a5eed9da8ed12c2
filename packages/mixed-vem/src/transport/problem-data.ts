// The concentration's initial values, sources and conditions, as the transport solver takes them.
import type { MiscibleDisplacementProblem } from '@undula/core';
import { type Condition, type Data, facetConditions } from '@undula/core/method';
import type { RateSampler, Rates } from '../flow/rates.js';
import { scheduleAt } from '../flow/wells.js';
import { polynomialCount } from '../spaces/cell-basis.js';
import { boundarySites, Sites, variesInTime } from '../spaces/sites.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import type { TransportLoads, TransportSolver } from './transport.js';

/** With the concentrations of all that is injected. */
export interface StepLoads extends TransportLoads {
  readonly injected: readonly number[];
}

type Choice = (condition: Condition) => Data | undefined;

export const givenValue: Choice = (condition) => (condition.kind === 'dirichlet' ? condition.value : undefined);
export const givenFlux: Choice = (condition) =>
  condition.kind === 'neumann' || condition.kind === 'robin' ? condition.value : undefined;
export const robinCoefficient: Choice = (condition) => (condition.kind === 'robin' ? condition.coefficient : undefined);

type Sampler = (time: number) => Float64Array | undefined;

/** Samples once what does not change, and never what is zero. */
function sampler(data: readonly (Data | undefined)[], sample: (time: number) => Float64Array): Sampler {
  if (data.every((each) => !each || each.isZero)) return () => undefined;
  if (variesInTime(...data)) return sample;
  const values = sample(0);
  return () => values;
}

export class TransportData {
  readonly hasValue: readonly boolean[];
  readonly hasInflow: readonly boolean[];
  readonly robin: Sampler;
  private readonly samplers: Record<'source' | 'injected' | 'flux' | 'inflow' | 'values', Sampler>;

  constructor(
    private readonly problem: MiscibleDisplacementProblem,
    private readonly spaces: MixedVEMSpaces,
    private readonly sites: Sites,
    private readonly rates: RateSampler,
  ) {
    const conditions = facetConditions(problem, spaces.mesh);
    this.hasValue = spaces.boundary.map(({ facet }) => conditions[facet]?.kind === 'dirichlet');
    this.hasInflow = spaces.boundary.map(({ facet }) => rates.conditions[facet]?.concentration !== undefined);
    const onBoundary = (pick: Choice, shares: Float64Array): Sampler => {
      let places: Sites<Condition> | undefined;
      return sampler([...problem.boundary.values()].map(pick), (time) => {
        places ??= boundarySites(spaces, conditions, shares);
        return places.sample(pick, time);
      });
    };
    const { source, injectedConcentration, flowBoundary } = problem;
    this.robin = onBoundary(robinCoefficient, spaces.rule.points);
    this.samplers = {
      source: sampler([source], (time) => spaces.project(sites.sample(source, time), spaces.concentrationSize)),
      injected: sampler([injectedConcentration], (time) => sites.sample(injectedConcentration, time)),
      flux: onBoundary(givenFlux, spaces.rule.points),
      values: onBoundary(givenValue, spaces.rule.nodes),
      inflow: sampler(
        [...flowBoundary.values()].map(({ concentration }) => concentration),
        (time) => rates.edgeSites.sample(({ concentration }) => concentration, time),
      ),
    };
  }

  loads(time: number, { distributed, wellRates }: Rates): StepLoads {
    const { spaces, samplers } = this;
    const n = spaces.concentrationSize;
    const source = samplers.source(time)?.slice() ?? new Float64Array(n * spaces.elements.length);
    const injected = distributed && samplers.injected(time);
    const range: number[] = distributed && !injected ? [0] : [];
    if (distributed && injected) {
      range.push(
        injected.reduce((a, b) => Math.min(a, b)),
        injected.reduce((a, b) => Math.max(a, b)),
      );
      const carried = spaces.atPoints(distributed, spaces.flowSize).map((rate, i) => rate * injected[i]);
      spaces.project(carried, n).forEach((value, i) => {
        source[i] += value;
      });
    }
    this.rates.wells.forEach((well, w) => {
      if (wellRates[w] <= 0) return;
      const concentration = scheduleAt(well, well.concentration, time);
      const solute = wellRates[w] * concentration;
      range.push(concentration);
      for (const [cell, share] of well.shares)
        source[cell * n] += (solute * share) / spaces.elements[cell].polygon.area;
    });
    return {
      source,
      injected: range,
      flux: samplers.flux(time),
      inflow: samplers.inflow(time),
      values: samplers.values(time),
    };
  }

  /** The interpolant. A node between regions takes the mean of their values, weighted by the cells' pore volumes. */
  initial({ system, nodeCount }: TransportSolver, porosity: Float64Array): Float64Array {
    const { spaces, problem } = this;
    const { start, indices, positions } = system.numbering;
    const values = new Float64Array(positions.length / 2);
    if (problem.initial.isZero) return values;
    const moments = polynomialCount(spaces.concentrationDegree - 2);
    const [nodes, cells]: number[][] = [[], []];
    for (let cell = 0; cell < spaces.elements.length; cell++) {
      for (let at = start[cell]; at < start[cell + 1] - moments; at++) {
        nodes.push(indices[at]);
        cells.push(cell);
      }
    }
    const coordinates = new Float64Array(2 * nodes.length).map((_, i) => positions[2 * nodes[i >> 1] + (i & 1)]);
    const weights = new Float64Array(nodeCount);
    new Sites(spaces.mesh, coordinates, cells).sample(problem.initial, 0).forEach((value, i) => {
      const { area, sides } = spaces.elements[cells[i]].polygon;
      const weight = (area * porosity[spaces.pointStart[cells[i]]]) / sides;
      weights[nodes[i]] += weight;
      values[nodes[i]] += (weight / weights[nodes[i]]) * (value - values[nodes[i]]);
    });
    if (moments > 0) values.set(spaces.project(this.sites.sample(problem.initial, 0), moments), nodeCount);
    return values;
  }
}
