import { diffusion, helmholtz } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { describe, test } from 'vitest';
import { hermiteWavelet, radialHierarchical, waveletMultiscale } from '../../src/index.js';

const fixed = { default: { dirichlet: 'exact' } };
const line = { box: [[0, 1]] };
const ball = { ball: { radius: 1, dimension: 3 } };

const smooth = (frame) =>
  diffusion({
    constants: frame.constants,
    domain: { box: frame.box([0, 1]) },
    diffusivity: '1 + X',
    exact: 'sin(3*X) + 1',
    source: 'exact',
    boundary: fixed,
  });

const layered = (frame) =>
  diffusion({
    constants: frame.constants,
    domain: { box: frame.box([0, 1]), cuts: { x: frame.point([0.25]) } },
    regions: { film: 'X < 0.25' },
    diffusivity: { film: '1000*(1 + X)', default: '2 - X' },
    velocity: ['3/L'],
    reaction: '(1 + X)/L^2',
    exact: { film: '2 + sin(X)/1000', default: 'exp(X)' },
    jumps: 'exact',
    source: 'exact',
    boundary: { xmin: { robin: { coefficient: '2/L', value: 'exact' } }, xmax: { neumann: 'exact' } },
  });

const radial = (dimension, boundary) => (frame) =>
  diffusion({
    constants: frame.constants,
    domain: { ball: { radius: frame.scale, dimension } },
    diffusivity: '1 + (r/L)^2',
    reaction: '2/L^2',
    exact: 'exp(-(r/L)^2)',
    source: 'exact',
    boundary,
  });

const common = { otherData: { exact: 'x^3' }, notFinite: { source: 'log(0*x)' } };
const outOfScope = [
  { problem: helmholtz({ domain: line, wavenumber: 1, exact: 0, boundary: fixed }), mentions: 'helmholtz' },
  { problem: diffusion({ domain: ball, exact: 0, boundary: fixed }), mentions: 'ball' },
  { problem: diffusion({ domain: line, boundary: { default: { neumann: 0 } } }), mentions: 'constant' },
];
const meshes = [{ cells: 16 }, { cells: 32 }];

const specs = {
  'wavelet-multiscale': {
    ...common,
    cases: [
      { name: 'smooth', problem: smooth, method: waveletMultiscale(), meshes, order: 3, finestError: 2e-5 },
      {
        name: 'layered',
        problem: layered,
        method: waveletMultiscale({ degree: 2 }),
        meshes,
        order: 3,
        finestError: 1e-6,
      },
    ],
    automatic: { method: waveletMultiscale(), tolerances: [1e-9] },
    refusals: outOfScope,
  },
  'hermite-wavelet': {
    ...common,
    cases: [
      {
        name: 'smooth',
        problem: smooth,
        method: hermiteWavelet({ solver: 'wavelet' }),
        meshes,
        order: 4,
        finestError: 1e-7,
      },
      { name: 'layered', problem: layered, method: hermiteWavelet(), meshes, order: 4, finestError: 1e-8 },
    ],
    automatic: { method: hermiteWavelet(), tolerances: [1e-7] },
    refusals: outOfScope,
  },
  'radial-hierarchical': {
    otherData: { exact: 'r^4' },
    notFinite: { source: 'log(0*r)' },
    cases: [
      {
        name: 'a disc',
        problem: radial(2, fixed),
        method: radialHierarchical({ solver: 'cg' }),
        meshes,
        order: 2,
        finestError: 5e-4,
      },
      {
        name: 'dimension 3.5',
        problem: radial(3.5, { default: { robin: { coefficient: '1/L', value: 'exact' } } }),
        method: radialHierarchical({ degree: 2 }),
        meshes,
        order: 3,
        finestError: 1e-5,
      },
    ],
    automatic: { method: radialHierarchical(), tolerances: [1e-9] },
    refusals: [
      { problem: diffusion({ domain: line, exact: 0, boundary: fixed }), mentions: 'ball' },
      {
        problem: diffusion({ domain: ball, pointSources: [{ at: [0.5] }], exact: 0, boundary: fixed }),
        mentions: 'symmetry',
      },
    ],
  },
};

describe.each(Object.entries(specs))('%s', (_, spec) => {
  for (const { name, run } of conformanceChecks(spec)) test(name, run);
});
