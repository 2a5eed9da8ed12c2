import { solve } from '@undula/core';
import { createMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { mixedVEM } from '../src/index.js';
import { fiveSpot, last, worst } from './problems.js';

const place = fc.tuple(fc.integer({ min: 0, max: 1000 }), fc.integer({ min: 0, max: 1000 }));

test('on any polygons and at any degree, mass balances and a uniform concentration stays so', async () => {
  const shapes = fc.constantFrom('voronoi', 'hexagon', 'simplex');
  const property = fc.asyncProperty(
    shapes,
    fc.integer({ min: 0, max: 2 }),
    place,
    place,
    async (shape, degree, a, b) => {
      const wells = [
        { at: a, rate: '30 + t/100' },
        { at: b, rate: '-30 - t/100' },
      ];
      const problem = fiveSpot({ wells, mobilityRatio: 10, permeability: '50*exp(sin(x/90)*cos(y/70))' });
      const options = { mesh: { shape, size: 300, steps: 4 }, method: mixedVEM({ degree }) };
      expect(worst(await solve(problem, options), 'massBalance')).toBeLessThan(1e-12);
      const uniform = await solve(problem.with({ initial: 1 }), options);
      expect(uniform.errors({ against: 1 }).max).toBeLessThan(1e-10);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 8 });
}, 60_000);

test('the published convection loses mass on polygons, and says so', async () => {
  const method = mixedVEM({ degree: 1, convection: 'published' });
  const u = await solve(fiveSpot({ diffusivity: 10 }), { mesh: { shape: 'voronoi', size: 200, steps: 10 }, method });
  expect(u.warnings.map(({ code }) => code)).toContain('mass-not-conserved');
});

test.each([0, 1])('a slug that ends between two even steps is injected exactly, at degree %i', async (degree) => {
  const wells = [
    { at: [500, 500], rate: 20, concentration: 't < 1000 ? 1 : 0' },
    { at: [0, 0], rate: -10 },
    { at: [1000, 1000], rate: -10 },
  ];
  const u = await solve(fiveSpot({ wells, diffusivity: 50 }), {
    mesh: { cells: 4, steps: 12 },
    method: mixedVEM({ degree }),
  });
  expect(last(u, 'injected')).toBeCloseTo(20 * 1000, 7);
  // The injector stands on a vertex, and its four cells share it.
  expect(last(u, 'well 1')).toBeCloseTo(last(u, 'well 2'), 10);
});

test('flux correction keeps the bounds and the account with open sides', async () => {
  const problem = fiveSpot({
    wells: [],
    dispersivity: {},
    flowBoundary: { xmin: { flux: -0.02 }, ymin: { flux: -0.01, concentration: 0.5 }, default: { pressure: 0 } },
    boundary: { xmin: { dirichlet: 1 }, default: { neumann: 0 } },
  });
  const u = await solve(problem, { mesh: { cells: 8, steps: 10 }, method: mixedVEM() });
  expect(worst(u, 'massBalance')).toBeLessThan(1e-12);
  expect(worst(u, 'maximum')).toBeLessThan(1 + 1e-12);
  expect(Math.min(...u.histories.minimum.values)).toBeGreaterThan(-1e-12);
});

test('updating the flow less often changes little, and conserves as well', async () => {
  const problem = fiveSpot({ mobilityRatio: 3, diffusivity: 10 });
  const [each, fifth] = await Promise.all(
    [1, 5].map((flowEvery) => solve(problem, { mesh: { cells: 6, steps: 40 }, method: mixedVEM({ flowEvery }) })),
  );
  const distance = fifth.errors({ against: each }).relativeL2;
  expect(distance).toBeGreaterThan(1e-5);
  expect(distance).toBeLessThan(2e-2);
  expect(worst(fifth, 'massBalance')).toBeLessThan(1e-12);
});

test('each part of a disconnected mesh must balance by itself', async () => {
  const vertices = [0, 2].flatMap((x) => [
    [x, 0],
    [x + 1, 0],
    [x + 1, 1],
    [x, 1],
  ]);
  const domain = createMesh({
    dimension: 2,
    vertices,
    cells: [
      [0, 1, 2],
      [0, 2, 3],
      [4, 5, 6],
      [4, 6, 7],
    ],
  });
  const pair = (x) => [
    { at: [0.9, 0.1], rate: 1 },
    { at: [x, 0.9], rate: -1 },
  ];
  const options = { mesh: { steps: 2 }, method: mixedVEM({ degree: 0 }) };
  const u = await solve(fiveSpot({ domain, wells: pair(0.1) }), options);
  expect(Math.max(...u.facetFluxes.map(Math.abs))).toBeCloseTo(1, 12);
  await expect(solve(fiveSpot({ domain, wells: pair(2.1) }), options)).rejects.toMatchObject({
    code: 'unbalanced-wells',
  });
});
