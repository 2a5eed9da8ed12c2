// The numerical fluxes on vertical faces. With n out of the first cell, a test pair (w, r) there meets its own cell in
//   α v w + ω v r·n + (1 − ω) s·n w + β s·n r·n,
// and the cell across in the same with −α, 1 − ω and −β. Every boundary condition has this form too.
import { InputError, underPath } from '@undula/base';
import { type Condition, formatPosition, type Schema } from '@undula/core/method';
import { facetQuadrature } from '@undula/mesh';
import { type Batch, batches, type Rules, RulesBuilder } from '../engine/rules.js';
import type { Medium } from './medium.js';
import { deltaSchema, type PerFacet, penaltySchema, type Settings, type WaveFluxParameters } from './options.js';
import { groupBy, pointOf, sampleData } from './sampling.js';

type Flux = [alpha: number, omega: number, beta: number];

class Fluxes {
  private readonly name: string;
  private readonly given: WaveFluxParameters;
  private readonly largestDiameter: number;

  constructor(
    { flux, name }: Settings,
    private readonly medium: Medium,
  ) {
    this.name = typeof flux === 'string' ? flux : name === 'quasi-trefftz-dg' ? 'doubled' : 'upwind';
    this.given = typeof flux === 'object' ? flux : {};
    this.largestDiameter = medium.mesh.cellDiameters.reduce((a, b) => Math.max(a, b));
  }

  /** For the impedances on the two sides. The weights of `upwind` solve the Riemann problem at any contrast. */
  interior(batch: Batch, q: number, first: number, second: number): Flux {
    const { name, given } = this;
    const mean = (first + second) / 2;
    const isWeighted =
      (name === 'upwind' || name === 'doubled') && given.alpha === undefined && given.beta === undefined;
    const strength = name === 'doubled' ? 1 : name === 'graded' ? this.grading(batch.owners[q]) : 0.5;
    return [
      this.read('alpha', penaltySchema, batch, q, mean) ?? strength / mean,
      isWeighted ? second / (first + second) : 0.5,
      this.read('beta', penaltySchema, batch, q, mean) ?? strength * (isWeighted ? (first / mean) * second : mean),
    ];
  }

  boundary(kind: Condition['kind'], batch: Batch, q: number, impedance: number, theta: number): Flux {
    if (kind === 'dirichlet') return [this.interior(batch, q, impedance, impedance)[0], 0, 0];
    if (kind === 'neumann') return [0, 1, this.interior(batch, q, impedance, impedance)[2]];
    const delta = theta > 0 ? this.read('delta', deltaSchema, batch, q, impedance) : undefined;
    if (delta !== undefined) return [(1 - delta) * theta, 1 - delta, delta / theta];
    const omega = 1 / (1 + impedance * theta);
    return [omega * theta, omega, omega * impedance];
  }

  /** Section 5.4.3 of Moiola and Perugia: penalties grow where cells are small. */
  private grading(facet: number): number {
    const { facetCells, cellDiameters } = this.medium.mesh;
    const own = cellDiameters[facetCells[2 * facet]];
    return this.largestDiameter / (2 * Math.min(own, cellDiameters[facetCells[2 * facet + 1]] ?? own));
  }

  private read(
    key: keyof WaveFluxParameters,
    check: Schema<number>,
    batch: Batch,
    q: number,
    impedance: number,
  ): number | undefined {
    const given: PerFacet | undefined = this.given[key];
    if (typeof given !== 'function') return given;
    return underPath(['method', 'flux', key], () => check.parse(given(pointOf(batch, q), impedance)));
  }
}

function impedances(medium: Medium, batch: Batch, side: number, share: number): Float64Array {
  const cells = batch.owners.map((facet) => medium.mesh.facetCells[2 * facet + side]);
  const { speed, density } = medium.beside(batch, cells, share);
  return speed.map((c, q) => c * density[q]);
}

function robinCoefficients(
  { mesh, problem }: Medium,
  coefficient: Extract<Condition, { kind: 'robin' }>['coefficient'],
  batch: Batch,
): Float64Array {
  const cells = batch.owners.map((facet) => mesh.facetCells[2 * facet]);
  const values = sampleData(coefficient, mesh, batch, cells);
  const later = sampleData(coefficient, mesh, { ...batch, time: 0.618 * problem.duration }, cells);
  const wrong = values.findIndex((value, q) => value < 0 || value !== later[q]);
  if (wrong < 0) return values;
  const fault = values[wrong] < 0 ? 'is negative' : 'changes in time';
  throw new InputError('out-of-range', `The coefficient ${fault} at ${formatPosition(pointOf(batch, wrong))}.`, {
    path: coefficient.path,
    fix: 'Give a fixed one of zero or more: a negative one would feed energy in.',
  });
}

/** The rules of these facets, with their normals and fluxes. */
export function facetRules(
  medium: Medium,
  settings: Settings,
  conditions: readonly (Condition | undefined)[],
  facets: readonly number[],
  order: number,
): Rules {
  const { mesh } = medium;
  const n = mesh.dimension;
  const fluxes = new Fluxes(settings, medium);
  const builder = new RulesBuilder(mesh.facetCount, [false, false, false, true, false, true]);
  for (const [condition, chosen] of groupBy(facets.length, (i) => conditions[facets[i]])) {
    for (const batch of batches(
      chosen.map((i) => facets[i]),
      (facet) => facetQuadrature(mesh, facet, order),
    )) {
      // An absorbing condition takes its impedance from here, so the point may move by no more than rounding.
      const first = impedances(medium, batch, 0, condition ? -1e-13 : -1e-9);
      const second = condition ? first : impedances(medium, batch, 1, 1e-9);
      const theta =
        condition?.kind === 'robin' ? robinCoefficients(medium, condition.coefficient, batch) : first.map((z) => 1 / z);
      const values = Array.from({ length: 6 }, () => new Float64Array(batch.count));
      for (let q = 0; q < batch.count; q++) {
        const flux = condition
          ? fluxes.boundary(condition.kind, batch, q, first[q], theta[q])
          : fluxes.interior(batch, q, first[q], second[q]);
        for (let axis = 0; axis < n; axis++) values[axis][q] = batch.normals?.[n * q + axis] ?? 0;
        for (let k = 0; k < 3; k++) values[3 + k][q] = flux[k];
      }
      builder.add(batch, values, (facet) => mesh.cellDiameters[mesh.facetCells[2 * facet]]);
    }
  }
  return builder.finish();
}
