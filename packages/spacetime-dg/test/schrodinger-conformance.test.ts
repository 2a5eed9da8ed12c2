import { helmholtz, schrodinger } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { test } from 'vitest';
import { schrodingerDG } from '../src/index.js';
import { known, line, walls } from './schrodinger-problems.js';

const framed = (frame, box, potential, exact, rest = {}) =>
  known({ box: frame.box(...box) }, `(${potential})/L^2`, exact, {
    constants: { ...frame.constants, T: 't/L^2' },
    duration: '0.5*L^2',
    ...rest,
  });
const absorbing = { robin: { coefficient: '-2*i/L', value: 'exact' } };

const checks = conformanceChecks({
  cases: [
    {
      name: 'a reflectionless potential',
      problem: (frame) => framed(frame, [[-2, 2]], '-1/cosh(X)^2', '(sqrt(2)*i - tanh(X))*exp(i*(sqrt(2)*X - T))'),
      method: schrodingerDG({ degree: 3 }),
      meshes: [16, 32].map((cells) => ({ cells, steps: cells / 4 })),
      order: 4,
      finestError: 1e-5,
    },
    {
      name: 'a source and a potential that changes',
      problem: (frame) =>
        framed(frame, [[0, 1]], '3*X*T', 'cos(2*X + T) + i*exp(X*T)', {
          source: 'exact',
          boundary: { xmin: { neumann: 'exact' }, xmax: absorbing },
        }),
      method: schrodingerDG({ degree: 2 }),
      meshes: [4, 8].map((cells) => ({ cells, steps: cells })),
      order: 3,
      finestError: 5e-4,
      automatic: { tolerances: [1e-4] },
    },
    {
      name: 'triangles, all conditions',
      problem: (frame) =>
        framed(
          frame,
          [
            [0, 1],
            [0, 1],
          ],
          '1',
          'exp(i*(2*X + Y - 3.5*T))',
          {
            boundary: { xmin: { dirichlet: 'exact' }, xmax: { neumann: 'exact' }, default: absorbing },
          },
        ),
      method: schrodingerDG({ degree: 2 }),
      meshes: [3, 6].map((cells) => ({ cells, steps: cells, shape: 'simplex' })),
      order: 3,
      finestError: 3e-3,
      automatic: { tolerances: [1e-2] },
    },
  ],
  automatic: { method: schrodingerDG(), tolerances: [1e-3, 1e-8] },
  refusals: [
    { problem: helmholtz({ domain: line, wavenumber: 1, boundary: walls }), mentions: 'helmholtz' },
    {
      problem: schrodinger({ domain: { ball: { radius: 1, dimension: 3 } }, initial: 1, duration: 1, boundary: walls }),
      mentions: 'ball',
    },
  ],
  otherData: { initial: 'x^2', boundary: { default: { dirichlet: '4 + t' } }, exact: undefined },
  notFinite: { initial: 'log(0*x)' },
});

for (const { name, run } of checks) test(name, run);
