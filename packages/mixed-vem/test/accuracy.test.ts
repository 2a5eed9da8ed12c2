import { box, diffusion, miscibleDisplacement, polygon, solve } from '@undula/core';
import { describe, expect, test } from 'vitest';
import { mixedVEM } from '../src/index.js';
import { closed, fiveSpot, last, manufactured, worst } from './problems.js';

const errors = (u) => u.fields.map(({ name }) => u.errors({ field: name }).relativeL2);

describe('polynomials on Voronoi cells', () => {
  const mesh = { shape: 'voronoi', size: 0.4, steps: 2 };
  test.each([0, 1, 2, 4])('the flow of degree %i is exact, with a full tensor', async (degree) => {
    const power = (text) => `(${text})^${degree}`;
    const fields = {
      concentration: 1,
      pressure: power('1 + x - y/2'),
      velocity: [power('2 + x + y'), power('1 - x + 2*y')],
    };
    const problem = manufactured(fields, { permeability: { xx: 3, yy: 1, xy: -0.7 } });
    const u = await solve(problem, { mesh, method: mixedVEM({ degree }) });
    expect(u.warnings).toEqual([]);
    for (const error of errors(u)) expect(error).toBeLessThan(1e-11);
  });

  test('the degrees of the flow and the concentration are independent', async () => {
    const fields = { concentration: '(1 + t)*(x - 2*y)^3', pressure: 1, velocity: [0, 0] };
    const u = await solve(manufactured(fields), { mesh, method: mixedVEM({ degree: 0, concentrationDegree: 3 }) });
    expect(u.errors().relativeL2).toBeLessThan(1e-11);
  });
});

test.each([
  ['euler', 1],
  ['bdf2', 2],
] as const)('%s has order %i in time with the flow coupled', async (timeStepping, order) => {
  const fields = { concentration: '0.5 + 0.2*sin(3*t)*(x + y)', pressure: 'x*t', velocity: ['1 + t', 'x'] };
  const problem = manufactured(fields, { viscosity: '1 + 3*c' });
  const method = mixedVEM({ degree: 2, timeStepping });
  const [coarse, fine] = [16, 32].map((steps) => solve(problem, { mesh: { cells: 2, steps }, method }));
  const error = (await fine).errors().relativeL2;
  expect(Math.log2((await coarse).errors().relativeL2 / error)).toBeCloseTo(order, 0);
  expect(error).toBeLessThan(order === 1 ? 2e-2 : 2e-3);
});

test('a front in a column is the complementary error function', async () => {
  const problem = miscibleDisplacement({
    domain: box([0, 10], [0, 1]),
    duration: 1,
    porosity: 0.25,
    dispersivity: { longitudinal: 0.4 },
    flowBoundary: { xmin: { flux: -1 }, xmax: { pressure: 0 } },
    boundary: { xmin: { dirichlet: 1 }, ...closed },
  });
  const u = await solve(problem, { mesh: { cells: [40, 1], steps: 400 }, method: mixedVEM({ degree: 2 }) });
  // Ogata and Banks, with the speed 4 and the dispersion d|u| = 0.4, at the front: (1 + exp(40) erfc(√40))/2.
  expect(u.at([4, 0.5])).toBeCloseTo(0.54407, 3);
  expect(u.at([5, 0.5], { field: 'pressure' })).toBeCloseTo(5, 10);
  expect(worst(u, 'massBalance')).toBeLessThan(1e-12);
});

test('tabulated layers in series pass the flux of their harmonic mean, at a contrast of 1e8', async () => {
  const problem = miscibleDisplacement({
    domain: box([0, 3], [0, 2]),
    duration: 1,
    permeability: { table: [[1, 1e-8, 4]] },
    flowBoundary: { xmin: { pressure: 1, concentration: 1 }, xmax: { pressure: 0 } },
    boundary: closed,
  });
  const u = await solve(problem, { mesh: { size: 0.7, steps: 1 }, method: mixedVEM() });
  const outflow = u.mesh.boundaries.get('xmax').reduce((total, facet) => total + u.facetFluxes[facet], 0);
  expect(outflow * (1 + 1e8 + 0.25)).toBeCloseTo(2, 6);
});

test('a stable layering stays at rest under its hydrostatic pressure', async () => {
  const keys = { initial: '1 - y', density: '1 + 2*c', gravity: [0, -1], boundary: closed };
  const problem = miscibleDisplacement({ domain: box([0, 1], [0, 1]), duration: 1, ...keys });
  const u = await solve(problem, { mesh: { cells: 3, shape: 'simplex', steps: 3 }, method: mixedVEM({ degree: 2 }) });
  expect(Math.max(...u.facetFluxes.map(Math.abs))).toBeLessThan(1e-13);
  expect(u.errors({ field: 'pressure', against: 'y^2 - 3*y + 7/6' }).relativeL2).toBeLessThan(1e-12);
});

describe('the quarter five-spot has the figures of an independent implementation', () => {
  const mesh = { cells: 25, steps: 100 };
  test('test A', async () => {
    const method = mixedVEM({ fluxCorrection: false, timeStepping: 'euler' });
    const u = await solve(fiveSpot({ diffusivity: 10 }), { mesh, method });
    expect(last(u, 'recovery')).toBeCloseTo(0.8672, 3);
    expect(u.vertexValues[0]).toBeCloseTo(0.7092, 3);
    expect(u.vertexValues[25]).toBeCloseTo(0.531, 3);
  });

  test('test B, within its bounds and symmetric', async () => {
    const u = await solve(fiveSpot({ mobilityRatio: 41 }), { mesh, method: mixedVEM() });
    expect(last(u, 'recovery')).toBeCloseTo(0.5425, 3);
    expect(u.vertexValues[0]).toBeCloseTo(0.8845, 3);
    expect(worst(u, 'massBalance')).toBeLessThan(1e-12);
    expect(worst(u, 'maximum')).toBeLessThan(1 + 1e-10);
    expect(Math.min(...u.histories.minimum.values)).toBeGreaterThan(-1e-10);
    expect(u.at([310, 650])).toBeCloseTo(u.at([650, 310]), 6);
  }, 60_000);
});

test('diffusion meets its tolerance at a re-entrant corner', async () => {
  const domain = polygon([
    [0, 0],
    [1, 0],
    [1, 1],
    [-1, 1],
    [-1, -1],
    [0, -1],
  ]);
  const exact = 'r^(2/3)*sin(2/3*(theta < -1e-9 ? theta + 2*pi : theta))';
  const u = await solve(diffusion({ domain, exact, boundary: { default: { dirichlet: 'exact' } } }), {
    tolerance: 3e-3,
    method: mixedVEM(),
  });
  expect(u.toleranceMet).toBe(true);
  expect(u.errors().relativeL2).toBeLessThan(u.errorEstimate);
}, 60_000);
