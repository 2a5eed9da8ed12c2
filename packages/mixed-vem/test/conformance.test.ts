import { diffusion, helmholtz } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { describe, test } from 'vitest';
import { mixedVEM } from '../src/index.js';
import { fiveSpot, manufactured } from './problems.js';

const boundary = { default: { dirichlet: 'exact' } };
const square = (frame) => ({ constants: frame.constants, domain: { box: frame.box([0, 1], [0, 1]) } });
const coupled = (frame) =>
  manufactured(
    { concentration: '0.5 + 0.4*sin(2*X - t/L)*cos(Y)', pressure: 'L*(1 + sin(X)*Y)', velocity: ['1 + Y^2', 'sin(X)'] },
    { ...square(frame), duration: 'L/4', diffusivity: '0.2*L', viscosity: '1 + c' },
  );

describe('miscible displacement', () => {
  const meshes = [3, 6].map((cells) => ({ cells, steps: cells }));
  const checks = conformanceChecks({
    cases: [
      {
        name: 'degree 1 on squares',
        problem: coupled,
        method: mixedVEM({ degree: 1 }),
        meshes,
        order: 2,
        fieldOrders: { pressure: 2, velocity: 2 },
        finestError: 1e-3,
      },
    ],
    automatic: { method: mixedVEM(), tolerances: [3e-3] },
    refusals: [
      { problem: helmholtz({ domain: { box: [[0, 1]] }, wavenumber: 1, exact: 0, boundary }), mentions: 'helmholtz' },
      { problem: fiveSpot({ porosity: '1 + t' }), mentions: 'time' },
    ],
    otherData: { initial: 0, source: 1 },
    notFinite: { source: 'log(0*x)' },
  });
  for (const { name, run } of checks) test(name, run, 60_000);
});

describe('diffusion', () => {
  const problem = (frame) =>
    diffusion({
      ...square(frame),
      diffusivity: '2 + sin(3*X*Y)',
      velocity: ['3*Y/L', '-2/L'],
      reaction: '(X - 0.5)/L^2',
      exact: 'exp(X)*cos(2*Y)',
      source: 'exact',
      boundary: { xmin: { neumann: 'exact' }, ymin: { robin: { coefficient: '2/L', value: 'exact' } }, ...boundary },
    });
  const checks = conformanceChecks({
    cases: [
      {
        name: 'degree 2',
        problem,
        method: mixedVEM({ degree: 2 }),
        meshes: [{ cells: 4 }, { cells: 8 }],
        order: 4,
        finestError: 1e-4,
      },
    ],
    automatic: { method: mixedVEM(), tolerances: [1e-4] },
    refusals: [{ problem: diffusion({ domain: { box: [[0, 1]] }, exact: 0, boundary }), mentions: '2D' }],
    otherData: { exact: 'x*y^5' },
    notFinite: { source: 'log(0*x)' },
  });
  for (const { name, run } of checks) test(name, run, 60_000);
});
