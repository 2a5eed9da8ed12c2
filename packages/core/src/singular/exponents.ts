// Near a vertex a solution behaves like r^λ f(θ), with λ from the principal part of the equation.
import { type Complex, complexAbs, complexDivide, complexMultiply } from '@undula/base';

/** An angle filled with one value of the coefficient in ∇·(a∇u). */
export interface Sector {
  readonly angle: number;
  readonly weight: number;
}

/** Whether each of the two walls prescribes the value rather than the flux. */
export type Walls = readonly [first: boolean, last: boolean];

/** Larger exponents are reported as this. */
export const SMOOTH = 2;

/** The root of an `excess` that is negative at `from` and positive at `to`. */
function bisect(excess: (lambda: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let i = 0; i < 44; i++) {
    const middle = (low + high) / 2;
    if (excess(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}

/** The λ at which Prüfer's angle, tan φ = λf/f′, turns from `start` to `end`. It grows with λ, so no root is missed. */
function turningExponent(sectors: readonly Sector[], start: number, end: number, most: number): number {
  const excess = (lambda: number): number => {
    let phase = start;
    sectors.forEach(({ angle, weight }, i) => {
      const turns = Math.PI * Math.round(phase / Math.PI);
      if (i > 0)
        phase = turns + Math.atan2(weight * Math.sin(phase - turns), sectors[i - 1].weight * Math.cos(phase - turns));
      phase += lambda * angle;
    });
    return phase - end;
  };
  return excess(most) < 0 ? most : bisect(excess, 0, most);
}

/** The trace of the matrix that carries (f, a f′/λ) once round the vertex. */
function circuitTrace(sectors: readonly Sector[], lambda: number): number {
  let [a, b, c, d] = [1, 0, 0, 1];
  for (const { angle, weight } of sectors) {
    const [cos, sin] = [Math.cos(lambda * angle), Math.sin(lambda * angle)];
    [a, b, c, d] = [
      cos * a + (sin * c) / weight,
      cos * b + (sin * d) / weight,
      cos * c - weight * sin * a,
      cos * d - weight * sin * b,
    ];
  }
  return a + d;
}

/** The least λ above 0 for ∇·(a∇u) = 0, between walls or all the way round. */
export function scalarExponent(sectors: readonly Sector[], walls: Walls | undefined): number {
  if (walls) {
    const start = walls[0] ? 0 : Math.PI / 2;
    return turningExponent(sectors, start, start + (walls[0] === walls[1] ? Math.PI : Math.PI / 2), SMOOTH);
  }
  if (sectors.every(({ weight }) => Math.abs(weight / sectors[0].weight - 1) < 1e-6)) return SMOOTH;
  // By Floquet theory the first periodic eigenvalue lies between the first two with a wall put in.
  const [low, high] = [1, 2].map((turns) => turningExponent(sectors, 0, turns * Math.PI, 16));
  return Math.min(
    SMOOTH,
    bisect((lambda) => circuitTrace(sectors, lambda) - 2, low, high),
  );
}

/** Newton's method on sin²(λω) = aλ² + b. */
function williamsRoot(angle: number, a: number, b: number, guess: Complex): Complex | undefined {
  let lambda = guess;
  for (let i = 0; i < 50 && Math.abs(lambda.im) < 8; i++) {
    const [x, y] = [2 * angle * lambda.re, 2 * angle * lambda.im];
    const square = complexMultiply(lambda, lambda);
    const step = complexDivide(
      {
        re: (1 - Math.cos(x) * Math.cosh(y)) / 2 - a * square.re - b,
        im: (Math.sin(x) * Math.sinh(y)) / 2 - a * square.im,
      },
      {
        re: angle * Math.sin(x) * Math.cosh(y) - 2 * a * lambda.re,
        im: angle * Math.cos(x) * Math.sinh(y) - 2 * a * lambda.im,
      },
    );
    lambda = { re: lambda.re - step.re, im: lambda.im - step.im };
    if (complexAbs(step) < 1e-7) return lambda;
  }
  return undefined;
}

/** The least real part of a root of sin²(λω) = aλ² + b, apart from 0 and, if `skipsOne`, 1. */
function williamsExponent(angle: number, a: number, b: number, skipsOne: boolean): number {
  let least = SMOOTH;
  for (let re = 0.23; re < SMOOTH; re += 0.125) {
    for (const im of [0, 0.15, 0.7]) {
      const root = williamsRoot(angle, a, b, { re, im });
      if (!root || root.re < 1e-2 || (skipsOne && Math.hypot(root.re - 1, root.im) < 1e-5)) continue;
      least = Math.min(least, root.re);
    }
  }
  return least;
}

/** Williams (1952), for the displacement in a wedge of one material in plane strain, with κ = 3 − 4ν. */
export function elasticExponent(angle: number, kappa: number, walls: Walls): number {
  const sine = Math.sin(angle) ** 2;
  if (walls[0] !== walls[1]) return williamsExponent(angle, -sine / kappa, (kappa + 1) ** 2 / (4 * kappa), false);
  return walls[0] ? williamsExponent(angle, sine / kappa ** 2, 0, false) : stressFunctionExponent(angle);
}

/** The λ of a biharmonic r^(1+λ) f(θ) that vanishes with its gradient on both walls. The root 1 has no such f. */
export function stressFunctionExponent(angle: number): number {
  return williamsExponent(angle, Math.sin(angle) ** 2, 0, Math.abs(angle - Math.PI) > 1e-4);
}
