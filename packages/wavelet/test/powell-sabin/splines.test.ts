import { DenseMatrix, extremeEigenvalues } from '@undula/linalg';
import { facetPoint, generateMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyMap } from '../../src/multilevel.js';
import { latticeMesh, powellSabinSpace, powellSabinWavelets } from '../../src/powell-sabin.js';

// biome-ignore format: a table
const HEXAGON = [[0, 0, 0], [0, 0, 1], [-1, 0, 0], [-1, -1, 0], [-1, -1, 1], [0, -1, 1]];
const skewed = (refine, shear = -0.4) =>
  latticeMesh({
    vectors: [
      [1, 0.1],
      [shear, 0.9],
    ],
    triangles: HEXAGON,
    refine,
  });
const grid = (cells) => generateMesh({ box: [0, 1].map(() => [0, 1]) }, { shape: 'simplex', cells });
const irregular = generateMesh({ disc: { center: [0, 0], radius: 1 } }, { shape: 'simplex', size: 0.5 });
const noise = (size, seed = 1) => Float64Array.from({ length: size }, (_, i) => Math.sin(seed + i * i));
const distance = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
const quadratic = (x, y) => [1 + x - 2 * y + x * x + 3 * x * y - y * y, 1 + 2 * x + 3 * y, -2 + 3 * x - 2 * y];

describe.each([
  ['medians', skewed(1)],
  ['incenters', irregular],
])('splines cut by the %s', (split, mesh) => {
  const space = powellSabinSpace(mesh, { split });

  test('hold every quadratic', () => {
    const jet = space.evaluate(space.interpolate(quadratic), [0.31, -0.17]);
    expect(distance(jet, [...quadratic(0.31, -0.17), 2, 3, -2])).toBeLessThan(1e-12);
  });

  test('are C1 across every edge', () => {
    const coefficients = noise(space.size);
    for (let facet = 0; facet < mesh.facetCount; facet++) {
      if (mesh.facetCells[2 * facet + 1] < 0) continue;
      const [x, y] = facetPoint(mesh, facet, 0.3);
      const jets = space.evaluate(coefficients, [x + 1e-8, y + 3.3e-8, x - 1e-8, y - 3.3e-8]);
      expect(distance(jets.subarray(0, 3), jets.subarray(6, 9))).toBeLessThan(1e-4);
    }
  });
});

test('the matrices give the norms of xy on the unit square', () => {
  const space = powellSabinSpace(grid(3));
  const u = space.interpolate((x, y) => [x * y, y, x]);
  for (const [form, norm] of Object.entries({ mass: 1 / 9, h1: 2 / 3, h2: 2 })) {
    const product = space.matrix(form).multiply(DenseMatrix.real(u.length, 1, u)).data;
    expect(u.reduce((sum, value, i) => sum + value * product[i], 0)).toBeCloseTo(norm, 11);
  }
});

test('refinement is exact, wavelets are orthogonal to coarser levels, and analysis inverts synthesis', async () => {
  const shears = fc.double({ min: -1, max: 0.5, noNaN: true });
  await fc.assert(
    fc.asyncProperty(shears, fc.constantFrom('free', 'clamped'), fc.nat(99), async (shear, boundary, seed) => {
      const wavelets = powellSabinWavelets(skewed(2, shear), { boundary });
      const { space, spaces, synthesis } = wavelets;
      const { refinement, details } = synthesis.levels.at(-1);
      const coarse = noise(refinement.columns, seed);
      const refined = applyMap(refinement, coarse);
      const points = [0.213, 0.101, -0.37, -0.22];
      expect(distance(space.evaluate(refined, points), spaces.at(-2).evaluate(coarse, points))).toBeLessThan(1e-10);
      expect(space.innerProduct(refined, applyMap(details, noise(details.columns)))).toBeCloseTo(0, 11);
      const coefficients = noise(space.size, seed);
      expect(distance(await wavelets.analyse(wavelets.synthesise(coefficients)), coefficients)).toBeLessThan(1e-10);
    }),
    { numRuns: 8 },
  );
});

test('thresholding keeps only the coarsest level of a quadratic', async () => {
  const wavelets = powellSabinWavelets(skewed(3));
  const surface = wavelets.space.interpolate(quadratic);
  const { coefficients, kept } = await wavelets.threshold(surface, { below: 1e-9 });
  expect(kept).toBe(0);
  expect(distance(coefficients, surface)).toBeLessThan(1e-11);
  const dented = surface.with(100, surface[100] + 1);
  expect((await wavelets.threshold(dented, { keep: 30 })).kept).toBe(30);
});

test.each([
  ['wavelet', 'diagonal', 624],
  ['wavelet', 'block', 264],
  ['hierarchical', 'block', 71],
  ['bpx', 'diagonal', 35],
])('%s with %s scaling has the condition number %d on 8 by 8 cells', async (kind, scaling, condition) => {
  const { operator, preconditioner } = powellSabinWavelets(grid(8), { boundary: 'clamped' }).biharmonic(kind, scaling);
  expect((await extremeEigenvalues(operator, { preconditioner })).condition / condition).toBeCloseTo(1, 1.5);
});

test('a mesh on which the element is not C1 is refused', () => {
  expect(() => powellSabinWavelets(irregular)).toThrow(/do not form a parallelogram.*not C1/);
  expect(() => powellSabinSpace(irregular, { split: 'medians' })).toThrow(/not C1/);
  expect(() => powellSabinWavelets(skewed(1), { levels: 2 })).toThrow(/has 1 levels/);
});
