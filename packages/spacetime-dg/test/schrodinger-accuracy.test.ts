import { schrodinger, solve } from '@undula/core';
import { factorSparse, multiply } from '@undula/linalg';
import { generateMesh, refineMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { schrodingerDG } from '../src/index.js';
import { assembleSchrodingerDG } from '../src/schrodinger-dg.js';
import { errorOf, known, line, march, oscillator, packet, square, squareWell, walls } from './schrodinger-problems.js';

describe('the figures of Gómez and Moiola, and of a separate implementation', () => {
  const paper = { flux: { alpha: 1, beta: 1 }, mu: 'published' };
  const breathing = known(
    square,
    '2*tanh(sqrt(2)*x)^2 + 2*tanh(sqrt(2)*y)^2 - 4*(t - 1/2)^3 - 2',
    'i*exp(i*(t - 1/2)^4)/cosh(sqrt(2)*x)/cosh(sqrt(2)*y)',
  );
  const mixed = known(square, 3, 'exp(i*(2*x + y - 5.5*t))', {
    boundary: {
      xmin: { dirichlet: 'exact' },
      xmax: { neumann: 'exact' },
      default: { robin: { coefficient: '-2*i', value: 'exact' } },
    },
  });
  test.each([
    ['Table 1', oscillator, { degree: 3 }, 120, 20, 8.54e-2],
    ['Table 2, no penalties', oscillator, { degree: 2, mu: 0, flux: { alpha: 0, beta: 0 } }, 120, 20, 2.96e-1],
    ['Table 3', oscillator, { degree: 4, space: 'polynomial', flux: { alpha: 1, beta: 0 } }, 120, 20, 6.14e-3],
    ['square well, exponentials', squareWell, { degree: 2, space: 'exponential' }, 40, 10, 1.63e-1],
    ['square well, Trefftz', squareWell, { degree: 3, space: 'trefftz' }, 40, 10, 2.45e-2],
    ['V(x, y, t)', breathing, { degree: 3 }, 5, 5, 3.72e-3],
    ['mixed, Trefftz', mixed, { degree: 2, space: 'trefftz' }, 5, 5, 1.54e-2],
    ['mixed, exponentials', mixed, { degree: 2, space: 'exponential' }, 5, 5, 3.9e-2],
  ])('%s', async (_name, problem, options, cells, steps, expected) => {
    const u = await march(problem, { ...paper, ...options }, { cells, steps }, { keepHistory: true });
    expect(Math.abs(u.spacetimeErrors({ mu: 'published' }).dg / expected - 1)).toBeLessThan(0.005);
  });
});

test('polynomials are reproduced, for any conditions, local steps and degrees', async () => {
  const part = fc.double({ min: -2, max: 2, noNaN: true });
  const robin = fc
    .tuple(part, part)
    .map(([re, im]) => ({ robin: { coefficient: `${re}*(1 + t) - i*abs(${im})`, value: 'exact' } }));
  const condition = fc.oneof(fc.constant({ dirichlet: 'exact' }), fc.constant({ neumann: 'exact' }), robin);
  const perCell = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 });
  const space = fc.constantFrom('polynomial', 'quasi-trefftz');
  const property = fc.asyncProperty(
    condition,
    condition,
    perCell(3, 5),
    perCell(1, 3),
    space,
    async (xmin, xmax, degree, substeps, space) => {
      const problem = known(line, '2*x - t*x^2', '1 + x^3 - 2*i*x*t^2 + t', {
        source: 'exact',
        boundary: { xmin, xmax },
      });
      expect(await errorOf(problem, { degree, substeps, space, times: [0.2, 0.7] }, { cells: 3 })).toBeLessThan(1e-11);
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 12 });
});

test.each([
  ['hanging nodes', () => refineMesh(generateMesh(square, { cells: 2 }), [0]).mesh],
  ['polygons', () => generateMesh(square, { shape: 'voronoi', cells: 2 })],
  ['a disc', () => generateMesh({ disc: { center: [0, 0], radius: 1 } }, { size: 1 })],
  [
    'a cube',
    () =>
      generateMesh(
        {
          box: [
            [0, 1],
            [0, 1],
            [0, 1],
          ],
        },
        { cells: [2, 1, 1] },
      ),
  ],
])('a solution in the space is reproduced on %s', async (name, mesh) => {
  const problem = known(mesh(), 0, 'x^2 + x*y + i*t', {
    boundary: { default: { robin: { coefficient: '1 - i', value: 'exact' } } },
  });
  for (const options of [{ degree: 2 }, { degree: 1, space: 'trefftz' }]) {
    const substeps = ([x]) => (x > 0.5 ? 2 : 1);
    expect(await errorOf(problem, { ...options, substeps }, { steps: 2 })).toBeLessThan(
      name === 'a disc' ? 1e-4 : 1e-11,
    );
  }
});

test('given wave vectors carry their plane wave exactly', async () => {
  const problem = known(square, 2, 'exp(i*(3*x - 4*y - 14.5*t))');
  const wavenumbers = [
    [3, -4],
    [0, 0],
    [-3, 4],
  ];
  expect(await errorOf(problem, { space: 'exponential', wavenumbers }, { cells: 2, steps: 2 })).toBeLessThan(1e-9);
});

const moving = '(sqrt(2)*i - tanh(x))*exp(i*(sqrt(2)*x - t + t^2))';
test.each([
  [
    'a callback that depends on time',
    known({ box: [[-2, 2]] }, ({ x, t }) => -1 / Math.cosh(x) ** 2 - 2 * t, moving),
    {},
  ],
  [
    'a source in the quasi-Trefftz space',
    known(line, 'x', 'sin(3*x*t) + i*exp(t - x)', { source: 'exact' }),
    { space: 'quasi-trefftz' },
  ],
])('full order with %s', async (_name, problem, options) => {
  const coarse = await errorOf(problem, { degree: 3, ...options }, { cells: 10, steps: 8 });
  const fine = await errorOf(problem, { degree: 3, ...options }, { cells: 20, steps: 16 });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(3.7);
  expect(fine).toBeLessThan(5e-5);
});

test('older factors serve a potential that changes slowly', async () => {
  const problem = known(square, '0.1*t', 'exp(i*(x + y - t - 0.05*t^2))');
  const u = await march(problem, { degree: 3 }, { cells: 3, steps: 6 });
  expect(u.march.factorisations).toBe(1);
  const afresh = await march(problem, { degree: 3, conditionEstimate: true }, { cells: 3, steps: 6 });
  expect(afresh.march.factorisations).toBe(6);
  expect(u.errors({ against: afresh }).relativeL2).toBeLessThan(1e-11);
});

test('the mesh may change between steps', async () => {
  const problem = known({ box: [[-5, 7]] }, 0, packet('x', 2));
  const u = await march(
    problem,
    { degree: 5, remesh: [{ time: 0.4, mesh: { cells: 31 } }] },
    { cells: 40, steps: 20 },
    { keepHistory: true },
  );
  expect([u.atTime(0.2).mesh.cellCount, u.mesh.cellCount]).toEqual([40, 31]);
  expect(u.spacetimeErrors().l2).toBeLessThan(1e-4);
});

test('the mass falls by the sum of its losses', async () => {
  const boundary = { xmin: { dirichlet: 0 }, xmax: { robin: { coefficient: '1 - 3*i' } }, default: { neumann: 0 } };
  const problem = schrodinger({
    domain: square,
    potential: '9*x*y*t',
    initial: 'x*exp(3*i*x)',
    duration: 0.3,
    boundary,
  });
  const u = await march(problem, { degree: 2, losses: true, substeps: [1, 2, 3, 1] }, { cells: 2, steps: 3 });
  const { mass, ...losses } = u.histories;
  expect(mass.values[0]).toBeCloseTo(1 / 3, 12);
  for (const [i, value] of mass.values.entries())
    expect(Object.values(losses).reduce((sum, { values }) => sum + values[i], value)).toBeCloseTo(1 / 3, 12);
  for (const { values } of Object.values(losses)) expect(values[3]).toBeGreaterThan(1e-6);
});

test.each([
  ['jumps that only a formula tells of', squareWell],
  [
    'a potential that is switched on',
    known(line, 't < 0.37 ? 0 : 30', 'sin(pi*x)*exp(-i*(pi^2*t/2 + 30*max(0, t - 0.37)))'),
  ],
  ['a fast packet', known({ box: [[-5, 9]] }, 0, packet('x', 8), { duration: 0.3 })],
])('a tolerance is met with %s', async (_name, problem) => {
  const u = await solve(problem, { method: schrodingerDG(), tolerance: 1e-6 });
  expect(u.errorEstimate).toBeLessThan(1e-6);
  expect(u.errors().relativeL2).toBeLessThan(u.errorEstimate);
});

test('cells end at a kink of the potential, and need not be small', async () => {
  // The lowest state in V = |x|, where Ai′ has its first zero at −a.
  const constants = { a: 1.018792971647471, s: Math.cbrt(2) };
  const problem = known({ box: [[-5, 6]] }, 'abs(x)', 'airyai(s*abs(x) - a)*exp(-i*a*t/s)', { constants });
  const u = await solve(problem, { method: schrodingerDG(), tolerance: 1e-7 });
  expect(u.errors().relativeL2).toBeLessThan(1e-7);
  expect(u.mesh.cellCount).toBeLessThan(100);
});

test('the system of a slab gives the solution in it', async () => {
  const problem = known(line, 0, 'x^2 + i*t');
  const { matrix, rightHandSide, offsets, basisAt } = await assembleSchrodingerDG(problem, {
    mesh: { cells: 2, steps: 1 },
    degree: 3,
  });
  expect([...offsets]).toEqual([0, 7, 14]);
  const { solution } = await (await factorSparse(matrix)).solve(rightHandSide);
  const values = basisAt(1, { count: 1, dimension: 1, coordinates: Float64Array.of(0.7), time: 0.2 });
  const { re, im } = multiply(values, solution.block(7, 0, 7, 1), { left: 'transpose' }).get(0, 0);
  expect(Math.hypot(re - 0.49, im - 0.2)).toBeLessThan(1e-12);
});

describe('bad input', () => {
  const free = { domain: line, initial: 'sin(pi*x)', duration: 1, boundary: walls };
  const attempt = (changes, options = {}) =>
    march(schrodinger({ ...free, ...changes }), { degree: 2, ...options }, { cells: 3, steps: 2 });

  test('tents are refused with the cure', () => {
    expect(() => schrodingerDG({ marching: 'tents' })).toThrow(/finite speed.*marching: slabs/s);
  });

  test.each([
    [{ domain: square, potential: 'x + y > 0.9 ? 5 : 0' }, {}, /jumps inside a cell.*inclusions/s],
    [{ potential: 'abs(x - 0.41703) < 1e-6 ? 1e6 : 0' }, {}, /jumps inside a cell, near \(0.417/],
    [{ boundary: { default: { robin: { coefficient: '2*i' } } } }, {}, /amplifies.*-i\*k/s],
    [{ potential: 'x' }, { space: 'trefftz' }, /piecewise constant.*quasi-trefftz/s],
    [{ source: 1 }, { space: 'exponential' }, /no source.*polynomial/s],
    [{ potential: 'sqrt(x - 0.5)' }, {}, /potential/],
    [{}, { times: [0.5] }, /Keep one/],
  ])('%j with %j', async (changes, options, message) => {
    await expect(attempt(changes, options)).rejects.toThrow(message);
  });

  test('a tail that underflows is no jump', async () => {
    const u = await march(
      schrodinger({ ...free, potential: 'exp(-900*x^2)', duration: 0.01 }),
      { degree: 2 },
      { cells: 200, steps: 2 },
    );
    expect(u.histories.mass.values[2]).toBeCloseTo(0.5, 4);
  });

  test('a lost mass and dependent exponentials are reported', async () => {
    expect((await attempt({ initial: 'sin(9*x)' })).warnings.map(({ code }) => code)).toContain('unresolved');
    const u = await march(schrodinger(free), { degree: 2, space: 'exponential' }, { cells: 40, steps: 40 });
    expect(u.warnings.map(({ code }) => code)).toContain('ill-conditioned');
  });
});
