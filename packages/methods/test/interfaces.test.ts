import { box, diffusion, disc, helmholtz, polygon, wave } from '@undula/core';
import { fitDomain } from '@undula/core/method';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve, sweep } from '../src/index.js';

const square = box([-1, 1], [-1, 1]);
const boundary = { default: { dirichlet: 0 } };
const fitted = async (condition) =>
  (await fitDomain(diffusion({ domain: square, regions: { inner: condition }, boundary }))).domain;

describe('conditions', () => {
  it.each([
    ['x < 0.25', [0.25], []],
    ['abs(x - 0.25) <= 0.5 && 4*y > 1', [-0.25, 0.75], [0.25]],
    ['max(abs(x), abs(y)) < 0.5', [-0.5, 0.5], [-0.5, 0.5]],
    ['x*y > 0', [0], [0]],
    ['y^2 < 0.25', [], [-0.5, 0.5]],
    ['mod(floor(2*x) + floor(y), 2) == 0', [-0.5, 0, 0.5], [0]],
  ])('become cuts: %s', async (condition, x, y) => {
    const { cuts } = await fitted(condition);
    expect([cuts.x, cuts.y].map((lines) => lines.map((at) => at + 0))).toEqual([x, y]);
  });

  it('become discs, however they are written', async () => {
    const within = (min, max) => fc.integer({ min, max }).map((value) => value / 100);
    const forms = fc.constantFrom(
      'hypot(x - A, y - B) < R',
      '(x - A)^2 + (y - B)^2 <= R^2',
      'R - R*((x - A)^2 + (B - y)*(B - y))/R^2 > 0',
      '2*sqrt((x - A)^2 + (y - B)^2) > 2*R',
    );
    const property = fc.asyncProperty(forms, within(-40, 40), within(-40, 40), within(5, 50), async (form, A, B, R) => {
      const problem = diffusion({ constants: { A, B, R }, domain: square, regions: { inner: form }, boundary });
      const [{ disc: found }, ...more] = (await fitDomain(problem)).domain.inclusions;
      expect(more).toEqual([]);
      expect(Math.hypot(found.center[0] - A, found.center[1] - B, found.radius - R)).toBeLessThan(1e-14);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it.each(['x^2 + 2*y^2 < 0.5', 'x < 0.3 && y < x', 'r < 1.2'])('leave the domain alone: %s', async (condition) =>
    expect(await fitted(condition)).toEqual(square),
  );
});

describe('a tolerance alone', () => {
  const layered = {
    constants: { c: 0.37 },
    domain: box([0, 1], [0, 1]),
    exact: '(x < c ? x : c + (x - c)/20)/(c + (1 - c)/20)',
    boundary: { xmin: { dirichlet: 0 }, xmax: { dirichlet: 1 }, default: { neumann: 0 } },
  };
  const byRegion = diffusion({ ...layered, regions: { left: 'x < c' }, diffusivity: { left: 1, default: 20 } });

  it.each([
    ['a region', byRegion],
    ['a formula', diffusion({ ...layered, diffusivity: 'x < c ? 1 : 20' })],
  ])('follows the interface of %s', async (_, problem) => {
    const u = await solve(problem, { tolerance: 1e-8 });
    expect(u.warnings).toEqual([]);
    expect(u.errors().relativeL2).toBeLessThan(1e-8);
  });

  it('follows it across a polygon', async () => {
    const problem = diffusion({
      domain: polygon([
        [0, 0],
        [2, 0],
        [2, 1],
        [1, 1],
        [1, 2],
        [0, 2],
      ]),
      regions: { low: 'y < 0.37', high: 'y > 1' },
      diffusivity: { low: 4, high: 2, default: 1 },
      exact: { low: '(y - 0.37)/4', high: '0.63 + (y - 1)/2', default: 'y - 0.37' },
      boundary: { default: { dirichlet: 'exact' } },
    });
    const u = await solve(problem, { tolerance: 1e-4 });
    expect(u.warnings).toEqual([]);
    expect(u.errors().relativeL2).toBeLessThan(1e-10);
  });

  it('follows it through a sweep', async () => {
    const errors = [];
    for await (const { solution } of sweep(byRegion, { constant: 'c', values: [0.2, 0.61], tolerance: 1e-8 }))
      errors.push(solution.errors().relativeL2 < 1e-8);
    expect(errors).toEqual([true, true]);
  });

  it('keeps the material around a round source', async () => {
    const problem = diffusion({
      domain: disc([0, 0], 2, { inclusions: [disc([0, 0], 1, { name: 'core' })] }),
      diffusivity: { core: 5, default: 1 },
      source: 'r < 0.5 ? 8 : 0',
      exact: 'r < 0.5 ? 1.2*log(2) + 0.1 - 0.4*r^2 : r < 1 ? log(2) - log(r)/5 : log(2/r)',
      boundary,
    });
    const u = await solve(problem, { tolerance: 1e-6 });
    expect(u.toleranceMet).toBe(true);
    expect(u.errors().relativeL2).toBeLessThan(1e-6);
  });

  it('is not met on a staircase', async () => {
    const problem = diffusion({
      domain: polygon([
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ]),
      regions: { upper: 'y > 0.3 + x/3' },
      diffusivity: { upper: 20, default: 1 },
      boundary: { default: { dirichlet: 'y' } },
    });
    const u = await solve(problem, { method: 'harmonic-vem', tolerance: 1e-2 });
    expect([u.toleranceMet, u.errorEstimate]).toEqual([false, null]);
    expect(u.warnings.at(-1).message).toContain('outline');
  });

  it('ends early where the wave has left', async () => {
    const problem = wave({
      domain: box([0, 1]),
      speed: 1,
      duration: 2,
      initial: { pressure: 'exp(-200*(x - 0.5)^2)' },
      boundary: { default: { impedance: 0 } },
    });
    const u = await solve(problem, { tolerance: 1e-4 });
    expect(u.warnings.at(-1).message).toContain('died out');
    expect(u.statistics.solves).toBeLessThan(6);
  });

  it('hands a value of a sweep to another method where the first is slow', async () => {
    const problem = helmholtz({
      constants: { k: 3 },
      domain: box([0, 1], [0, 1]),
      wavenumber: 'k',
      exact: 'theta*besselj(0, k*r)',
      boundary: {
        xmin: { dirichlet: 'pi/2*besselj(0, k*y)' },
        ymin: { dirichlet: 0 },
        default: { dirichlet: 'exact' },
      },
    });
    const { value } = await sweep(problem, { constant: 'k', values: [2], tolerance: 1e-5 }).next();
    expect(value.solution.toleranceMet).toBe(true);
    expect(value.solution.errors().relativeL2).toBeLessThan(1e-5);
  });
});
