import { box, helmholtz } from '@undula/core';
import { expect, it } from 'vitest';
import { solve } from '../src/index.js';

const boundary = { ymin: { neumann: 0 }, default: { impedance: 0 } };

it('the Helmholtz differences agree with plane-wave DG', async () => {
  const problem = helmholtz({
    domain: box([0, 1.5], [0, 1]),
    wavenumber: 8,
    density: 2,
    source: 'sin(2*pi*x/1.5)^4*y',
    incident: { planeWave: [1, 0] },
    boundary,
  });
  const against = await solve(problem, { method: { name: 'plane-wave-dg', degree: 10 }, mesh: { cells: [6, 4] } });
  const u = await solve(problem, { method: 'helmholtz-fdm', mesh: { cells: [48, 32] } });
  expect(u.errors({ against }).relativeL2).toBeLessThan(2e-5);
});

it('they are chosen for a region with a smooth outline, which a mesh would not follow', async () => {
  const regions = { a: 'x^4 + y^4 < 0.1' };
  const problem = helmholtz({
    domain: box([-1, 1], [-1, 1]),
    wavenumber: 3,
    regions,
    source: { a: 1, default: 0 },
    boundary,
  });
  const u = await solve(problem, { mesh: { cells: 24 } });
  expect([u.method, u.warnings]).toEqual(['helmholtz-fdm', []]);
});
