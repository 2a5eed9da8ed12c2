import { diffusion, polygon } from '@undula/core';
import { expect, it } from 'vitest';
import { solve } from '../src/index.js';

const domain = polygon([
  [0, 0],
  [2, 0],
  [2, 1],
  [0, 2],
]);
const problem = diffusion({ domain, source: 1, boundary: { default: { dirichlet: 'x*y' } } });

it('mixed-vem agrees with harmonic-vem', async () => {
  const against = await solve(problem, { method: 'harmonic-vem', tolerance: 1e-5 });
  const u = await solve(problem, { method: 'mixed-vem', mesh: { size: 0.4 } });
  expect(u.errors({ against }).relativeL2).toBeLessThan(1e-3);
});

it('it is chosen where the diffusivity varies on a polygon', async () => {
  const u = await solve(problem.with({ diffusivity: '1 + x*y' }), { mesh: { size: 0.5 } });
  expect(u.method).toBe('mixed-vem');
});
