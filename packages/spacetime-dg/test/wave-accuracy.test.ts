import { solve, wave } from '@undula/core';
import { MultiIndices, taylorSeries } from '@undula/functions';
import { factorSparse } from '@undula/linalg';
import { generateMesh, gradeMesh, refineMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quasiTrefftzDG, spacetimeTrefftzDG } from '../src/index.js';
import { assembleQuasiTrefftzDG, spacetimeBasis } from '../src/quasi-trefftz-dg.js';
import { assembleSpacetimeTrefftzDG } from '../src/spacetime-trefftz-dg.js';
import { besselWave, errorOf, errorsOf, known, rigid, standingWave, unitBox } from './wave-problems.js';

const expectRatio = (value, reference, digits = 2) => expect(value / reference).toBeCloseTo(1, digits);

describe('the figures of an independent prototype', () => {
  test('a standing wave in 1+1, on slabs and tents', async () => {
    const slabs = await errorsOf(standingWave(1), spacetimeTrefftzDG({ degree: 3 }), { cells: 8, steps: 8 });
    expectRatio(slabs.finalTime, 5.524e-5, 3);
    expectRatio(slabs.dg, 1.523e-4, 3);
    const tents = await errorsOf(standingWave(1), spacetimeTrefftzDG({ degree: 3, marching: 'tents' }), {
      cells: 16,
      steps: 1,
    });
    expectRatio(tents.finalTime, 3.92e-6);
  });

  test.each([
    ['potential', 3.36e-7, 2.12e-8],
    ['full', 6.92e-7, 4.3e-8],
    ['polynomial', 3.2e-7, 2.03e-8],
  ])('a variable density has full order in the space %s', async (space, ...references) => {
    for (const [i, reference] of references.entries()) {
      const { finalTime } = await errorsOf(besselWave(), quasiTrefftzDG({ degree: 3, space }), {
        cells: 8 << i,
        steps: 8 << i,
      });
      expectRatio(finalTime, reference);
    }
  });

  test('Table 3, with the volume terms in the norm', async () => {
    expectRatio(
      (await errorsOf(besselWave(), quasiTrefftzDG({ degree: 5, space: 'potential' }), { cells: 8, steps: 8 })).dg,
      3.96e-10,
    );
  });
});

/** A quadratic wave. With `curl` its velocity is no gradient. */
function quadratic(n, input = {}, curl = false) {
  const direction = [[1], [0.6, 0.8], [1 / 3, 2 / 3, 2 / 3]][n - 1];
  const p = `(1 + ${direction.map((d, axis) => `${d}*${'xyz'[axis]}`).join(' + ')} - 2*t)^2`;
  const boundary = {
    xmin: { neumann: 'exact' },
    xmax: { robin: { coefficient: '1 + x', value: 'exact' } },
    default: { dirichlet: 'exact' },
  };
  const velocity = direction.map((d, axis) => `${d}*${p}/6${curl && axis === 0 ? ' + y^2' : ''}`);
  return known({ domain: unitBox(n), speed: 2, density: 3, duration: 0.3, boundary, ...input }, p, velocity);
}

describe('waves in the space are exact', () => {
  const absorbing = { default: { impedance: 'exact' } };
  const hanging = refineMesh(generateMesh(unitBox(2), { cells: 3 }), [4]).mesh;
  test.each([
    ['tents in 2+1', quadratic(2, {}, true), {}, { cells: 3 }],
    ['tents in 3+1', quadratic(3, {}, true), {}, { cells: 1 }],
    ['hexahedra', quadratic(3), { space: 'potential' }, { cells: 2, steps: 2 }],
    ['polygons', quadratic(2, {}, true), { flux: 'graded' }, { size: 0.3, shape: 'voronoi' }],
    [
      'a disc',
      quadratic(2, { domain: { disc: { center: [0, 0], radius: 1 } }, boundary: absorbing }),
      { degree: 4 },
      { size: 0.3 },
    ],
    [
      'hanging nodes and local steps',
      quadratic(2, { domain: hanging }),
      { substeps: ([x, y]) => (x < 0.4 ? 3 : y < 0.5 ? 2 : 1) },
      { steps: 2 },
    ],
    ['uneven steps', quadratic(2), { times: [0.01, 0.11, 0.21], substeps: 'auto' }, { cells: 2 }],
    ['mixed degrees', quadratic(2), { degree: ([x]) => (x < 0.5 ? 2 : 3) }, { cells: 3 }],
    ['a change of mesh', quadratic(2), { remesh: [{ time: 0.1, mesh: { cells: 3 } }] }, { cells: 2 }],
    ['given fluxes', quadratic(2), { flux: { alpha: 0, beta: (_, z) => 2 * z, delta: 0.2 } }, { cells: 2, steps: 1 }],
  ])('%s', async (_name, problem, options, mesh) => {
    expect(await errorOf(problem, spacetimeTrefftzDG({ degree: 2, ...options }), mesh)).toBeLessThan(1e-11);
  });
});

test('the basis does not change the solution', async () => {
  const problem = standingWave(2, { duration: 0.2 });
  const errorWith = (options) => errorOf(problem, spacetimeTrefftzDG({ space: 'potential', ...options }), { cells: 3 });
  const reference = await errorWith({ degree: 3 });
  for (const basis of ['legendre', 'chebyshev', 'plane-waves'])
    expectRatio(await errorWith({ degree: 3, basis }), reference, 8);
  expectRatio(
    await errorWith({ profiles: [0, 1, 2, 3].map((k) => (s) => (s + 1) ** k), profileDegree: 3 }),
    reference,
    8,
  );
});

test('profiles that hold the wave give it to the accuracy of their interpolation', async () => {
  const scale = Math.PI * Math.hypot(1 / 8, 1 / 8);
  const profiles = [(s) => Math.cos(scale * s), (s) => Math.sin(scale * s)];
  expect(
    await errorOf(standingWave(1), spacetimeTrefftzDG({ profiles, profileDegree: 12 }), { cells: 4, steps: 4 }),
  ).toBeLessThan(1e-11);
});

describe('Taylor data', () => {
  const errorsWith = (input, options) =>
    Promise.all(
      [8, 16].map((cells) => errorOf(besselWave(input), quasiTrefftzDG({ degree: 3, ...options }), { cells })),
    );
  const formula = besselWave();
  const series = (data, [x], order) =>
    taylorSeries(
      data.given[0].formula,
      { count: 1, dimension: 1, coordinates: Float64Array.of(x) },
      { variables: ['x'], order },
    ).re;

  test('from a callback keep the order, and can be supplied', async () => {
    const callbacks = { speed: ({ x }) => x / Math.sqrt(x * x - 2), density: ({ x }) => x ** -2 };
    const [coarse, fine] = await errorsWith(callbacks);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(3.7);
    const taylor = (point, order) => ({
      speed: series(formula.speed, point, order),
      density: series(formula.density, point, order),
    });
    expectRatio((await errorsWith(callbacks, { taylor }))[1], (await errorsWith({}))[1], 4);
  });

  test('are needed: frozen coefficients lose the order', async () => {
    const [coarse, fine] = await errorsWith({}, { space: 'frozen' });
    expect(Math.log2(coarse / fine)).toBeLessThan(3.2);
    expect(fine).toBeGreaterThan(100 * (await errorsWith({}))[1]);
  });

  test('are taken on each side of a jump in one formula', async () => {
    const pulse = (input) =>
      wave({
        domain: { box: [[0, 2]], cuts: { x: [1] } },
        duration: 0.6,
        initial: { pressure: 'exp(-50*(x - 0.6)^2)' },
        boundary: rigid,
        ...input,
      });
    const settings = { method: quasiTrefftzDG({ degree: 4 }), mesh: { cells: 20 } };
    const byRegion = await solve(
      pulse({ regions: { left: 'x < 1' }, speed: { left: '1 + x/4', default: '3 - x/2' } }),
      settings,
    );
    const inOne = await solve(pulse({ speed: 'x < 1 ? 1 + x/4 : 3 - x/2' }), settings);
    expect(inOne.errors({ against: byRegion }).relativeL2).toBeLessThan(1e-8);
  });
});

test('the residual of a quasi-Trefftz function vanishes to its degree', () => {
  const terms = fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 19, maxLength: 19 });
  const property = fc.property(
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom('full', 'potential'),
    terms,
    terms,
    (n, space, g, r) => {
      const weights = [
        [1, ...g],
        [1, ...r],
      ];
      const { exponents, coefficients } = spacetimeBasis(n, 3, {
        space,
        compressibility: weights[0],
        density: weights[1],
      });
      const [all, inSpace] = [MultiIndices.of(n + 1, 3), MultiIndices.of(n, 3)];
      let largest = 0;
      for (let j = 0; j < coefficients.columns; j++) {
        const slope = (field, axis, e) =>
          (e[axis] + 1) *
          coefficients.data[j * coefficients.rows + field * all.size + all.indexOf(e.with(axis, e[axis] + 1))];
        const inTime = (field, e) =>
          inSpace.exponents.reduce((sum, part, m) => {
            const rest = e.map((power, axis) => power - (part[axis] ?? 0));
            return Math.min(...rest) < 0 ? sum : sum + weights[Math.min(field, 1)][m] * slope(field, n, rest);
          }, 0);
        for (const e of exponents.filter((_, m) => all.degrees[m] < 3)) {
          const axes = [...Array(n).keys()];
          const mass = axes.reduce((sum, axis) => sum + slope(axis + 1, axis, e), inTime(0, e));
          largest = Math.max(
            largest,
            Math.abs(mass),
            ...axes.map((axis) => Math.abs(slope(0, axis, e) + inTime(axis + 1, e))),
          );
        }
      }
      expect(largest).toBeLessThan(1e-12);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 10 });
});

test('slender slabs at a graded corner stay stable', async () => {
  const plain = generateMesh(unitBox(2), { cells: 3 });
  const graded = gradeMesh(plain, { points: [[0, 0]], layers: 6 }).mesh;
  const errorOn = (domain) =>
    errorOf(standingWave(2, { domain, duration: 1.4 }), spacetimeTrefftzDG({ degree: 5 }), { steps: 6 });
  expect(await errorOn(graded)).toBeLessThan(1.2 * (await errorOn(plain)));
});

test.each([assembleSpacetimeTrefftzDG, assembleQuasiTrefftzDG])(
  'an assembled slab carries the energy',
  async (assemble) => {
    const problem = standingWave(1, { boundary: { default: { dirichlet: 0 } } });
    const { matrix, transfer, rightHandSide, step } = await assemble(problem, {
      mesh: { cells: 8, steps: 10 },
      degree: 5,
    });
    expect(step).toBeCloseTo(problem.duration / 10, 14);
    const factors = await factorSparse(matrix);
    const dot = (a, b) => a.data.reduce((sum, value, i) => sum + value * b.data[i], 0);
    const first = (await factors.solve(rightHandSide)).solution;
    const second = (await factors.solve(transfer.multiply(first))).solution;
    factors.dispose();
    // The form of a solution with itself is its energy at both ends, which is 1/4, and its dissipation.
    for (const x of [first, second]) expect(dot(x, matrix.multiply(x))).toBeCloseTo(0.5, 8);
  },
);
