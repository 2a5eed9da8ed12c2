import { describe, expect, it } from 'vitest';
import { BlockPattern, DenseMatrix, multiply, SparseMatrix, sharedArray, toMatrixMarket } from '../src/index.js';
import { magnitudes } from '../src/sparse/magnitudes.js';
import { expectClose, expectError, randomMatrix, scaled } from './dense-helpers.js';
import { expectDenseSolution, grid, KINDS, randomSparse, toDense } from './sparse-helpers.js';

const real = { complex: false };

/** On a grid: with scalar entries, with small and empty blocks, and with blocks that go to the kernels. */
function blockMatrices(sides, kind) {
  const { count, edges } = grid(sides, true);
  return [() => 1, (i) => i % 4, (i) => 5 + i].map((size) => {
    const sizes = Array.from({ length: count }, (_, i) => size(i));
    return randomSparse(BlockPattern.fromEdges(sizes, edges), kind);
  });
}

describe('a pattern', () => {
  it('is symmetric and sorted, with the diagonal and no repeats', () => {
    const pattern = BlockPattern.fromEdges([2, 1, 3], [2, 0, 0, 2, 1, 1, 2, 0]);
    expect([...pattern.blockStart]).toEqual([0, 2, 3, 6]);
    expect([...pattern.entryStart]).toEqual([0, 2, 3, 5]);
    expect([...pattern.entryColumns]).toEqual([0, 2, 1, 0, 2]);
    expect([pattern.findEntry(2, 0), pattern.findEntry(1, 0)]).toEqual([3, -1]);
  });

  it('refuses bad sizes, edges and geometry', () => {
    expectError(() => BlockPattern.fromEdges([1, 1.5], []), 'invalid-value', /Block 1 has size 1.5/);
    expectError(() => BlockPattern.fromEdges([1, 1], [0]), 'size-mismatch');
    for (const index of [2, -1, 0.5, Number.NaN])
      expectError(() => BlockPattern.fromEdges([1, 1], [0, index]), 'out-of-range', /0 to 1/);
    expectError(
      () => BlockPattern.fromEdges([1, 1], [], { dimension: 2, coordinates: new Float64Array(3) }),
      'size-mismatch',
    );
  });
});

describe('a sparse matrix', () => {
  it('adds up triplets, and reads compressed rows', () => {
    const matrix = SparseMatrix.fromTriplets(2, [0, 1, 0, 1], [1, 1, 1, 0], [1, 2, 3, 4, 5, 6, 7, 0], {
      complex: true,
    });
    expect([...toDense(matrix).data]).toEqual([0, 0, 7, 0, 6, 8, 3, 4]);
    const { rowStart, columns, values } = matrix.toCompressedRows();
    expect(toDense(SparseMatrix.fromCompressedRows(2, rowStart, columns, values, { complex: true }))).toEqual(
      toDense(matrix),
    );
    expect([...matrix.toCompressedRows(1, 2).values]).toEqual([7, 0, 3, 4]);
  });

  it('takes the blocks of a symmetric matrix in either order', () => {
    const matrix = new SparseMatrix(BlockPattern.fromEdges([1, 2], [0, 1]), { complex: false, symmetry: 'symmetric' });
    matrix.addBlock(0, 1, DenseMatrix.fromRows([[1, 2]]));
    matrix.addBlock(1, 0, DenseMatrix.fromRows([[10], [20]]));
    expect([...toDense(matrix).data]).toEqual([0, 11, 22, 11, 0, 0, 22, 0, 0]);
  });

  it.each(KINDS)('stores a shared block once, and copies it before adding to it: %o', async (kind) => {
    const { count, edges } = grid([5, 4]);
    const pattern = BlockPattern.fromEdges(new Array(count).fill(7), edges);
    const [shared, copied] = [new SparseMatrix(pattern, kind), new SparseMatrix(pattern, kind)];
    const [coupling, own] = [randomMatrix(7, 7, kind.complex), DenseMatrix.identity(7)];
    const set = (i, j, block) => {
      shared.shareBlock(i, j, block);
      copied.addBlock(i, j, block);
    };
    for (let i = 0; i < count; i++) set(i, i, own);
    for (let k = 0; k < edges.length; k += 2) set(edges[k + (k % 4) / 2], edges[k + 1 - (k % 4) / 2], coupling);
    expect(shared.storage.buffers).toHaveLength(2);
    for (const matrix of [shared, copied])
      for (const [i, j] of [
        [1, 0],
        [0, 1],
        [3, 3],
      ])
        matrix.addBlock(i, j, own);
    expect(toDense(shared)).toEqual(toDense(copied));
    expect([coupling, own]).toEqual([randomMatrix(7, 7, kind.complex), DenseMatrix.identity(7)]);
    await expectDenseSolution(shared, randomMatrix(shared.size, 1, true));
  });

  it.each(KINDS)('takes blocks from one piece of shared memory as one array: %o', async (kind) => {
    const pattern = BlockPattern.fromEdges([6, 7, 9], [0, 1, 1, 2]);
    const [shared, copied] = [new SparseMatrix(pattern, kind), new SparseMatrix(pattern, kind)];
    const piece = sharedArray(Float64Array, 1000);
    let end = 3;
    for (const [i, j] of [
      [0, 0],
      [1, 1],
      [2, 2],
      [0, 1],
      [2, 1],
    ]) {
      const [rows, columns] = [pattern.blockSize(i), pattern.blockSize(j)];
      const block = i === j ? scaled(DenseMatrix.identity(rows), 9) : randomMatrix(rows, columns, kind.complex, end);
      const { data } = kind.complex ? block.toComplex() : block;
      piece.set(data, end);
      const view = piece.subarray(end, (end += data.length));
      shared.shareBlock(i, j, DenseMatrix[kind.complex ? 'complex' : 'real'](rows, columns, view));
      copied.addBlock(i, j, block);
    }
    expect(shared.storage.buffers).toHaveLength(1);
    const before = piece.slice();
    for (const matrix of [shared, copied]) matrix.addBlock(1, 2, randomMatrix(7, 9, kind.complex));
    expect(toDense(shared)).toEqual(toDense(copied));
    expect(piece.slice()).toEqual(before);
    await expectDenseSolution(shared, randomMatrix(shared.size, 1, true));
  });

  it.each(KINDS)('measures its scaled rows and columns as its dense copy does: %o', (kind) => {
    for (const matrix of blockMatrices([3, 2], kind)) {
      const dense = toDense(matrix);
      const rows = new Float64Array(matrix.size).map((_, i) => 2 ** ((i % 5) - 2));
      for (const columns of [rows, rows.toReversed()]) {
        const value = (i, j) => rows[i] * columns[j] * (Math.abs(dense.get(i, j).re) + Math.abs(dense.get(i, j).im));
        const { rowMaxima, columnMaxima, rowSums } = magnitudes(matrix, rows, columns);
        expect(rowMaxima).toEqual(rows.map((_, i) => Math.max(...rows.map((_, j) => value(i, j)))));
        expect(columnMaxima).toEqual(rows.map((_, j) => Math.max(...rows.map((_, i) => value(i, j)))));
        rowSums.forEach((sum, i) =>
          expect(sum).toBeCloseTo(
            rows.reduce((total, _, j) => total + value(i, j), 0),
            11,
          ),
        );
      }
    }
  });

  it.each(KINDS)('multiplies as its dense copy does: %o', (kind) => {
    for (const matrix of blockMatrices([4, 3], kind)) {
      for (const x of [randomMatrix(matrix.size, 1, false), randomMatrix(matrix.size, 70, true)]) {
        expectClose(matrix.multiply(x), multiply(toDense(matrix), x), 2e-15);
      }
    }
  });

  it('refuses what does not fit it', () => {
    const matrix = new SparseMatrix(BlockPattern.fromEdges([1, 2, 1], [0, 1]), real);
    expectError(() => matrix.addValue(0, 2, 1), 'out-of-range', /not in the pattern/);
    expectError(() => matrix.addValue(0, 3, 1), 'out-of-range', /no block \(0, 3\)/);
    expectError(() => matrix.addBlock(0, 1, DenseMatrix.real(2, 1)), 'size-mismatch', /is 1 by 2/);
    expectError(() => matrix.shareBlock(0, 0, DenseMatrix.complex(1, 1)), 'complex-into-real');
    expectError(() => matrix.multiply(DenseMatrix.real(3, 1)), 'size-mismatch');
    expectError(() => new SparseMatrix(matrix.pattern, { complex: true, symmetry: 'hermitian' }), 'invalid-value');
    expectError(() => SparseMatrix.fromTriplets(1, [0], [0], [1], { complex: true }), 'size-mismatch', /re, im/);
    expectError(() => SparseMatrix.fromTriplets(1e12, [], [], [], real), 'invalid-value');
    expectError(() => SparseMatrix.fromCompressedRows(2, [0, 2, 1], [0], [1], real), 'size-mismatch');
    const symmetric = { complex: false, symmetry: 'symmetric' };
    expectError(
      () => SparseMatrix.fromTriplets(2, [0, 1], [1, 0], [1, 1], symmetric),
      'invalid-value',
      /Both triangles/,
    );
  });
});

describe('Matrix Market text', () => {
  it('lists nonzero values from 1, and the lower triangle of a symmetric matrix', () => {
    const general = SparseMatrix.fromTriplets(2, [0, 1], [1, 1], [0.1, -2e-30], real);
    expect(toMatrixMarket(general)).toBe('%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0.1\n2 2 -2e-30\n');
    const symmetric = SparseMatrix.fromTriplets(2, [0], [1], [0, 3], { complex: true, symmetry: 'symmetric' });
    expect(toMatrixMarket(symmetric)).toBe('%%MatrixMarket matrix coordinate complex symmetric\n2 2 1\n2 1 0 3\n');
  });

  it('lists a dense matrix by columns', () => {
    const dense = DenseMatrix.real(2, 2, Float64Array.of(1, 2, 3, 4));
    expect(toMatrixMarket(dense)).toBe('%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n');
  });
});
