import { InputError } from '@undula/base';
import type { Points } from '@undula/functions';
import { cellQuadrature, type Quadrature } from '@undula/mesh';
import { gradient as gradientOf } from '../data/algebra.js';
import { type Data, meshZones, type Zone } from '../data/data.js';
import { DataReader } from '../data/reader.js';
import { radialDimension } from '../problem/domain.js';
import type { ErrorOptions, FieldValues, Solution } from './solution.js';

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

type Reference = (batch: Batch, gradient: boolean) => FieldValues;

const BATCH_POINTS = 8192;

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

function* batches(solution: Solution, pointsPerDegree: number, time: number | undefined): Generator<Batch> {
  const { mesh } = solution;
  const zones = meshZones(mesh);
  const radial = radialDimension(solution.problem.domain);
  const waiting = zones.list.map(() => ({ rules: [] as [number, Quadrature][], count: 0 }));
  const take = (zone: number): Batch => {
    const { rules, count } = waiting[zone];
    waiting[zone] = { rules: [], count: 0 };
    return { ...joinRules(rules, count, radial), time, zone: zones.list[zone] };
  };
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const zone = zones.ofCell[cell];
    const rule = cellQuadrature(mesh, cell, Math.ceil(pointsPerDegree * solution.cellDegree(cell)) + 2);
    waiting[zone].rules.push([cell, rule]);
    waiting[zone].count += rule.count;
    if (waiting[zone].count >= BATCH_POINTS) yield take(zone);
  }
  for (let zone = 0; zone < waiting.length; zone++) if (waiting[zone].count > 0) yield take(zone);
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

function solutionReference(other: Solution, sameMesh: boolean, { field, time }: ErrorOptions): Reference {
  return (batch, gradient) => {
    const options = { field, time, cells: sameMesh ? batch.cells : undefined };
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
  if (isSolution(against)) return solutionReference(against, against.mesh === mesh, options);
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
  });
  return dataReference(field.vector ? reader.vector(against, ['against']) : [reader.scalar(against, ['against'])]);
}

class ErrorSum {
  private errorSquared = 0;
  private referenceSquared = 0;
  private maxSquared = 0;
  private weight = 0;
  private missingWeight = 0;

  add(weights: Float64Array, ours: FieldValues, reference: FieldValues): void {
    const components = ours.re.length / weights.length;
    for (let i = 0; i < weights.length; i++) {
      let error = 0;
      let size = 0;
      for (let j = i * components; j < (i + 1) * components; j++) {
        const re = reference.re[j];
        const im = reference.im ? reference.im[j] : 0;
        error += (ours.re[j] - re) ** 2 + ((ours.im ? ours.im[j] : 0) - im) ** 2;
        size += re * re + im * im;
      }
      this.weight += weights[i];
      // Two meshes of one curved domain may differ by slivers.
      if (Number.isNaN(size)) {
        this.missingWeight += weights[i];
        continue;
      }
      this.errorSquared += weights[i] * error;
      this.referenceSquared += weights[i] * size;
      if (error > this.maxSquared) this.maxSquared = error;
    }
  }

  result(): SolutionErrors {
    if (this.missingWeight > 0.05 * this.weight) {
      throw new InputError('outside-domain', 'The other solution does not cover this domain.', {
        path: ['against'],
        fix: 'Compare solutions of the same problem.',
      });
    }
    const l2 = Math.sqrt(this.errorSquared);
    const referenceL2 = Math.sqrt(this.referenceSquared);
    return { l2, referenceL2, relativeL2: l2 / (referenceL2 || 1), max: Math.sqrt(this.maxSquared) };
  }
}

/** Yields after each batch, with the share of the cells that it has reached. */
export function* integrateErrors(
  solution: Solution,
  options: ErrorOptions,
  pointsPerDegree: number,
): Generator<number, SolutionErrors> {
  const reference = referenceFor(solution, options);
  const [values, gradients] = [new ErrorSum(), new ErrorSum()];
  const { field, time = solution.problem.duration } = options;
  let reached = 0;
  for (const batch of batches(solution, pointsPerDegree, time)) {
    const where = { field, time, cells: batch.cells };
    values.add(batch.weights, solution.sample(batch.coordinates, where), reference(batch, false));
    if (options.gradient) {
      gradients.add(batch.weights, solution.sampleGradient(batch.coordinates, where), reference(batch, true));
    }
    reached = Math.max(reached, batch.cells[batch.count - 1] / solution.mesh.cellCount);
    yield reached;
  }
  return options.gradient ? { ...values.result(), gradient: gradients.result() } : values.result();
}

export function measureErrors(solution: Solution, options: ErrorOptions): SolutionErrors {
  const integration = integrateErrors(solution, options, 1);
  for (;;) {
    const step = integration.next();
    if (step.done) return step.value;
  }
}
