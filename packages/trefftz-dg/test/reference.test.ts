// The figures come from a separate implementation of the method.
import { box, helmholtz, solve } from '@undula/core';
import { describe, expect, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';

const hankelCase = (k, [x, y] = [-0.25, 0], condition = { impedance: 'exact' }) =>
  helmholtz({
    domain: box([0, 1], [0, 1]),
    wavenumber: k,
    exact: `hankel1(0, ${k}*hypot(x - (${x}), y - ${y}))`,
    boundary: { default: condition },
  });
const triangles = (cells) => ({ cells, shape: 'simplex' });
const errorOf = async (problem, mesh, options) =>
  (await solve(problem, { mesh, method: planeWaveDG(options) })).errors().relativeL2;

describe('the first experiment of Gittelson, Hiptmair and Perugia', () => {
  const problem = hankelCase(4, undefined, { robin: { coefficient: '4*i', value: 'exact' } });
  test.each([
    ['uwvf', 2.097e-3],
    ['pwdg0', 7.751e-4],
    ['pwdg1', 7.264e-4],
    ['pwdg2', 7.278e-4],
  ])('%s', async (flux, figure) => {
    expect((await errorOf(problem, triangles(8), { flux, directions: 5 })) / figure).toBeCloseTo(1, 2);
  });

  test('own parameters, the family and the stable basis give the named schemes', async () => {
    const error = (options) => errorOf(problem, triangles(4), options);
    const uwvf = await error({ flux: 'uwvf', directions: 5 });
    expect((await error({ flux: { alpha: 0.5 }, basis: 'stable', degree: 2 })) / uwvf).toBeCloseTo(1, 8);
    expect((await error({ flux: 'uwvf', directions: 5, filter: false })) / uwvf).toBeCloseTo(1, 8);
    const pwdg0 = await error({ flux: 'pwdg0', directions: 5 });
    expect((await error({ flux: { family: { a: 2 } }, directions: 5 })) / pwdg0).toBeCloseTo(1, 8);
  });
});

test('the error is close to the best that the space allows', async () => {
  const u = await solve(hankelCase(10), { mesh: { cells: 4 }, method: planeWaveDG({ degree: 6 }) });
  const ratio = u.errors().relativeL2 / u.bestApproximationError();
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(2);
  expect(u.energyError()).toBeGreaterThan(u.errors().relativeL2);
  expect(u.energyError()).toBeLessThan(10 * u.errors().relativeL2);
});

test('high frequency', async () => {
  expect((await errorOf(hankelCase(100), { cells: 4 }, { flux: 'uwvf', directions: 51 })) / 9.7e-6).toBeCloseTo(1, 1);
  expect(await errorOf(hankelCase(100), { cells: 4 }, { degree: 27 })).toBeLessThan(5.5e-7);
  expect(await errorOf(hankelCase(100), { cells: 4 }, { degree: 37 })).toBeLessThan(1e-12);
});

test.each([
  ['fourier-bessel', 1e-13],
  ['plane-waves', 1e-10],
])('with %s, a higher degree never makes the answer much worse', async (basis, floor) => {
  let before = Infinity;
  for (const degree of [10, 16, 30, 50]) {
    const error = await errorOf(hankelCase(20), triangles(4), { basis, degree });
    expect(error).toBeLessThan(Math.max(before, floor));
    before = error;
  }
  expect(before).toBeLessThan(floor);
});

test('evanescent waves follow a nearby singularity where propagating ones stall', async () => {
  const problem = hankelCase(20, [-0.05, 0.4]);
  expect(await errorOf(problem, { cells: 4 }, { flux: 'uwvf', basis: 'plane-waves', degree: 30 })).toBeGreaterThan(
    2e-5,
  );
  expect(await errorOf(problem, { cells: 4 }, { flux: 'uwvf', basis: 'evanescent', degree: 30 })).toBeLessThan(2e-8);
});

test('a cube', async () => {
  const problem = helmholtz({
    domain: box([0, 1], [0, 1], [0, 1]),
    constants: { R: 'sqrt((x + 0.5)^2 + (y - 0.3)^2 + (z - 0.4)^2)' },
    wavenumber: 10,
    exact: 'exp(10*i*R)/R',
    boundary: { default: { impedance: 'exact' } },
  });
  expect((await errorOf(problem, { cells: 3 }, { flux: 'uwvf', directions: 49 })) / 8.6e-4).toBeCloseTo(1, 1);
});
