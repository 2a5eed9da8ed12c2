import { diffusion } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { describe, it } from 'vitest';
import { crossInterfaceFDM } from '../src/cross-interface/index.js';
import { transportFDM } from '../src/transport/index.js';

const plain = {
  domain: {
    box: [
      [0, 1],
      [0, 1],
    ],
  },
  boundary: { default: { dirichlet: 0 } },
};
const refused = (changes, mentions) => ({ problem: diffusion({ ...plain, ...changes }), mentions });
const shared = {
  otherData: { exact: 'cos(X + 2*Y)' },
  notFinite: { source: 'log(0*x)' },
};
const refusals = [
  refused({ reaction: 1 }, 'reaction'),
  refused({ pointSources: [{ at: [0.5, 0.5] }] }, 'point sources'),
  refused({ diffusivity: '1 + x' }, 'diffusivity'),
  refused({ domain: { disc: { radius: 1 } } }, 'box'),
  refused(
    {
      domain: {
        box: [
          [0, Math.SQRT2],
          [0, 1],
        ],
      },
    },
    'square cells',
  ),
  refused({ boundary: { default: { robin: { coefficient: 1 } } } }, 'robin'),
];

/** Three by three blocks on a rectangle, with jumps between them and one Neumann side. */
const checkerboard = (xs, ys) => (frame) =>
  diffusion({
    constants: frame.constants,
    domain: {
      box: frame.box([0, 1.5], [0, 1]),
      cuts: { x: xs.map((x) => frame.point([x, 0])[0]), y: ys.map((y) => frame.point([0, y])[1]) },
    },
    regions: { dark: `(X > ${xs[0]} && X < ${xs[1]}) == (Y > ${ys[0]} && Y < ${ys[1]})` },
    diffusivity: { dark: 20, default: 1 },
    exact: { dark: 'sin(2*X + Y)', default: 'exp(X - 2*Y)' },
    source: 'exact',
    jumps: 'exact',
    boundary: { xmin: { neumann: 'exact' }, default: { dirichlet: 'exact' } },
  });

describe('cross-interface-fdm', () => {
  const method = crossInterfaceFDM();
  const checks = conformanceChecks({
    cases: [
      {
        name: 'aligned',
        problem: checkerboard([0.5, 1], [1 / 3, 2 / 3]),
        method,
        meshes: [{ cells: [18, 12] }, { cells: [36, 24] }],
        order: 6,
        finestError: 1e-9,
      },
      {
        name: 'off the grid',
        problem: checkerboard([0.47, 1.03], [0.31, Math.SQRT1_2]),
        method,
        meshes: [{ cells: [18, 12] }, { cells: [36, 24] }],
        order: 4,
        finestError: 1e-5,
        automatic: { tolerances: [1e-3] },
      },
    ],
    automatic: { method, tolerances: [1e-7] },
    refusals: [...refusals, refused({ velocity: [1, 0] }, 'velocity')],
    ...shared,
  });
  for (const { name, run } of checks) it(name, run);
});

describe('transport-fdm', () => {
  const method = transportFDM();
  const problem = (frame) =>
    diffusion({
      constants: frame.constants,
      domain: { box: frame.box([0, 1], [0, 0.5]) },
      velocity: ['-3/L', '5/L'],
      exact: 'sin(3*X + 1)*exp(Y)',
      source: 'exact',
      boundary: { default: { dirichlet: 'exact' } },
    });
  const checks = conformanceChecks({
    cases: [
      {
        name: 'oblique flow',
        problem,
        method,
        meshes: [{ size: 1 / 16 }, { size: 1 / 32 }],
        order: 6,
        finestError: 2e-8,
      },
    ],
    automatic: { method, tolerances: [1e-7] },
    refusals: [
      ...refusals,
      refused({ velocity: ['y', 0] }, 'velocity'),
      refused({ boundary: { default: { neumann: 0 } } }, 'neumann'),
    ],
    ...shared,
  });
  for (const { name, run } of checks) it(name, run);
});
