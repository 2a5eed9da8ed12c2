// What all Krylov methods share: restarts from the true residual, and the verdict.
import { Phase, SolverError, type WorkOptions } from '@undula/base';
import { unknownChoice } from '../dense/options.js';
import { type LinearOperator, requireCount, requireOperator, requireTolerance, requireVector } from './operator.js';
import { fillRandom, norm, scale, scaleAndAdd } from './vectors.js';

export interface IterativeOptions extends WorkOptions {
  /** An approximate inverse M. It must be linear, and for conjugate gradients Hermitian and positive definite. */
  readonly preconditioner?: LinearOperator;
  /** Zero by default. It is not overwritten. */
  readonly initial?: Float64Array;
  /** 1e-10 by default. */
  readonly tolerance?: number;
  /** What the tolerance bounds: |b - A x| / |b|, the default, or |M (b - A x)| / |M b|, which is close to the error if M is good. */
  readonly norm?: 'residual' | 'preconditioned';
  /** By default ten times the size, but at least 100 and at most 10,000. */
  readonly maxIterations?: number;
  /** `throw` by default. With `return`, read the `status`. */
  readonly onFailure?: 'throw' | 'return';
}

/** The first two are successes. At the `rounding-limit` the tolerance is missed, but rounding x alone would miss it too. */
export type IterativeStatus = 'converged' | 'rounding-limit' | 'iteration-limit' | 'stagnation' | 'breakdown';

export function succeeded(status: IterativeStatus): status is 'converged' | 'rounding-limit' {
  return status === 'converged' || status === 'rounding-limit';
}

export interface IterativeSolution {
  readonly solution: Float64Array;
  readonly status: IterativeStatus;
  readonly iterations: number;
  /** |b - A x| / |b|, computed afresh from the solution. */
  readonly residual: number;
  /** The method's own estimate of what the tolerance bounds, at the start and after each iteration. */
  readonly history: readonly number[];
}

/** The start of a run. Its vectors are divided by `unit`, so that their products neither overflow nor underflow. */
export interface Start {
  /** The run adds `unit` times its correction. */
  readonly x: Float64Array;
  readonly unit: number;
  /** b - A x. The run may overwrite it. */
  readonly r: Float64Array;
  /** M r, if that is what is measured. The run may overwrite it. */
  readonly z: Float64Array | undefined;
}

/**
 * One run of a method. It yields the norm of its residual after each iteration, and is told whether to stop.
 * It returns the cause of a breakdown, if one ends it.
 */
export type Run = Generator<number, string | undefined, boolean>;

export interface KrylovMethod {
  readonly name: string;
  /** What to try if it fails. */
  readonly advice: string;
  /** Whether a new run can get past a breakdown. */
  readonly recovers: boolean;
  run(start: Start): Run;
}

/** A run that reduces the true residual by less than this factor has stalled. */
const PROGRESS = 0.999;
/** A rounding limit above this means that the matrix is singular for practical purposes. */
const WORST_ROUNDING_LIMIT = 1e-4;

function checkInput(a: LinearOperator, b: Float64Array, options: IterativeOptions): void {
  const { initial, norm: measure = 'residual', onFailure = 'throw' } = options;
  requireOperator(a, options.preconditioner);
  requireVector(a, b, 'The right-hand side');
  if (initial) requireVector(a, initial, 'The initial guess');
  requireTolerance(options.tolerance ?? 0);
  requireCount('maxIterations', options.maxIterations ?? 1);
  const measures = ['residual', 'preconditioned'];
  if (!measures.includes(measure)) throw unknownChoice('norm', measure, measures);
  if (onFailure !== 'throw' && onFailure !== 'return') throw unknownChoice('onFailure', onFailure, ['throw', 'return']);
  finite(norm(b), 'The right-hand side');
  if (initial) finite(norm(initial), 'The initial guess');
}

export function finite(value: number, what: string = 'A product with the operator or the preconditioner'): number {
  if (Number.isFinite(value)) return value;
  const fix = 'Check the data that it was computed from.';
  throw new SolverError('not-finite', `${what} has an entry that is NaN or infinite.`, { fix });
}

/** The true residual of the iterate, in the norm that the tolerance bounds. */
class Residual {
  readonly r: Float64Array;
  readonly z: Float64Array | undefined;
  /** The norm of r at the last `measure`. */
  plain = 0;

  constructor(
    private readonly a: LinearOperator,
    private readonly b: Float64Array,
    private readonly weight: LinearOperator | undefined,
  ) {
    this.r = new Float64Array(b.length);
    this.z = weight && new Float64Array(b.length);
  }

  /** Without x, measures b. */
  measure(x?: Float64Array): number {
    if (x) {
      this.a.apply(x, this.r);
      scaleAndAdd(this.r, this.b, -1);
    } else this.r.set(this.b);
    this.plain = finite(norm(this.r));
    return this.z ? this.weighted(this.r, this.z) : this.plain;
  }

  /** The residual that comes from changing the last bit of each entry of x. */
  roundingLevel(x: Float64Array): number {
    const noise = fillRandom(new Float64Array(x.length));
    for (let i = 0; i < x.length; i++) noise[i] *= Number.EPSILON * x[i];
    const product = new Float64Array(x.length);
    this.a.apply(noise, product);
    return this.z ? this.weighted(product, noise) : norm(product);
  }

  private weighted(r: Float64Array, z: Float64Array): number {
    this.weight?.apply(r, z);
    return finite(norm(z));
  }
}

export async function iterate(
  method: KrylovMethod,
  a: LinearOperator,
  b: Float64Array,
  options: IterativeOptions,
): Promise<IterativeSolution> {
  checkInput(a, b, options);
  const { tolerance = 1e-10, maxIterations = Math.min(1e4, Math.max(100, 10 * a.size)) } = options;
  const phase = Phase.start('iteration', options);
  const residual = new Residual(a, b, options.norm === 'preconditioned' ? options.preconditioner : undefined);
  const reference = residual.measure();
  const normOfB = residual.plain;
  if (reference === 0 && normOfB > 0) {
    throw new SolverError('singular-matrix', 'The preconditioner maps the right-hand side to zero.');
  }
  const initial = normOfB > 0 ? options.initial : undefined;
  const x = initial ? initial.slice() : new Float64Array(b.length);
  let current = initial ? residual.measure(x) / reference : Math.sign(normOfB);
  const history = [current];
  // No recurrence tells anything below the rounding unit.
  const target = Math.max(tolerance, Number.EPSILON / 4);
  let status: IterativeStatus | undefined = current <= tolerance ? 'converged' : undefined;
  let breakdown: string | undefined;
  let fraction = 0;

  while (!status) {
    const unit = residual.plain;
    for (const vector of [residual.r, residual.z]) if (vector) scale(vector, 1 / unit);
    const run = method.run({ x, unit, r: residual.r, z: residual.z });
    let estimate = current;
    let step = run.next(false);
    while (!step.done) {
      estimate = finite(step.value) * (unit / reference);
      history.push(estimate);
      if (phase.due) {
        fraction = Math.max(fraction, Math.min(1, Math.log(estimate) / Math.log(target)));
        await phase.report(fraction);
      }
      step = run.next(estimate <= target || history.length > maxIterations);
    }
    breakdown = step.value;
    const previous = current;
    current = residual.measure(x) / reference;
    const stalled = current > PROGRESS * previous;
    const suspect = (stalled || estimate < current / 2) && current < WORST_ROUNDING_LIMIT;
    if (current <= tolerance) status = 'converged';
    else if (suspect && current <= (8 * residual.roundingLevel(x)) / reference) status = 'rounding-limit';
    else if (breakdown && (stalled || !method.recovers)) status = 'breakdown';
    else if (history.length > maxIterations) status = 'iteration-limit';
    else if (stalled) status = 'stagnation';
  }

  const iterations = history.length - 1;
  if (!succeeded(status) && options.onFailure !== 'return') {
    const what = { breakdown: 'broke down', stagnation: 'stagnated', 'iteration-limit': 'reached its limit' }[status];
    const where = `after ${iterations} iterations, at a relative residual of ${current.toExponential(1)}`;
    const reason = `${method.name} ${what} ${where}${status === 'breakdown' ? `: ${breakdown}` : ''}.`;
    const fix = status === 'iteration-limit' ? 'Raise maxIterations, or use a better preconditioner.' : method.advice;
    throw new SolverError('no-convergence', reason, { fix });
  }
  phase.finish();
  return { solution: x, status, iterations, residual: residual.plain / (normOfB || 1), history };
}

/** A system whose plain residual is the measured one: M A x = M b if that is M r, and otherwise A M y = b with x = M y. */
export class PreconditionedSystem {
  readonly residual: Float64Array;
  private readonly between: Float64Array;
  private readonly onLeft: boolean;

  constructor(
    private readonly a: LinearOperator,
    private readonly preconditioner: LinearOperator | undefined,
    { r, z }: Start,
  ) {
    this.residual = z ?? r;
    this.onLeft = z !== undefined;
    this.between = z || !preconditioner ? r : new Float64Array(r.length);
  }

  /** Writes the product with v. Returns the change of x that v stands for, which lasts until the next call. */
  apply(v: Float64Array, product: Float64Array): Float64Array {
    if (this.onLeft) {
      this.a.apply(v, this.between);
      this.preconditioner?.apply(this.between, product);
      return v;
    }
    const change = this.change(v);
    this.a.apply(change, product);
    return change;
  }

  change(v: Float64Array): Float64Array {
    if (this.onLeft || !this.preconditioner) return v;
    this.preconditioner.apply(v, this.between);
    return this.between;
  }
}
