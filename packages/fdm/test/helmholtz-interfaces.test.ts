import { helmholtz } from '@undula/core';
import { describe, expect, it } from 'vitest';
import { factorHelmholtzFDM, insideCurve } from '../src/helmholtz-fdm.js';
import { distance, manufactured, nodalError, sides, solveOn, UNIT } from './helmholtz-problems.js';

const exact = { a: 'sin(4*x + 1)*exp(y)', default: 'exp(i*(5*x + 3*y))' };
const disc = (center, radius, name, inclusions = []) => ({ disc: { center, radius }, name, inclusions });
const withJumps = (changes) => manufactured({ exact, density: 2, jumps: 'exact', ...changes });
const centered = { domain: { ...UNIT, inclusions: [disc([0.5, 0.5], 0.25, 'a')] } };

describe('curved interfaces', () => {
  const ellipse = (t) => [0.5 + 0.3 * Math.cos(t) + 0.05 * Math.sin(t), 0.5 + 0.25 * Math.sin(t)];
  const nested = [disc([0.5, 0.5], 0.38, 'a', [disc([0.48, 0.53], 0.2, 'b')])];
  it.each([
    ['a disc that touches grid lines at nodes', centered],
    ['a level set', { regions: { a: '(x - 0.5)^4 + 2*(y - 0.5)^4 < 0.015' } }],
    ['a parametrised curve', { regions: { a: insideCurve(ellipse) } }],
    ['nested discs', { domain: { ...UNIT, inclusions: nested }, exact: { ...exact, b: 'cos(3*x*y)' } }],
    ['two components', { regions: { a: 'hypot(x - 0.3, y - 0.3) < 0.18 || hypot(x - 0.7, y - 0.7) < 0.18' } }],
  ])('has order 6 across %s', async (_, changes) => {
    const [coarse, fine] = [await solveOn(withJumps(changes), 24), await solveOn(withJumps(changes), 48)];
    expect(Math.log2(nodalError(coarse) / nodalError(fine))).toBeGreaterThan(5.7);
    expect(nodalError(fine)).toBeLessThan(2e-9);
    expect(fine.warnings).toEqual([]);
  });

  it('keeps the order between the nodes, for values and gradients', async () => {
    const errors = [];
    for (const cells of [20, 40]) errors.push((await solveOn(withJumps(centered), cells)).errors({ gradient: true }));
    expect(Math.log2(errors[0].l2 / errors[1].l2)).toBeGreaterThan(5.7);
    expect(Math.log2(errors[0].gradient.l2 / errors[1].gradient.l2)).toBeGreaterThan(5.7);
    expect(errors[1].max).toBeLessThan(1e-7);
  });

  it('takes callbacks that know only their own side, and gives one-sided fluxes', async () => {
    const inside = ({ x, y }) => Math.hypot(x - 0.5, y - 0.5) < 0.3;
    const [value, flux] = [
      ({ x, y }) => Math.sin(3 * x + 2 * y),
      ({ x, y, nx, ny }) => ((3 * nx + 2 * ny) * Math.cos(3 * x + 2 * y)) / 2,
    ];
    const problem = helmholtz({
      domain: UNIT,
      regions: { a: inside },
      wavenumber: 5,
      density: 2,
      source: { a: (p) => (inside(p) ? -6 * value(p) : NaN), default: 0 },
      jumps: [{ from: 'default', to: 'a', value, flux }],
      boundary: { default: { impedance: 0 } },
    });
    const u = await solveOn(problem, 40);
    expect(nodalError(u, problem.with({ exact: { a: 'sin(3*x + 2*y)', default: 0 } }))).toBeLessThan(2e-9);
    for (const angle of [0, 0.7, 2, 4.4]) {
      const [nx, ny] = [Math.cos(angle), Math.sin(angle)];
      const [x, y] = [0.5 + 0.3 * nx, 0.5 + 0.3 * ny];
      const normalFlux = (side) => {
        const [alongX, alongY] = u.traceAt([x, y], { toward: [side * nx, side * ny] }).flux;
        return { re: alongX.re * nx + alongY.re * ny, im: alongX.im * nx + alongY.im * ny };
      };
      expect(distance(normalFlux(-1), { re: flux({ x, y, nx, ny }), im: 0 })).toBeLessThan(1e-6);
      expect(distance(normalFlux(1), { re: 0, im: 0 })).toBeLessThan(1e-6);
    }
    expect(() => u.traceAt([0.2, 0.5], { toward: [0, 0] })).toThrow('not a direction');
  });

  it('solves for other curves on one factorisation', async () => {
    const system = await factorHelmholtzFDM(manufactured({ boundary: sides('IIII') }), { mesh: { cells: 32 } });
    for (const radius of [0.2, 0.35]) {
      const other = withJumps({ boundary: sides('IIII'), regions: { a: `hypot(x - 0.5, y - 0.5) < ${radius}` } });
      expect(nodalError(await system.solve(other))).toBeLessThan(2e-8);
    }
    await expect(system.solve(manufactured())).rejects.toMatchObject({ code: 'operator-changed' });
  });

  it.each([
    ['interface-at-boundary', [disc([0.5, 0.5], 0.45, 'a')]],
    ['interface-not-resolved', [disc([0.5, 0.5], 0.3, 'a', [disc([0.5, 0.5], 0.26)])]],
  ])('refuses with %s, and names a grid that works', async (code, inclusions) => {
    const problem = withJumps({ domain: { ...UNIT, inclusions } });
    const error = await solveOn(problem, 16).catch((thrown) => thrown);
    expect(error.code).toBe(code);
    expect(nodalError(await solveOn(problem, Number(/\[(\d+),/.exec(error.fix)[1])))).toBeLessThan(1e-7);
  });
});
