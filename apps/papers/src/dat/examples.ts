// The examples of chapter 2. The thesis writes (a u′)′ + κ² u = f, so the density is 1/a, the wavenumber κ/√a, and the
// source −f.
import { box, type HelmholtzInput, type HelmholtzProblem, helmholtz } from '@undula/core';

type Boundary = HelmholtzInput['boundary'];

const byPiece = (values: readonly string[]): Record<string, string> =>
  Object.fromEntries(values.map((value, i) => [`p${i}`, value]));

function regionsBetween(cuts: readonly number[]): Record<string, string> {
  return byPiece([0, ...cuts].map((low, i) => `x > ${low} && x < ${cuts[i] ?? 1}`));
}

function layered(cuts: number[], a: string[], kappa: string[], f: string[], boundary: Boundary): HelmholtzProblem {
  return helmholtz({
    domain: { box: [[0, 1]], cuts: { x: cuts } },
    regions: regionsBetween(cuts),
    density: byPiece(a.map((each) => `1/(${each})`)),
    wavenumber: byPiece(kappa.map((each, i) => `(${each})/sqrt(${a[i]})`)),
    source: byPiece(f.map((each) => `-(${each})`)),
    boundary,
  });
}

const outgoing = { impedance: 0 };
const alternate = (even: string, odd: string): string[] =>
  Array.from({ length: 8 }, (_, i) => (i % 2 === 0 ? even : odd));

export const example1 = (): HelmholtzProblem =>
  layered([], ['1'], ['1e6'], ['1e12*cosh(x)'], { xmin: { dirichlet: 0 }, xmax: outgoing });

export const example2 = (): HelmholtzProblem =>
  layered(
    [1, 2, 3, 4, 5, 6, 7].map((i) => i / 8),
    ['1', '0.1', '1', '0.01', '1', '0.001', '1', '0.0001'],
    alternate('1e4', '500'),
    alternate('1e7*exp(x)', '-exp(-2*x)'),
    { xmin: { dirichlet: 0 }, xmax: outgoing },
  );

export const example3 = (): HelmholtzProblem =>
  layered(
    [0.31, 0.69, 0.81],
    ['exp(-x)', 'exp(x) + 1', 'exp(-x)', 'exp(x) + 1'],
    ['1e4*exp(2*x)', '1e5*x^4', '1e4*(1 + x^4)', '1e5*exp(-3*x)'],
    ['1e7', '1e7*x^2', '1e7*x^3', '1e7*x^5'],
    { xmin: { dirichlet: 1 }, xmax: outgoing },
  );

export const example4 = (): HelmholtzProblem =>
  layered([], ['1.1 + sin(40*pi*x)'], ['1e5*(1 - (x - 0.5)^2)'], ['1e9*(x^7 + 1)'], {
    xmin: { impedance: 'sqrt(1.1)' },
    xmax: outgoing,
  });

export const example5 = (): HelmholtzProblem =>
  layered(
    [0.23, 0.53, 0.83],
    [5, 2, 9, 5].map((mean) => `${mean} + sin(10*pi*x)`),
    ['2000*exp(-x)', '2000', '1000*exp(x)', '2000'],
    ['cosh(x)', 'sinh(x)', '-cosh(x)', '-sinh(x)'].map((each) => `2^21*(${each})`),
    { xmin: { neumann: -5 }, xmax: outgoing },
  );

function annulus(interfaceRadius: number): HelmholtzInput['domain'] {
  const circle = (radius: number): { disc: { center: [number, number]; radius: number } } => ({
    disc: { center: [0, 0], radius },
  });
  return {
    ...circle(4),
    name: 'outer',
    inclusions: [{ ...circle(interfaceRadius), name: 'ring', holes: [{ ...circle(1), name: 'hole' }] }],
  };
}

export const example6 = (): HelmholtzProblem =>
  helmholtz({
    domain: annulus(2),
    wavenumber: { ring: 50, default: 100 },
    boundary: {
      hole: { neumann: 0 },
      outer: { robin: { coefficient: '1/8 - 100*i', value: '(100*i*nx + 1/8 - 100*i)*exp(100*i*x)' } },
    },
  });

export const example7 = (): HelmholtzProblem =>
  helmholtz({
    domain: annulus(3),
    wavenumber: { ring: 400, default: 50 },
    source: { ring: '-1e5*besselj(1, r)', default: '-1e4*besselj(0, r)' },
    boundary: { hole: { dirichlet: 'sin(4*theta)/sqrt(pi)' }, outer: outgoing },
  });

/** The thesis puts the middle term of the source on the first piece, but computes with it here. */
export const example8 = (): HelmholtzProblem =>
  helmholtz({
    domain: { ...box([0, 1], [0, 1]), cuts: { x: [0.3, 0.7] } },
    regions: regionsBetween([0.3, 0.7]),
    wavenumber: byPiece([
      '128',
      'sqrt(32*(900000*x^5 - 2250000*x^4 + 2130000*x^3 - 945000*x^2 + 198450*x - 15445))',
      '256',
    ]),
    source: byPiece(
      ['(6*x + 1)*cos(6.5*pi*y)', '2*cos(25.5*pi*y)', '(7 - 6*x)*cos(6.5*pi*y)'].map((each) => `-5000*sqrt(2)*${each}`),
    ),
    boundary: {
      xmin: { dirichlet: 'sqrt(2)*(cos(14.5*pi*y) + cos(30.5*pi*y))' },
      xmax: outgoing,
      ymin: { neumann: 0 },
      ymax: { dirichlet: 0 },
    },
  });
