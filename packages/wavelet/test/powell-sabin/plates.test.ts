import { plate, prepare, solve } from '@undula/core';
import { generateMesh } from '@undula/mesh';
import { describe, expect, test } from 'vitest';
import { powellSabin } from '../../src/index.js';

const square = { box: [0, 1].map(() => [0, 1]) };
const disc = { disc: { center: [0, 0], radius: 1 } };
const fixed = { default: { clamped: 0 } };
const derived = { default: { clamped: 'exact' } };
const uniform = plate({ domain: square, source: 1, boundary: fixed });

describe('the clamped square', () => {
  test.each(['direct', 'multigrid', 'bpx', 'wavelet', 'hierarchical', 'jacobi'])('by the solver %s', async (solver) => {
    const u = await solve(uniform, { method: powellSabin({ solver }), mesh: { cells: 16 } });
    expect(u.at([0.5, 0.5])).toBeCloseTo(1.252056e-3, 9);
  });

  test('has the classical deflection and moments', async () => {
    const u = await solve(uniform, { method: powellSabin({ degree: 7 }), mesh: { cells: 6 } });
    expect(u.at([0.5, 0.5])).toBeCloseTo(1.26532e-3, 8);
    expect(u.at([0.5, 0.5], { field: 'moment_xx' })).toBeCloseTo(0.022905, 5);
    expect(u.at([0, 0.5], { field: 'moment_xx' })).toBeCloseTo(-0.05133, 4);
  });

  test('takes other point loads on one factorisation, and obeys reciprocity', async () => {
    const [a, b] = [
      [0.21, 0.33],
      [0.7, 0.52],
    ];
    const loadAt = (at) => plate({ domain: square, pointSources: [{ at }], boundary: fixed });
    const prepared = await prepare(loadAt(a), { method: powellSabin(), mesh: { cells: 8 } });
    const [first, second] = [await prepared.solve(), await prepared.solve({ pointSources: [{ at: b }] })];
    prepared.dispose();
    expect(first.at(b) / second.at(a)).toBeCloseTo(1, 10);
  });
});

const [lambda, opening] = [0.544483736782464, 1.5 * Math.PI];
const sines = (t) => `(sin((a - 1)*${t})/(a - 1) - sin((a + 1)*${t})/(a + 1))`;
const cosines = (t) => `(cos((a - 1)*${t}) - cos((a + 1)*${t}))`;

test.each([
  [
    'a point load on a disc',
    { domain: disc, pointSources: [{ at: [0, 0] }], exact: '(1 - r^2 + 2*r^2*log(r))/(16*pi)', boundary: fixed },
  ],
  [
    'a hole in a given mesh of polygons',
    {
      domain: generateMesh(
        { ...square, holes: [{ disc: { center: [0.4, 0.5], radius: 0.15 } }] },
        { shape: 'voronoi', size: 0.2 },
      ),
      exact: 'log(hypot(x - 0.4, y - 0.5))',
      boundary: derived,
    },
  ],
  [
    'the singular function of a re-entrant corner',
    {
      constants: { a: lambda, w: opening, angle: 'theta < -0.1 ? theta + 2*pi : theta' },
      domain: { polygon: [0, 1, 1, -1, -1, 0].map((x, i) => [x, [0, 0, 1, 1, -1, -1][i]]) },
      exact: `r^(1 + a)*(${sines('w')}*${cosines('angle')} - ${sines('angle')}*${cosines('w')})`,
      boundary: derived,
    },
  ],
  [
    'a round patch of load that the mesh does not follow',
    {
      constants: { a: 0.3, s: 'a^2' },
      domain: disc,
      source: 'r < a ? 1 : 0',
      exact:
        'r < a ? (r^4 + 2*s*r^2*(4*log(a) - s) + s*(4 - 3*s + 4*s*log(a)))/64 : s*((2 + s)*(1 - r^2) + 2*(s + 2*r^2)*log(r))/32',
      boundary: fixed,
    },
  ],
  [
    'a derived load that is only rounding',
    { domain: square, exact: 'log(hypot(x + 0.5, y))', source: 'exact', boundary: derived },
  ],
  [
    'a step in the rigidity',
    {
      domain: { ...square, cuts: { x: [0.3] } },
      regions: { rib: 'x < 0.3' },
      rigidity: { rib: 100, default: 1 },
      source: 24,
      exact: { rib: '((x - 0.3)^4 + (x - 0.3)^2)/100', default: '(x - 0.3)^4 + (x - 0.3)^2' },
      boundary: derived,
    },
  ],
])('a tolerance is met for %s', async (_, input) => {
  const u = await solve(plate(input), { method: powellSabin(), tolerance: 2e-4 });
  expect(u.warnings).toEqual([]);
  expect(u.errors().relativeL2).toBeLessThan(u.errorEstimate);
  expect(u.errorEstimate).toBeLessThan(2e-4);
});

test.each([3, 4])('degree %d keeps its order between curved edges, with a variable material', async (degree) => {
  const problem = plate({
    domain: { ...disc, holes: [{ disc: { center: [0.1, 0], radius: 0.4 } }] },
    rigidity: '2 + x',
    poisson: '0.2 + y/10',
    exact: `1 + x*y + (x - 2*y)^${degree}`,
    source: 'exact',
    boundary: derived,
  });
  const errorAt = async (refine) =>
    (await solve(problem, { method: powellSabin({ degree }), mesh: { size: 0.8, refine } })).errors().relativeL2;
  expect(Math.log2((await errorAt(1)) / (await errorAt(2)))).toBeGreaterThan(degree + 0.5);
});

test('moments and their gradients follow a variable rigidity', async () => {
  const problem = plate({ domain: square, rigidity: '1 + x', exact: 'x^4', source: 'exact', boundary: derived });
  const u = await solve(problem, { method: powellSabin({ degree: 4 }), mesh: { cells: 2 } });
  expect(u.at([1, 1], { field: 'moment_yy' })).toBeCloseTo(-7.2, 6);
  expect(u.gradientAt([0.5, 0.3], { field: 'moment_xx' })[0]).toBeCloseTo(-21, 2);
});

test('the multilevel solvers get a grid on a shape whose sides follow the axes', async () => {
  const problem = plate({
    domain: {
      ...square,
      holes: [
        {
          box: [
            [0.4, 0.6],
            [0.25, 0.5],
          ],
        },
      ],
    },
    exact: 'x^3*y',
    boundary: derived,
  });
  const u = await solve(problem, { method: powellSabin({ solver: 'bpx' }), tolerance: 1e-3 });
  expect(u.iterations).toBeGreaterThan(0);
  expect(u.errors().relativeL2).toBeLessThan(1e-3);
});

test('a rigidity that jumps inside cells is reported', async () => {
  const problem = plate({ domain: square, rigidity: 'r < 0.55 ? 5 : 1', source: 1, boundary: fixed });
  for (const degree of [2, 4]) {
    const { warnings } = await solve(problem, { method: powellSabin({ degree }), mesh: { cells: 2 } });
    expect(warnings.map(({ code }) => code)).toEqual(['jump-in-cell']);
  }
});

test('tiny cells cost no digits', async () => {
  const domain = { ...square, inclusions: [{ disc: { center: [0.4, 0.5], radius: 1e-6 }, name: 'speck' }] };
  const problem = plate({ domain, exact: '1 + x^4*y', source: 'exact', boundary: derived });
  const u = await solve(problem, { method: powellSabin({ degree: 5 }), mesh: { size: 0.5 } });
  expect(u.errors().relativeL2).toBeLessThan(1e-9);
});

test('quadratics keep order 2 on irregular triangles', async () => {
  const problem = plate({ domain: disc, source: 64, exact: '(1 - r^2)^2', boundary: fixed });
  const errorAt = async (refine) =>
    (await solve(problem, { method: powellSabin(), mesh: { size: 0.4, refine } })).errors().relativeL2;
  expect(Math.log2((await errorAt(1)) / (await errorAt(2)))).toBeCloseTo(2, 0.7);
});

test.each([
  ['a multilevel solver off a lattice', { domain: disc }, { solver: 'wavelet' }, /not C1/],
  ['a rigidity that is not positive', { rigidity: 'x - 0.5' }, {}, /rigidity/],
  ['a load beside the plate', { pointSources: [{ at: [2, 2] }] }, {}, /\(2, 2\)/],
  ['edges that tear', { boundary: { ...fixed, xmin: { clamped: 1 } } }, {}, /tear/],
])('%s is refused', async (_, input, options, message) => {
  const run = async () =>
    solve(plate({ domain: square, boundary: fixed, ...input }), { method: powellSabin(options), mesh: { size: 0.3 } });
  await expect(run()).rejects.toThrow(message);
});
