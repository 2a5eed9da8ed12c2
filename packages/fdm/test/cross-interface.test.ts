import { diffusion, prepare, solve } from '@undula/core';
import { DenseMatrix } from '@undula/linalg';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crossInterfaceFDM } from '../src/cross-interface/index.js';
import { assembleCrossInterfaceFDM, nodalData } from '../src/cross-interface-fdm.js';

const box = [
  [0, 1],
  [0, 1],
];
const flow = { xmin: { dirichlet: 1 }, xmax: { dirichlet: 0 }, default: { neumann: 0 } };
const grounded = { default: { dirichlet: 0 } };
const on = (problem, cells, options) => solve(problem, { method: crossInterfaceFDM(options), mesh: { cells } });
const codes = (u) => u.warnings.map(({ code }) => code);
const byBlock = ([nw, ne, se, sw]) => ({ nw, ne, se, sw });

function fourBlocks([xi, zeta], a, rest) {
  return diffusion({
    constants: { xi, zeta },
    domain: { box, cuts: { x: [xi], y: [zeta] } },
    regions: byBlock(['x < xi && y > zeta', 'x > xi && y > zeta', 'x > xi && y < zeta', 'x < xi && y < zeta']),
    diffusivity: byBlock(a),
    ...rest,
  });
}
const manufactured = (u, boundary = {}) => ({
  exact: byBlock(u),
  source: 'exact',
  jumps: 'exact',
  boundary: { default: { dirichlet: 'exact' }, ...boundary },
});

describe('cross-interface differences', () => {
  it('reproduces Example 4 of the paper', async () => {
    const u = ['cos(5*x)*cos(5*y)', 'cos(12*x)*exp(y-x)', 'sin(5*x)*cos(5*y)', 'sin(12*y)*exp(x-y)'];
    const problem = fourBlocks([Math.PI / 5, Math.PI / 8], [1e4, 1e-4, 1e4, 1e-4], manufactured(u));
    const { x, y, values } = (await on(problem, 32, { derivatives: 'formulas' })).nodalValues();
    const { sin, cos, exp, PI } = Math;
    const exact = (s, t) =>
      t > PI / 8
        ? s < PI / 5
          ? cos(5 * s) * cos(5 * t)
          : cos(12 * s) * exp(t - s)
        : s > PI / 5
          ? sin(5 * s) * cos(5 * t)
          : sin(12 * t) * exp(s - t);
    const error = Math.max(
      ...values.map((value, k) => Math.abs(value - exact(x[k % x.length], y[Math.floor(k / x.length)]))),
    );
    expect(error / 1.317e-3).toBeCloseTo(1, 2);
  });

  it('is exact for piecewise polynomials, wherever the interfaces lie and whichever sides are Neumann', async () => {
    const place = fc.oneof(fc.constantFrom(0.25, 0.5, 0.4375), fc.double({ min: 0.26, max: 0.74, noNaN: true }));
    const a = fc.array(fc.double({ min: 0.1, max: 10, noNaN: true }), { minLength: 4, maxLength: 4 });
    const neumann = fc.subarray(['xmin', 'xmax', 'ymin', 'ymax'], { maxLength: 3 });
    const options = fc.constantFrom(
      {},
      { stencil: 'published' },
      { derivatives: 'formulas', solver: 'direct' },
      { order: 3 },
    );
    await fc.assert(
      fc.asyncProperty(place, place, a, neumann, options, async (xi, zeta, a, sides, options) => {
        const degree = Number.isInteger(8 * xi) && Number.isInteger(8 * zeta) ? 7 : options.order === 3 ? 2 : 4;
        const u = [1, 2, 3, 4].map((p) => `(x - 0.${p}*y)^${degree} + ${p}*(y - 0.3*x)^${degree - 1} + ${p}`);
        const boundary = Object.fromEntries(sides.map((side) => [side, { neumann: 'exact' }]));
        const problem = fourBlocks([xi, zeta], a, manufactured(u, boundary));
        const { x, y, values } = (await on(problem, 8, options)).nodalValues();
        const [s, t] = [x[1], y[1]];
        expect(values[1 + x.length]).toBeCloseTo((s - 0.4 * t) ** degree + 4 * (t - 0.3 * s) ** (degree - 1) + 4, 9);
      }),
      { seed: 5, numRuns: 24 },
    );
  });

  it('keeps order 6 with callbacks and nodal arrays, in the one-sided values, gradients and fluxes', async () => {
    const { sin, cos, exp } = Math;
    const left = ({ x, y }) => sin(3 * x + 2 * y);
    const right = ({ x, y }) => exp(x) * cos(y);
    const errors = [];
    for (const n of [16, 32]) {
      const x = Array.from({ length: n / 2 + 1 }, (_, i) => i / n);
      const y = Array.from({ length: n + 1 }, (_, j) => j / n);
      const values = y.flatMap((t) => x.map((s) => 13 * left({ x: s, y: t })));
      const problem = diffusion({
        domain: { box, cuts: { x: [0.5] } },
        regions: { left: 'x < 0.5', right: 'x > 0.5' },
        diffusivity: { left: 1, right: 50 },
        source: { left: nodalData({ x, y, values }), right: 0 },
        jumps: [
          {
            from: 'right',
            to: 'left',
            value: (p) => left(p) - right(p),
            flux: (p) => p.nx * (3 * cos(3 * p.x + 2 * p.y) - 50 * right(p)),
          },
        ],
        boundary: {
          xmax: { neumann: (p) => 50 * right(p) },
          default: { dirichlet: (p) => (p.x < 0.5 ? left(p) : right(p)) },
        },
      });
      const u = await on(problem, n);
      const point = { x: 0.5, y: 0.37 };
      const [before, after] = [-1, 1].map((side) => u.traceAt([point.x, point.y], { toward: [side, 0] }));
      expect(u.at([0.7, 0.2], { field: 'flux' })[1]).toBeCloseTo(-50 * exp(0.7) * sin(0.2), 5);
      expect(u.gradientAt([0.7, 0.2], { field: 'flux' })[0][1]).toBeCloseTo(-50 * exp(0.7) * sin(0.2), 3);
      errors.push(
        [
          before.value - left(point),
          after.value - right(point),
          before.gradient[0] - 3 * cos(2.24),
          after.flux[0] / 50 - right(point),
        ].map(Math.abs),
      );
    }
    const [coarse, fine] = errors.map((list) => Math.max(...list));
    expect(Math.log2(coarse / fine)).toBeGreaterThan(5.7);
    expect(fine).toBeLessThan(1e-7);
  });

  it('gives layers of a table their series resistance', async () => {
    const u = await on(diffusion({ domain: { box }, diffusivity: { table: [[1, 1e12, 0.5, 2]] }, boundary: flow }), 8);
    expect(u.at([0.1, 0.4], { field: 'flux' })[0]).toBeCloseTo(-4 / 3.5, 10);
    expect(u.at([0.4, 0.9])).toBeCloseTo(2.5 / 3.5, 11);
  });

  it('keeps the levels of stiff islands at a contrast of 1e12', async () => {
    const n = 96;
    const map = (contrast) =>
      Array.from({ length: n }, (_, j) =>
        Array.from({ length: n }, (_, i) => (Math.abs(43758.5453 * Math.sin(1 + i + n * j)) % 1 > 0.75 ? contrast : 1)),
      );
    const [stiff, stiffer] = await Promise.all(
      [1e9, 1e12].map(async (contrast) => {
        const u = await on(diffusion({ domain: { box }, diffusivity: { table: map(contrast) }, boundary: flow }), n);
        return u.nodalValues().values;
      }),
    );
    // The solution has a limit, which it approaches like 1/contrast.
    expect(Math.max(...stiff.map((value, k) => Math.abs(value - stiffer[k])))).toBeLessThan(1e-7);
  });

  it('keeps the level of a stiff layer whose edges are off the grid', async () => {
    const domain = { box, cuts: { x: [0.31, 0.71] } };
    const u = await on(
      diffusion({
        domain,
        regions: { layer: 'abs(x - 0.5) < 0.1' },
        diffusivity: { layer: 1e12, default: 1 },
        boundary: flow,
      }),
      32,
    );
    expect(u.at([0.5, 0.5])).toBeCloseTo(0.29 / 0.6, 11);
  });

  it('carries a jump across the edge of a stiff island', async () => {
    const input = {
      domain: { box, cuts: { x: [0.25, 0.75], y: [0.25, 0.75] } },
      regions: { core: 'max(abs(x-0.5), abs(y-0.5)) < 0.25' },
      diffusivity: { core: 1e12, default: 1 },
      boundary: grounded,
    };
    const u = await on(diffusion({ ...input, jumps: [{ from: 'default', to: 'core', value: 0.3 }] }), 16);
    expect([u.at([0.4, 0.6]), u.at([0.1, 0.6])]).toEqual([expect.closeTo(0.3, 12), expect.closeTo(0, 12)]);
    expect(codes(u)).toEqual([]);
  });

  it('fixes the mean under Neumann conditions, and refuses data that do not balance', async () => {
    const input = { domain: { box }, boundary: { default: { neumann: 0 } } };
    const u = await on(diffusion({ ...input, source: '2*pi^2*cos(pi*x)*cos(pi*y)' }), 32);
    expect(u.at([0.1, 0.2])).toBeCloseTo(Math.cos(0.1 * Math.PI) * Math.cos(0.2 * Math.PI), 8);
    expect(codes(u)).toEqual(['undetermined-constant']);
    await expect(on(diffusion({ ...input, source: 2 }), 32)).rejects.toThrow('add up to 2.00');
  });

  it('warns of a singular crossing with its exponent, and only where the solution has it', async () => {
    const u = await on(fourBlocks([0.5, 0.5], [1, 5, 2, 7], { source: 1, boundary: grounded }), 32);
    expect(u.at([0.5, 0.5])).toBeCloseTo(0.019646, 6);
    expect(u.singularCrossings).toEqual([{ position: [0.5, 0.5], exponent: expect.closeTo(0.59, 1) }]);
    expect(u.warnings[0].message).toContain(`r^${u.singularCrossings[0].exponent.toPrecision(3)}`);
    const smooth = fourBlocks([0.5, 0.5], [1, 5, 2, 7], manufactured(['sin(x+y)', 'exp(x)', 'cos(3*y)', 'x*y']));
    expect(codes(await on(smooth, 32))).toEqual([]);
  });

  it('does not claim a tolerance on a checkerboard that no grid resolves', async () => {
    const problem = fourBlocks([0.5, 0.5], [1e4, 1, 1e4, 1], { boundary: flow });
    const u = await solve(problem, { method: crossInterfaceFDM(), tolerance: 0.1, memoryLimit: 3e6 });
    expect(u.toleranceMet).toBe(false);
  });

  it('meets a tolerance with regions and no cuts only if the grid has their outline', async () => {
    for (const [edge, isMet] of [
      [0.25, true],
      [0.2501, false],
    ]) {
      const problem = diffusion({
        domain: { box },
        regions: { left: ({ x }) => x < edge },
        diffusivity: { left: 9, default: 1 },
        boundary: flow,
      });
      const u = await solve(problem, { method: crossInterfaceFDM(), tolerance: 1e-6, memoryLimit: 3e6 });
      expect(u.toleranceMet).toBe(isMet);
    }
  });

  it('warns of jumps that do not close around a crossing', async () => {
    const jumps = [{ from: 'nw', to: 'ne', value: 1 }];
    const open = await on(fourBlocks([0.5, 0.5], [1, 1, 1, 1], { jumps, boundary: grounded }), 8);
    expect(codes(open)).toContain('incompatible-jumps');
  });

  it.each([
    ['unresolved', { source: 'hypot(x - 0.5, y - 0.5) < 0.3 ? 1 : 0' }],
    ['incompatible-data', { boundary: { ymax: { dirichlet: 1 }, ...grounded } }],
    [
      'reduced-order',
      {
        domain: { box, cuts: { x: [1 / 16] } },
        regions: { a: 'x < 1/16' },
        diffusivity: { a: 9, default: 1 },
        source: 1,
      },
    ],
  ])('warns with %s where the order falls', async (code, input) => {
    expect(codes(await on(diffusion({ domain: { box }, boundary: grounded, ...input }), 32))).toEqual([code]);
  });

  it('refuses grids that do not fit, and names one that does', async () => {
    const layers = (x, sides = box) =>
      diffusion({ domain: { box: sides, cuts: { x } }, source: 1, boundary: grounded });
    await expect(
      on(
        layers(
          [],
          [
            [0, 2],
            [0, 1],
          ],
        ),
        16,
      ),
    ).rejects.toThrow('cells: [32, 16]');
    await expect(solve(layers([]), { method: crossInterfaceFDM(), mesh: { size: 0.3 } })).rejects.toThrow(
      'cells: [3, 3]',
    );
    await expect(on(layers([0.41, 0.47]), 16)).rejects.toThrow(/too close[^]*cells: \[34, 34\]/);
    await expect(on(layers([0.3]), 16, { order: 6 })).rejects.toThrow('cells: [20, 20]');
    await expect(
      on(layers([0.3]).with({ diffusivity: { table: [[1, 1, 1, 9, 9, 9, 9, 9, 9, 9]] } }), 16, {
        order: 3,
        rho: -0.25,
      }),
    ).rejects.toThrow('no M-matrix');
    const withZero = async () =>
      on(diffusion({ domain: { box }, diffusivity: { table: [[1, 0]] }, boundary: flow }), 4);
    await expect(withZero()).rejects.toThrow(/positive/);
  });

  it('takes a new table of sources on a prepared operator', async () => {
    const problem = diffusion({
      domain: { box },
      source: 1,
      boundary: { xmin: { dirichlet: 0 }, default: { neumann: 0 } },
    });
    const prepared = await prepare(problem, { method: crossInterfaceFDM(), mesh: { cells: 8 } });
    expect((await prepared.solve({ source: { table: [[0, 2]] } })).at([0.9, 0.3])).toBeCloseTo(0.74, 12);
    prepared.dispose();
  });

  it('exports the system that it solves', async () => {
    const problem = fourBlocks([0.3, 0.6], [1, 5, 2, 7], { source: 'x', boundary: grounded });
    const { matrix, rightHandSide, x, y } = await assembleCrossInterfaceFDM(problem, { mesh: { cells: 8 } });
    const u = await on(problem, 8);
    const unknowns = rightHandSide.data.map((_, k) => u.at([x[k % 7], y[Math.floor(k / 7)]]));
    const { data } = matrix.multiply(DenseMatrix.real(49, 1, unknowns));
    for (const [k, value] of rightHandSide.data.entries()) expect(data[k]).toBeCloseTo(value, 11);
  });
});

it('proposes a grid that has all lines of a map', async () => {
  const table = Array.from({ length: 3 }, (_, row) =>
    Array.from({ length: 4 }, (_, column) => ((row + column) % 2 ? 10 : 1)),
  );
  const problem = diffusion({ domain: { box }, diffusivity: { table }, boundary: flow });
  await expect(on(problem, [4, 3])).rejects.toMatchObject({ fix: expect.stringContaining('[12, 12]') });
  expect((await on(problem, 32)).warnings).toMatchObject([
    { code: 'singular-crossing', fix: expect.stringContaining('[36, 36]') },
  ]);
});
