import { box, disc, elastic, helmholtz, solve } from '@undula/core';
import { scaledBesselJSequence } from '@undula/functions';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { LARGEST_ARGUMENT, planarRadialFactors } from '../src/bases/planar-radial.js';
import { planeWaveDG } from '../src/index.js';

const points = new Float64Array(120_000).map((_, i) => 2.2 * ((i * (i % 2 ? 0.7548776662 : 0.569840291)) % 1) - 1.1);
const bytes = (values) => Buffer.from(values.slice().buffer);

test.each([true, false])('two threads give the bits of one, with condense: %s', async (condense) => {
  const problem = helmholtz({
    domain: disc([0, 0], 1, { name: 'outer' }),
    wavenumber: 50,
    pointSources: [{ at: [0.2, 0.1], strength: 1 }],
    boundary: { outer: { radiation: 'dtn' } },
  });
  const settings = { method: planeWaveDG({ degree: 16, condense }), mesh: { size: 0.3 } };
  const [one, two] = [await solve(problem, settings), await solve(problem, { ...settings, threads: 2 })];
  const [serial, parallel] = [one.sample(points), await two.sampleInParallel(points, { threads: 2 })];
  expect(serial.re.some(Number.isNaN)).toBe(true);
  expect(parallel.cells).toEqual(serial.cells);
  const differs = (part) => serial[part].some((value, i) => !Object.is(value, parallel[part][i]));
  expect([differs('re'), differs('im')]).toEqual([false, false]);
});

test.each([0, 1, 300_001])('%i points are sampled in parallel as they are in turn', async (count) => {
  const problem = helmholtz({
    domain: box([-1, 1], [-1, 1]),
    wavenumber: 3,
    boundary: { default: { impedance: 'x' } },
  });
  const u = await solve(problem, { method: planeWaveDG({ degree: 4 }), mesh: { cells: 2 } });
  const many = new Float64Array(2 * count).map((_, i) => Math.sin(i * i));
  const [serial, parallel] = [u.sample(many), await u.sampleInParallel(many, { threads: 2 })];
  expect(parallel.count).toBe(count);
  expect(parallel.re.buffer).toBeInstanceOf(ArrayBuffer);
  for (const part of ['re', 'im', 'cells']) expect(bytes(parallel[part]).equals(bytes(serial[part]))).toBe(true);
});

test('two threads give the bits of one in a solid', async () => {
  const problem = elastic({
    domain: box([-1, 1], [-1, 1]),
    omega: 20,
    young: 2,
    poisson: 0.3,
    density: 1,
    boundary: { xmin: { dirichlet: ['cos(y)', 0] }, default: { impedance: 0 } },
  });
  const settings = { method: planeWaveDG({ degree: 12 }), mesh: { cells: 6, shape: 'voronoi' } };
  const [one, two] = [await solve(problem, settings), await solve(problem, { ...settings, threads: 2 })];
  expect(bytes(two.cellResiduals).equals(bytes(one.cellResiduals))).toBe(true);
  expect(two.at([0.3, 0.4])).toEqual(one.at([0.3, 0.4]));
});

test('the fast radial factors are the scaled Bessel functions', () => {
  const argument = fc.oneof(
    fc.double({ min: 0, max: LARGEST_ARGUMENT, noNaN: true }),
    fc.nat(2000).map((n) => n / 10),
  );
  fc.assert(
    fc.property(argument, fc.integer({ min: 3, max: 152 }), (x, count) => {
      const [fast, general] = [new Float64Array(count), new Float64Array(count + 1)];
      planarRadialFactors(x, fast);
      scaledBesselJSequence(x, general);
      // Neighbouring orders never vanish together.
      const size = (n) => Math.hypot(general[n], (general[n + 1] * x) / (2 * n + 2));
      expect(Math.max(...fast.map((value, n) => Math.abs(value - general[n]) / size(n)))).toBeLessThan(2e-13);
    }),
  );
});
