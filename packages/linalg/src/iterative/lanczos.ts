// Without reorthogonalisation: lost orthogonality repeats Ritz values but leaves the extreme ones right (Paige 1980).
import { InputError, Phase, SolverError, type WorkOptions } from '@undula/base';
import { unknownChoice } from '../dense/options.js';
import { finite } from './krylov.js';
import { type LinearOperator, requireCount, requireOperator, requireTolerance, vectorLength } from './operator.js';
import { boundsOf, LanczosMatrix, type SpectrumBounds } from './ritz-values.js';
import { addMultiple, dot, fillRandom, norm, scale } from './vectors.js';

export interface SpectrumOptions extends WorkOptions {
  /** The relative change over the last third of the iterations at which a value counts as found; 1e-4 by default. */
  readonly tolerance?: number;
  /** 20,000 by default. */
  readonly maxIterations?: number;
  /** Which values must be found; `both` by default. The largest is usually much the quicker. */
  readonly ends?: 'both' | 'smallest' | 'largest';
  /** `throw` by default. With `return`, read `converged`. */
  readonly onFailure?: 'throw' | 'return';
}

/** Both values approach the ends of the spectrum from inside. */
export interface SpectrumEstimate extends SpectrumBounds {
  readonly iterations: number;
  readonly converged: boolean;
}

/** Below this fraction of the largest entry, a coupling or a change is rounding noise. */
const NOISE = 16 * Number.EPSILON;

/** Repeats `advance`, which is false once the Krylov space is exhausted, until `read` settles. */
async function settle(
  advance: () => boolean,
  read: () => SpectrumBounds,
  options: SpectrumOptions,
): Promise<SpectrumEstimate> {
  const { tolerance = 1e-4, maxIterations = 20_000, ends = 'both' } = options;
  requireTolerance(tolerance);
  requireCount('maxIterations', maxIterations);
  const choices = ['both', 'smallest', 'largest'];
  if (!choices.includes(ends)) throw unknownChoice('ends', ends, choices);
  const wanted = ends === 'both' ? (['smallest', 'largest'] as const) : [ends];
  const phase = Phase.start('spectrum', options);
  // Readings are a factor 1.5^(1/3) apart, and each is compared with the third before it.
  const readings: SpectrumBounds[] = [];
  for (let iterations = 1, next = 12; ; iterations++) {
    const exhausted = !advance();
    if (phase.due) await phase.report(iterations / maxIterations);
    if (!exhausted && iterations < Math.min(next, maxIterations)) continue;
    next = Math.ceil(1.145 * iterations);
    const [now, before] = [read(), readings.at(-3)];
    readings.push(now);
    const noise = NOISE * Math.max(Math.abs(now.smallest), Math.abs(now.largest));
    const settled = (end: 'smallest' | 'largest'): boolean =>
      before !== undefined && Math.abs(now[end] - before[end]) <= tolerance * Math.abs(now[end]) + noise;
    const converged = exhausted || wanted.every(settled);
    if (!converged && iterations < maxIterations) continue;
    if (!converged && options.onFailure !== 'return') {
      const range = `${now.smallest.toPrecision(4)} and ${now.largest.toPrecision(4)}`;
      const fix = 'Raise maxIterations or the tolerance, or find the smallest value as the largest of the inverse.';
      throw new SolverError('no-convergence', `The estimates ${range} still move after ${iterations} iterations.`, {
        fix,
      });
    }
    phase.finish();
    return { ...now, iterations, converged };
  }
}

function randomStart(a: LinearOperator): Float64Array {
  requireCount('size', a.size);
  return fillRandom(new Float64Array(vectorLength(a)));
}

function requireAdjoint(product: number, adjointProduct: number, size: number, reason: string, fix: string): void {
  if (Math.abs(product - adjointProduct) > 1e-6 * size) throw new InputError('invalid-value', reason, { fix });
}

/**
 * The extreme eigenvalues of a Hermitian A, by Lanczos's method. With a positive definite `preconditioner` M they are
 * those of M A, and so of the pencil A x = lambda B x if M is the inverse of B.
 */
export async function extremeEigenvalues(
  a: LinearOperator,
  options: SpectrumOptions & { readonly preconditioner?: LinearOperator } = {},
): Promise<SpectrumEstimate> {
  const { preconditioner } = options;
  requireOperator(a, preconditioner);
  let v = randomStart(a);
  let previous: Float64Array = new Float64Array(v.length);
  let w: Float64Array = new Float64Array(v.length);
  const preconditioned = preconditioner && new Float64Array(v.length);
  const matrix = new LanczosMatrix();
  let first: Float64Array | undefined;

  function advance(): boolean {
    const z = preconditioned ?? v;
    preconditioner?.apply(v, z);
    const square = preconditioner ? finite(dot(v, z)) : 1;
    const beta = preconditioner ? Math.sqrt(Math.abs(square)) : finite(norm(v));
    if (matrix.size > 0 && beta <= NOISE * matrix.scale) return false;
    if (square <= 0)
      throw new InputError('invalid-value', 'It is not positive definite.', { path: ['preconditioner'] });
    scale(v, 1 / beta);
    if (preconditioner) scale(z, 1 / beta);
    a.apply(z, w);
    if (matrix.size === 0) first = z.slice();
    else if (first) {
      const reason = `The operator${preconditioner ? ' or the preconditioner' : ''} is not Hermitian.`;
      // Dividing by a small beta magnifies the rounding errors of the first step.
      const size = Math.max(beta, matrix.scale, (1e-7 * matrix.scale ** 2) / beta);
      requireAdjoint(dot(first, w), beta, size, reason, 'Use extremeSingularValues.');
      first = undefined;
    }
    addMultiple(w, previous, -beta);
    const alpha = finite(dot(z, w));
    addMultiple(w, v, -alpha);
    matrix.append(matrix.size > 0 ? beta : 0, alpha);
    [previous, v, w] = [v, w, previous];
    return true;
  }
  return settle(advance, () => matrix.extremes(), options);
}

/** The extreme singular values of an operator with `applyAdjoint`, by Golub and Kahan's bidiagonalisation. */
export async function extremeSingularValues(
  a: LinearOperator,
  options: SpectrumOptions = {},
): Promise<SpectrumEstimate> {
  requireOperator(a);
  if (typeof a.applyAdjoint !== 'function') {
    const fix = 'Add applyAdjoint(x, y) to the operator.';
    throw new InputError('invalid-type', 'Singular values need products with the conjugate transpose.', { fix });
  }
  let v = randomStart(a);
  let u: Float64Array = new Float64Array(v.length);
  let w: Float64Array = new Float64Array(v.length);
  scale(v, 1 / norm(v));
  // With a zero diagonal and the couplings alpha, beta, alpha, ..., its eigenvalues are the singular values and their negatives.
  const matrix = new LanczosMatrix();
  let beta = 0;

  function advance(): boolean {
    a.apply(v, w);
    addMultiple(w, u, -beta);
    [u, w] = [w, u];
    const alpha = finite(norm(u));
    matrix.append(beta, 0);
    matrix.append(alpha, 0);
    if (alpha <= NOISE * matrix.scale) return false;
    scale(u, 1 / alpha);
    a.applyAdjoint?.(u, w);
    if (matrix.size === 2) {
      requireAdjoint(dot(v, w), alpha, alpha, 'applyAdjoint is not the adjoint of apply.', 'Transpose and conjugate.');
    }
    addMultiple(w, v, -alpha);
    [v, w] = [w, v];
    beta = finite(norm(v));
    if (beta <= NOISE * matrix.scale) return false;
    scale(v, 1 / beta);
    return true;
  }
  const read = (): SpectrumBounds =>
    boundsOf(Math.max(0, matrix.eigenvalue(matrix.size / 2)), matrix.eigenvalue(matrix.size - 1));
  return settle(advance, read, options);
}
