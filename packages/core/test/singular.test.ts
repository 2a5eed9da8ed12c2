import { expect, test } from 'vitest';
import { buildMesh, createProblem, disc, polygon } from '../src/index.js';
import { singularPoints } from '../src/method.js';
import { scalarExponent } from '../src/singular/exponents.js';
import { fixed } from './support/helpers.js';

const sides = ['notch', 'a', 'b', 'c', 'd', 'e'];
const ell = polygon(
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [-1, 1],
    [-1, -1],
    [0, -1],
  ],
  { sides },
);
const free = { default: { neumann: 0 } };
const solid = { equation: 'elastic', omega: 1, density: 1, young: 1, poisson: 0.3 };
const quadrants = {
  box: [
    [-1, 1],
    [-1, 1],
  ],
  cuts: { x: [0], y: [0] },
};
const checkerboard = (contrast) => ({
  domain: quadrants,
  regions: { a: 'x*y > 0' },
  diffusivity: { a: contrast, default: 1 },
});
const find = (keys) => {
  const problem = createProblem({ equation: 'diffusion', domain: ell, boundary: fixed, ...keys });
  return singularPoints(problem, buildMesh(problem, { size: 1 }));
};

test.each([
  ['a re-entrant corner', {}, 'corner', 2 / 3],
  ['one with natural conditions', { equation: 'helmholtz', wavenumber: 3, boundary: free }, 'corner', 2 / 3],
  ['one with mixed conditions', { boundary: { notch: { neumann: 0 }, ...fixed } }, 'corner', 1 / 3],
  [
    'a change on a straight side',
    {
      domain: polygon(
        [
          [0, 0],
          [1, 0],
          [0, 1],
          [-1, 0],
        ],
        { sides: sides.slice(0, 4) },
      ),
      boundary: { notch: { neumann: 0 }, ...fixed },
    },
    'change-of-condition',
    1 / 2,
  ],
  ["Kellogg's checkerboard", checkerboard(161.4476387975881), 'junction', 0.1],
  ['a checkerboard of contrast 1e12', checkerboard(1e12), 'junction', (4 / Math.PI) * 1e-6],
  [
    'a rigid square inclusion',
    {
      equation: 'wave',
      speed: 1,
      duration: 1,
      domain: quadrants,
      regions: { a: 'x > 0 && y > 0' },
      density: { a: 1e9, default: 1 },
    },
    'junction',
    2 / 3,
  ],
  ['a traction-free notch', { ...solid, boundary: free }, 'corner', 0.544484],
  ['a clamped plate', { equation: 'plate', boundary: { default: { clamped: 0 } } }, 'corner', 0.544484],
])('%s', (_, keys, kind, exponent) => {
  const [worst] = find(keys);
  expect([worst.kind, Math.hypot(...worst.position)]).toEqual([kind, 0]);
  expect(worst.exponent / exponent).toBeCloseTo(1, 4);
});

test("an elastic solid has Williams's exponents where a clamped side meets a free one", () => {
  const rightAngle = find({ ...solid, domain: quadrants, boundary: { xmin: { dirichlet: 0 }, ...free } });
  expect(rightAngle.map(({ exponent }) => Number(exponent.toFixed(3)))).toEqual([0.711, 0.711, 2, 2]);
});

test('smooth boundaries and interfaces, and regions of one medium, have none', () => {
  const domain = disc([0, 0], 2, { inclusions: [disc([0, 0], 1, { name: 'a' })] });
  expect(find({ domain, diffusivity: { a: 9, default: 1 } })).toEqual([]);
  expect(find(checkerboard(1)).map(({ kind, exponent }) => `${kind} ${exponent}`)).toEqual(
    new Array(4).fill('corner 2'),
  );
});

test('a double root, as of three like pairs of sectors, is found', () => {
  // One pair carries the phase 2π/3: 2 − (2 + 9 + 1/9) sin²(λπ/3) = 2 cos(2π/3).
  const sectors = [9, 1, 9, 1, 9, 1].map((weight) => ({ angle: Math.PI / 3, weight }));
  expect(scalarExponent(sectors, undefined)).toBeCloseTo((3 / Math.PI) * Math.asin(Math.sqrt(3 / (11 + 1 / 9))), 6);
});

test('media within one region are seen when they are given by cell', () => {
  const problem = createProblem({
    equation: 'diffusion',
    domain: quadrants,
    diffusivity: 'x*y > 0 ? 161.4476387975881 : 1',
    boundary: fixed,
  });
  expect(singularPoints(problem, buildMesh(problem, { cells: 2 }), [0, 1, 1, 0])[0].exponent).toBe(0.1);
});
