// Beyn, An integral method for solving nonlinear eigenvalue problems, 2012, with the block Hankel matrices of its
// section 5. On the unit circle w, the moments M_s = (1/N) sum of w_j^(s+1) T^-1 are sums of lambda^s times residues.
import {
  type Complex,
  complex,
  complexAbs,
  complexAdd,
  complexScale,
  complexSubtract,
  InputError,
  SolverError,
} from '@undula/base';
import { DenseMatrix } from '../dense/matrix.js';
import { multiply } from '../dense/multiply.js';
import { singularValues, svd } from '../dense/svd.js';
import { requireCount } from '../iterative/operator.js';
import { addMultiple, fillRandom, inner, scale } from '../iterative/vectors.js';
import { ascending, collectPairs, columnOf, type Eigenpairs, eigen } from './general.js';
import {
  evaluate,
  factorUnlessSingular,
  type NonlinearEigenproblem,
  type RefinedEigenvalue,
  refineEigenvalue,
  requirePoint,
} from './nonlinear.js';

export interface ContourOptions {
  readonly center: number | Complex;
  readonly radius: number;
  /** The quadrature points of the first attempt, 32 by default. They are doubled as needed. */
  readonly points?: number;
}

export interface ContourEigenpairs extends Eigenpairs {
  /** The estimated error of each value. */
  readonly errors: readonly number[];
  /** Candidates within the circle that moved away when refined. A matrix that is nearly singular everywhere gives some. */
  readonly discarded: number;
}

/** The least threshold, as a fraction of the integrand. */
const RANK_TOLERANCE = 1e-10;
/** Of the radius: how far a candidate may move when it is refined. */
const LARGEST_MOVE = 1e-3;
const DOUBLINGS = 4;
/** Beyond three blocks, a Hankel matrix has at most this order. */
const LARGEST_HANKEL = 256;

interface Circle {
  readonly center: Complex;
  readonly radius: number;
}

interface Candidate {
  readonly value: Complex;
  readonly vector: DenseMatrix;
}

/** How much the inverse changes with the last bits of t, which is overwritten. */
function roundingNoise(t: DenseMatrix, inverse: DenseMatrix): number {
  const random = fillRandom(new Float64Array(t.data.length));
  for (let i = 0; i < random.length; i++) t.data[i] *= Number.EPSILON * random[i];
  return multiply(inverse, multiply(t, inverse)).norm();
}

/** T^-1 at the quadrature points, and its moments as they are needed. */
class Moments {
  readonly order: number;
  /** Singular values below this count as zero. */
  readonly threshold: number;
  private readonly inverses: DenseMatrix[];
  private readonly known: Float64Array[] = [];

  constructor(problem: NonlinearEigenproblem, { center, radius }: Circle, points: number) {
    let noise = 0;
    this.inverses = Array.from({ length: points }, (_, j) => {
      const angle = (2 * Math.PI * (j + 0.5)) / points;
      const z = complexAdd(center, complex(radius * Math.cos(angle), radius * Math.sin(angle)));
      const t = evaluate(problem, z);
      const factors = factorUnlessSingular(t);
      const inverse = factors?.solve(DenseMatrix.identity(t.rows));
      if (inverse && j % 8 === 0) noise += (8 * roundingNoise(t, inverse)) / points;
      if (inverse) return inverse;
      const fix = 'Change the radius. If the matrix is singular for every z, remove the dependent rows and columns.';
      throw new SolverError('singular-matrix', `The matrix is singular on the circle, at (${z.re}, ${z.im}).`, { fix });
    });
    this.order = this.inverses[0].rows;
    const size = this.inverses.reduce((sum, inverse) => sum + inverse.norm(), 0) / points;
    this.threshold = Math.max(RANK_TOLERANCE * size, 4 * noise);
    if (this.threshold > 0.01 * size) {
      const fix = 'Use a better conditioned basis, or refineEigenvalue from a good guess.';
      throw new SolverError('singular-matrix', 'The inverse of the matrix is lost in rounding errors on the circle.', {
        fix,
      });
    }
  }

  /** The matrix whose block (i, j) is moment i + j + shift. */
  hankel(blocks: number, shift: number): DenseMatrix {
    const n = this.order;
    const result = DenseMatrix.complex(blocks * n, blocks * n);
    for (let j = 0; j < blocks * n; j++) {
      for (let i = 0; i < blocks; i++) {
        const moment = this.moment(i + Math.floor(j / n) + shift);
        columnOf(result, j).set(moment.subarray(2 * n * (j % n), 2 * n * ((j % n) + 1)), 2 * n * i);
      }
    }
    return result;
  }

  /** A lower bound on the number of eigenvalues, from a long Hankel matrix of one random projection of the moments. */
  leastCount(length: number): number {
    const probe = fillRandom(new Float64Array(2 * this.order ** 2));
    const projected = Array.from({ length: 2 * length - 1 }, (_, s) => inner(probe, this.moment(s), true));
    const hankel = DenseMatrix.fromRows(Array.from({ length }, (_, i) => projected.slice(i, i + length)));
    return singularValues(hankel).filter((value) => value > 100 * this.threshold).length;
  }

  private moment(s: number): Float64Array {
    if (!this.known[s]) {
      const points = this.inverses.length;
      this.known[s] = new Float64Array(2 * this.order ** 2);
      this.inverses.forEach(({ data }, j) => {
        const angle = (2 * Math.PI * (j + 0.5) * (s + 1)) / points;
        addMultiple(this.known[s], data, Math.cos(angle) / points, Math.sin(angle) / points);
      });
    }
    return this.known[s];
  }
}

/** Estimates from the first Hankel matrix that has room for all eigenvalues, or nothing if the points are too few. */
function candidates(moments: Moments, { center, radius }: Circle, points: number): Candidate[] | undefined {
  const n = moments.order;
  // With m roots that share a vector, the first m - 1 moments can vanish, so a level rank alone proves nothing.
  const least = moments.leastCount(Math.floor(points / 4));
  for (let blocks = 1, previous = -1; 4 * blocks <= points; blocks += Math.ceil(blocks / 2)) {
    if (blocks > 3 && blocks * n > LARGEST_HANKEL) break;
    const { u, values, v } = svd(moments.hankel(blocks, 0));
    const rank = values.filter((value) => value > moments.threshold).length;
    if (rank > previous || rank < least) {
      previous = rank;
      continue;
    }
    if (rank === 0) return [];
    const [left, right] = [u, v].map((basis) => basis.block(0, 0, blocks * n, rank));
    for (let j = 0; j < rank; j++) scale(columnOf(right, j), 1 / values[j]);
    const reduced = eigen(multiply(left.adjoint(), multiply(moments.hankel(blocks, 1), right)));
    const vectors = multiply(left.block(0, 0, n, rank), reduced.vectors);
    return reduced.values.map((w, j) => ({
      value: complexAdd(center, complexScale(w, radius)),
      vector: vectors.block(0, j, n, 1),
    }));
  }
  return undefined;
}

function confirm(
  problem: NonlinearEigenproblem,
  { value, vector }: Candidate,
  circle: Circle,
): RefinedEigenvalue | undefined {
  try {
    const refined = refineEigenvalue(problem, value, { vector, scale: complexAbs(circle.center) + circle.radius });
    return complexAbs(complexSubtract(refined.value, value)) <= LARGEST_MOVE * circle.radius ? refined : undefined;
  } catch (error) {
    if (error instanceof SolverError) return undefined;
    throw error;
  }
}

/** All eigenvalues within a circle, repeated by multiplicity. Each is confirmed and refined by `refineEigenvalue`. */
export function contourEigenvalues(problem: NonlinearEigenproblem, options: ContourOptions): ContourEigenpairs {
  const { radius, points: fewest = 32 } = options;
  const circle = { center: requirePoint('center', options.center), radius };
  if (!(radius > 0 && radius < Infinity)) {
    throw new InputError('invalid-value', `The radius is ${radius}.`, {
      path: ['radius'],
      fix: 'Give a positive number.',
    });
  }
  requireCount('points', fewest, 8);
  const within = (z: Complex, margin: number): boolean =>
    complexAbs(complexSubtract(z, circle.center)) < radius * (1 + margin);
  let result: ContourEigenpairs | undefined;
  for (let points = fewest; points <= fewest * 2 ** DOUBLINGS; points *= 2) {
    const moments = new Moments(problem, circle, points);
    const near = candidates(moments, circle, points)?.filter(({ value }) => within(value, LARGEST_MOVE));
    if (!near) continue;
    const confirmed = near.flatMap((candidate) => confirm(problem, candidate, circle) ?? []);
    const found = confirmed.filter(({ value }) => within(value, 0)).sort((a, b) => ascending(a.value, b.value));
    const pairs = collectPairs(
      found.map(({ value, vector }) => ({ value, vector: vector.data })),
      moments.order,
    );
    result = { ...pairs, errors: found.map(({ error }) => error), discarded: near.length - confirmed.length };
    if (result.discarded === 0) break;
  }
  if (result) return result;
  const reason = 'The circle holds too many eigenvalues, or the matrix is not analytic in it.';
  throw new SolverError('no-convergence', reason, { fix: 'Use a smaller radius, or more points.' });
}
