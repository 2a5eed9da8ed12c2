import { schrodinger, solve } from '@undula/core';
import { schrodingerDG } from '../src/index.js';

export const line = { box: [[0, 1]] };
export const square = {
  box: [
    [0, 1],
    [0, 1],
  ],
};
export const walls = { default: { dirichlet: 0 } };

/** Initial and boundary values come from the exact solution. */
export const known = (domain, potential, exact, rest = {}) =>
  schrodinger({
    domain,
    potential,
    exact,
    initial: 'exact',
    duration: 1,
    boundary: { default: { dirichlet: 'exact' } },
    ...rest,
  });

/** A free Gaussian packet in the variable x. */
export const packet = (x, k) => `exp((-${x}^2 + i*${k}*${x} - i*${k}^2*t/2)/(1 + 2*i*t))/sqrt(1 + 2*i*t)`;

export const oscillator = known(
  { box: [[-3, 3]] },
  '50*x^2',
  '(10/pi)^(1/4)*(40*x^2 - 2)*exp(-5*x^2 - 25*i*t)/sqrt(8)',
);

export const squareWell = known(
  { box: [[-Math.SQRT2, Math.SQRT2]] },
  'abs(x) < 1/sqrt(2) ? 0 : 20',
  'exp(-i*k^2*t)*(abs(x) < 1/sqrt(2) ? cos(sqrt(2)*k*x) : cos(k)*sinh(q*(2 - sqrt(2)*abs(x)))/sinh(q))',
  { constants: { k: 3.731883803219058, q: 'sqrt(20 - k^2)' } },
);

export const march = (problem, options, mesh, output = undefined) =>
  solve(problem, { method: schrodingerDG(options), mesh, output });

export const errorOf = async (problem, options, mesh) => (await march(problem, options, mesh)).errors().relativeL2;
