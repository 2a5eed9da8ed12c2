import { diffusion, helmholtz } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { describe, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';

const square = {
  box: [
    [0, 1],
    [0, 1],
  ],
};
const open = { default: { impedance: 0 } };

const checks = conformanceChecks({
  cases: [
    {
      name: 'triangles, all four conditions',
      problem: (frame) =>
        helmholtz({
          constants: frame.constants,
          domain: { box: frame.box([0, 1], [0, 1]) },
          wavenumber: '5/L',
          exact: 'hankel1(1, 5*hypot(X + 1, Y + 0.4)) * exp(i*atan2(Y + 0.4, X + 1))',
          boundary: {
            xmin: { dirichlet: 'exact' },
            ymin: { neumann: 'exact' },
            xmax: { robin: { coefficient: '(2 + Y - i)/L', value: 'exact' } },
            ymax: { impedance: 'exact' },
          },
        }),
      method: planeWaveDG({ degree: 3 }),
      meshes: [4, 8, 16].map((cells) => ({ cells, shape: 'simplex' })),
      order: 4,
      finestError: 2e-5,
    },
    {
      name: 'two lossy media with a source and jumps',
      problem: (frame) =>
        helmholtz({
          constants: frame.constants,
          domain: { box: frame.box([0, 1], [0, 1]), cuts: { x: frame.point([0.5]) } },
          regions: { left: 'X < 0.5' },
          wavenumber: { left: '(3 + 0.5*i)/L', default: '6/L' },
          density: { left: 2.5, default: 1 },
          exact: { left: 'sin(2*X + Y) + i*X*Y', default: 'exp(X - Y^2)' },
          source: 'exact',
          jumps: [{ from: 'default', to: 'left', value: 'exact', flux: 'exact' }],
          boundary: { xmin: { dirichlet: 'exact' }, default: { impedance: 'exact' } },
        }),
      method: planeWaveDG({ degree: 4 }),
      meshes: [{ cells: 4 }, { cells: 8 }],
      order: 4,
      finestError: 1e-6,
    },
    {
      name: 'cubes',
      problem: (frame) =>
        helmholtz({
          constants: { ...frame.constants, R: 'sqrt((X + 2)^2 + (Y - 0.3)^2 + (Z + 1)^2)' },
          domain: { box: frame.box([0, 1], [0, 1], [0, 1]) },
          wavenumber: '3/L',
          exact: 'exp(3*i*R)/R',
          boundary: { zmin: { dirichlet: 'exact' }, default: { impedance: 'exact' } },
        }),
      method: planeWaveDG({ degree: 3 }),
      meshes: [{ cells: 2 }, { cells: 4 }],
      order: 4,
      finestError: 3e-4,
    },
    {
      name: 'an interval with a source',
      problem: (frame) =>
        helmholtz({
          constants: frame.constants,
          domain: { box: frame.box([0, 1]) },
          wavenumber: '7/L',
          exact: 'exp(-X) * cos(5*X) + i*X',
          source: 'exact',
          boundary: { xmin: { neumann: 'exact' }, xmax: { impedance: 'exact' } },
        }),
      method: planeWaveDG({ degree: 4 }),
      meshes: [{ cells: 8 }, { cells: 16 }],
      order: 5,
      finestError: 1e-6,
    },
  ],
  automatic: { method: planeWaveDG(), tolerances: [1e-3, 1e-7] },
  refusals: [
    { problem: diffusion({ domain: square, boundary: { default: { dirichlet: 0 } } }), mentions: 'diffusion' },
    { problem: helmholtz({ domain: square, wavenumber: '5 + x', boundary: open }), mentions: 'varies inside the cell' },
    {
      problem: helmholtz({ domain: square, wavenumber: 5, boundary: { default: { radiation: 'aperture' } } }),
      mentions: 'aperture',
    },
    {
      problem: helmholtz({ domain: { ball: { radius: 1, dimension: 3 } }, wavenumber: 5, boundary: open }),
      mentions: 'ball',
    },
  ],
  otherData: { exact: 'exp(i*(3*x + 4*y))' },
  notFinite: { exact: undefined, boundary: { default: { impedance: 'log(0*x)' } } },
});

describe('plane-wave DG', () => {
  for (const { name, run } of checks) test(name, run);
});
