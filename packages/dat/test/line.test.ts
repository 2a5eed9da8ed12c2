import { helmholtz, prepare, solve } from '@undula/core';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compactStencil } from '../src/dat.js';
import { dat, reflectionSpectrum } from '../src/index.js';

const domain = { box: [[0, 1]] };
const open = { default: { impedance: 0 } };
const absorbing = { default: { impedance: 'exact' } };
const given = { default: { dirichlet: 'exact' } };
const solveWith = (keys, options = { tolerance: 1e-9 }, own = {}) =>
  solve(helmholtz({ domain, ...keys }), { method: dat(own), ...options });
const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);

describe('from a tolerance alone', () => {
  const kinked = 'x < 0.3 ? cos(10*(x - 0.3)) : cos(30*(x - 0.3))';
  test.each([
    ['a turning point', { domain: { box: [[-100, 5]] }, wavenumber: 'sqrt(-x)', exact: 'airyai(x)', boundary: given }],
    ['a source that is infinite at an end', { wavenumber: 3, exact: 'x^1.5', source: 'exact', boundary: given }],
    ['a source that is all rounding', { wavenumber: 300, exact: 'exp(300*i*x)', source: 'exact', boundary: absorbing }],
    ['a narrow source', { wavenumber: 3, exact: '1 + exp(-1e7*(x - 0.613)^2)', source: 'exact', boundary: given }],
    ['a jump in a callback', { wavenumber: ({ x }) => (x < 0.3 ? 10 : 30), exact: kinked, boundary: given }],
    ['a table', { wavenumber: { table: [10, 10, 10, 30, 30, 30, 30, 30, 30, 30] }, exact: kinked, boundary: given }],
    ['a thick barrier', { wavenumber: '5000*i', exact: 'exp(-5000*x)', boundary: given }],
    [
      'a complex density',
      { wavenumber: 40, density: '1 + i*x^2', exact: 'exp(7*i*x)', source: 'exact', boundary: absorbing },
    ],
    [
      'a point source',
      { wavenumber: 50, exact: 'i/100*exp(50*i*abs(x - 0.37))', pointSources: [{ at: 0.37 }], boundary: open },
    ],
    [
      'an incident wave',
      {
        wavenumber: 50,
        exact: 'exp(-50*i*x)',
        incident: { planeWave: [-1] },
        boundary: { default: { radiation: 'dtn' } },
      },
    ],
    [
      'an incident point source',
      {
        wavenumber: 5,
        density: 3,
        exact: 'i/10*exp(5*i*abs(x - 0.2))',
        incident: { pointSource: [0.2] },
        boundary: open,
      },
    ],
    [
      'prescribed jumps at a contrast of 1e8',
      {
        regions: { left: 'x < 0.4' },
        wavenumber: { left: 5, default: 9 },
        density: { left: 1, default: 1e8 },
        exact: { left: 'sin(x)', default: 'exp(x)' },
        source: 'exact',
        jumps: 'exact',
        boundary: absorbing,
      },
    ],
    [
      'a source at the centre of a ball',
      {
        domain: { ball: { radius: 2, dimension: 3 } },
        wavenumber: 10,
        exact: 'exp(10*i*r)/(4*pi*r)',
        pointSources: [{ at: 0 }],
        boundary: { default: { radiation: 'dtn' } },
      },
    ],
  ])('%s', async (_, keys) => {
    const u = await solveWith(keys);
    expect(u.toleranceMet).toBe(true);
    expect(u.errors().relativeL2).toBeLessThan(1e-9);
  });
});

test('an infinite source inside the interval is solved, with a warning of the error that it leaves', async () => {
  const keys = { domain: { box: [[-0.5, 0.5]] }, wavenumber: 3, exact: 'abs(x + 0.17)^1.5', boundary: given };
  const u = await solveWith({ ...keys, source: '-0.75/sqrt(abs(x + 0.17)) - 9*abs(x + 0.17)^1.5' });
  expect(u.errors().relativeL2).toBeLessThan(1e-5);
  expect(u.warnings.map(({ code }) => code)).toContain('singular-data');
  expect(u.toleranceMet).toBe(false);
});

const example5 = helmholtz({
  constants: { a: '(x < 0.23 ? 5 : x < 0.53 ? 2 : x < 0.83 ? 9 : 5) + sin(10*pi*x)' },
  domain: { ...domain, cuts: { x: [0.23, 0.53, 0.83] } },
  density: '1/a',
  wavenumber: '2000*(x < 0.23 ? exp(-x) : x > 0.53 && x < 0.83 ? exp(x)/2 : 1)/sqrt(a)',
  source: '-2^21*(x < 0.23 ? cosh(x) : x < 0.53 ? sinh(x) : x < 0.83 ? -cosh(x) : -sinh(x))',
  boundary: { xmin: { neumann: -5 }, xmax: { impedance: 0 } },
});

test.each(['values', 'formulas'])('Example 2.5 has the errors of Table 2.5, from %s', async (derivatives) => {
  const at = async (cells) =>
    (
      await solve(example5, {
        method: dat({ order: 6, stencil: 'published', derivatives, pieceCells: [cells, cells, cells, cells] }),
      })
    ).nodalValues();
  const [coarse, fine] = [await at(512), await at(1024)];
  const error = (key) => {
    const [ours, finer] = [coarse[key], fine[key]];
    const misses = ours.re.map((re, i) => Math.hypot(re - finer.re[2 * i], ours.im[i] - finer.im[2 * i]));
    return Math.max(...misses) / Math.max(...finer.re.map((re, i) => Math.hypot(re, finer.im[i])));
  };
  expect(error('values') / 6.9794e-3).toBeCloseTo(1, 2);
  expect(error('rightDerivatives') / 6.4621e-3).toBeCloseTo(1, 1);
});

test('a point source makes the flux jump by its strength', async () => {
  const u = await solveWith({
    wavenumber: '5 + x',
    density: 4,
    pointSources: [{ at: 0.37, strength: 2 }],
    boundary: open,
  });
  const { leftDerivatives, rightDerivatives } = u.nodalValues();
  const node = u.nodes.indexOf(0.37);
  expect((leftDerivatives.re[node] - rightDerivatives.re[node]) / 4).toBeCloseTo(2, 9);
});

test('a very fine grid loses no digits', async () => {
  const u = await solveWith(
    { wavenumber: 1, exact: 'sin(x)', boundary: given },
    { mesh: { cells: 2 ** 16 } },
    { order: 4 },
  );
  expect(Math.abs(u.at(0.5).re - Math.sin(0.5))).toBeLessThan(1e-12);
});

test('prepared rows serve another source', async () => {
  const problem = helmholtz({ domain, wavenumber: '20 + x', exact: 'x', source: 'exact', boundary: absorbing });
  const prepared = await prepare(problem, { method: dat({ order: 12 }), mesh: { cells: 300 } });
  await prepared.solve();
  expect((await prepared.solve({ exact: 'exp(i*x)' })).errors().relativeL2).toBeLessThan(1e-12);
});

test('the stencil of order 2 is the usual one, and a high order gives the exact one', () => {
  const side = { step: 0.5, a: [1], k2: [9], f: [3] };
  const low = compactStencil({ order: 2, left: side, right: side });
  expect([low.lower.re, low.diagonal.re, low.upper.re, low.rightHandSide.re]).toEqual([2, 0.5, 2, 1.5]);
  const high = compactStencil({ order: 30, left: side, right: side });
  expect(high.upper.re).toBeCloseTo(3 / Math.sin(1.5), 13);
  expect(high.diagonal.re).toBeCloseTo(-6 / Math.tan(1.5), 13);
});

describe('the tree', () => {
  test('solves the same system as the direct solve, whatever its shape', async () => {
    const end = fc.constantFrom({ dirichlet: 1 }, { neumann: 2 }, { impedance: 3 });
    const shape = fc.record({
      intervals: fc.integer({ min: 2, max: 5 }),
      levels: fc.integer({ min: 1, max: 3 }),
      split: fc.integer({ min: 1, max: 2 }),
    });
    const property = fc.asyncProperty(
      shape,
      fc.integer({ min: 80, max: 200 }),
      end,
      end,
      async (tree, cells, xmin, xmax) => {
        const keys = {
          wavenumber: '23 + x + 0.3*i',
          source: 'exp(x)',
          pointSources: [{ at: 0.4 }],
          boundary: { xmin, xmax },
        };
        const [direct, linked] = [
          await solveWith(keys, { mesh: { cells } }),
          await solveWith(keys, { mesh: { cells } }, { tree }),
        ];
        expect(['none', 'refined']).toContain(linked.tree.cure);
        for (const x of [0, 0.31, 0.77, 1]) expect(distance(direct.at(x), linked.at(x))).toBeLessThan(1e-10);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 12 });
  });

  test.each([0, 1e-6])('is cured of a resonant subinterval at k = 4π + %s', async (offset) => {
    const keys = { wavenumber: 4 * Math.PI + offset, exact: 'exp(x)', source: 'exact', boundary: absorbing };
    const u = await solveWith(keys, { mesh: { cells: 256 } }, { order: 10, tree: { intervals: 4, levels: 5 } });
    expect(u.tree.cure).not.toBe('none');
    expect(u.errors().relativeL2).toBeLessThan(1e-11);
  });

  test('has the condition numbers of Table 2.5', async () => {
    const tree = { intervals: 16, levels: 5, conditionEstimate: true };
    const u = await solve(example5, {
      method: dat({ order: 6, stencil: 'published', pieceCells: [512, 512, 512, 512], tree }),
    });
    expect(u.tree.conditionEstimate.local / 9e3).toBeCloseTo(1, 2);
    expect(u.tree.conditionEstimate.link / 6.92e3).toBeCloseTo(1, 2);
  });

  test('gives the same bits on two threads', async () => {
    const run = async (threads) =>
      (await solve(example5, { method: dat({ order: 8, tree: true }), mesh: { cells: 1e5 }, threads })).at(1);
    const one = await run(1);
    expect(await run(2)).toEqual(one);
    expect(distance(one, { re: -0.03886651768, im: -0.04188676813 })).toBeLessThan(1e-8);
  });
});

test.each([
  ['unresolved', { wavenumber: 1000, boundary: open }, { mesh: { cells: 100 } }, {}],
  ['not-positive', { wavenumber: 1, density: 'x - 0.2', boundary: open }, {}, {}],
  ['singular-matrix', { wavenumber: '3*pi', source: 'x', boundary: { default: { dirichlet: 0 } } }, {}, {}],
  [
    'singular-matrix',
    { wavenumber: 'pi', source: 1, boundary: { default: { dirichlet: 0 } } },
    { mesh: { cells: 64 } },
    { tree: true },
  ],
  ['singular-matrix', { wavenumber: 0, source: 'x', boundary: { default: { neumann: 0 } } }, {}, {}],
  ['outside-domain', { wavenumber: 1, pointSources: [{ at: 2 }], boundary: open }, {}, {}],
  ['out-of-memory', { wavenumber: 1e13, boundary: open }, {}, {}],
  ['out-of-range', { wavenumber: 1, boundary: open }, { mesh: { cells: 8 } }, { tree: { levels: 9 } }],
])('bad input is named: %s', async (code, keys, options, own) => {
  await expect(solveWith(keys, options, own)).rejects.toMatchObject({ code });
});

describe('reflection', () => {
  test('by a slab is that of Fabry and Pérot', async () => {
    const problem = helmholtz({ domain: { box: [[0, 3]] }, wavenumber: { table: [1, 3, 1] }, boundary: open });
    for (const { frequency, reflectance, transmittance } of await reflectionSpectrum(problem, {
      frequencies: [40, 0.3, 7],
    })) {
      expect(transmittance).toBeCloseTo(1 / (1 + (16 / 9) * Math.sin(3 * frequency) ** 2), 11);
      expect(reflectance + transmittance).toBeCloseTo(1, 11);
    }
  });

  test('by a smooth step is that of Epstein, from both sides and at an angle', async () => {
    const problem = helmholtz({
      domain: { box: [[-40, 40]] },
      wavenumber: 'sqrt(1 + 3/(1 + exp(-x)))',
      boundary: open,
    });
    for (const [from, angle, k] of [
      ['xmin', 0, 1],
      ['xmax', 0.3, 2],
    ]) {
      const [{ reflectance, transmittance }] = await reflectionSpectrum(problem, { frequencies: [0.2], from, angle });
      const [p, q] = [1, 4].map((squared) => 0.2 * Math.PI * Math.sqrt(squared - (k * Math.sin(angle)) ** 2));
      expect(reflectance).toBeCloseTo((Math.sinh(p - q) / Math.sinh(p + q)) ** 2, 11);
      expect(reflectance + transmittance).toBeCloseTo(1, 11);
    }
  });
});

test('an evanescent wave that fades within a cell is refused, with cells that work', async () => {
  const keys = { wavenumber: '1e3*i', exact: 'exp(-1e3*x)', boundary: given };
  const refusal = await solveWith(keys, { mesh: { cells: 40 } }).catch((error) => error);
  expect(refusal.code).toBe('unresolved');
  const cells = Number(/\d+/.exec(refusal.fix)[0]);
  expect((await solveWith(keys, { mesh: { cells } })).errors().relativeL2).toBeLessThan(1e-4);
});

test('the tree warns near a resonance, and gets enough cells from a tolerance', async () => {
  const keys = { wavenumber: 'pi + 1e-8', source: 1, boundary: { default: { dirichlet: 0 } } };
  const near = await solveWith(keys, { mesh: { cells: 256 } }, { tree: true });
  expect(near.warnings).toMatchObject([{ code: 'near-resonance' }]);
  const u = await solveWith({ wavenumber: 2, exact: 'sin(2*x)', boundary: absorbing }, undefined, {
    tree: { levels: 3 },
  });
  expect(u.errors().relativeL2).toBeLessThan(1e-9);
});
