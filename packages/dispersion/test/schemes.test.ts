import { multiply } from '@undula/linalg';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  blochOperator,
  dispersionCurve,
  dispersionSweep,
  femScheme,
  lattice,
  periodicPatch,
  planeWaveDGScheme,
  planeWaveVEMScheme,
  trefftzVEMScheme,
} from '../src/index.js';
import { bricks, notched, repeated } from './patches.js';

const published = [
  (degree) => planeWaveVEMScheme({ degree }),
  (degree) => trefftzVEMScheme({ degree, basis: 'plane-waves' }),
  (degree) => planeWaveDGScheme({ degree, basis: 'plane-waves', flux: 'uwvf' }),
];
const defaults = [trefftzVEMScheme, planeWaveDGScheme, femScheme].map((make) => (degree) => make({ degree }));
const waveOf = async (patch, scheme, k, angle) => (await blochOperator(patch, scheme, k)).wave(angle).wavenumber;
const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);

describe("Pichler's thesis", () => {
  test.each([
    [3, 'squares', 2, [1.5e-3, 9.04e-3, 1.71e-3]],
    [7, 'squares', 2, [2.23e-9, 6.54e-10, 2.33e-11]],
    [5, 'triangles', 3, [2.17e-5, 5.91e-6, 7.75e-7]],
  ])('Table 5.5: degree %d on %s at k = %d', async (degree, name, k, errors) => {
    for (const [i, scheme] of published.entries()) {
      const { error, dissipation, warnings } = await dispersionCurve(lattice(name), scheme(degree), k);
      expect(error / errors[i]).toBeCloseTo(1, 2);
      expect(warnings).toEqual([]);
      if (i < 2) expect(dissipation).toBeLessThan(1e-13);
    }
  });

  test('signed errors and Bloch vectors on hexagons', async () => {
    const expected = [
      [18, -5.483464e-4, 0],
      [15, 1.766482e-3, 0],
      [9, 9.218605e-5, 1.233643e-4],
    ];
    for (const [i, [unknowns, lag, decay]] of expected.entries()) {
      const operator = await blochOperator(lattice('hexagons', 0.5), published[i](4), 3);
      const { wavenumber, vector, residual } = operator.wave(0.3);
      expect(operator.unknowns).toBe(unknowns);
      expect(distance(wavenumber, { re: 3 + lag, im: decay })).toBeLessThan(1e-9);
      expect(multiply(operator.along(0.3).matrix(wavenumber), vector).norm()).toBeLessThan(1e-13);
      expect(residual).toBeLessThan(1e-14);
    }
  });

  test("a wave along one of the basis's directions is exact", async () => {
    for (const scheme of published) {
      const wave = await waveOf(lattice('triangles'), scheme(3), 2, (4 * Math.PI) / 7);
      expect(distance(wave, { re: 2, im: 0 })).toBeLessThan(1e-13);
    }
  });

  test('the root is told from its mirror image near the edge of the zone', async () => {
    expect((await waveOf(lattice('squares'), published[1](3), 3.2, 0.02)).re - 3.2).toBeCloseTo(2.7271e-4, 8);
  });
});

describe('finite elements', () => {
  test('bilinear ones obey the relation of the line in each component', async () => {
    const squared = (z) => (6 * (1 - Math.cos(z))) / (2 + Math.cos(z));
    const { waves } = await dispersionCurve(lattice('squares'), femScheme({ degree: 1 }), 1.7, { angles: 25 });
    for (const { angle, wavenumber: z } of waves)
      expect(squared(z.re * Math.cos(angle)) + squared(z.re * Math.sin(angle))).toBeCloseTo(1.7 ** 2, 12);
  });

  test('in a stop band the wave decays', async () => {
    const wave = await waveOf(lattice('squares'), femScheme({ degree: 1 }), 3.6, 0);
    const cosine = (6 - 2 * 3.6 ** 2) / (6 + 3.6 ** 2);
    expect(distance(wave, { re: Math.PI, im: Math.acosh(-cosine) })).toBeLessThan(1e-12);
  });

  test("Ainsworth's relation along an axis, with and without condensing", async () => {
    for (const [degree, error] of [
      [3, 2.533e-3],
      [6, 3.908e-8],
    ]) {
      const curve = await dispersionCurve(lattice('squares'), femScheme({ degree }), 3, { angles: 1 });
      expect(curve.error / error).toBeCloseTo(1, 3);
    }
  });

  test('the order is 2q on any patch', async () => {
    const options = { degrees: [1, 2, 3], wavenumbers: [0.3, 0.6], angles: 7 };
    for (const patch of [lattice('right-triangles'), bricks(), notched()]) {
      const { orders } = await dispersionSweep(patch, defaults[2], options);
      expect(orders.map(({ order }) => Math.round(5 * order) / 5)).toEqual([2, 4, 6]);
    }
  });
});

describe.each([...published, ...defaults].map((scheme, i) => [scheme(3).name, i, scheme]))(
  '%s (%d)',
  (_, _i, scheme) => {
    test('a larger period changes nothing', async () => {
      for (const patch of [lattice('squares'), bricks()]) {
        const { waves } = await dispersionCurve(repeated(patch, 3), scheme(3), 1.1, { angles: [0.4] });
        expect(distance(waves[0].wavenumber, await waveOf(patch, scheme(3), 1.1, 0.4))).toBeLessThan(1e-11);
      }
    });

    test('converges on cells that are not convex', async () => {
      const errorAt = async (degree) => (await dispersionCurve(notched(), scheme(degree), 2, { angles: 7 })).error;
      expect(await errorAt(6)).toBeLessThan(Math.min(1e-5, 1e-3 * (await errorAt(2))));
    });

    test('does not depend on how the patch is written down', async () => {
      const patch = lattice('triangles');
      const [a, b] = patch.translations;
      const expected = await waveOf(patch, scheme(3), 2, 0.5);
      const shift = fc.integer({ min: -2, max: 2 });
      const rewrite = async (m, n, shear, origin) => {
        const move = (cell, i, j) => cell.map((x) => x.map((value, c) => value + i * a[c] + j * b[c] + origin));
        const cells = [move(patch.cells[1], m, n).reverse(), move(patch.cells[0], 0, 0)];
        const other = periodicPatch({ cells, translations: [b.map((value, c) => value + shear * a[c]), a] });
        expect(distance(await waveOf(other, scheme(3), 2, 0.5), expected)).toBeLessThan(1e-10);
      };
      const origin = fc.double({ min: -50, max: 50, noNaN: true });
      await fc.assert(fc.asyncProperty(shift, shift, shift, origin, rewrite), { seed: 8, numRuns: 5 });
    });
  },
);

test.each(['triangles', 'hexagons'])('the default schemes work on %s', async (name) => {
  for (const make of defaults) {
    const k = await waveOf(lattice(name, 0.5), make(5), 2, 0.3);
    expect(distance(k, { re: 2, im: 0 })).toBeLessThan(1e-7);
  }
});

test('only the wavenumber times the size matters', async () => {
  for (const scheme of [published[0], published[2], ...defaults]) {
    const { re, im } = await waveOf(lattice('hexagons', 1e-4), scheme(4), 2e4, 1);
    const scaled = { re: re / 1e4, im: im / 1e4 };
    expect(distance(scaled, await waveOf(lattice('hexagons'), scheme(4), 2, 1))).toBeLessThan(1e-11);
  }
});

test('options reach the methods, and those that make no sense here are refused', async () => {
  const turned = planeWaveDGScheme({ directions: 7, rotation: 0.2, flux: { alpha: 2, beta: 0.1 } });
  expect(distance(await waveOf(lattice('squares'), turned, 2, 0.2), { re: 2, im: 0 })).toBeLessThan(1e-13);
  expect(() => trefftzVEMScheme({})).toThrow('degree: A Bloch analysis needs a degree');
  expect(() => trefftzVEMScheme({ degree: 3, grading: {} })).toThrow(/^grading/);
  expect(() => planeWaveDGScheme({ degree: [3, 4] })).toThrow(/^degree/);
});
