// Nodes of a grid of square cells. Node (i, j) has the number i + (cells[0] + 1) j.
import type { Points } from '@undula/functions';
import { type SquareGrid as Grid, linesOf } from '../grid/square-grid.js';

export type { Grid };

/** Interpolation at the scheme's order needs this many along each axis. */
export const FEWEST_CELLS = 8;
const BATCH_NODES = 8192;

export const nodeCount = ({ cells }: Grid): number => (cells[0] + 1) * (cells[1] + 1);
export const pointsAt = (coordinates: Float64Array, normals?: Float64Array): Points => ({
  count: coordinates.length / 2,
  dimension: 2,
  coordinates,
  normals,
});

/** Rounded as in `linesOf`, so that a node on an interface is always on the same side of it. */
export function lineAt({ lower, upper, cells }: Grid, axis: number, index: number): number {
  return index === cells[axis] ? upper[axis] : lower[axis] + ((upper[axis] - lower[axis]) * index) / cells[axis];
}

export function nodePositions(grid: Grid, nodes: ArrayLike<number>): Float64Array {
  const width = grid.cells[0] + 1;
  const coordinates = new Float64Array(2 * nodes.length);
  for (let n = 0; n < nodes.length; n++) {
    const j = Math.floor(nodes[n] / width);
    coordinates[2 * n] = lineAt(grid, 0, nodes[n] - j * width);
    coordinates[2 * n + 1] = lineAt(grid, 1, j);
  }
  return coordinates;
}

/** All nodes, a few grid lines at a time. Each batch overwrites the one before. */
export function* nodeBatches(grid: Grid): Generator<{ nodes: Int32Array; coordinates: Float64Array }> {
  const [xs, ys] = linesOf(grid);
  const lines = Math.min(ys.length, Math.ceil(BATCH_NODES / xs.length));
  const nodes = new Int32Array(lines * xs.length);
  const coordinates = new Float64Array(2 * nodes.length);
  const writeLine = (j: number, first: number): void => {
    for (let i = 0; i < xs.length; i++) {
      nodes[first + i] = i + xs.length * j;
      coordinates[2 * (first + i)] = xs[i];
      coordinates[2 * (first + i) + 1] = ys[j];
    }
  };
  for (let j = 0; j < ys.length;) {
    let count = 0;
    for (; count < nodes.length && j < ys.length; count += xs.length) writeLine(j++, count);
    yield { nodes: nodes.subarray(0, count), coordinates: coordinates.subarray(0, 2 * count) };
  }
}

const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));

function isQuickToTransform(n: number): boolean {
  return n === 1 || [2, 3, 5].some((prime) => n % prime === 0 && isQuickToTransform(n / prime));
}

/** The first grid on the same box whose cells are at most this size, and which is quick to transform. */
export function gridOfSize({ cells, lower, upper }: Grid, size: number): Grid {
  const [nx, ny] = cells.map((count) => count / commonFactor(...cells));
  const width = upper[0] - lower[0];
  let multiple = Math.ceil(Math.max(FEWEST_CELLS / Math.min(nx, ny), Math.min(1e9, width / nx / size) - 1e-9));
  while (multiple < 1e5 && !isQuickToTransform(multiple)) multiple++;
  return { lower, upper, cells: [nx * multiple, ny * multiple], h: width / (nx * multiple) };
}
