import { diffusion, solve } from '@undula/core';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { transportFDM } from '../src/transport/index.js';
import { transportStencil } from '../src/transport-fdm.js';

const domain = {
  box: [
    [0, 1],
    [0, 1],
  ],
};
const boundary = { default: { dirichlet: 0 } };
const on = (input, cells, options) =>
  solve(diffusion({ domain, boundary, ...input }), { method: transportFDM(options), mesh: { cells } });

describe('transport differences', () => {
  it('gives the row of an M-matrix at every Péclet number and direction', () => {
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(number(-3, 6), number(0, 7), fc.constantFrom('mirrored', 'published'), (power, angle, variant) => {
        const { coefficients, source } = transportStencil(
          [Math.cos(angle), Math.sin(angle)].map((c) => c * 10 ** power),
          { stencil: variant },
        );
        expect(Math.max(...coefficients.filter((_, k) => k !== 4))).toBeLessThan(0);
        expect(source[0][2]).toBeGreaterThan(0);
      }),
      { seed: 5, numRuns: 200 },
    );
  });

  it.each([
    [[1, 0.01], 6.30645e-2],
    [[0.01, 1], 2.38346e-1],
  ])('reproduces Table 1 for the velocity %j', async (velocity, published) => {
    const input = { diffusivity: 0.01, velocity, source: 'sin(pi*x)*sin(pi*y)' };
    const options = { stencil: 'published', derivatives: 'formulas' };
    const [coarse, fine] = [
      (await on(input, 32, options)).nodalValues().values,
      (await on(input, 64, options)).nodalValues().values,
    ];
    const distance = Math.max(
      ...coarse.map((value, k) => Math.abs(value - fine[2 * (k % 33) + 130 * Math.floor(k / 33)])),
    );
    expect(distance / published).toBeCloseTo(1, 5);
  });

  it.each([
    [[2, 1], 'mirrored'],
    [[-1, 3], 'mirrored'],
    [[1, -3], 'published'],
    [[0, 0], 'mirrored'],
  ])('has order 6 from callbacks, also in the gradient, for the velocity %j, %s', async (velocity, stencil) => {
    const exact = ({ x, y }) => Math.sin(3 * x + 2 * y);
    const source = (p) => 13 * exact(p) + (3 * velocity[0] + 2 * velocity[1]) * Math.cos(3 * p.x + 2 * p.y);
    const errors = [];
    for (const cells of [12, 24]) {
      const u = await on({ velocity, source, boundary: { default: { dirichlet: exact } } }, cells, { stencil });
      const points = Array.from({ length: 50 }, (_, k) => [k / 49, 0.3]);
      const slopes = points.map(([x, y]) => Math.abs(u.gradientAt([x, y])[0] - 3 * Math.cos(3 * x + 2 * y)));
      errors.push([u.errors({ against: exact }).relativeL2, Math.max(...slopes)]);
    }
    for (const k of [0, 1]) expect(Math.log2(errors[0][k] / errors[1][k])).toBeGreaterThan(5.5);
    expect(errors[1][0]).toBeLessThan(stencil === 'published' ? 1e-7 : 1e-8);
  });

  it('warns above a Péclet number of 2, and does not overshoot between nodes', async () => {
    const u = await on(
      { diffusivity: 1e-4, velocity: [1, 0.5], boundary: { xmin: { dirichlet: 1 }, ...boundary } },
      20,
    );
    expect(u.peclet).toBeCloseTo(500, 9);
    expect(u.warnings).toEqual([
      expect.objectContaining({ code: 'high-peclet', fix: expect.stringContaining('[10000, 10000]') }),
      expect.objectContaining({ code: 'incompatible-data', position: [0, 0] }),
    ]);
    const { re } = u.sample(Array.from({ length: 200 }, (_, k) => [k / 199, 0.93]));
    expect(Math.min(...re)).toBeGreaterThan(-1e-12);
    expect(Math.max(...re)).toBeLessThan(1 + 1e-12);
  });

  it('takes a source that jumps, at the order that it warns of', async () => {
    const input = {
      velocity: [2, 1],
      source: {
        table: [
          [0, 1],
          [3, 0],
        ],
      },
    };
    const solutions = [await on(input, 36), await on(input, 72), await on(input, 144)];
    const [a, b, c] = solutions.map((u) => u.at([0.25, 0.25]));
    expect(Math.log2((a - b) / (b - c))).toBeGreaterThan(1.8);
    expect(solutions[0].warnings[0].code).toBe('reduced-order');
  });
});
