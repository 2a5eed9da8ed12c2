import { helmholtz, solve } from '@undula/core';
import { factorSparse } from '@undula/linalg';
import { conformanceChecks } from '@undula/testing';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { helmholtzFDM } from '../src/helmholtz/index.js';
import { assembleHelmholtzFDM, helmholtzStencil, leastSquaresStencil, planeWaveError } from '../src/helmholtz-fdm.js';
import { distance, manufactured, nodalError, sides, solveOn, UNIT } from './helmholtz-problems.js';

const pairs = [...'DNI'].flatMap((a) => [...'DNI'].map((b) => a + b));

async function expectOrderSix(problem, cells, options, bound, reference = problem) {
  const errors = [];
  for (const factor of [1, 2]) {
    const u = await solveOn(
      problem,
      cells.map((n) => factor * n),
      options,
    );
    expect(u.warnings).toEqual([]);
    errors.push(nodalError(u, reference));
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(5.5);
  expect(errors[1]).toBeLessThan(bound);
}

describe('sides', () => {
  const domain = {
    box: [
      [0, 1.2],
      [0, 1],
    ],
  };

  const exact = 'exp(i*(4*x + 3*y)) + sin(x + 2*y)';

  it.each(pairs)('has order 6 with %s left and right, and every bottom and top', async (x) => {
    for (const y of pairs)
      await expectOrderSix(manufactured({ domain, exact, boundary: sides(x + y) }), [12, 10], {}, 2e-7);
  });

  it.each(['IIII', 'NINI', 'ININ', 'DNID', 'RINR'])('has order 6 with the published stencils on %s', (initials) =>
    expectOrderSix(
      manufactured({ domain, exact, boundary: sides(initials) }),
      [24, 20],
      { stencil: 'published' },
      1e-8,
    ),
  );

  // On finer grids the rounding of the printed fractions shows.
  it('has order 6 with the published stencils on NNNN', () =>
    expectOrderSix(manufactured({ domain, exact, boundary: sides('NNNN') }), [12, 10], { stencil: 'published' }, 2e-7));

  it.each(['RRRR', 'RIDN', 'IRRI'])('has order 6 in a lossy medium on %s', (initials) =>
    expectOrderSix(
      manufactured({ domain, wavenumber: '5 + i', density: '2 - i/2', boundary: sides(initials) }),
      [12, 10],
      {},
      2e-7,
    ),
  );

  it('keeps the order with callbacks, and calls them only in the box', () => {
    const inBox = (f) => (p) => (Math.min(p.x, p.y) >= 0 && Math.max(p.x, p.y) <= 1 ? f(p) : NaN);
    const u = ({ x, y }) => Math.sin(3 * x + 2 * y);
    const flux = ({ x, y, nx, ny }) => (3 * nx + 2 * ny) * Math.cos(3 * x + 2 * y);
    const problem = helmholtz({
      domain: UNIT,
      wavenumber: 5,
      source: inBox((p) => -12 * u(p)),
      boundary: {
        xmax: { dirichlet: inBox(u) },
        ymin: { neumann: inBox(flux) },
        default: { impedance: inBox((p) => ({ re: flux(p), im: -5 * u(p) })) },
      },
    });
    return expectOrderSix(problem, [12, 12], {}, 2e-8, manufactured({ exact: 'sin(3*x + 2*y)' }));
  });

  it('solves the same system as the sparse solver', async () => {
    const initials = fc.array(fc.constantFrom(...'DNIR'), { minLength: 4, maxLength: 4 });
    const count = fc.integer({ min: 8, max: 21 });
    const property = fc.asyncProperty(
      initials,
      count,
      count,
      fc.constantFrom('bessel', 'published'),
      async (kinds, nx, ny, stencil) => {
        const problem = manufactured({
          domain: {
            box: [
              [0, nx / 7],
              [0, ny / 7],
            ],
          },
          boundary: sides(kinds),
        });
        const { matrix, rightHandSide, x, y } = await assembleHelmholtzFDM(problem, {
          mesh: { cells: [nx, ny] },
          stencil,
        });
        const factors = await factorSparse(matrix);
        const { solution } = await factors.solve(rightHandSide);
        factors.dispose();
        const u = await solveOn(problem, [nx, ny], { stencil });
        const misfits = Array.from({ length: solution.rows }, (_, n) =>
          distance(solution.get(n, 0), u.at([x[n % x.length], y[Math.floor(n / x.length)]])),
        );
        expect(Math.max(...misfits)).toBeLessThan(1e-11);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 12 });
  });

  it('takes point sources and incident waves', async () => {
    const exact = '3*i/4*hankel1(0, 5*hypot(x - 0.31, y - 0.52)) + exp(5*i*x)';
    const pointSources = [{ at: [0.31, 0.52], strength: 1.5 }];
    const u = await solveOn(manufactured({ exact, source: 0, density: 2, pointSources }), 24);
    expect(nodalError(u)).toBeLessThan(1e-7);
    const boundary = { default: { impedance: 0 } };
    const through = { exact: 'exp(i*(3*x + 4*y))', source: 0, density: 2, incident: { planeWave: [3, 4] }, boundary };
    expect(nodalError(await solveOn(manufactured(through), 24))).toBeLessThan(1e-8);
    const within = {
      ...through,
      exact: 'i/4*hankel1(0, 5*hypot(x - 0.31, y - 0.52))',
      incident: { pointSource: [0.31, 0.52] },
    };
    expect(nodalError(await solveOn(manufactured(within), 24))).toBeLessThan(1e-12);
  });
});

describe('stencils', () => {
  const size = ({ re, im }) => Math.hypot(re, im);
  const meanSquare = (stencil, kh) =>
    Array.from({ length: 32 }, (_, n) => size(planeWaveError(stencil, kh, (Math.PI * (n + 0.5)) / 64)) ** 2).reduce(
      (a, b) => a + b,
    ) /
    size(stencil[1][1]) ** 2;

  it.each([0.5, 1, 1.5])('all but minimise the error of plane waves at kh = %f', (kh) => {
    const least = meanSquare(leastSquaresStencil(kh), kh);
    expect(meanSquare(helmholtzStencil(kh), kh) / least).toBeCloseTo(1, 3);
    expect(meanSquare(helmholtzStencil(kh, { stencil: 'published' }), kh)).toBeGreaterThan(least);
  });

  it.each(['bessel', 'published'])('let a wave out of an impedance corner to order 8: %s', (stencil) => {
    const error = (kh) =>
      size(planeWaveError(helmholtzStencil(kh, { stencil, left: 'impedance', below: 'neumann' }), kh, Math.PI));
    expect(error(0.2)).toBeLessThan(1e-6);
    expect(error(0.4) / error(0.2)).toBeGreaterThan(60);
  });

  it("reproduce the thesis's Tables 3.2 and 3.3", async () => {
    const boundary = { ymax: { impedance: 0 }, default: { dirichlet: 'exact' } };
    const second = manufactured({ wavenumber: 300, exact: '(y - 1)*cos(50*x)*sin(290*(y - 1))', boundary });
    expect(nodalError(await solveOn(second, 128, { stencil: 'published' }))).toBeCloseTo(3.8e-2, 3);
    const third = manufactured({ wavenumber: 450, exact: 'sin(400*x + 200*y)' });
    expect(nodalError(await solveOn(third, 128, { stencil: 'published' }))).toBeCloseTo(13.753, 2);
  });
});

describe('limits', () => {
  const codes = ({ warnings }) => warnings.map(({ code }) => code);
  const closed = (wavenumber) =>
    helmholtz({ domain: UNIT, wavenumber, source: 1, boundary: { default: { dirichlet: 0 } } });

  it('names the nearest grid of squares', async () => {
    const problem = manufactured({
      domain: {
        box: [
          [0, 1.5],
          [0, 1],
        ],
      },
    });
    await expect(solveOn(problem, 20)).rejects.toThrow('cells: [30, 20]');
    await expect(solveOn(problem, [6, 4])).rejects.toThrow('cells: [12, 8]');
  });

  it('warns of too few points per wavelength, and refuses fewer than one', async () => {
    expect(codes(await solveOn(manufactured({ wavenumber: 30 }), 16))).toEqual(['unresolved']);
    await expect(solveOn(manufactured({ wavenumber: 200 }), 16)).rejects.toMatchObject({ code: 'cells-too-large' });
  });

  it('warns near an eigenfrequency, and refuses one', async () => {
    expect(codes(await solveOn(closed(4), 16))).toEqual([]);
    expect(codes(await solveOn(closed(4.443), 16))).toEqual(['near-resonance']);
    await expect(solveOn(closed('pi*sqrt(2)'), 16)).rejects.toMatchObject({ code: 'singular-matrix' });
    // μ tan(μ/2) = 3 at μ = 1.97648.
    const robin = manufactured({ wavenumber: '1.97648*sqrt(2)', boundary: sides('RRRR') });
    expect(codes(await solveOn(robin, 16))).toEqual(['near-resonance']);
  });

  it('warns of data that are not smooth', async () => {
    expect(codes(await solveOn(closed(4).with({ source: 'x < 0.4' }), 16))).toEqual(['unresolved']);
    const step = closed(4).with({ boundary: { ymax: { dirichlet: 1 }, default: { dirichlet: 0 } } });
    expect((await solveOn(step, 16)).warnings[0].message).toMatch(/\(0, 1\).*order 1/);
    const floor = { incident: { planeWave: [1, -1] }, boundary: { ymin: { neumann: 0 }, default: { impedance: 0 } } };
    expect((await solveOn(closed(4).with(floor), 16)).warnings[0].message).toContain('order 2');
  });

  it('estimates the error of a given grid from the halved one', async () => {
    const u = await solve(manufactured(), { method: helmholtzFDM(), mesh: { cells: 12 }, tolerance: 1e-3 });
    expect(u.errorEstimate / u.errors().relativeL2).toBeGreaterThan(1);
    expect(u.errorEstimate / u.errors().relativeL2).toBeLessThan(3);
  });
});

describe('conformance', () => {
  const problem = (frame) =>
    helmholtz({
      constants: frame.constants,
      domain: { box: frame.box([0, 1], [0, 1]) },
      wavenumber: '5/L',
      exact: 'exp(i*(3*X + 2*Y))*cos(X*Y + 1)',
      source: 'exact',
      boundary: sides('IDNI'),
    });
  const inclusions = [
    {
      polygon: [
        [0.3, 0.3],
        [0.6, 0.3],
        [0.5, 0.6],
      ],
      name: 'a',
    },
  ];
  const checks = conformanceChecks({
    cases: [
      {
        name: 'mixed sides',
        problem,
        method: helmholtzFDM(),
        meshes: [{ cells: 12 }, { cells: 24 }],
        order: 6,
        finestError: 2e-8,
      },
    ],
    automatic: { method: helmholtzFDM(), tolerances: [1e-6] },
    refusals: [
      { problem: manufactured({ wavenumber: '5 + x' }), mentions: 'constant wavenumber' },
      { problem: manufactured({ domain: { ...UNIT, inclusions } }), mentions: 'corners' },
      { problem: manufactured({ regions: { left: 'x < 0.5' } }), mentions: 'boundary' },
      {
        problem: manufactured({
          domain: {
            box: [
              [0, 'pi'],
              [0, 1],
            ],
          },
        }),
        mentions: 'square',
      },
    ],
    otherData: { exact: 'exp(4*i*x)*y' },
    notFinite: { source: 'log(0*x)' },
  });
  for (const { name, run } of checks) it(name, run);
});

it('sees no misfit at a corner where the data cancel the field of a point source', async () => {
  const field = '3*(2 + i)*i/4*hankel1(0, 7*hypot(x - 0.43, y - 0.5))';
  const problem = helmholtz({
    domain: {
      box: [
        [0, 1],
        [0, 1],
      ],
    },
    wavenumber: 7,
    density: 3,
    pointSources: [{ at: [0.43, 0.5], strength: '2 + i' }],
    boundary: { default: { dirichlet: field } },
  });
  for (const cells of [18, 35, 70])
    expect((await solve(problem, { method: helmholtzFDM(), mesh: { cells } })).warnings).toEqual([]);
});
