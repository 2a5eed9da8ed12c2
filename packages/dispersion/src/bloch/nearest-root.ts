import { type Complex, SolverError, UndulaError } from '@undula/base';
import {
  contourEigenvalues,
  type DenseMatrix,
  type NonlinearEigenproblem,
  type RefinedEigenvalue,
  refineEigenvalue,
} from '@undula/linalg';

export type Root = Pick<RefinedEigenvalue, 'value' | 'vector'>;

/** Convergence is quadratic, so the root is then right to rounding. */
const LAST_STEP = 1e-10;
/** In radians over a period. Within it T is linear enough for the first step to pick the nearest root. */
const LINEAR_PHASE = 0.1;
const QUICK_ITERATIONS = 6;
const ASIDE = 1e-4;

function unlessFailing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof UndulaError) return undefined;
    throw error;
  }
}

const distance = ({ re, im }: Complex, k: number): number => Math.hypot(re - k, im);

/** Of a conjugate pair, which a stop band has, the root that decays. */
function nearestOf(roots: readonly Root[], k: number): Root | undefined {
  const rank = ({ value }: Root): number => distance(value, k) * (value.im < 0 ? 1 + 1e-8 : 1);
  return roots.toSorted((a, b) => rank(a) - rank(b))[0];
}

function refine(problem: NonlinearEigenproblem, from: number, vector?: DenseMatrix): RefinedEigenvalue | undefined {
  return unlessFailing(() => refineEigenvalue(problem, from, { vector, tolerance: LAST_STEP, maxIterations: 16 }));
}

/**
 * T is rightly singular at k along one of the basis's own plane waves, but rounding can make it so nearby, or
 * everywhere. Coming from one side shows how far that reaches.
 */
function approach(problem: NonlinearEigenproblem, singular: RefinedEigenvalue, k: number): RefinedEigenvalue {
  if (singular.iterations > 1) return singular;
  const again = refine(problem, (1 + ASIDE) * k, singular.vector);
  if (again?.error === 0 && again.iterations === 1) {
    throw new SolverError('singular-matrix', 'The Bloch matrix is singular to rounding for every wavenumber.', {
      fix: 'Its basis is dependent: lower the degree, or raise the wavenumber.',
    });
  }
  return again && distance(again.value, k) < 0.01 * ASIDE * k ? again : singular;
}

/** Widens a circle around k until it holds a root, or reaches one that is known. */
function searchCircles(problem: NonlinearEigenproblem, k: number, period: number, known?: Root): Root | undefined {
  const widest = known ? 1.1 * distance(known.value, k) : Math.max(k, 4 / period);
  for (let next = Math.min(0.37 / period, k / 2); ; next *= 2) {
    const radius = Math.min(next, widest);
    const found = unlessFailing(() => contourEigenvalues(problem, { center: k, radius }));
    const roots = found?.values.map((value, j) => ({
      value,
      vector: found.vectors.block(0, j, found.vectors.rows, 1),
    }));
    if (roots?.length) return nearestOf(known ? [known, ...roots] : roots, k);
    if (radius === widest) return known;
  }
}

/**
 * The root of T nearest to k. It always starts from k, since following a root from the direction before could leave
 * the nearest branch; `guess` is only a vector. `period` is the length over which T's phases vary.
 */
export function nearestRoot(problem: NonlinearEigenproblem, k: number, period: number, guess?: DenseMatrix): Root {
  const refined = refine(problem, k, guess);
  const quick = refined?.error === 0 ? approach(problem, refined, k) : refined;
  if (quick && quick.iterations <= QUICK_ITERATIONS && distance(quick.value, k) * period < LINEAR_PHASE) return quick;
  const root = searchCircles(problem, k, period, quick);
  if (root) return root;
  throw new SolverError('no-convergence', `No Bloch wave was found near the wavenumber ${k}.`, {
    fix: 'Either the cells are too large for the degree, or they are so small that rounding errors swamp the basis.',
  });
}
