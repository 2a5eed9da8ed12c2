import { finite, type IterativeOptions, type IterativeSolution, iterate, type Run, type Start } from './krylov.js';
import type { LinearOperator } from './operator.js';
import { LanczosMatrix, type SpectrumBounds } from './ritz-values.js';
import { addMultiple, dot, norm, scaleAndAdd } from './vectors.js';

export interface ConjugateGradientsSolution extends IterativeSolution {
  /** Estimates, from inside, of the extreme eigenvalues of M A. Null if there was no iteration. */
  readonly spectrum: SpectrumBounds | null;
}

/** Solves A x = b for a Hermitian positive definite A (Hestenes and Stiefel 1952). */
export async function conjugateGradients(
  a: LinearOperator,
  b: Float64Array,
  options: IterativeOptions = {},
): Promise<ConjugateGradientsSolution> {
  const { preconditioner } = options;
  let firstRun: LanczosMatrix | undefined;
  let work: Float64Array[] | undefined;

  function* run({ x, unit, r, z: measured }: Start): Run {
    work ??= [new Float64Array(r.length), new Float64Array(r.length)];
    const [p, q] = work;
    const z = measured ?? (preconditioner ? q : r);
    const lanczos = new LanczosMatrix();
    firstRun ??= lanczos;
    for (let lastRho = Infinity, lastAlpha = 1; ;) {
      if (!measured) preconditioner?.apply(r, z);
      const rho = finite(dot(r, z));
      if (rho <= 0) return 'the preconditioner is not positive definite';
      const beta = rho / lastRho;
      scaleAndAdd(p, z, beta);
      a.apply(p, q);
      const curvature = finite(dot(p, q));
      if (curvature <= 0) return 'the matrix is not positive definite';
      const alpha = rho / curvature;
      addMultiple(x, p, unit * alpha);
      addMultiple(r, q, -alpha);
      lanczos.append(Math.sqrt(beta) / lastAlpha, 1 / alpha + beta / lastAlpha);
      lastRho = rho;
      lastAlpha = alpha;
      if (measured) preconditioner?.apply(r, z);
      if (yield norm(measured ?? r)) return undefined;
    }
  }

  const advice = 'For a matrix that is not Hermitian and positive definite, use gmres or bicgstab.';
  const result = await iterate({ name: 'The conjugate gradient method', advice, recovers: false, run }, a, b, options);
  return { ...result, spectrum: firstRun?.size ? firstRun.extremes() : null };
}
