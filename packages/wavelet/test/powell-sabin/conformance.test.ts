import { diffusion, plate } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { test } from 'vitest';
import { powellSabin } from '../../src/index.js';

const derived = { source: 'exact', boundary: { default: { clamped: 'exact' } } };

const tapered = (frame) =>
  plate({
    constants: frame.constants,
    domain: { box: frame.box([0, 1], [0, 1]) },
    rigidity: '1 + X*Y',
    exact: 'exp(X)*sin(2*Y)',
    ...derived,
  });

const round = (frame) =>
  plate({
    constants: frame.constants,
    domain: { disc: { center: frame.point([0, 0]), radius: frame.scale } },
    exact: '(1 - X^2 - Y^2)^2*exp(X)',
    source: 'exact',
    boundary: { default: { clamped: 0 } },
  });

const grids = [{ cells: 8 }, { cells: 16 }];
const checks = conformanceChecks({
  cases: [
    { name: 'quadratics', problem: tapered, method: powellSabin(), meshes: grids, order: 2, finestError: 6e-5 },
    {
      name: 'quintics on a disc',
      problem: round,
      method: powellSabin({ degree: 5 }),
      meshes: [0, 1].map((refine) => ({ size: 0.5, refine })),
      order: 6,
      finestError: 1e-6,
    },
  ],
  automatic: { method: powellSabin(), tolerances: [1e-4] },
  refusals: [
    {
      problem: diffusion({ domain: { box: [[0, 1]] }, boundary: { default: { dirichlet: 0 } } }),
      mentions: 'diffusion',
    },
    {
      problem: plate({ domain: { box: [[0, 1]] }, boundary: { default: { clamped: 0 } } }),
      mentions: 'two dimensions',
    },
  ],
  otherData: { exact: 'x^3*y' },
  notFinite: { source: 'log(0*x)' },
});

for (const { name, run } of checks) test(name, run);
