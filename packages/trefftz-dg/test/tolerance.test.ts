import { box, disc, helmholtz, polygon, solve } from '@undula/core';
import { describe, expect, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';

const square = box([0, 1], [0, 1]);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

async function expectToMeet(problem, tolerance, mesh, options) {
  const u = await solve(problem, { method: planeWaveDG(options), tolerance, mesh });
  expect(codes(u)).toEqual([]);
  expect(u.errorEstimate).toBeLessThan(tolerance);
  expect(u.errors().relativeL2).toBeLessThan(Math.max(u.errorEstimate, 1e-13));
}

describe('a re-entrant corner', () => {
  const problem = helmholtz({
    domain: polygon(
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [-1, 1],
        [-1, -1],
        [0, -1],
      ],
      { sides: ['wall', 'open', 'open', 'open', 'open', 'wall'] },
    ),
    wavenumber: 10,
    exact: 'besselj(2/3, 10*r) * sin(2/3 * (theta < -1e-9 ? theta + 2*pi : theta))',
    boundary: { wall: { dirichlet: 0 }, open: { impedance: 'exact' } },
  });
  test.each([1e-3, 1e-7])('is graded to meet %s', (tolerance) =>
    expectToMeet(problem, tolerance, undefined, { cornerWaves: false }),
  );
  test('is named where the resolution is fixed', async () => {
    const u = await solve(problem, { method: planeWaveDG({ degree: 12, cornerWaves: false }), mesh: { size: 0.6 } });
    expect(codes(u)).toEqual(['singular-corner']);
    expect(u.warnings[0].position).toEqual([0, 0]);
  });
});

describe('point sources', () => {
  const green = (x, y) => `i/4*hankel1(0, 12*hypot(x - ${x}, y - (${y})))`;
  test('in free space', () =>
    expectToMeet(
      helmholtz({
        domain: disc([0, 0], 1),
        wavenumber: 12,
        pointSources: [{ at: [0.3, 0.1], strength: '2*i' }],
        exact: `2*i*${green(0.3, 0.1)}`,
        boundary: { default: { radiation: 'dtn' } },
      }),
      1e-9,
    ));
  test.each([0.01, 0])('at %s from a hard wall', (height) =>
    expectToMeet(
      helmholtz({
        domain: square,
        wavenumber: 12,
        pointSources: [{ at: [0.5, height] }],
        exact: `${green(0.5, height)} + ${green(0.5, -height)}`,
        boundary: { ymin: { neumann: 0 }, default: { impedance: 'exact' } },
      }),
      1e-6,
    ),
  );
  test('many, some on vertices', () => {
    const places = [0.1, 0.25, 0.5, 0.6, 0.75, 0.9].map((x, i) => [x, i % 2 ? 0.5 : x]);
    const exact = places.map(([x, y]) => green(x, y)).join(' + ');
    return expectToMeet(
      helmholtz({
        domain: square,
        wavenumber: 12,
        pointSources: places.map((at) => ({ at })),
        exact,
        boundary: { default: { impedance: 'exact' } },
      }),
      1e-6,
      { cells: 4 },
    );
  });
});

test('a narrow volume source', () =>
  expectToMeet(
    helmholtz({
      domain: square,
      wavenumber: 25,
      exact: 'exp(-200*((x - 0.4)^2 + (y - 0.3)^2)) + sin(25*x)',
      source: 'exact',
      boundary: { default: { impedance: 'exact' } },
    }),
    1e-6,
  ));

test('a tabulated medium gets mesh lines at its jumps', async () => {
  const common = { boundary: { xmin: { dirichlet: 1 }, default: { impedance: 0 } } };
  const options = { method: planeWaveDG(), tolerance: 1e-6 };
  const tabulated = await solve(helmholtz({ domain: square, wavenumber: { table: [[5, 9, 5]] }, ...common }), options);
  const domain = box([0, 1], [0, 1], { cuts: { x: [1 / 3, 2 / 3] } });
  const named = await solve(
    helmholtz({ domain, regions: { slab: 'abs(x - 0.5) < 0.1' }, wavenumber: { slab: 9, default: 5 }, ...common }),
    options,
  );
  expect(tabulated.errors({ against: named }).relativeL2).toBeLessThan(1e-6);
});

test('tetrahedra', () =>
  expectToMeet(
    helmholtz({
      domain: box([0, 1], [0, 1], [0, 1]),
      wavenumber: 3,
      exact: 'exp(i*(x + 2*y - 2*z))',
      boundary: { xmin: { neumann: 'exact' }, default: { impedance: 'exact' } },
    }),
    1e-5,
    { cells: 1, shape: 'simplex' },
  ));

describe('a closed room', () => {
  const room = (detuning) =>
    helmholtz({
      domain: square,
      constants: { k: Math.PI * Math.SQRT2 * (1 + detuning), m: 'sqrt(k^2 - pi^2)' },
      wavenumber: 'k',
      exact: detuning > 0 ? 'sin(pi*x) * sin(m*y) / sin(m)' : undefined,
      boundary: { ymax: { dirichlet: 'sin(pi*x)' }, default: { dirichlet: 0 } },
    });
  test('near a resonance still meets its tolerance', () => expectToMeet(room(1e-6), 1e-6));
  test('warns where the resonance decides the answer', async () => {
    const u = await solve(room(1e-5), { method: planeWaveDG({ degree: 3 }), mesh: { cells: 4 } });
    expect(u.errors().relativeL2).toBeGreaterThan(0.1);
    expect(codes(u)).toEqual(['near-resonance']);
  });
  test('at a resonance is singular', () =>
    expect(solve(room(0), { method: planeWaveDG(), tolerance: 1e-6 })).rejects.toMatchObject({
      code: 'singular-matrix',
      path: ['wavenumber'],
    }));
});

test('an unresolved wave is reported with the degree that it needs', async () => {
  const problem = helmholtz({
    domain: square,
    wavenumber: 80,
    incident: { planeWave: [3, 1] },
    boundary: { default: { impedance: 0 } },
  });
  const u = await solve(problem, { method: planeWaveDG({ degree: 4 }), mesh: { cells: 4 } });
  expect(codes(u)).toEqual(['unresolved']);
  expect(u.warnings[0].message).toContain('above 15');
});

test('a wavenumber in the wrong units is refused before any work', () =>
  expect(
    solve(helmholtz({ domain: square, wavenumber: 1e7, boundary: { default: { impedance: 1 } } }), {
      method: planeWaveDG(),
    }),
  ).rejects.toMatchObject({ code: 'out-of-memory' }));
