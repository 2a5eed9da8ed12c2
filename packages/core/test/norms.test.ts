import { describe, expect, test } from 'vitest';
import { ball, buildMesh, diffusion, disc, elastic, Solution, solve } from '../src/index.js';
import { gridLines } from '../src/method.js';
import { FunctionSolution, interpolation } from './support/fake-methods.js';
import { derived, failure, fixed, square, unit } from './support/helpers.js';

class Zero extends Solution {
  constructor(problem, mesh, degree) {
    super(problem, { method: 'zero', unknowns: 0, residual: null });
    Object.assign(this, { cells: mesh, degree });
  }
  get mesh() {
    return this.cells;
  }
  cellDegree() {
    return this.degree;
  }
  evaluate({ points }) {
    return { re: new Float64Array(points.count), im: null };
  }
}

const normOf = (domain, against, settings, degree) => {
  const problem = diffusion({ domain, boundary: fixed });
  return new Zero(problem, buildMesh(problem, settings), degree).errors({ against }).l2;
};

describe('norms agree with closed forms', () => {
  test('for the linear interpolant of x²', async () => {
    const u = await solve(diffusion({ domain: unit, exact: 'x^2', boundary: derived }), {
      method: interpolation(),
      mesh: { cells: 10 },
    });
    const { l2, referenceL2, max, gradient } = u.errors({ gradient: true });
    expect(l2).toBeCloseTo(0.01 / Math.sqrt(30), 14);
    expect(referenceL2).toBeCloseTo(Math.sqrt(1 / 5), 14);
    expect(gradient.l2).toBeCloseTo(0.1 / Math.sqrt(3), 13);
    expect(max / 0.0025).toBeGreaterThan(0.85);
    expect(max / 0.0025).toBeLessThanOrEqual(1);
  });

  test('on a disc', () =>
    expect(normOf(disc([0, 0], 1), 'x', { size: 0.5 }, 8)).toBeCloseTo(Math.sqrt(Math.PI / 4), 11));

  test.each([
    [2, 'log(r)', 1 / 4],
    [3, '1/r', 1],
    [1.5, 'r^-0.25', 1],
    [2.5, '1', 1 / 2.5],
    [12, 'r', 1 / 14],
  ])('in a ball of dimension %d, for %s', (dimension, formula, squared) => {
    expect(normOf(ball(1, dimension), formula, { cells: 4 }, 3) ** 2 / squared).toBeCloseTo(1, 5);
  });

  test('for many waves in one cell', () => {
    expect(normOf(unit, 'sin(2000*pi*x)', { cells: 1 }, 3200)).toBeCloseTo(Math.SQRT1_2, 9);
    expect(normOf(unit, 'sin(2^21*pi*x)', { cells: 2 }, 2 ** 21)).toBeCloseTo(Math.SQRT1_2, 2);
  });

  test('on a fine grid, for an error that vanishes at nodes and midpoints and one in a single cell', () => {
    const n = 600;
    const problem = diffusion({ domain: square, boundary: fixed });
    const ripple = (x) => Math.sin(2 * Math.PI * n * x);
    const spike = (x, y) => (x < 1 / n && y < 1 / n ? n * Math.sqrt(4.5) * (n * x) * (n * y) : 0);
    const u = new FunctionSolution(problem, { lines: gridLines(problem, { cells: n }), degree: 4 }, ({ points }) => {
      const re = new Float64Array(points.count);
      for (let i = 0; i < points.count; i++) {
        const x = points.coordinates[2 * i];
        re[i] = spike(x, points.coordinates[2 * i + 1]) || ripple(x);
      }
      return { re, im: null };
    });
    expect(u.errors({ against: 0 }).l2).toBeCloseTo(1, 2);
  });
});

const linearSolid = elastic({
  domain: square,
  omega: 1,
  density: 1,
  lambda: 1,
  mu: 1,
  exact: ['x + 2*i*y', '3*x'],
  boundary: derived,
});

test('sampling in batches gives the same values, reports progress and can be stopped', async () => {
  const u = await solve(linearSolid, { method: interpolation(), mesh: { cells: 3 } });
  const points = Float64Array.from({ length: 18_000 }, (_, i) => 1.2 * Math.abs(Math.sin(i * i)));
  const fractions = [];
  const samples = await u.sampleInParallel(points, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(samples).toEqual(u.sample(points));
  expect(fractions.at(-1)).toBe(1);
  for (const [options, code] of [
    [{ signal: AbortSignal.abort() }, 'aborted'],
    [{ field: 'v' }, 'unknown-field'],
    [{ time: 1 }, 'not-time-dependent'],
  ])
    await expect(u.sampleInParallel(points, options)).rejects.toMatchObject({ code });
});

test('a complex vector field is sampled and differentiated component by component', async () => {
  const u = await solve(linearSolid, { method: interpolation(), mesh: { cells: 1 } });
  const complex = (re, im = 0) => ({ re, im });
  expect(u.at([0.5, 0.25])).toEqual([complex(0.5, 0.5), complex(1.5)]);
  expect(u.gradientAt([0.5, 0.25])).toEqual([
    [complex(1), complex(3)],
    [complex(0, 2), complex(0)],
  ]);
  expect([
    ...u.sample([
      [2, 2],
      [1, 1],
    ]).im,
  ]).toEqual([NaN, NaN, 2, 0]);
  expect(u.errors({ against: ['x', '3*x'] }).l2).toBeCloseTo(2 / Math.sqrt(3), 14);
  for (const [action, code] of [
    [() => u.at([2, 2]), 'outside-domain'],
    [() => u.at([NaN, 0]), 'outside-domain'],
    [() => u.at(0.5), 'wrong-size'],
    [() => u.at({ x: 0, y: 0 }), 'wrong-type'],
    [() => u.at([0, 0], { field: 'v' }), 'unknown-field'],
    [() => u.at([0, 0], { time: 1 }), 'not-time-dependent'],
  ])
    expect((await failure(action)).code).toBe(code);
});
