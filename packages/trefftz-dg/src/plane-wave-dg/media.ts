import {
  type Complex,
  complex,
  complexAbs,
  complexAdd,
  complexDivide,
  complexScale,
  complexSqrt,
  InputError,
} from '@undula/base';
import type { ElasticProblem, HelmholtzProblem } from '@undula/core';
import { type Data, formatPosition } from '@undula/core/method';

export type HarmonicProblem = HelmholtzProblem | ElasticProblem;

/** What sets the resolution and the scale of the flux. In a solid these are of its slowest wave, the shear wave. */
export interface Medium {
  readonly k: Complex;
  /** The factor of the gradient in the flux: 1/ρ in a fluid, and the wave's modulus in a solid. */
  readonly a: Complex;
  readonly absK: number;
  readonly absA: number;
}

export interface Solid extends Medium {
  readonly lambda: Complex;
  readonly mu: Complex;
  /** ρω². */
  readonly inertia: number;
  readonly kP: Complex;
  /** λ + 2μ. */
  readonly pModulus: Complex;
}

export type MediumFor<P extends HarmonicProblem> = P extends ElasticProblem ? Solid : Medium;

function medium(k: Complex, a: Complex): Medium {
  return { k, a, absK: complexAbs(k), absA: complexAbs(a) };
}

function requirePositiveDensity(density: Complex): void {
  if (density.im !== 0 || density.re > 0) return;
  throw new InputError('not-positive', `The density is ${density.re}.`, {
    path: ['density'],
    fix: 'Give a positive one.',
  });
}

function fluid([k, density]: Complex[]): Medium {
  if (complexAbs(k) === 0) {
    throw new InputError('zero-wavenumber', 'With a wavenumber of 0 there are no waves.', {
      path: ['wavenumber'],
      fix: 'Give a small positive one, or use the equation "diffusion".',
    });
  }
  requirePositiveDensity(density);
  return medium(k, complexDivide(complex(1), density));
}

const STABLE_SOLID = "Keep the moduli positive, and Poisson's ratio between -1 and 0.5, as with 0.499 for rubber.";

/** A ratio of exactly 0.5 or -1 in a formula or a table shows as an infinite modulus. */
export function explainModulus(error: unknown): unknown {
  const isRatio = error instanceof InputError && error.code === 'not-finite' && error.path?.[0] === 'poisson';
  if (!isRatio) return error;
  return new InputError('out-of-range', error.reason.replace('The value', 'A Lamé constant'), {
    path: error.path,
    fix: STABLE_SOLID,
  });
}

function solid(problem: ElasticProblem, [density, mu, lambda]: Complex[], place: number[]): Solid {
  requirePositiveDensity(density);
  if (!(mu.re > 0 && 3 * lambda.re + 2 * mu.re > 0)) {
    const ratio = Number((lambda.re / (2 * (lambda.re + mu.re))).toPrecision(6));
    const reason = `At ${formatPosition(place)} the shear modulus is ${mu.re.toPrecision(3)} and Poisson's ratio is ${ratio}, which no stable solid has.`;
    throw new InputError('out-of-range', reason, {
      path: mu.re > 0 && problem.lambda.path[0] === 'young' ? ['poisson'] : problem.lambda.path,
      fix: STABLE_SOLID,
    });
  }
  const inertia = density.re * problem.omega ** 2;
  const pModulus = complexAdd(lambda, complexScale(mu, 2));
  const wavenumber = (modulus: Complex): Complex => complexSqrt(complexDivide(complex(inertia), modulus));
  const slowest = problem.dimension === 1 ? pModulus : mu;
  return { ...medium(wavenumber(slowest), slowest), lambda, mu, inertia, kP: wavenumber(pModulus), pModulus };
}

/** The data that must be constant in each cell. */
export function coefficientsOf(problem: HarmonicProblem): Data[] {
  return problem.equation === 'elastic'
    ? [problem.density, problem.mu, problem.lambda]
    : [problem.wavenumber, problem.density];
}

/** From one value of each of `coefficientsOf`. */
export function makeMedium<P extends HarmonicProblem>(problem: P, values: Complex[], place: number[]): MediumFor<P> {
  return (problem.equation === 'elastic' ? solid(problem, values, place) : fluid(values)) as MediumFor<P>;
}

export function sourcesOf({ source }: HarmonicProblem): Data[] {
  return [source].flat();
}

export function hasSource(problem: HarmonicProblem): boolean {
  return sourcesOf(problem).some(({ isZero }) => !isZero);
}

/** The key that sets the frequency, and its name in a message. */
export function frequencyOf({ equation }: HarmonicProblem): { key: string; noun: string; damping: string } {
  return equation === 'elastic'
    ? { key: 'omega', noun: 'frequency', damping: 'give the moduli a negative imaginary part' }
    : { key: 'wavenumber', noun: 'wavenumber', damping: 'give it an imaginary part' };
}
