// Nodes of a grid of square cells. Node (i, j) has the number i + (cells[0] + 1) j.
import type { Points } from '@undula/functions';
import type { SquareGrid as Grid } from '../grid/square-grid.js';

export type { Grid };

/** Interpolation at the scheme's order needs this many along each axis. */
export const FEWEST_CELLS = 8;

export const nodeCount = ({ cells }: Grid): number => (cells[0] + 1) * (cells[1] + 1);
export const pointsAt = (coordinates: Float64Array, normals?: Float64Array): Points => ({
  count: coordinates.length / 2,
  dimension: 2,
  coordinates,
  normals,
});

export function lineAt({ lower, upper, cells, h }: Grid, axis: number, index: number): number {
  return index === cells[axis] ? upper[axis] : lower[axis] + index * h;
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

/** The numbers of all nodes, a batch at a time. */
export function* nodeBatches(grid: Grid, size: number = 16384): Generator<Int32Array> {
  const count = nodeCount(grid);
  for (let first = 0; first < count; first += size) {
    const nodes = new Int32Array(Math.min(size, count - first));
    for (let n = 0; n < nodes.length; n++) nodes[n] = first + n;
    yield nodes;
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
