import { box, helmholtz, solve } from '@undula/core';
import { dat, fourier } from '@undula/dat';
import { planeWaveDG } from '@undula/trefftz-dg';
import { expect, test } from 'vitest';

test('dat, the Fourier solver and plane-wave DG agree on a waveguide', async () => {
  const problem = helmholtz({
    domain: box([0, 2], [0, 1]),
    wavenumber: 8,
    density: 3,
    boundary: { xmin: { dirichlet: 'sin(pi*y)^3' }, xmax: { impedance: 0 }, default: { dirichlet: 0 } },
  });
  const series = await solve(problem, { method: fourier({ modes: 8 }) });
  const modal = await solve(problem, { method: dat({ modes: 8 }) });
  const general = await solve(problem, { method: planeWaveDG({ degree: 9 }), mesh: { cells: [6, 3] } });
  expect(modal.errors({ against: series }).relativeL2).toBeLessThan(1e-11);
  expect(general.errors({ against: series }).relativeL2).toBeLessThan(1e-5);
});
