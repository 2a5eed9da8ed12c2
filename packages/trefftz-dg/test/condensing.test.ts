import { box, disc, helmholtz, solve } from '@undula/core';
import { discScattering } from '@undula/testing';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';
import { farFieldError } from './support/measures.js';

const square = box([0, 1], [0, 1]);
const both = (problem, mesh, options) =>
  Promise.all([true, false].map((condense) => solve(problem, { mesh, method: planeWaveDG({ ...options, condense }) })));

test('solving on the edges costs no accuracy, for any medium, mesh and direction', async () => {
  const cases = fc.record({
    k: fc.integer({ min: 1, max: 30 }),
    loss: fc.constantFrom(0, 0, 0.7),
    angle: fc.double({ min: 0, max: 6.28, noNaN: true }),
    shape: fc.constantFrom('box', 'simplex', 'voronoi'),
    side: fc.constantFrom('dirichlet', 'neumann', 'impedance'),
    spare: fc.integer({ min: 3, max: 9 }),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ k, loss, angle, shape, side, spare }) => {
      const problem = helmholtz({
        domain: square,
        constants: { k: { re: k, im: loss }, angle },
        wavenumber: 'k',
        exact: 'hankel1(0, k*hypot(x - 0.5 - 1.2*cos(angle), y - 0.5 - 1.2*sin(angle)))',
        boundary: { xmin: { [side]: 'exact' }, default: { impedance: 'exact' } },
      });
      const [onEdges, onCells] = await both(problem, { cells: 3, shape }, { degree: Math.ceil(k / 4) + spare });
      expect(onEdges.errors().relativeL2).toBeLessThan(1.5 * onCells.errors().relativeL2 + 1e-13);
      expect(onEdges.statistics.residual).toBeLessThan(1e-12);
    }),
    { numRuns: 20 },
  );
});

test('cells that resonate with fixed or free edges do no harm', async () => {
  const problem = helmholtz({
    domain: square,
    wavenumber: '20*pi',
    exact: 'exp(i*pi*(12*x + 16*y))',
    boundary: { default: { impedance: 'exact' } },
  });
  const u = await solve(problem, { mesh: { cells: 4 }, method: planeWaveDG({ degree: 32, condense: true }) });
  expect(u.errors().relativeL2).toBeLessThan(1e-12);
});

test('a DtN circle, a point source and a volume source', async () => {
  const outer = { outer: { radiation: 'dtn' } };
  const annulus = disc([0, 0], 1.5, { name: 'outer', holes: [disc([0, 0], 1, { name: 'obstacle' })] });
  const scattering = helmholtz({
    domain: annulus,
    wavenumber: 8,
    incident: { planeWave: [1, 0] },
    boundary: { obstacle: { dirichlet: 0 }, ...outer },
  });
  const [scattered] = await both(scattering, { size: 0.5 }, { degree: 12 });
  expect(farFieldError(scattered, discScattering(8, 'soft'))).toBeLessThan(1e-9);

  const driven = helmholtz({
    domain: disc([0, 0], 1, { name: 'outer' }),
    wavenumber: '6 + i',
    source: 'exp(-20*r^2)',
    pointSources: [{ at: [0.3, 0.2] }],
    boundary: outer,
  });
  const [onEdges, onCells] = await both(driven, { size: 0.5 }, { degree: 12 });
  expect(onEdges.errors({ against: onCells }).relativeL2).toBeLessThan(1e-7);
});
