import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { DenseMatrix, extremeEigenvalues, factorSparse, multigrid, SparseMatrix } from '../src/index.js';
import { expectClose, randomMatrix } from './dense-helpers.js';

const POISSON = [-1, -4, -1, -4, 20, -4, -1, -4, -1];
const vector = (data) => DenseMatrix.real(data.length, 1, data);

function gridOf(nx, ny, stencil) {
  const stencils = new Float64Array(9 * nx * ny);
  for (let k = 0; k < nx * ny; k++)
    stencils.set(stencil(((k % nx) + 1) / (nx + 1), (Math.floor(k / nx) + 1) / (ny + 1)), 9 * k);
  return { nx, ny, stencils };
}

function diffusion(nx, ny, a) {
  const [dx, dy] = [0.5 / (nx + 1), 0.5 / (ny + 1)];
  return gridOf(nx, ny, (x, y) => {
    const [p, q, r, s] = [a(x - dx, y - dy), a(x + dx, y - dy), a(x - dx, y + dy), a(x + dx, y + dy)];
    return [-p, -2 * (p + q), -q, -2 * (p + r), 5 * (p + q + r + s), -2 * (q + s), -r, -2 * (r + s), -s];
  });
}

function upwind(nx, ny, eps, velocity) {
  return gridOf(nx, ny, (x, y) => {
    const [a, b] = velocity(x, y);
    const [south, west, east, north] = [b, a, -a, -b].map((v) => eps + Math.max(v, 0) / nx);
    return [0, -south, 0, -west, south + west + east + north, -east, 0, -north, 0];
  });
}

async function expectDirectSolution(grid, tolerance) {
  const { nx, ny, stencils } = grid;
  const [rows, columns, values] = [[], [], []];
  stencils.forEach((value, at) => {
    const node = Math.floor(at / 9);
    const [i, j] = [(node % nx) + (at % 3) - 1, Math.floor(node / nx) + Math.floor((at % 9) / 3) - 1];
    if (i < 0 || i >= nx || j < 0 || j >= ny) return;
    rows.push(node);
    columns.push(i + nx * j);
    values.push(value);
  });
  const matrix = SparseMatrix.fromTriplets(nx * ny, rows, columns, values, { complex: false });
  const b = randomMatrix(nx * ny, 1, false);
  const { solution } = await (await multigrid(grid)).solve(b.data);
  expectClose(vector(solution), (await (await factorSparse(matrix)).solve(b)).solution, tolerance);
}

it('agrees with the sparse solver on grids of any size', async () => {
  const side = fc.integer({ min: 1, max: 24 });
  const property = fc.asyncProperty(side, side, fc.integer({ min: -5, max: 5 }), async (nx, ny, c) => {
    await expectDirectSolution(
      diffusion(nx, ny, (x, y) => Math.exp(c * Math.sin(9 * x + 5 * y * y))),
      1e-10,
    );
    await expectDirectSolution(
      upwind(nx, ny, 1e-2, (x, y) => [c * y, 1 - 2 * x]),
      1e-10,
    );
  });
  await fc.assert(property, {
    seed: 1,
    numRuns: 20,
    examples: [
      [1, 1, 1],
      [1, 9, 1],
      [9, 1, 1],
      [2, 2, 1],
    ],
  });
});

it('takes fixed nodes, either sign, and a mildly indefinite matrix', async () => {
  const fixed = [0, 0, 0, 0, 1, 0, 0, 0, 0];
  await expectDirectSolution(
    gridOf(30, 21, (x, y) => (x > 0.5 && y < 0.4 ? fixed : POISSON)),
    1e-10,
  );
  await expectDirectSolution(
    gridOf(30, 21, () => POISSON.map((v) => -v)),
    1e-10,
  );
  await expectDirectSolution(
    gridOf(30, 21, () => POISSON.with(4, 19.3)),
    1e-9,
  );
});

const cell = (x, count) => Math.floor(x * count);
it.each([
  ['Poisson', 9, (n) => ({ nx: n, ny: n, stencils: POISSON })],
  ['anisotropy in x', 7, (n) => ({ nx: n, ny: n, stencils: [0, -1e-4, 0, -1, 2.0002, -1, 0, -1e-4, 0] })],
  ['anisotropy in y', 7, (n) => ({ nx: n, ny: n, stencils: [0, -1, 0, -1e-4, 2.0002, -1e-4, 0, -1, 0] })],
  ['a checkerboard of contrast 1e12', 15, (n) => diffusion(n, n, (x, y) => ((cell(x, 3) + cell(y, 3)) % 2 ? 1 : 1e12))],
  ['oblique convection', 7, (n) => upwind(n, n, 1e-3, () => [-1, 0.7])],
  ['a vortex', 16, (n) => upwind(n, n, 1e-5, (x, y) => [y - 0.5, 0.5 - x])],
])('needs few iterations for %s', async (_, most, create) => {
  for (const n of [45, 150]) {
    const result = await (await multigrid(create(n))).solve(new Float64Array(n * n).fill(1));
    expect(result.status).toBe('converged');
    expect(result.iterations).toBeLessThanOrEqual(most);
  }
});

it('keeps the level of floating islands of contrast 1e12', async () => {
  // Boundary values of 1 make the solution 1. The irrational coefficient puts rounding errors into every diagonal.
  const n = 100;
  const grid = diffusion(n, n, (x, y) => (cell(x, 7) % 2 && cell(y, 5) % 2 ? 1e12 * Math.PI * (1 + x * y) : 1));
  const onEdge = (k) => k === 0 || k === n - 1;
  const b = Float64Array.from({ length: n * n }, (_, k) => [0, 6, 11][onEdge(k % n) + onEdge(Math.floor(k / n))]);
  const { solution } = await (await multigrid(grid)).solve(b);
  expectClose(vector(solution), vector(new Float64Array(n * n).fill(1)), 1e-11);
});

it('is a symmetric preconditioner with a spectrum just below 1', async () => {
  const { operator, preconditioner } = await multigrid(diffusion(50, 41, (x, y) => 1 + x + y * y));
  const { smallest, largest } = await extremeEigenvalues(operator, { preconditioner });
  expect(smallest).toBeGreaterThan(0.85);
  expect(largest).toBeLessThan(1 + 1e-10);
});

it('names a singular matrix and bad input', async () => {
  const neumann = diffusion(12, 9, (x, y) => (Math.min(x, 1 - x) > 1 / 13 && Math.min(y, 1 - y) > 1 / 10 ? 1 + x : 0));
  await expect(multigrid(neumann)).rejects.toMatchObject({ code: 'singular-matrix' });
  await expect(multigrid({ nx: 4, ny: 4, stencils: [1, 2] })).rejects.toMatchObject({ code: 'size-mismatch' });
  await expect(multigrid({ nx: 0, ny: 4, stencils: POISSON })).rejects.toMatchObject({ code: 'invalid-value' });
  await expect(multigrid({ nx: 4, ny: 4, stencils: POISSON.with(5, Number.NaN) })).rejects.toThrow(/node \(0, 0\)/);
  await expect(multigrid({ nx: 4, ny: 4, stencils() {} })).rejects.toThrow(/zero centre/);
  const solver = await multigrid({ nx: 20, ny: 20, stencils: POISSON });
  await expect(solver.solve(new Float64Array(400).fill(1), { maxIterations: 2 })).rejects.toMatchObject({
    code: 'no-convergence',
  });
});

it('is unharmed by an earlier NaN', async () => {
  for (const grid of [diffusion(7, 6, (x) => 1 + x), upwind(7, 6, 0.1, () => [1, 2])]) {
    const solver = await multigrid(grid);
    const b = randomMatrix(42, 1, false).data;
    const before = await solver.solve(b);
    for (const { apply } of [solver.operator, solver.preconditioner])
      apply(new Float64Array(42).fill(Number.NaN), new Float64Array(42));
    expect(await solver.solve(b)).toEqual(before);
  }
});

it('refuses a strongly indefinite matrix rather than return a wrong solution', async () => {
  const solver = await multigrid({ nx: 80, ny: 80, stencils: [0, -1, 0, -1, 3.3, -1, 0, -1, 0] });
  await expect(solver.solve(new Float64Array(6400).fill(1), { maxIterations: 60 })).rejects.toThrow(/factorSparse/);
});
