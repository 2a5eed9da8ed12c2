import {
  type Complex,
  complex,
  complexAbs,
  complexAdd,
  complexDivide,
  complexSubtract,
  InputError,
  SolverError,
  toComplex,
} from '@undula/base';
import { requireSquare } from '../dense/checks.js';
import { type DenseFactors, lu } from '../dense/factorisations.js';
import { DenseMatrix } from '../dense/matrix.js';
import { multiply } from '../dense/multiply.js';
import { svd } from '../dense/svd.js';
import { requireCount, requireTolerance } from '../iterative/operator.js';
import { addMultiple, fillRandom, inner, scale } from '../iterative/vectors.js';
import { columnOf, eigen } from './general.js';

/** T(z) x = 0, for a square matrix that is analytic in z. */
export interface NonlinearEigenproblem {
  matrix(z: Complex): DenseMatrix;
  /** dT/dz. By default a difference quotient, which can slow the iteration but does not move its limit. */
  derivative?(z: Complex): DenseMatrix;
}

export interface RefineEigenvalueOptions {
  /** A guess at the eigenvector, such as that of a nearby problem. */
  readonly vector?: DenseMatrix;
  /** The size of z against which steps are measured; that of the guess by default, or 1 if that is zero. */
  readonly scale?: number;
  /** The relative step at which to stop; 1e-14 by default. */
  readonly tolerance?: number;
  /** 60 by default. */
  readonly maxIterations?: number;
}

export interface RefinedEigenvalue {
  readonly value: Complex;
  /** One complex column of length 1. */
  readonly vector: DenseMatrix;
  /** The last step, which estimates the error. It is above the tolerance if rounding errors in T ended the progress. */
  readonly error: number;
  readonly iterations: number;
}

/** Relative steps below this that no longer shrink are rounding noise. */
const NOISY_STEP = 1e-6;
const INVERSE_ITERATIONS = 12;

export function requirePoint(option: string, value: number | Complex): Complex {
  const z = toComplex(value);
  if (Number.isFinite(z?.re) && Number.isFinite(z.im)) return z;
  throw new InputError('invalid-value', 'It must be a finite number or { re, im }.', { path: [option] });
}

/** A complex copy of T(z), so that the problem may reuse its storage. */
export function evaluate(problem: NonlinearEigenproblem, z: Complex): DenseMatrix {
  const t = problem.matrix(z);
  requireSquare(t, 'An eigenproblem');
  return t.toComplex();
}

export function factorUnlessSingular(t: DenseMatrix): DenseFactors | undefined {
  try {
    return lu(t);
  } catch (error) {
    if (error instanceof SolverError && error.code === 'singular-matrix') return undefined;
    throw error;
  }
}

function differentiate(problem: NonlinearEigenproblem, z: Complex, unit: number): DenseMatrix {
  if (problem.derivative) return problem.derivative(z);
  const step = complex(1e-6 * unit);
  const difference = evaluate(problem, complexAdd(z, step));
  addMultiple(difference.data, evaluate(problem, complexSubtract(z, step)).data, -1);
  scale(difference.data, 0.5 / step.re);
  return difference;
}

/** The eigenvalue 1 / mu of largest modulus of T^-1 T'. Overwrites x, of length 1, with its vector. */
function dominantEigenvalue(factors: DenseFactors, derivative: DenseMatrix, x: DenseMatrix): Complex {
  for (let k = 0; k < INVERSE_ITERATIONS; k++) {
    const y = factors.solve(multiply(derivative, x));
    const size = y.norm();
    if (size === 0) break;
    const quotient = inner(x.data, y.data, true);
    scale(y.data, 1 / size);
    x.data.set(y.data);
    if (complexAbs(quotient) > (1 - 1e-8) * size) return quotient;
  }
  // Two eigenvalues are about equally near.
  const { values, vectors } = eigen(factors.solve(derivative));
  const best = values.reduce((most, value, j) => (complexAbs(value) > complexAbs(values[most]) ? j : most), 0);
  x.data.set(columnOf(vectors, best));
  return values[best];
}

/**
 * The eigenvalue near a guess, by successive linear problems (Ruhe, Algorithms for the nonlinear eigenvalue problem,
 * 1973): z moves by the smallest mu with T(z) x = mu T'(z) x. It converges quadratically unless the root is defective.
 */
export function refineEigenvalue(
  problem: NonlinearEigenproblem,
  guess: number | Complex,
  options: RefineEigenvalueOptions = {},
): RefinedEigenvalue {
  let z = requirePoint('guess', guess);
  const { tolerance = 1e-14, maxIterations = 60, scale: unit = complexAbs(z) || 1 } = options;
  requireTolerance(tolerance);
  requireCount('maxIterations', maxIterations);
  let x: DenseMatrix | undefined;
  for (let iterations = 1, previous = Infinity; iterations <= maxIterations; iterations++) {
    const t = evaluate(problem, z);
    if (!x) {
      x = options.vector?.toComplex() ?? DenseMatrix.complex(t.rows, 1, fillRandom(new Float64Array(2 * t.rows)));
      scale(x.data, 1 / x.norm());
    }
    const factors = factorUnlessSingular(t);
    if (!factors) return { value: z, vector: nullVector(t, x), error: 0, iterations };
    const step = complexDivide(complex(1), dominantEigenvalue(factors, differentiate(problem, z, unit), x));
    const error = complexAbs(step);
    if (!Number.isFinite(error)) break;
    if (error >= previous && error < NOISY_STEP * unit) return { value: z, vector: x, error, iterations };
    z = complexSubtract(z, step);
    if (error <= tolerance * unit) return { value: z, vector: x, error, iterations };
    previous = error;
  }
  const { re, im } = toComplex(guess);
  const fix = 'Start nearer to one; contourEigenvalues finds all those within a circle.';
  throw new SolverError('no-convergence', `No eigenvalue was found from the guess (${re}, ${im}).`, { fix });
}

/** The part of x in the null space of a singular t, so that the vectors of a repeated eigenvalue stay apart. */
function nullVector(t: DenseMatrix, x: DenseMatrix): DenseMatrix {
  const { values, v } = svd(t);
  const limit = Math.max(values[t.rows - 1], t.rows * Number.EPSILON * values[0]);
  const first = values.findIndex((value) => value <= limit);
  const basis = v.block(0, first, t.rows, t.rows - first);
  const part = multiply(basis, multiply(basis.adjoint(), x));
  if (part.norm() === 0) return basis.block(0, 0, t.rows, 1);
  scale(part.data, 1 / part.norm());
  return part;
}
