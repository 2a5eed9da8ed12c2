// u₁ = v + ∇φ solves the Navier equation if −μ(Δ + k_S²)v = f and −(Δ + k_P²)φ = (1 − μ/(λ + 2μ)) ∇·v, so two scalar
// fits serve. Its divergence is taken as θ = μ∇·v/(λ + 2μ) − k_P²φ, which keeps the error of the second fit out of λθ.
import { complexDivide, complexMultiply, complexScale, complexSubtract } from '@undula/base';
import { DenseMatrix, multiply } from '@undula/linalg';
import { BoxPolynomials } from '../../engine/polynomials.js';
import type { Solid } from '../media.js';
import { type Fit, prepareFit } from '../sources/polynomial-fit.js';
import type { CellSource } from '../sources/volume-source.js';
import { combine, divergence, ONE, PolynomialPart } from './polynomial-part.js';

export interface Fits {
  readonly shear: Fit;
  readonly pressure: Fit;
}

/** φ is of one degree more than u₁. */
export function fittedPolynomials({ rule, degree }: CellSource): BoxPolynomials {
  return new BoxPolynomials(rule, degree + 1);
}

export function prepareFits(source: CellSource, { k, kP }: Solid, radius: number): Fits {
  const { rule, roots, degree } = source;
  return {
    shear: prepareFit(new BoxPolynomials(rule, degree), rule, roots, k, radius),
    pressure: prepareFit(fittedPolynomials(source), rule, roots, kP, radius),
  };
}

function solveFit({ matrix, solve }: Fit, values: Float64Array): Float64Array {
  const b = DenseMatrix.complex(matrix.rows, 1);
  b.data.set(values);
  return solve(b).data;
}

/** `samples` are those of `fittedPolynomials` at the source's points. On a line, a = λ + 2μ stands for μ, and φ = 0. */
export function fittedPart(
  source: CellSource,
  { a, kP, pModulus }: Solid,
  fits: Fits,
  samples: DenseMatrix,
): PolynomialPart {
  const { rule, values } = source;
  const polynomials = fittedPolynomials(source);
  const zero = new Float64Array(2 * polynomials.size);
  const v = Array.from({ length: rule.dimension }, (_, c) =>
    combine([
      [ONE, zero],
      [complexDivide(ONE, a), solveFit(fits.shear, values.data.subarray(2 * c * rule.count, 2 * (c + 1) * rule.count))],
    ]),
  );
  const swelling = divergence(polynomials, v);
  const share = complexDivide(a, pModulus);
  const load = multiply(samples, DenseMatrix.complex(polynomials.size, 1, swelling), {
    alpha: complexSubtract(ONE, share),
  });
  const phi = solveFit(fits.pressure, load.data);
  const u = v.map((component, axis) =>
    combine([
      [ONE, component],
      [ONE, polynomials.differentiate(phi, axis)],
    ]),
  );
  const theta = combine([
    [share, swelling],
    [complexScale(complexMultiply(kP, kP), -1), phi],
  ]);
  return new PolynomialPart(polynomials, u, theta);
}
