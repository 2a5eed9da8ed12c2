import { box, diffusion, disc, helmholtz, polygon } from '@undula/core';
import { expect, it } from 'vitest';
import { solve } from '../src/index.js';

it('the virtual elements agree with plane-wave DG when only the name changes', async () => {
  const problem = helmholtz({
    domain: box([-1, 1], [-1, 1], { holes: [disc([0.1, 0], 0.4, { name: 'obstacle' })] }),
    wavenumber: 6,
    incident: { planeWave: [2, 1] },
    boundary: { obstacle: { dirichlet: 0 }, default: { impedance: 0 } },
  });
  const against = await solve(problem, { method: 'plane-wave-dg', tolerance: 1e-5 });
  for (const [method, tolerance] of [
    ['trefftz-vem', 1e-4],
    ['plane-wave-vem', 1e-3],
  ]) {
    const u = await solve(problem, { method, tolerance });
    expect(u.errors({ against }).relativeL2).toBeLessThan(tolerance);
  }
});

it('harmonic-vem is chosen for diffusion on a polygon, and agrees with a wave of almost no wavenumber', async () => {
  const shared = {
    domain: polygon([
      [0, 0],
      [2, 0],
      [1, 1],
      [0, 2],
      [-1, 1],
    ]),
    source: 1,
    boundary: { default: { dirichlet: 'x' } },
  };
  const u = await solve(diffusion(shared), { tolerance: 1e-6 });
  const wave = await solve(helmholtz({ ...shared, wavenumber: 1e-4 }), { method: 'plane-wave-dg', tolerance: 1e-6 });
  expect(u.method).toBe('harmonic-vem');
  expect(u.at([0.3, 0.8])).toBeCloseTo(wave.at([0.3, 0.8]).re, 5);
});
