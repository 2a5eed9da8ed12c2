import { describe, expect, it } from 'vitest';
import { BlockPattern, DenseMatrix, factorSparse, multifrontalSolver, SparseMatrix } from '../src/index.js';
import { expectClose, randomMatrix, scaled } from './dense-helpers.js';
import {
  addPair,
  expectDenseSolution,
  expectRejection,
  generator,
  grid,
  KINDS,
  laplacian,
  randomSparse,
  scalarPattern,
  solveOnce,
} from './sparse-helpers.js';

const solve = async (matrix, b, options) => (await factorSparse(matrix, options)).solve(b);

/** Mixed finite volumes: a flux per edge and a pressure per cell, with a zero pressure block. Cell 0 may be drained. */
function darcy(graph, kind, resistance, drained = true) {
  const fluxes = graph.edges.length / 2 + (drained ? 1 : 0);
  const edges = [...graph.edges, ...(drained ? [0] : [])].flatMap((cell, k) => [graph.count + (k >> 1), cell]);
  const matrix = new SparseMatrix(scalarPattern({ count: graph.count + fluxes, edges }), kind);
  for (let k = 0; k < edges.length; k += 2) addPair(matrix, edges[k], edges[k + 1], k % 4 === 0 ? 1 : -1);
  for (let flux = 0; flux < fluxes; flux++) matrix.addValue(graph.count + flux, graph.count + flux, resistance(flux));
  return matrix;
}

/** The Neumann Laplacian on an n by n grid, less an eigenvalue times (1 + detuning). */
function resonator(n, kind, detuning) {
  const eigenvalue = 4 * Math.sin((3 * Math.PI) / (2 * n)) ** 2 + 4 * Math.sin((5 * Math.PI) / (2 * n)) ** 2;
  return laplacian(grid([n, n]), { ...kind, diagonal: () => -eigenvalue * (1 + detuning) });
}

describe.each(KINDS)('%o', (kind) => {
  const right = (matrix) => randomMatrix(matrix.size, 1, kind.complex);

  it('solves with zero diagonal blocks', async () => {
    for (const [sides, size] of [
      [[12, 10], 1],
      [[6, 5], 5],
      [[2], 50],
    ]) {
      const { count, edges } = grid(sides, true);
      const matrix = randomSparse(BlockPattern.fromEdges(new Array(count).fill(size), edges), { ...kind, diagonal: 0 });
      await expectDenseSolution(matrix, right(matrix));
    }
  });

  it('solves a saddle-point system', async () => {
    const matrix = darcy(grid([13, 13]), kind, (flux) => 1 + (flux % 5));
    await expectDenseSolution(matrix, right(matrix), 1e-12);
  });

  it.each([1e-16, 1e-12, 1e12, 1e16])('solves a saddle-point system whose first block is of size %d', async (unit) => {
    const graph = grid([20, 20]);
    const matrix = darcy(graph, kind, (flux) => unit * (1 + (flux % 5)));
    const units = (i) => (i < graph.count ? unit : 1);
    const x = right(matrix);
    const { solution } = await solveOnce(matrix, matrix.multiply(scaled(x, units)));
    expectClose(
      scaled(solution, (i) => 1 / units(i)),
      x,
      1e-11,
    );
  });

  it('needs no more memory for a saddle point whose first block is small', async () => {
    const matrix = darcy(grid([40, 40]), kind, () => 1e-8);
    const { bytes } = await multifrontalSolver().analyse(matrix.pattern, {
      ...kind,
      symmetric: kind.symmetry !== 'general',
    });
    const factors = await factorSparse(matrix, { memoryLimit: 1.5 * bytes });
    expect((await factors.solve(right(matrix))).residual).toBeLessThan(1e-6);
  });

  it.each([1, 1e12])('conserves mass around very permeable inclusions, in units of %d', async (unit) => {
    const graph = grid([32, 32]);
    const permeable = (cell) => ((cell % 32) >> 3) % 2 === 1 && (cell >> 8) % 2 === 1;
    const matrix = darcy(graph, kind, (flux) => unit * (permeable(graph.edges[2 * flux] ?? 0) ? 1e-13 : 1));
    const source = DenseMatrix.real(matrix.size, 1);
    source.set(graph.count - 1, 0, 1);
    const { solution } = await solve(matrix, source);
    expectClose(matrix.multiply(solution).block(0, 0, graph.count, 1), source.block(0, 0, graph.count, 1), 1e-11);
  });

  it('solves layers of contrast 1e12 exactly', async () => {
    const n = 40;
    const conductance = (i) => (i % n < n / 2 ? 1e12 : 1);
    const matrix = laplacian(grid([n, n]), { ...kind, conductance, diagonal: (i) => (i % n === 0 ? 1e12 : 0) });
    const inflow = DenseMatrix.real(
      n * n,
      1,
      new Float64Array(n * n).map((_, i) => (i % n === n - 1 ? 1 : 0)),
    );
    const { solution } = await solveOnce(matrix, inflow);
    for (let i = 0; i < n * n; i += 7) {
      const exact = 1e-12 * (1 + Math.min(i % n, n / 2)) + Math.max(0, (i % n) - n / 2);
      expect(Math.abs(solution.get(i, 0).re / exact - 1)).toBeLessThan(1e-11);
    }
  });

  it('solves around a floating inclusion of contrast 1e12, as far as rounding allows', async () => {
    const inside = (i) => Math.abs((i % 30) - 15) < 5 && Math.abs(Math.floor(i / 30) - 15) < 5;
    const conductance = (i, j) => (inside(i) && inside(j) ? 1e12 : 1);
    const matrix = laplacian(grid([30, 30]), { ...kind, conductance, diagonal: (i) => (i % 30 === 0 ? 1 : 0) });
    const ones = DenseMatrix.real(900, 1, new Float64Array(900).fill(1));
    expectClose((await solveOnce(matrix, matrix.multiply(ones))).solution, ones, 1e-2);
  });

  it.each([1, 2, 3, 5])('is unmoved by the units of rows and columns, seed %d', async (seed) => {
    const { pattern } = laplacian(grid([15, 15]));
    const plain = randomSparse(pattern, kind);
    const random = generator(seed);
    const rows = Array.from({ length: plain.size }, () => 10 ** (24 * random() - 12));
    const columns = kind.symmetry === 'symmetric' ? rows : rows.map(() => 10 ** (24 * random() - 12));
    const matrix = new SparseMatrix(pattern, kind);
    for (let i = 0; i < plain.size; i++) {
      for (const j of pattern.entryColumns.subarray(pattern.entryStart[i], pattern.entryStart[i + 1])) {
        if (kind.symmetry === 'general' || j <= i)
          matrix.addBlock(i, j, scaled(plain.getBlock(i, j), rows[i] * columns[j]));
      }
    }
    const x = right(plain);
    const { solution } = await solveOnce(
      matrix,
      scaled(plain.multiply(x), (i) => rows[i]),
    );
    expectClose(
      scaled(solution, (i) => columns[i]),
      x,
      1e-12,
    );
  });

  it('refuses pure Neumann problems, even with compatible data', async () => {
    const random = generator(5);
    const matrices = [[2], [500], [7, 7], [60, 60], [9, 9, 9]].flatMap((sides) => [
      laplacian(grid(sides), kind),
      laplacian(grid(sides), { ...kind, conductance: () => 0.1 }),
      laplacian(grid(sides), { ...kind, conductance: () => 10 ** (6 * random()) }),
    ]);
    for (const matrix of [...matrices, darcy(grid([12, 12]), kind, () => 0.3 + random(), false)]) {
      await expectRejection(solve(matrix, matrix.multiply(right(matrix))), 'singular-matrix');
    }
  });

  it('refuses a resonance and solves beside it', async () => {
    for (const n of [6, 7, 11, 16, 25, 40, 64])
      await expectRejection(factorSparse(resonator(n, kind, 0)), 'singular-matrix');
    const near = resonator(25, kind, 1e-9);
    const x = right(near);
    expectClose((await solveOnce(near, near.multiply(x))).solution, x, 1e-5);
  });

  it('refuses a resonance that cancels the diagonal to rounding noise', async () => {
    const diagonal = (i) => (i % 20 === 0 ? 1 : 0) - 4 * Math.sin(Math.PI / 4) ** 2;
    await expectRejection(factorSparse(laplacian(grid([21]), { ...kind, diagonal })), 'singular-matrix');
  });

  it('refuses a zero row and a deficient structure', async () => {
    await expectRejection(
      factorSparse(laplacian({ count: 3, edges: [0, 2] }, kind)),
      'singular-matrix',
      /row 1 is zero/,
    );
    await expectRejection(
      factorSparse(randomSparse(scalarPattern(grid([9, 9])), { ...kind, diagonal: 0 })),
      'singular-matrix',
    );
  });
});

it('lets a caller accept a redundant basis', async () => {
  const matrix = laplacian(grid([12, 12]), { conductance: (i) => 1 + Math.sin(i) / 2 });
  const solver = multifrontalSolver({ conditionLimit: Infinity });
  expect((await solve(matrix, matrix.multiply(randomMatrix(144, 1, false)), { solver })).residual).toBeLessThan(1e-13);
});
