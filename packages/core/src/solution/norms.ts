import { InputError } from '@undula/base';
import type { Points, Values } from '@undula/functions';
import type { Quadrature } from '@undula/mesh';
import { gradient as gradientOf } from '../data/algebra.js';
import { type Data, meshZones, type Zone } from '../data/data.js';
import { DataReader } from '../data/reader.js';
import { describeDomain, radialDimension } from '../problem/domain.js';
import { CellRules } from './cell-rules.js';
import type { ErrorOptions, Solution } from './solution.js';

/** Norms of the difference from a reference. */
export interface SolutionErrors {
  readonly l2: number;
  /** The norm of what the solution is measured against. */
  readonly referenceL2: number;
  /** `l2` over `referenceL2`; `l2` itself where that is zero. */
  readonly relativeL2: number;
  /** The largest absolute error at the quadrature points. */
  readonly max: number;
  /** With the option `gradient`: the same norms of the gradient, cell by cell. */
  readonly gradient?: SolutionErrors;
}

/** The quadrature points of several cells of one zone. */
interface Batch extends Points {
  readonly weights: Float64Array;
  readonly cells: Int32Array;
  readonly zone: Zone;
}

type Reference = (batch: Batch, gradient: boolean) => Values;

/** How finely to integrate. */
export interface Effort {
  readonly pointsPerDegree: number;
  /** Where the Gauss rules of pieced or very oscillatory cells would have more points than this, they are thinned. */
  readonly points: number;
}

const FULL_EFFORT: Effort = { pointsPerDegree: 1, points: 2 ** 21 };
const BATCH_POINTS = 8192;
/** Within this share of a ball's radius, formulas such as sin(r)/r lose digits, so `max` leaves it out. */
const BALL_CENTRE = 1e-5;

function joinRules(
  rules: readonly (readonly [number, Quadrature])[],
  count: number,
  radial: number,
): Omit<Batch, 'zone'> {
  const { dimension } = rules[0][1];
  const coordinates = new Float64Array(count * dimension);
  const weights = new Float64Array(count);
  const cells = new Int32Array(count);
  let at = 0;
  for (const [cell, rule] of rules) {
    coordinates.set(rule.coordinates, at * dimension);
    weights.set(rule.weights, at);
    cells.fill(cell, at, at + rule.count);
    at += rule.count;
  }
  if (radial !== 1) for (let i = 0; i < count; i++) weights[i] *= coordinates[i] ** (radial - 1);
  return { count, dimension, coordinates, weights, cells };
}

/** One batch for each zone that the points themselves lie in. */
function* splitByZone(solution: Solution, batch: Batch): Generator<Batch> {
  const zones = solution.zonesAt?.(batch);
  if (!zones) return yield batch;
  const { dimension } = batch;
  for (const [index, zone] of zones.list.entries()) {
    const kept = batch.cells.map((_, i) => i).filter((i) => zones.ofCell[i] === index);
    if (kept.length === 0) continue;
    const coordinates = new Float64Array(kept.length * dimension).map(
      (_, j) => batch.coordinates[kept[Math.floor(j / dimension)] * dimension + (j % dimension)],
    );
    const weights = new Float64Array(kept.length).map((_, j) => batch.weights[kept[j]]);
    yield { ...batch, zone, count: kept.length, coordinates, weights, cells: kept.map((i) => batch.cells[i]) };
  }
}

function* batches(solution: Solution, rules: CellRules, cells: Iterable<number>, share: number): Generator<Batch> {
  const zones = meshZones(solution.mesh);
  const radial = radialDimension(solution.problem.domain);
  const waiting = zones.list.map(() => ({ rules: [] as [number, Quadrature][], count: 0 }));
  const take = (zone: number): Batch => {
    const { rules: joined, count } = waiting[zone];
    waiting[zone] = { rules: [], count: 0 };
    return { ...joinRules(joined, count, radial), time: solution.time, zone: zones.list[zone] };
  };
  for (const cell of cells) {
    const zone = zones.ofCell[cell];
    for (const rule of rules.rule(cell, share)) {
      waiting[zone].rules.push([cell, rule]);
      waiting[zone].count += rule.count;
      if (waiting[zone].count >= BATCH_POINTS) yield* splitByZone(solution, take(zone));
    }
  }
  for (let zone = 0; zone < waiting.length; zone++)
    if (waiting[zone].count > 0) yield* splitByZone(solution, take(zone));
}

function dataReference(components: readonly Data[]): Reference {
  return (batch, gradient) => {
    const data = components.map((component) => component.in(batch.zone));
    const parts = (gradient ? data.flatMap((datum) => gradientOf(datum, batch.dimension)) : data).map((datum) =>
      datum.evaluate(batch),
    );
    if (parts.length === 1) return parts[0];
    const re = new Float64Array(batch.count * parts.length);
    const im = new Float64Array(re.length);
    parts.forEach((part, c) => {
      for (let i = 0; i < batch.count; i++) {
        re[i * parts.length + c] = part.re[i];
        if (part.im) im[i * parts.length + c] = part.im[i];
      }
    });
    return { re, im };
  };
}

function solutionReference(solution: Solution, against: Solution, field: string): Reference {
  if (against.problem.dimension !== solution.problem.dimension) {
    throw new InputError('wrong-size', 'The other solution has another dimension.', {
      path: ['against'],
      fix: 'Compare solutions of the same problem.',
    });
  }
  const other = solution.time === undefined || against.time === undefined ? against : against.atTime(solution.time);
  return (batch, gradient) => {
    const options = { field, cells: other.mesh === solution.mesh ? batch.cells : undefined };
    return gradient ? other.sampleGradient(batch.coordinates, options) : other.sample(batch.coordinates, options);
  };
}

function isSolution(value: unknown): value is Solution {
  return typeof value === 'object' && value !== null && 'sample' in value && typeof value.sample === 'function';
}

function referenceFor(solution: Solution, options: ErrorOptions): Reference {
  const { against } = options;
  const { problem, mesh } = solution;
  const field = solution.field(options.field);
  if (isSolution(against)) return solutionReference(solution, against, field.name);
  if (against === undefined) {
    const exact = problem.exact.get(field.name);
    if (exact) return dataReference(exact);
    throw new InputError('no-exact', `The problem has no exact solution for "${field.name}".`, {
      fix: 'Add "exact" to it, or pass a formula or a finer solution as "against".',
    });
  }
  const reader = new DataReader({
    constants: problem.constants,
    dimension: problem.dimension,
    regionNames: [...mesh.regions.keys()],
    timeDependent: problem.duration !== undefined,
    hasExact: false,
    bounds: describeDomain(problem.domain),
  });
  return dataReference(field.vector ? reader.vector(against, ['against']) : [reader.scalar(against, ['against'])]);
}

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

class ErrorSum {
  /** By cell. */
  readonly errorSquared: Float64Array;
  private readonly referenceSquared: Float64Array;
  private readonly leastRadius: number;
  private maxSquared = 0;
  private weight = 0;
  private missingWeight = 0;

  constructor({ mesh, problem }: Solution) {
    this.errorSquared = new Float64Array(mesh.cellCount);
    this.referenceSquared = new Float64Array(mesh.cellCount);
    this.leastRadius = radialDimension(problem.domain) === 1 ? -Infinity : BALL_CENTRE * mesh.upper[0];
  }

  add({ count, weights, cells, coordinates }: Batch, ours: Values, reference: Values): void {
    const components = ours.re.length / count;
    for (let i = 0; i < count; i++) {
      let error = 0;
      let size = 0;
      for (let j = i * components; j < (i + 1) * components; j++) {
        const re = reference.re[j];
        const im = reference.im ? reference.im[j] : 0;
        const missRe = ours.re[j] - re;
        const missIm = (ours.im ? ours.im[j] : 0) - im;
        error += missRe * missRe + missIm * missIm;
        size += re * re + im * im;
      }
      this.weight += weights[i];
      // Two meshes of one curved domain may differ by slivers.
      if (Number.isNaN(size)) {
        this.missingWeight += weights[i];
        continue;
      }
      this.errorSquared[cells[i]] += weights[i] * error;
      this.referenceSquared[cells[i]] += weights[i] * size;
      if (coordinates[i] > this.leastRadius) this.maxSquared = Math.max(this.maxSquared, error);
    }
  }

  forget(cells: readonly number[]): void {
    for (const cell of cells) this.errorSquared[cell] = this.referenceSquared[cell] = 0;
  }

  result(): SolutionErrors {
    if (this.missingWeight > 0.05 * this.weight) {
      throw new InputError('outside-domain', 'The other solution does not cover this domain.', {
        path: ['against'],
        fix: 'Compare solutions of the same problem.',
      });
    }
    const l2 = Math.sqrt(total(this.errorSquared));
    const referenceL2 = Math.sqrt(total(this.referenceSquared));
    return { l2, referenceL2, relativeL2: l2 / (referenceL2 || 1), max: Math.sqrt(this.maxSquared) };
  }
}

/** The thinned cells with the largest errors, as many as `points` Gauss points pay for. */
function worstCells(errors: Float64Array, sizes: Float64Array, points: number): number[] {
  let left = points;
  const thinned = [...sizes.keys()].filter((cell) => sizes[cell] > 0 && sizes[cell] <= points);
  return thinned.sort((a, b) => errors[b] - errors[a]).filter((cell) => (left -= sizes[cell]) >= 0);
}

/** Yields after each batch, with the share of the cells that it has reached. */
export function* integrateErrors(
  solution: Solution,
  options: ErrorOptions,
  effort: Effort,
): Generator<number, SolutionErrors> {
  const { cellCount } = solution.mesh;
  const reference = referenceFor(solution, options);
  const values = new ErrorSum(solution);
  const gradients = options.gradient ? new ErrorSum(solution) : undefined;
  const rules = new CellRules(solution, effort.pointsPerDegree);
  let reached = 0;

  function* integrate(cells: Iterable<number>, share: number): Generator<number> {
    for (const batch of batches(solution, rules, cells, share)) {
      const where = { field: options.field, cells: batch.cells };
      values.add(batch, solution.sample(batch.coordinates, where), reference(batch, false));
      gradients?.add(batch, solution.sampleGradient(batch.coordinates, where), reference(batch, true));
      reached = Math.max(reached, batch.cells[batch.count - 1] / cellCount);
      yield reached;
    }
  }

  const sizes = new Float64Array(cellCount).map((_, cell) => rules.thinnablePoints(cell));
  const share = effort.points / total(sizes);
  yield* integrate(sizes.keys(), share);
  if (share < 1) {
    // Sampling averages out only where the error is spread. A layer or a singularity gets its Gauss rule after all.
    const worst = worstCells(values.errorSquared, sizes, effort.points / 2);
    for (const sum of [values, gradients]) sum?.forget(worst);
    yield* integrate(worst, 1);
  }
  return gradients ? { ...values.result(), gradient: gradients.result() } : values.result();
}

export function measureErrors(solution: Solution, options: ErrorOptions): SolutionErrors {
  const integration = integrateErrors(solution, options, FULL_EFFORT);
  for (;;) {
    const step = integration.next();
    if (step.done) return step.value;
  }
}
