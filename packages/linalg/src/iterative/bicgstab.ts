import { complex, complexAbs, complexDivide, complexMultiply, complexScale } from '@undula/base';
import {
  finite,
  type IterativeOptions,
  type IterativeSolution,
  iterate,
  PreconditionedSystem,
  type Run,
  type Start,
} from './krylov.js';
import type { LinearOperator } from './operator.js';
import { addMultiple, fillRandom, inner, norm, scaleAndAdd } from './vectors.js';

/** The minimising step is lengthened below this cosine, as in Sleijpen and van der Vorst 1995. */
const LEAST_COSINE = 0.7;
/** Past this growth of the residual, nothing of the iterate is left. */
const DIVERGENCE = 1e16;

/** Solves A x = b in fixed memory, with two products for each iteration (van der Vorst 1992). */
export function bicgstab(
  a: LinearOperator,
  b: Float64Array,
  options: IterativeOptions = {},
): Promise<IterativeSolution> {
  let work: Float64Array[] | undefined;

  function* run(start: Start): Run {
    const { x, unit } = start;
    const system = new PreconditionedSystem(a, options.preconditioner, start);
    const r = system.residual;
    work ??= Array.from({ length: 4 }, () => new Float64Array(r.length));
    const [shadow, p, v, t] = work;
    // The usual shadow, the first residual, breaks down on skew matrices and on data confined to a boundary.
    fillRandom(shadow);
    p.set(r);
    const first = norm(r);
    for (let rho = inner(shadow, r, a.complex); ;) {
      let change = system.apply(p, v);
      const sigma = inner(shadow, v, a.complex);
      if (finite(complexAbs(sigma)) === 0 || complexAbs(rho) === 0) return 'an inner product vanished';
      const alpha = complexDivide(rho, sigma);
      addMultiple(x, change, unit * alpha.re, unit * alpha.im);
      addMultiple(r, v, -alpha.re, -alpha.im);

      change = system.apply(r, t);
      const [normR, normT] = [norm(r), finite(norm(t))];
      if (normT === 0) return (yield normR) ? undefined : 'the matrix is singular';
      const cosine = complexScale(inner(t, r, a.complex), 1 / normT / normR);
      const modulus = complexAbs(cosine);
      const direction = modulus > 0 ? complexScale(cosine, 1 / modulus) : complex(1);
      const omega = complexScale(direction, (Math.max(modulus, LEAST_COSINE) * normR) / normT);
      addMultiple(x, change, unit * omega.re, unit * omega.im);
      addMultiple(r, t, -omega.re, -omega.im);
      const size = norm(r);
      if (yield size) return undefined;
      if (size > DIVERGENCE * first) return 'the residual grew without bound';

      const next = inner(shadow, r, a.complex);
      const beta = complexMultiply(complexDivide(next, rho), complexDivide(alpha, omega));
      addMultiple(p, v, -omega.re, -omega.im);
      scaleAndAdd(p, r, beta.re, beta.im);
      rho = next;
    }
  }

  const advice = 'Check that the matrix is not singular; then use gmres, or a better preconditioner.';
  return iterate({ name: 'BiCGStab', advice, recovers: true, run }, a, b, options);
}
