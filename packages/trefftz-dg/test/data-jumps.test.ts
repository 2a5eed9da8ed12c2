import { box, disc, helmholtz, solve } from '@undula/core';
import { expect, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';
import { gap } from './support/measures.js';

const square = box([0, 1], [0, 1]);
const piston = (domain, value) =>
  helmholtz({ domain, wavenumber: 1e-3, boundary: { xmin: { neumann: value }, default: { neumann: 0 } } });

test('a piston sends in all of its flux', async () => {
  const u = await solve(piston(square, 'y < 0.377 ? 1 : 0'), { method: planeWaveDG(), tolerance: 1e-5 });
  expect(gap(u.at([0.5, 0.5]), { re: -0.377e6, im: 0 })).toBeLessThan(1);
});

test('in a box the grid follows a rectangular piston', async () => {
  const problem = piston(box([0, 1], [0, 1], [0, 1]), 'y < 0.377 && z > 0.6 ? 1 : 0');
  const u = await solve(problem, { method: planeWaveDG({ degree: 2 }), tolerance: 1e-3 });
  expect(gap(u.at([0.5, 0.5, 0.5]), { re: -0.377 * 0.4e6, im: 0 })).toBeLessThan(1);
});

test('a step in the value on an arc gives the mean at the centre', async () => {
  const boundary = { default: { dirichlet: ({ x }) => (x > 0.9 ? 1 : 0) } };
  const u = await solve(helmholtz({ domain: disc([0, 0], 1), wavenumber: 1e-4, boundary }), {
    method: planeWaveDG(),
    tolerance: 1e-5,
  });
  expect(u.toleranceMet).toBe(true);
  expect(gap(u.at([0, 0]), { re: Math.acos(0.9) / Math.PI, im: 0 })).toBeLessThan(1e-6);
});

test('a fixed grid that misses the jump says where it is', async () => {
  const u = await solve(piston(square, 'y < 0.377 ? 1 : 0'), {
    method: planeWaveDG({ degree: 3 }),
    mesh: { cells: 4 },
  });
  expect(u.warnings.find(({ message }) => message.includes('jump')).position[1]).toBeCloseTo(0.377, 9);
});
