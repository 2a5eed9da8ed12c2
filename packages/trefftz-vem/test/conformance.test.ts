import { diffusion, helmholtz } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { describe, it } from 'vitest';
import { harmonicVEM, planeWaveVEM, trefftzVEM } from '../src/index.js';

const square = [
  [0, 1],
  [0, 1],
];
const dirichlet = { default: { dirichlet: 'exact' } };
const mixed = { xmin: { neumann: 'exact' }, ymin: { robin: { coefficient: '2/L', value: 'exact' } }, ...dirichlet };
const squares = [{ cells: 3 }, { cells: 6 }];
const laplace = (keys) => diffusion({ domain: { box: square }, exact: 0, boundary: dirichlet, ...keys });
const waves = (keys) => helmholtz({ domain: { box: square }, wavenumber: 3, exact: 0, boundary: dirichlet, ...keys });

const hankel = (frame) =>
  helmholtz({
    constants: frame.constants,
    domain: { box: frame.box(...square) },
    wavenumber: '4/L',
    exact: 'hankel1(0, 4*hypot(X + 1, Y))',
    boundary: { ...mixed, xmax: { impedance: 'exact' } },
  });

const waveData = { otherData: { exact: 'exp(4*i*x)' }, notFinite: { exact: 'log(0*x)' } };

const specs = {
  'harmonic-vem': {
    cases: [
      {
        name: 'a source, and every condition',
        problem: (frame) =>
          diffusion({
            constants: frame.constants,
            domain: { box: frame.box(...square) },
            exact: 'exp(X)*sin(2*Y)',
            source: 'exact',
            boundary: mixed,
          }),
        method: harmonicVEM({ degree: 3 }),
        meshes: squares,
        order: 4,
        finestError: 3e-5,
      },
    ],
    automatic: { method: harmonicVEM(), tolerances: [1e-6] },
    refusals: [
      { problem: waves(), mentions: 'helmholtz' },
      { problem: laplace({ velocity: [1, 0] }), mentions: 'velocity' },
      { problem: laplace({ diffusivity: '1 + x' }), mentions: 'varies' },
      { problem: laplace({ domain: { box: [[0, 1]] } }), mentions: 'two dimensions' },
    ],
    otherData: { exact: 'x^3' },
    notFinite: { source: 'log(0*x)' },
  },
  'trefftz-vem': {
    cases: [
      {
        name: 'Bessel functions',
        problem: hankel,
        method: trefftzVEM({ degree: 3 }),
        meshes: squares,
        order: 4,
        finestError: 3e-4,
      },
      {
        name: 'plane waves',
        problem: hankel,
        method: trefftzVEM({ degree: 4, basis: 'plane-waves' }),
        meshes: squares,
        order: 5,
        finestError: 3e-5,
      },
    ],
    automatic: { method: trefftzVEM(), tolerances: [1e-7] },
    refusals: [
      { problem: laplace(), mentions: 'diffusion' },
      { problem: waves({ wavenumber: '3 + x' }), mentions: 'varies' },
    ],
    ...waveData,
  },
  'plane-wave-vem': {
    cases: [
      {
        name: 'squares',
        problem: hankel,
        method: planeWaveVEM({ degree: 3 }),
        meshes: squares,
        order: 4,
        finestError: 5e-4,
      },
    ],
    automatic: { method: planeWaveVEM(), tolerances: [1e-4] },
    refusals: [
      { problem: waves({ source: 1 }), mentions: 'volume source' },
      { problem: waves({ wavenumber: '3 + i' }), mentions: 'real' },
      { problem: waves({ wavenumber: 'x < 0.5 ? 3 : 4' }), mentions: 'one medium' },
    ],
    ...waveData,
  },
};

describe.each(Object.entries(specs))('%s', (_name, spec) => {
  for (const { name, run } of conformanceChecks(spec)) it(name, run);
});
