import { box, disc, helmholtz, prepare, solve } from '@undula/core';
import { factorSparse } from '@undula/linalg';
import { generateMesh, createMesh } from '@undula/mesh';
import { discScattering } from '@undula/testing';
import { describe, expect, it } from 'vitest';
import { planeWaveVEM, trefftzVEM } from '../src/index.js';
import { assemblePlaneWaveVEM } from '../src/plane-wave-vem.js';
import { assembleTrefftzVEM } from '../src/trefftz-vem.js';

const square = box([0, 1], [0, 1]);
const thesis = (k, exact) =>
  helmholtz({
    domain: square,
    wavenumber: k,
    exact,
    boundary: { default: { robin: { coefficient: `i*${k}`, value: 'exact' } } },
  });
const hankel = thesis(20, 'hankel1(0, 20*hypot(x + 0.25, y))');
const published = (options) => trefftzVEM({ basis: 'plane-waves', ...options });
const codes = (u) => u.warnings.map(({ code }) => code);
const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);

it.each([
  ['trefftz-vem', assembleTrefftzVEM, trefftzVEM],
  ['plane-wave-vem', assemblePlaneWaveVEM, planeWaveVEM],
])("%s hands out a solvable system with the solve's unknowns", async (_, assemble, method) => {
  const [options, mesh] = [{ degree: 4 }, { cells: 4 }];
  const { matrix, rightHandSide } = await assemble(hankel, { ...options, mesh });
  expect(matrix.size).toBe((await solve(hankel, { method: method(options), mesh })).statistics.unknowns);
  const factors = await factorSparse(matrix);
  const { solution, residual } = await factors.solve(rightHandSide);
  factors.dispose();
  expect(solution.norm()).toBeGreaterThan(0);
  expect(residual).toBeLessThan(1e-12);
});

describe('the thesis', () => {
  it.each([
    [{}, 1, 46, 4.6885e-1],
    [{}, 4, 340, 1.054e-3],
    [{}, 8, 1008, 6.1594e-6],
    [{ stabilisation: 'identity' }, 4, 340, 2.4615e-2],
  ])('Tables 5.1 and 5.3: %j on %i squares a side', async (options, cells, unknowns, error) => {
    const u = await solve(thesis(20, 'exp(20*i*(x + y)/sqrt(2))'), {
      method: published({ degree: 7, ...options }),
      mesh: { cells },
    });
    expect(u.statistics.unknowns).toBe(unknowns);
    expect(u.energyError() / error).toBeCloseTo(1, 3);
  });

  it('keeps 48 unknowns on one square by Algorithm 1', async () => {
    const u = await solve(hankel, { method: published({ degree: 7, filter: false }), mesh: { cells: 1 } });
    expect(u.statistics.unknowns).toBe(48);
    expect(codes(u)).toEqual(['unresolved']);
  });

  it('has the reference error of the plane-wave VEM, and a like one with the other stabilisations', async () => {
    const errorOf = async (stabilisation) =>
      (await solve(hankel, { method: planeWaveVEM({ degree: 6, stabilisation }), mesh: { cells: 8 } })).errors()
        .relativeL2;
    expect((await errorOf('standard')) / 6.384e-5).toBeCloseTo(1, 3);
    expect(await errorOf('projected')).toBeLessThan(1e-4);
    expect(await errorOf('projected-diagonal')).toBeLessThan(1e-4);
  });

  it('follows total reflection with evanescent waves alone', async () => {
    const problem = helmholtz({
      domain: box([-1, 1], [-1, 1]),
      constants: {
        kx: '14*cos(5*pi/18)',
        ky: '14*sin(5*pi/18)',
        decay: 'sqrt(kx^2 - 49)',
        R: '(ky - i*decay)/(ky + i*decay)',
      },
      wavenumber: 'y < 0 ? 14 : 7',
      exact: 'exp(i*kx*x)*(y < 0 ? exp(i*ky*y) + R*exp(-i*ky*y) : (1 + R)*exp(-decay*y))',
      boundary: { default: { impedance: 'exact' } },
    });
    const method = trefftzVEM({ degree: ([, y]) => (y < 0 ? 12 : 0), evanescent: 6 });
    expect((await solve(problem, { method, mesh: { cells: 8 } })).errors().relativeL2).toBeLessThan(3e-6);
  });

  it('gains from grading toward an interface that cuts cells', async () => {
    const problem = helmholtz({
      domain: box([0, 1], [-0.5, 1]),
      wavenumber: 'y < 0 ? 4 : 2',
      exact: 'y < 0 ? exp(4*i*y) + exp(-4*i*y)/3 : 4/3*exp(2*i*y)',
      boundary: { default: { impedance: 'exact' } },
    });
    const errorOf = async (layers) =>
      (
        await solve(problem, {
          method: trefftzVEM({ cutCells: 'mean', degree: 4, grading: { layers } }),
          mesh: { cells: 2 },
        })
      ).errors().relativeL2;
    expect(await errorOf(4)).toBeLessThan((await errorOf(0)) / 8);
  });
});

describe('Bessel functions', () => {
  it('have no floor at 1e-8', async () => {
    const u = await solve(hankel, { method: trefftzVEM({ degree: 24 }), mesh: { cells: 4 } });
    expect(u.errors().relativeL2).toBeLessThan(5e-13);
  });

  it('take absorption, a jump of the density, jumps and a source on curved cells', async () => {
    const problem = helmholtz({
      domain: disc([0, 0], 1, { inclusions: [disc([0.1, 0], 0.5, { name: 'lens' })] }),
      wavenumber: { lens: '6 + i', default: 3 },
      density: { lens: 50, default: 1 },
      exact: { lens: 'exp(i*x)*y', default: 'cos(x + 2*y)' },
      source: 'exact',
      jumps: 'exact',
      boundary: { default: { impedance: 'exact' } },
    });
    const u = await solve(problem, { method: trefftzVEM({ degree: 9 }), mesh: { size: 0.5, shape: 'voronoi' } });
    expect(u.errors().relativeL2).toBeLessThan(1e-6);
  });
});

describe('resonant cells', () => {
  const methods = {
    bessel: trefftzVEM({ degree: 10 }),
    waves: published({ degree: 10 }),
    hats: planeWaveVEM({ degree: 10 }),
  };
  const solveAt = (k, name) =>
    solve(thesis(k, `exp(${k}*i*(0.6*x + 0.8*y))`), { method: methods[name], mesh: { cells: 2 } });

  it.each(Object.keys(methods))('%s: a Neumann eigenvalue does no harm', async (name) => {
    const u = await solveAt(2 * Math.PI, name);
    expect(u.errors().relativeL2).toBeLessThan(2e-7);
    expect(u.mesh.cellCount).toBe(4);
  });

  it.each(Object.keys(methods))('%s: a cell at a Dirichlet eigenvalue is split and named', async (name) => {
    const u = await solveAt(2 * Math.PI * Math.SQRT2, name);
    expect(u.errors().relativeL2).toBeLessThan(2e-7);
    expect(u.warnings).toMatchObject([{ code: 'resonant-cell', position: [0.25, 0.25] }]);
  });

  it.each([5, 6, 7])(
    'splits a resonant cell whose eigenfunction waves of degree %i only approximate',
    async (degree) => {
      for (const method of [published({ degree }), planeWaveVEM({ degree })]) {
        for (const offset of [0, 1e-4]) {
          const k = 2 * Math.PI * Math.SQRT2 * (1 + offset);
          const u = await solve(thesis(k, `exp(${k}*i*(0.6*x + 0.8*y))`), { method, mesh: { cells: 2 } });
          expect(codes(u)).toEqual(['resonant-cell']);
          expect(u.errors().relativeL2).toBeLessThan(1e-3);
        }
      }
    },
  );

  it('names the wavenumber where the whole domain is singular', async () => {
    const problem = helmholtz({
      domain: square,
      wavenumber: 'pi*sqrt(5)',
      source: 'x',
      boundary: { default: { dirichlet: 0 } },
    });
    await expect(solve(problem, { method: trefftzVEM(), mesh: { cells: 16 } })).rejects.toMatchObject({
      code: 'singular-matrix',
      path: ['wavenumber'],
    });
  });

  it('warns where the whole domain resonates', async () => {
    const solveAtK = (wavenumber) =>
      solve(helmholtz({ domain: square, wavenumber, source: 1, boundary: { default: { dirichlet: 0 } } }), {
        method: trefftzVEM({ degree: 4 }),
        mesh: { cells: 3 },
      });
    expect(codes(await solveAtK('pi*sqrt(2)'))).toEqual(['near-resonance']);
    expect(codes(await solveAtK(4))).toEqual([]);
  });
});

describe('scattering', () => {
  const domain = disc([0, 0], 1.5, { name: 'outer', holes: [disc([0, 0], 1, { name: 'obstacle' })] });
  const around = (obstacle, keys) =>
    helmholtz({
      domain,
      wavenumber: 5,
      incident: { planeWave: [1, 0] },
      boundary: { obstacle, outer: { radiation: 'dtn' } },
      ...keys,
    });
  const farFieldError = (u, kind) =>
    Math.max(...[0, 1, 2, 3].map((angle) => distance(u.farField(angle), discScattering(5, kind).farField(angle))));

  it.each([
    ['soft', { dirichlet: 0 }, trefftzVEM({ degree: 10 }), 1e-9],
    ['hard', { neumann: 0 }, published({ degree: 8 }), 1e-5],
    ['soft', { dirichlet: 0 }, planeWaveVEM({ degree: 8 }), 1e-4],
  ])('gives the far field of a %s disc', async (kind, obstacle, method, bound) => {
    expect(farFieldError(await solve(around(obstacle), { method, mesh: { size: 0.5 } }), kind)).toBeLessThan(bound);
  });

  it('fits the circle of a straight-sided mesh, and solves for another wave on the same factors', async () => {
    const fine = generateMesh(disc([0.2, 0], 1), { size: 0.5 });
    const rim = [...Array(fine.facetCount).keys()].filter((facet) => fine.facetCells[2 * facet + 1] < 0);
    const straight = createMesh({
      dimension: 2,
      vertices: fine.vertices,
      cells: { start: fine.cellVertexStart, vertices: fine.cellVertices },
      boundaries: { outer: rim.map((facet) => fine.facetVertices.subarray(2 * facet, 2 * facet + 2)) },
    });
    const problem = helmholtz({
      domain: straight,
      wavenumber: 5,
      pointSources: [{ at: [0, 0.3] }],
      boundary: { outer: { radiation: 'dtn' } },
    });
    const prepared = await prepare(problem, { method: trefftzVEM({ degree: 8 }) });
    const u = await prepared.solve({ pointSources: [{ at: [0, 0] }] });
    prepared.dispose();
    expect(u.errors({ against: 'i/4*hankel1(0, 5*r)' }).relativeL2).toBeLessThan(1e-7);
    const part = 1 / Math.sqrt(80 * Math.PI);
    expect(distance(u.farField(1), { re: part, im: part })).toBeLessThan(1e-8);
  });

  it('refuses a DtN condition off a circle, an incident wave with no way in, and a far field behind a wall', async () => {
    const options = { method: trefftzVEM({ degree: 2 }), mesh: { cells: 2 } };
    const within = (condition, keys) =>
      solve(helmholtz({ domain: square, wavenumber: 1, boundary: { default: condition }, ...keys }), options);
    await expect(within({ radiation: 'dtn' })).rejects.toMatchObject({ code: 'not-a-circle' });
    await expect(within({ dirichlet: 0 }, { incident: { planeWave: [1, 0] } })).rejects.toMatchObject({
      code: 'no-open-boundary',
    });
    const closed = await within({ dirichlet: 1 });
    expect(() => closed.farField(0)).toThrow(/no far field/);
  });
});
