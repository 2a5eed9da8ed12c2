import { expect } from 'vitest';
import { BlockPattern, DenseMatrix, factorSparse, lu, SparseMatrix } from '../src/index.js';
import { expectClose, randomMatrix, symmetrised } from './dense-helpers.js';

/** Uniform in [0, 1), the same for the same seed. */
export function generator(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

export function toDense(matrix) {
  const dense = matrix.complex
    ? DenseMatrix.complex(matrix.size, matrix.size)
    : DenseMatrix.real(matrix.size, matrix.size);
  const { rowStart, columns, values } = matrix.toCompressedRows();
  for (let i = 0; i < matrix.size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (matrix.complex) dense.set(i, columns[k], values[2 * k], values[2 * k + 1]);
      else dense.set(i, columns[k], values[k]);
    }
  }
  return dense;
}

/** The edges of a grid with these sides, to the nearest neighbours or to the diagonal ones too. */
export function grid(sides, diagonals = false) {
  const count = sides.reduce((a, b) => a * b);
  const strides = sides.map((_, axis) => sides.slice(0, axis).reduce((a, b) => a * b, 1));
  const steps = sides
    .reduce((all) => all.flatMap((step) => [-1, 0, 1].map((d) => [...step, d])), [[]])
    .filter((step) => diagonals || step.filter(Boolean).length === 1);
  const coordinates = new Float64Array(count * sides.length);
  const edges = [];
  for (let v = 0; v < count; v++) {
    const point = sides.map((side, axis) => Math.floor(v / strides[axis]) % side);
    coordinates.set(point, v * sides.length);
    for (const step of steps) {
      const u = step.reduce((sum, d, axis) => sum + d * strides[axis], v);
      if (u > v && step.every((d, axis) => point[axis] + d >= 0 && point[axis] + d < sides[axis])) edges.push(v, u);
    }
  }
  return { count, edges, geometry: { dimension: sides.length, coordinates } };
}

export function scalarPattern({ count, edges, geometry }) {
  return BlockPattern.fromEdges(new Int32Array(count).fill(1), edges, geometry);
}

/** The graph Laplacian with these conductances, plus a diagonal. */
export function laplacian(
  graph,
  { symmetry = 'symmetric', complex = false, conductance = () => 1, diagonal = () => 0 } = {},
) {
  const matrix = new SparseMatrix(scalarPattern(graph), { complex, symmetry });
  for (let k = 0; k < graph.edges.length; k += 2) {
    const [i, j] = [graph.edges[k], graph.edges[k + 1]];
    const value = conductance(i, j);
    matrix.addValue(i, i, value);
    matrix.addValue(j, j, value);
    addPair(matrix, i, j, -value);
  }
  for (let i = 0; i < graph.count; i++) matrix.addValue(i, i, diagonal(i));
  return matrix;
}

export function addPair(matrix, i, j, value) {
  matrix.addValue(i, j, value);
  if (matrix.symmetry !== 'symmetric') matrix.addValue(j, i, value);
}

/** Random blocks on a pattern, with no dominant diagonal. `diagonal` scales the diagonal blocks. */
export function randomSparse(pattern, { complex, symmetry, seed = 1, diagonal = 1 }) {
  const matrix = new SparseMatrix(pattern, { complex, symmetry });
  for (let i = 0; i < pattern.blockCount; i++) {
    for (let entry = pattern.entryStart[i]; entry < pattern.entryStart[i + 1]; entry++) {
      const j = pattern.entryColumns[entry];
      if (symmetry !== 'general' && j < i) continue;
      let block = randomMatrix(pattern.blockSize(i), pattern.blockSize(j), complex, seed + 7919 * entry);
      if (i === j) {
        if (symmetry !== 'general') block = symmetrised(block, 'transpose');
        for (let k = 0; k < block.data.length; k++) block.data[k] *= diagonal;
      }
      matrix.addBlock(i, j, block);
      if (symmetry === 'nearly-symmetric' && i !== j) matrix.addBlock(j, i, block.transpose());
    }
  }
  return matrix;
}

/** Solves, and expects that the first factorisation was enough. */
export async function solveOnce(matrix, b, options = {}) {
  let factorisations = 0;
  let isFactoring = false;
  // A slow start can report a fraction of zero more than once.
  const onProgress = ({ phase, fraction }) => {
    if (phase === 'factorisation' && fraction === 0 && !isFactoring) factorisations++;
    isFactoring = phase === 'factorisation' && fraction < 1;
  };
  const result = await (await factorSparse(matrix, { ...options, onProgress })).solve(b, { onProgress });
  expect(factorisations).toBe(1);
  expect(result.refinements).toBeLessThanOrEqual(2);
  return result;
}

export async function expectDenseSolution(matrix, b, tolerance = 1e-9) {
  const result = await solveOnce(matrix, b);
  expectClose(result.solution, lu(toDense(matrix)).solve(b), tolerance);
  return result;
}

export function expectRejection(promise, code, message = /./) {
  return expect(promise).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
}

export const KINDS = [false, true].flatMap((complex) =>
  ['general', 'symmetric'].map((symmetry) => ({ complex, symmetry })),
);
