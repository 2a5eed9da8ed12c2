import { elastic } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { describe, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';
import { square } from './support/solids.js';

const checks = conformanceChecks({
  cases: [
    {
      name: 'triangles, all four conditions',
      problem: (frame) =>
        elastic({
          constants: { ...frame.constants, R: 'hypot(X + 1, Y + 0.4)', P: 'hankel1(1, 2*R)/R', S: 'hankel1(1, 4*R)/R' },
          domain: { box: frame.box([0, 1], [0, 1]) },
          density: 3,
          pSpeed: 'L',
          sSpeed: 'L/2',
          omega: 2,
          exact: ['P*(X + 1) - S*(Y + 0.4)', 'P*(Y + 0.4) + S*(X + 1)'],
          boundary: {
            xmin: { dirichlet: 'exact' },
            ymin: { neumann: 'exact' },
            xmax: { robin: { coefficient: '(2 + Y - i)*L', value: 'exact' } },
            ymax: { impedance: 'exact' },
          },
        }),
      method: planeWaveDG({ degree: 3 }),
      meshes: [4, 8].map((cells) => ({ cells, shape: 'simplex' })),
      order: 4,
      finestError: 2e-4,
    },
    {
      name: 'a lossy solid with a body force',
      problem: (frame) =>
        elastic({
          constants: frame.constants,
          domain: { box: frame.box([0, 1], [0, 1]) },
          density: 2,
          young: '(1 - 0.2*i)*L^2',
          poisson: 0.45,
          omega: 2,
          exact: ['sin(2*X + Y) + i*X*Y', 'exp(X - Y^2)'],
          source: 'exact',
          boundary: { xmin: { dirichlet: 'exact' }, ymax: { neumann: 'exact' }, default: { impedance: 'exact' } },
        }),
      method: planeWaveDG({ degree: 4 }),
      meshes: [{ cells: 3 }, { cells: 6 }],
      order: 4,
      finestError: 3e-5,
    },
    {
      name: 'cubes with a body force',
      problem: (frame) =>
        elastic({
          constants: frame.constants,
          domain: { box: frame.box([0, 1], [0, 1], [0, 1]) },
          density: 1,
          lambda: '2*L^2',
          mu: 'L^2',
          omega: 1,
          exact: ['X*Z*cos(Y)', '-Z*sin(Y)', 'exp(X*Y/3)'],
          source: 'exact',
          boundary: { zmin: { dirichlet: 'exact' }, xmax: { neumann: 'exact' }, default: { impedance: 'exact' } },
        }),
      method: planeWaveDG({ degree: 3 }),
      meshes: [{ cells: 1 }, { cells: 2 }],
      order: 3.5,
      finestError: 1e-3,
      automatic: { tolerances: [1e-2] },
    },
    {
      name: 'a line',
      problem: (frame) =>
        elastic({
          constants: frame.constants,
          domain: { box: frame.box([0, 1]) },
          density: 1,
          lambda: '2*L^2',
          mu: 'L^2',
          omega: 14,
          exact: ['exp(-X)*cos(5*X) + i*X'],
          source: 'exact',
          boundary: { xmin: { neumann: 'exact' }, xmax: { impedance: 'exact' } },
        }),
      method: planeWaveDG({ degree: 4 }),
      meshes: [{ cells: 8 }, { cells: 16 }],
      order: 5,
      finestError: 1e-6,
    },
  ],
  automatic: { method: planeWaveDG(), tolerances: [1e-6] },
  refusals: [
    {
      problem: elastic({
        domain: square,
        density: 1,
        young: '1 + x',
        poisson: 0.3,
        omega: 1,
        boundary: { default: { neumann: 0 } },
      }),
      mentions: 'varies inside the cell',
    },
  ],
  otherData: { exact: ['exp(2*i*x)', 'exp(4*i*x)'] },
  notFinite: { exact: undefined, boundary: { default: { impedance: [0, 'log(0*x)'] } } },
});

describe('elastic plane-wave DG', () => {
  for (const { name, run } of checks) test(name, run);
});
