import { helmholtz, polygon, solve } from '@undula/core';
import { createMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';

/** A fan about the origin that is symmetric about the x axis, and opens by twice `half`. */
function wedge(half) {
  const rim = [-1, -0.5, 0, 0.5, 1].map((share) => [Math.cos(share * half), Math.sin(share * half)]);
  return polygon([[0, 0], ...rim], { sides: ['first', 'open', 'open', 'open', 'open', 'last'] });
}

test('a wedge whose leading order is at least 1/2 converges as if it were smooth', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 100, max: 355 }),
      fc.constantFrom(['dirichlet', 'dirichlet'], ['neumann', 'neumann'], ['dirichlet', 'neumann']),
      fc.constantFrom('8', '8 + i'),
      async (degrees, [first, last], k) => {
        fc.pre(first === last || degrees <= 180);
        const half = (degrees * Math.PI) / 360;
        const order = (first === last ? 180 : 90) / degrees;
        const term = (nu) =>
          `besselj(${nu}, (${k})*r) * ${first === 'neumann' ? 'cos' : 'sin'}(${nu}*(theta + ${half}))`;
        const problem = helmholtz({
          domain: wedge(half),
          wavenumber: k,
          exact: `${term(order)} + ${term(3 * order)}`,
          boundary: { first: { [first]: 0 }, last: { [last]: 0 }, open: { impedance: 'exact' } },
        });
        const u = await solve(problem, { method: planeWaveDG({ degree: 16 }), mesh: { size: 0.7 } });
        expect(u.warnings).toEqual([]);
        expect(u.errors().relativeL2).toBeLessThan(1e-7);
      },
    ),
    { numRuns: 6 },
  ));

test('with absorbing walls, corner waves and grading agree, and the waves need fewer unknowns', async () => {
  const wall = { robin: { coefficient: '-5*i' } };
  const problem = helmholtz({
    domain: wedge(2.6),
    wavenumber: 8,
    boundary: { first: wall, last: wall, open: { robin: { coefficient: '-5*i', value: 'exp(i*x)' } } },
  });
  const [waves, graded] = await Promise.all(
    [true, false].map((cornerWaves) => solve(problem, { method: planeWaveDG({ cornerWaves }), tolerance: 1e-5 })),
  );
  expect(waves.errors({ against: graded }).relativeL2).toBeLessThan(1e-5);
  expect(waves.statistics.unknowns).toBeLessThan(graded.statistics.unknowns);
});

test('the tip of a thin screen needs no grading', async () => {
  const rim = [
    [1, 0],
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ];
  const domain = createMesh({
    dimension: 2,
    vertices: [[0, 0], ...rim],
    cells: rim.map((_, j) => [0, j + 1, ((j + 1) % 5) + 1]),
    boundaries: { screen: [[0, 1]] },
  });
  const problem = helmholtz({
    domain,
    wavenumber: 5,
    exact: 'besselj(1/2, 5*r) * cos(atan2(-y, -x)/2)',
    boundary: { screen: { dirichlet: 0 }, default: { impedance: 'exact' } },
  });
  const u = await solve(problem, { method: planeWaveDG({ degree: 8 }) });
  expect(u.errors().relativeL2).toBeLessThan(1e-10);
});

test('a stronger singularity is graded instead', async () => {
  const [half, order] = [2.618, Math.PI / 4 / 2.618];
  const problem = helmholtz({
    domain: wedge(half),
    wavenumber: 10,
    exact: `besselj(${order}, 10*r) * sin(${order}*(theta + ${half}))`,
    boundary: { first: { dirichlet: 0 }, last: { neumann: 0 }, open: { impedance: 'exact' } },
  });
  const u = await solve(problem, { method: planeWaveDG(), tolerance: 1e-4 });
  expect(Math.min(...u.mesh.cellDiameters)).toBeLessThan(1e-3);
  expect(u.errors().relativeL2).toBeLessThan(u.errorEstimate);
});
