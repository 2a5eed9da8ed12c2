import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  BlockPattern,
  DenseMatrix,
  factorSparse,
  lu,
  multifrontalSolver,
  multiply,
  SparseMatrix,
} from '../src/index.js';
import { expectClose, expectError, randomMatrix } from './dense-helpers.js';
import {
  expectDenseSolution,
  expectRejection,
  generator,
  grid,
  KINDS,
  laplacian,
  randomSparse,
  scalarPattern,
  solveOnce,
  toDense,
} from './sparse-helpers.js';

describe('solutions', () => {
  it('agree with dense LU on random patterns', async () => {
    const cases = fc.record({
      seed: fc.nat(1e6),
      count: fc.integer({ min: 1, max: 90 }),
      largest: fc.constantFrom(1, 1, 3, 7),
      degree: fc.constantFrom(0, 1, 2, 5),
      complex: fc.boolean(),
      complexRight: fc.boolean(),
      symmetry: fc.constantFrom('general', 'symmetric', 'nearly-symmetric'),
      diagonal: fc.constantFrom(1, 1e-3),
      columns: fc.constantFrom(1, 2, 5),
      located: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ seed, count, largest, degree, complexRight, columns, located, ...kind }) => {
        const random = generator(seed);
        const sizes = Array.from({ length: count }, () => (largest === 7 ? 0 : 1) + Math.floor(random() * largest));
        const edges = Array.from({ length: 2 * degree * count }, () => Math.floor(random() * count));
        const geometry = { dimension: 2, coordinates: new Float64Array(2 * count).map(random) };
        const pattern = BlockPattern.fromEdges(sizes, edges, located ? geometry : undefined);
        const matrix = randomSparse(pattern, { ...kind, seed });
        await expectDenseSolution(matrix, randomMatrix(matrix.size, columns, complexRight, seed));
      }),
      { numRuns: 200 },
    );
  });

  it.each(KINDS)('hold across panels and batches of right-hand sides: %o', async (kind) => {
    const { count, edges } = grid([3, 3]);
    const pattern = BlockPattern.fromEdges(
      Array.from({ length: count }, (_, i) => 37 + 4 * i),
      edges,
    );
    const matrix = randomSparse(pattern, kind);
    const b = randomMatrix(pattern.size, 70, kind.complex);
    const { solution, residual } = await expectDenseSolution(matrix, b);
    const rest = multiply(toDense(matrix), solution, { alpha: -1, beta: 1, into: b.clone() });
    const norm = (a, c) => a.block(0, c, a.rows, 1).norm();
    const worst = Math.max(...Array.from({ length: 70 }, (_, c) => norm(rest, c) / norm(b, c)));
    expect(Math.abs(Math.log2(residual / worst))).toBeLessThan(1);
  });

  it.each(KINDS)('hold on a 3D grid, where pivots are delayed: %o', async (kind) => {
    const matrix = randomSparse(scalarPattern(grid([14, 14, 14])), { ...kind, diagonal: 1e-4 });
    const x = randomMatrix(matrix.size, 1, kind.complex);
    expectClose((await solveOnce(matrix, matrix.multiply(x))).solution, x, 1e-9);
  });

  it('include those of empty and zero systems', async () => {
    const empty = await factorSparse(new SparseMatrix(BlockPattern.fromEdges([], []), { complex: true }));
    expect((await empty.solve(DenseMatrix.complex(0, 2))).solution.columns).toBe(2);
    const factors = await factorSparse(laplacian(grid([5]), { diagonal: () => 1 }));
    expect((await factors.solve(DenseMatrix.real(5, 0))).solution.columns).toBe(0);
    const { solution, residual } = await factors.solve(DenseMatrix.real(5, 1));
    expect([solution.norm(), residual]).toEqual([0, 0]);
  });
});

describe('a nearly symmetric matrix', () => {
  const perturbed = (size) => {
    const { count, edges } = grid([4, 4]);
    const matrix = randomSparse(BlockPattern.fromEdges(new Array(count).fill(8), edges), {
      complex: true,
      symmetry: 'nearly-symmetric',
    });
    for (let k = 0; k < edges.length; k += 2) {
      const noise = randomMatrix(8, 8, true, k);
      matrix.addBlock(
        edges[k],
        edges[k + 1],
        DenseMatrix.complex(
          8,
          8,
          noise.data.map((value) => size * value),
        ),
      );
    }
    return matrix;
  };
  const b = randomMatrix(128, 2, true);

  it('is refined against both triangles', async () => {
    expect((await expectDenseSolution(perturbed(1e-9), b, 1e-12)).refinements).toBeGreaterThan(0);
  });

  it('goes to LU if it is far from symmetric, for solves that run at once too', async () => {
    const matrix = perturbed(1);
    const factors = await factorSparse(matrix);
    const expected = lu(toDense(matrix)).solve(b);
    for (const { solution } of await Promise.all([factors.solve(b), factors.solve(b)]))
      expectClose(solution, expected, 1e-12);
  });

  it('is not called singular because one triangle is', async () => {
    for (const values of [
      [1, 1, 2, 1],
      [1, 2, 1, 1],
    ]) {
      const matrix = SparseMatrix.fromTriplets(2, [0, 0, 1, 1], [0, 1, 0, 1], values, {
        complex: false,
        symmetry: 'nearly-symmetric',
      });
      const x = DenseMatrix.fromRows([[3], [5]]);
      expectClose((await (await factorSparse(matrix)).solve(matrix.multiply(x))).solution, x, 1e-15);
    }
  });
});

describe('analysis and factors', () => {
  const graph = grid([20, 20]);
  const matrix = laplacian(graph, { diagonal: () => 1 });
  const b = randomMatrix(400, 1, false);
  const analyse = (options = {}) =>
    multifrontalSolver().analyse(matrix.pattern, { symmetric: true, complex: false, ...options });

  it('serve many matrices of one pattern', async () => {
    const analysis = await analyse();
    const matrices = KINDS.map((kind) => randomSparse(scalarPattern(graph), kind));
    const factors = await Promise.all(matrices.map((each) => analysis.factor(each)));
    for (const [k, each] of matrices.entries())
      expectClose((await factors[k].solve(each.multiply(b))).solution, b, 1e-10);
    await expectRejection(analysis.factor(laplacian(grid([10, 40]))), 'pattern-mismatch');
  });

  it('count half the work for a symmetric matrix', async () => {
    expect((await analyse({ symmetric: false })).flops).toBe(2 * (await analyse()).flops);
  });

  it.each(KINDS)('estimate the condition number: %o', async (kind) => {
    const random = randomSparse(scalarPattern(grid([9, 9])), kind);
    const oneNorm = (a) => {
      const sizes = (j) => Array.from({ length: a.rows }, (_, i) => Math.hypot(a.get(i, j).re, a.get(i, j).im));
      return Math.max(...Array.from({ length: a.columns }, (_, j) => sizes(j).reduce((x, y) => x + y)));
    };
    const exact = oneNorm(toDense(random)) * oneNorm(lu(toDense(random)).solve(DenseMatrix.identity(81)));
    const ratio = (await (await factorSparse(random)).conditionEstimate()) / exact;
    expect(ratio).toBeGreaterThan(0.5);
    expect(ratio).toBeLessThan(1 + 1e-10);
  });

  it('keep to the memory limit', async () => {
    const analysis = await analyse();
    await analysis.factor(matrix, { memoryLimit: analysis.bytes });
    await expectRejection(
      analysis.factor(matrix, { memoryLimit: analysis.bytes - 1 }),
      'out-of-memory',
      /400 unknowns needs about/,
    );
  });

  it('keep to it when delayed pivots need more than was foreseen', async () => {
    const hollow = randomSparse(scalarPattern(grid([12, 12, 12])), {
      complex: false,
      symmetry: 'symmetric',
      diagonal: 0,
    });
    const analysis = await multifrontalSolver().analyse(hollow.pattern, { symmetric: true, complex: false });
    await expectRejection(analysis.factor(hollow, { memoryLimit: analysis.bytes }), 'out-of-memory');
  });

  it('report their phases and can be cancelled in each', async () => {
    const finished = [];
    await factorSparse(matrix, { onProgress: ({ phase, fraction }) => fraction === 1 && finished.push(phase) });
    expect(finished).toEqual(['ordering', 'factorisation']);
    for (const name of finished) {
      const controller = new AbortController();
      const onProgress = ({ phase }) => phase === name && controller.abort();
      await expectRejection(factorSparse(matrix, { onProgress, signal: controller.signal }), 'aborted');
    }
    const factors = await factorSparse(matrix);
    await expectRejection(factors.solve(b, { signal: AbortSignal.abort() }), 'aborted');
    expect((await factors.solve(b)).residual).toBeLessThan(1e-14);
  });

  it('refuse misuse', async () => {
    const own = laplacian(graph, { diagonal: () => 1 });
    const factors = await factorSparse(own);
    await expectRejection(factors.solve(DenseMatrix.real(3, 1)), 'size-mismatch');
    const broken = DenseMatrix.complex(400, 2);
    broken.set(7, 1, 0, Number.NaN);
    await expectRejection(factors.solve(broken), 'not-finite', /NaN in row 7 of column 1/);
    own.addValue(3, 3, Infinity);
    await expectRejection(factors.solve(b), 'matrix-changed');
    await expectRejection(factorSparse(own), 'not-finite', /Row 3/);
    factors.dispose();
    await expectRejection(factors.solve(b), 'disposed');
    expectError(() => multifrontalSolver({ pivotThreshold: 0 }), 'invalid-value', /pivotThreshold/);
  });
});
