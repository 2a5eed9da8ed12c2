import { box, diffusion, disc, polygon, solve } from '@undula/core';
import { createMesh, generateMesh, refineMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assembleHarmonicVEM, harmonicVEMCellMatrix } from '../src/harmonic-vem.js';
import { harmonicVEM } from '../src/index.js';

const square = box([0, 1], [0, 1]);
const given = { default: { dirichlet: 'exact' } };
const grounded = { default: { dirichlet: 0 } };
const lShape = polygon([
  [0, 0],
  [0, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [-1, 0],
]);
const corner = diffusion({ domain: lShape, exact: 'r^(2/3)*sin(2*atan2(y - x, x + y)/3 + pi/2)', boundary: given });
const byHand = (keys, options, mesh) =>
  solve(diffusion({ domain: square, boundary: given, ...keys }), { method: harmonicVEM(options), mesh });
const codes = (u) => u.warnings.map(({ code }) => code);

describe('at a given resolution', () => {
  it('is exact for polynomials on a non-convex cell, hanging nodes and Voronoi cells', async () => {
    const vertices = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
      [0.2, 0.1],
    ];
    const arrow = createMesh({
      dimension: 2,
      vertices,
      cells: [
        [0, 1, 4, 3],
        [1, 2, 3, 4],
      ],
    });
    const property = async (seed, degree, kind) => {
      const voronoi = generateMesh(square, { shape: 'voronoi', size: 0.4, seed });
      const domain = [arrow, voronoi, refineMesh(voronoi, [0]).mesh][kind];
      const exact = `re((1 + 2*i)*(x + i*y - 0.3)^${degree}) + ${degree > 2 ? 'x^2*y' : 1}`;
      const u = await byHand({ domain, exact, source: 'exact' }, { degree });
      expect(u.errors().relativeL2).toBeLessThan(1e-11);
    };
    const inputs = [fc.nat(1000), fc.integer({ min: 1, max: 7 }), fc.nat(2)];
    await fc.assert(fc.asyncProperty(...inputs, property), { seed: 8, numRuns: 12 });
  });

  it.each([
    [1, 144, 4.048e-3],
    [2, 288, 4.745e-5],
    [5, 720, 1.485e-10],
  ])('has the reference error at degree %i', async (degree, unknowns, error) => {
    const u = await byHand({ exact: 'exp(x)*sin(y)' }, { degree }, { cells: 8 });
    expect(u.statistics.unknowns).toBe(unknowns);
    expect(u.errors().relativeL2 / error).toBeCloseTo(1, 2);
  });

  it('keeps its digits at degree 30 on thin strips', async () => {
    const u = await byHand({ exact: 'im(1/(x + i*y - 0.5 + 0.3*i))' }, { degree: 30 }, { cells: [1, 16] });
    expect(u.errors({ gradient: true }).gradient.relativeL2).toBeLessThan(1e-6);
  });

  it('keeps its order with interpolated Dirichlet data', async () => {
    const errorOn = async (cells, dirichlet) =>
      (await byHand({ exact: 'exp(x)*sin(y)' }, { degree: 2, dirichlet }, { cells })).errors().relativeL2;
    const [coarse, fine] = [await errorOn(4, 'lobatto'), await errorOn(8, 'lobatto')];
    expect(Math.log2(coarse / fine)).toBeGreaterThan(2.9);
    expect(fine).not.toBe(await errorOn(8, 'moments'));
  });

  it('converges exponentially in the number of layers at a corner', async () => {
    const errors = [];
    for (const layers of [2, 4, 6, 8]) {
      const method = harmonicVEM({ grading: { layers, slope: 1.5 } });
      errors.push((await solve(corner, { method, mesh: { shape: 'box', size: 1 } })).errors().relativeL2);
    }
    for (let i = 1; i < 4; i++) expect(errors[i]).toBeLessThan(errors[i - 1] / 10);
    expect(errors[3]).toBeLessThan(1e-6);
  });

  it('warns of a singular corner, and of a cell that wraps around it', async () => {
    const method = harmonicVEM({ degree: 4 });
    expect(codes(await solve(corner, { method, mesh: { shape: 'box', size: 0.5 } }))).toEqual(['singular-corner']);
    const domain = createMesh({ dimension: 2, vertices: lShape.polygon, cells: [[0, 1, 2, 3, 4, 5]] });
    expect(codes(await solve(corner.with({ domain }), { method }))).toContain('cell-around-corner');
  });

  it('takes a condition on both faces of a thin wall', async () => {
    const domain = disc([0, 0], 1, { inclusions: [disc([0, 0], 0.5, { name: 'screen' })] });
    const boundary = { screen: { dirichlet: 1 }, default: { dirichlet: 0 } };
    const u = await byHand({ domain, boundary, exact: 'r < 0.5 ? 1 : -log(r)/log(2)' }, { degree: 9 }, { size: 0.4 });
    expect(u.errors().relativeL2).toBeLessThan(1e-6);
    expect(u.flux('screen')).toBeCloseTo((2 * Math.PI) / Math.LN2, 8);
  });

  it('gives its cell matrix and its system', async () => {
    const { matrix, blocks } = harmonicVEMCellMatrix(
      [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      { degree: 1 },
    );
    const hypotenuse = blocks.find(({ position }) => position[0] === 0.5 && position[1] === 0.5).start;
    expect(matrix.get(hypotenuse, hypotenuse).re).toBeCloseTo(4, 12);
    const system = await assembleHarmonicVEM(corner, { degree: 3, mesh: { shape: 'box', size: 1 } });
    expect([system.matrix.size, system.rightHandSide.rows]).toEqual([30, 30]);
  });
});

describe('with a tolerance', () => {
  const inclusion = box([-1, 1], [-1, 1], { inclusions: [disc([0, 0], 0.5, { name: 'core' })] });
  const problems = {
    'an L-shape': corner,
    'a contrast of 1e6': diffusion({
      domain: inclusion,
      diffusivity: { core: 1e6, default: 1 },
      exact: { core: '2*x/(1e6 + 1)', default: 'x*(1 - (1e6 - 1)/(1e6 + 1)*0.25/r^2)' },
      boundary: given,
    }),
    'jumps, a reaction and a source': diffusion({
      domain: inclusion,
      diffusivity: { core: 100, default: 1 },
      reaction: { core: 300, default: 0 },
      exact: { core: 'sin(x + 2*y)', default: 'exp(x)*y^2' },
      source: 'exact',
      jumps: 'exact',
      boundary: given,
    }),
    'a point source near the rim': diffusion({
      domain: disc([0, 0], 1),
      pointSources: [{ at: [0.9, 0] }],
      exact: '-log(hypot(x - 0.9, y)/(0.9*hypot(x - 1/0.9, y)))/(2*pi)',
      boundary: grounded,
    }),
    'data that jump inside a side': diffusion({ domain: square, exact: 'atan2(abs(y), x - 0.37)', boundary: given }),
  };

  it.each(Object.keys(problems))('meets it on %s', async (name) => {
    const u = await solve(problems[name], { method: harmonicVEM(), tolerance: 1e-6 });
    expect(u.toleranceMet).toBe(true);
    expect(u.errors().relativeL2).toBeLessThan(1e-6);
    expect(u.statistics.unknowns).toBeLessThan(4000);
  });

  it('finds the conductance of a chessboard, the geometric mean, and does not claim what rounding forbids', async () => {
    const board = (contrast) =>
      diffusion({
        domain: box([-1, 1], [-1, 1], { cuts: { x: [0], y: [0] } }),
        diffusivity: `x*y > 0 ? ${contrast} : 1`,
        boundary: { xmin: { dirichlet: 0 }, xmax: { dirichlet: 1 }, default: { neumann: 0 } },
      });
    const u = await solve(board(9), { method: harmonicVEM(), tolerance: 1e-5 });
    expect(u.flux('xmax')).toBeCloseTo(3, 4);
    expect(u.flux('xmax') + u.flux('xmin')).toBeCloseTo(0, 10);
    const hopeless = await solve(board(1e4), { method: harmonicVEM(), tolerance: 1e-4 });
    expect(hopeless.toleranceMet).toBe(false);
  });

  it('balances the flux with the source', async () => {
    const u = await solve(diffusion({ domain: lShape, source: 2, boundary: grounded }), {
      method: harmonicVEM(),
      tolerance: 1e-3,
    });
    expect(u.flux('default')).toBeCloseTo(-6, 10);
  });
});

describe('bad input', () => {
  it('refuses Neumann data that do not balance, and gives balanced ones the mean 0', async () => {
    const unbalanced = byHand({ source: 1, boundary: { default: { neumann: 0 } } }, { degree: 2 }, { cells: 2 });
    await expect(unbalanced).rejects.toMatchObject({ code: 'incompatible-data', path: ['boundary'] });
    const u = await byHand(
      { exact: 'x^2 - 1/3', source: 'exact', boundary: { default: { neumann: 'exact' } } },
      { degree: 2 },
      { cells: 2 },
    );
    expect(u.errors().relativeL2).toBeLessThan(1e-12);
    expect(codes(u)).toEqual(['undetermined-constant']);
  });

  it('names a cell that crosses itself', () => {
    expect(() =>
      harmonicVEMCellMatrix(
        [
          [0, 0],
          [2, 1],
          [2, 0],
          [0, 2],
        ],
        { degree: 2 },
      ),
    ).toThrow(/itself/);
  });

  it.each([
    ['wrong-size', {}, { degree: [1, 2] }],
    ['unknown-region', {}, { degree: { steel: 2 } }],
    ['missing-value', {}, { grading: { layers: 2 } }],
    ['outside-domain', { pointSources: [{ at: [2, 0] }] }, { degree: 2 }],
    ['unsupported-problem', { pointSources: [{ at: [1, 0.3] }] }, { degree: 2 }],
    ['not-positive', { diffusivity: 'x < 0.5 ? 1 : -1' }, { degree: 2 }],
  ])('gives %s', async (code, keys, options) => {
    await expect(byHand({ boundary: grounded, ...keys }, options, { cells: 2 })).rejects.toMatchObject({ code });
  });
});
