import { diffusion, helmholtz } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { describe, test } from 'vitest';
import { dat, fourier } from '../src/index.js';

const unit = [0, 1];
const open = { default: { impedance: 0 } };
const walls = { default: { dirichlet: 0 } };
const laplace = { problem: diffusion({ domain: { box: [unit] }, boundary: walls }), mentions: 'diffusion' };
const allOpen = {
  problem: helmholtz({ domain: { box: [unit, unit] }, wavenumber: 3, boundary: open }),
  mentions: 'not separable',
};
const manufactured = (frame, keys) => helmholtz({ constants: frame.constants, source: 'exact', ...keys });

const datChecks = conformanceChecks({
  cases: [
    {
      name: 'a varying, lossy interval',
      problem: (frame) =>
        manufactured(frame, {
          domain: { box: frame.box(unit) },
          wavenumber: '(10 + 5*X^2 + i)/L',
          density: '2 + sin(3*X)',
          exact: 'exp(9*i*X) + X',
          boundary: { xmin: { dirichlet: 'exact' }, xmax: { robin: { coefficient: '(1 - i)/L', value: 'exact' } } },
        }),
      method: dat({ order: 6 }),
      meshes: [{ cells: 16 }, { cells: 32 }],
      order: 6,
      finestError: 1e-6,
    },
    {
      name: 'a ball',
      problem: (frame) =>
        manufactured(frame, {
          domain: { ball: { radius: frame.scale, dimension: 3 } },
          wavenumber: '(6 + X)/L',
          exact: 'cos(7*X)',
          boundary: { default: { impedance: 'exact' } },
        }),
      fixedOrigin: true,
      method: dat({ order: 4 }),
      meshes: [{ cells: 32 }, { cells: 64 }],
      order: 4,
      finestError: 1e-5,
    },
    {
      name: 'a rectangle layered in y, by the tree',
      problem: (frame) =>
        manufactured(frame, {
          domain: { box: frame.box(unit, unit) },
          wavenumber: '(5 + Y)/L',
          exact: 'sin(1.5*pi*X)*exp(4*i*Y)',
          boundary: { xmin: { dirichlet: 0 }, xmax: { neumann: 0 }, default: { impedance: 'exact' } },
        }),
      method: dat({ order: 4, modes: 4, tree: true }),
      meshes: [{ cells: 16 }, { cells: 32 }],
      order: 4,
      finestError: 1e-5,
    },
  ],
  automatic: { method: dat(), tolerances: [1e-9] },
  refusals: [
    laplace,
    allOpen,
    {
      problem: helmholtz({ domain: { box: [unit, unit] }, wavenumber: '3 + x*y', boundary: walls }),
      mentions: 'wavenumber varies',
    },
    {
      problem: helmholtz({ domain: { disc: { radius: 1 } }, wavenumber: '3 + x', boundary: open }),
      mentions: 'with the angle',
    },
  ],
  otherData: { exact: 'cos(5*x)' },
  notFinite: { source: 'log(-abs(x) + abs(x))' },
});

const fourierChecks = conformanceChecks({
  cases: [
    {
      name: 'all four conditions',
      problem: (frame) =>
        helmholtz({
          constants: frame.constants,
          domain: { box: frame.box([0, 1.5], unit) },
          wavenumber: '6/L',
          density: 2,
          exact: 'exp(6*i*(0.6*X + 0.8*Y)) + hankel1(0, 6*hypot(X + 1, Y + 1))',
          boundary: {
            xmin: { dirichlet: 'exact' },
            xmax: { neumann: 'exact' },
            ymin: { impedance: 'exact' },
            ymax: { robin: { coefficient: '2/L', value: 'exact' } },
          },
        }),
      method: fourier(),
      meshes: [{ cells: 12 }, { cells: 24 }],
      order: 5,
      finestError: 1e-6,
    },
  ],
  automatic: { method: fourier(), tolerances: [1e-8] },
  refusals: [
    laplace,
    allOpen,
    {
      problem: helmholtz({ domain: { box: [unit, unit] }, wavenumber: '3 + x', boundary: walls }),
      mentions: 'constant',
    },
  ],
  otherData: { exact: 'exp(6*i*x)' },
  notFinite: { boundary: { default: { dirichlet: 'log(-abs(x) + abs(x))' } } },
});

describe.each([
  ['dat', datChecks],
  ['fourier', fourierChecks],
])('%s', (_, checks) => {
  for (const { name, run } of checks) test(name, run);
});
