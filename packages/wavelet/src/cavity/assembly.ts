// The sparse matrix of any filling, with a block for each vertex, edge and cell of the grid.
import { BlockPattern, DenseMatrix, SparseMatrix } from '@undula/linalg';
import type { Axis, Rule } from './axis.js';
import { WALLS } from './cavity.js';
import type { FreeRange, Grid } from './grid.js';
import { weightedProducts } from './layers.js';

/** Adds Σ weight c(x, y) f_a f_b g_m g_n to entry ((a, m), (b, n)), one direction at a time. */
function addTerm(
  matrix: Float64Array,
  [ruleX, ruleY]: Rule[],
  [f, g]: Float64Array[],
  c: Float64Array,
  factor: number,
): void {
  const [sizeX, sizeY] = [f.length / ruleX.count, g.length / ruleY.count];
  for (let q = 0; q < ruleX.count; q++) {
    const inner = weightedProducts(ruleY, g, c.subarray(2 * q * ruleY.count), factor * ruleX.weights[q]);
    for (let a = 0; a < sizeX; a++) {
      for (let b = 0; b < sizeX; b++) {
        const weight = f[q * sizeX + a] * f[q * sizeX + b];
        for (let m = 0, e = 0; m < sizeY; m++)
          for (let to = 2 * sizeY * ((a * sizeY + m) * sizeX + b), end = e + 2 * sizeY; e < end;)
            matrix[to++] += weight * inner[e++];
      }
    }
  }
}

/** Further quadrature points per direction in a cell that an interface crosses. */
const CUT_POINTS = 48;

/** Whether the coefficients jump in a cell: on a lattice, their second differences are then as large as their first. */
function isCut(grid: Grid, i: number, j: number): boolean {
  const lattice = [-0.999, -0.4995, 0, 0.4995, 0.999];
  const points = grid.cavity.points(
    lattice.map((t) => grid.x.position(i, t)),
    lattice.map((t) => grid.y.position(j, t)),
  );
  return grid.coefficients(grid.zone(i, j), points).some((values) => {
    let [first, second] = [0, 0];
    for (const [along, across] of [
      [2, 10],
      [10, 2],
    ]) {
      for (let n = 0; n < 30; n++) {
        const at = (n % 2) + ((n >> 1) % 5) * across + Math.floor(n / 10) * along;
        const [a, b, c] = [values[at], values[at + along], values[at + 2 * along]];
        first = Math.max(first, Math.abs(b - a), Math.abs(c - b));
        second = Math.max(second, Math.abs(a - 2 * b + c));
      }
    }
    return second > 0.4 * first;
  });
}

/** The complex matrix of a cell and of its walls, with node (a, m) at a sizeY + m. */
export function cellMatrix(grid: Grid, i: number, j: number): Float64Array {
  const { x, y, cavity } = grid;
  const more = grid.hasCurves && isCut(grid, i, j) ? CUT_POINTS : 0;
  const rules = [grid.rule(x, i, more), grid.rule(y, j, more)];
  const [xs, ys, zone] = [grid.rulePoints(x, i, more), grid.rulePoints(y, j, more), grid.zone(i, j)];
  const [inverse, square] = grid.coefficients(zone, cavity.points(xs, ys));
  const [sizeX, sizeY, width, height] = [x.degrees[i] + 1, y.degrees[j] + 1, x.width(i), y.width(j)];
  const size = sizeX * sizeY;
  const matrix = new Float64Array(2 * size * size);
  addTerm(matrix, rules, [rules[0].slopes, rules[1].values], inverse, height / width);
  addTerm(matrix, rules, [rules[0].values, rules[1].slopes], inverse, width / height);
  addTerm(matrix, rules, [rules[0].values, rules[1].values], square, (-width * height) / 4);
  for (const side of WALLS) {
    if (![i === 0, i === x.cells - 1, j === 0][side]) continue;
    const alpha = grid.wallCoefficient(cavity.walls[side], zone, cavity.onSide(side, side < 2 ? ys : xs));
    if (!alpha) continue;
    const [rule, count] = side < 2 ? [rules[1], sizeY] : [rules[0], sizeX];
    const node = (n: number): number => (side < 2 ? side * (size - sizeY) + n : n * sizeY);
    for (const [e, value] of weightedProducts(rule, rule.values, alpha, (side < 2 ? height : width) / 2).entries())
      matrix[2 * (node(Math.floor((e >> 1) / count)) * size + node((e >> 1) % count)) + (e & 1)] += value;
  }
  return matrix;
}

/** A vertex, or the inside of a cell, with its free nodes. `place` is twice the vertex's number, or odd. */
interface Piece {
  readonly place: number;
  readonly first: number;
  readonly count: number;
}

function piecesOf(axis: Axis, free: FreeRange): Piece[] {
  return Array.from({ length: 2 * axis.cells + 1 }, (_, place) => ({
    place,
    first: axis.offsets[place >> 1] + (place & 1),
    count: place % 2 === 0 ? 1 : axis.degrees[place >> 1] - 1,
  })).filter(({ first, count }) => count > 0 && first >= free.first && first < free.first + free.count);
}

export interface Assembled {
  readonly matrix: SparseMatrix;
  /** From the grid's order of the free nodes to the matrix's, and back. */
  gather(values: Float64Array): DenseMatrix;
  scatter(values: DenseMatrix, into?: Float64Array): Float64Array;
}

/** Without `aperture`, which is T/ρ on the free nodes, that term is left out. Yields the share done. */
export function* assemble(grid: Grid, aperture?: DenseMatrix): Generator<number, Assembled> {
  const { x, y, free } = grid;
  const [across, down] = [piecesOf(x, free[0]), piecesOf(y, free[1])];
  const byCell = (pieces: Piece[], { cells }: Axis): number[][] => {
    const lists = Array.from({ length: cells }, (): number[] => []);
    for (const [n, { place }] of pieces.entries())
      for (const c of new Set([(place - 1) >> 1, place >> 1])) lists[c]?.push(n);
    return lists;
  };
  const [inX, inY] = [byCell(across, x), byCell(down, y)];
  const blocksOf = (i: number, j: number): number[] => inX[i].flatMap((a) => inY[j].map((m) => a * down.length + m));
  const tops = aperture ? across.map((_, a) => (a + 1) * down.length - 1) : [];
  const edges = new Int32Array(72 * x.cells * y.cells + tops.length ** 2);
  let filled = 0;
  const couple = (blocks: number[]): void => {
    for (let n = 0; n < blocks.length; n++) {
      for (let other = 0; other < n; other++) {
        edges[filled++] = blocks[n];
        edges[filled++] = blocks[other];
      }
    }
  };
  for (let i = 0; i < x.cells; i++) for (let j = 0; j < y.cells; j++) couple(blocksOf(i, j));
  couple(tops);
  const pieces = (block: number): [Piece, Piece] => [
    across[Math.floor(block / down.length)],
    down[block % down.length],
  ];
  const sizes = new Int32Array(across.length * down.length).map(
    (_, block) => pieces(block)[0].count * pieces(block)[1].count,
  );
  const coordinates = new Float64Array(2 * sizes.length).map((_, e) => pieces(e >> 1)[e & 1].place);
  const pattern = BlockPattern.fromEdges(sizes, edges.subarray(0, filled), { dimension: 2, coordinates });
  const matrix = new SparseMatrix(pattern, { complex: true, symmetry: 'symmetric' });

  const nodesOf = (block: number, number: (i: number, j: number) => number): number[] => {
    const [a, m] = pieces(block);
    return Array.from({ length: sizes[block] }, (_, n) =>
      number(a.first + Math.floor(n / m.count), m.first + (n % m.count)),
    );
  };
  const add = (blocks: number[], nodes: number[][], source: Float64Array, sign: number): void => {
    const size = Math.sqrt(source.length / 2);
    for (let n = 0; n < blocks.length; n++) {
      for (let other = 0; other <= n; other++) {
        const [rows, columns] = [nodes[n], nodes[other]];
        if (rows.length * columns.length === 1) {
          const at = 2 * (rows[0] * size + columns[0]);
          matrix.addValue(blocks[n], blocks[other], sign * source[at], sign * source[at + 1]);
          continue;
        }
        const block = DenseMatrix.complex(rows.length, columns.length);
        for (let e = 0, b = 0; b < columns.length; b++) {
          for (let a = 0; a < rows.length; a++) {
            const at = 2 * (Math.max(rows[a], columns[b]) * size + Math.min(rows[a], columns[b]));
            block.data[e++] = sign * source[at];
            block.data[e++] = sign * source[at + 1];
          }
        }
        matrix.addBlock(blocks[n], blocks[other], block);
      }
    }
  };
  for (let i = 0; i < x.cells; i++) {
    for (let j = 0; j < y.cells; j++) {
      const blocks = blocksOf(i, j);
      const local = (a: number, m: number): number => (a - x.offsets[i]) * (y.degrees[j] + 1) + m - y.offsets[j];
      add(
        blocks,
        blocks.map((block) => nodesOf(block, local)),
        cellMatrix(grid, i, j),
        1,
      );
    }
    yield i / x.cells;
  }
  if (aperture)
    add(
      tops,
      tops.map((block) => nodesOf(block, (a) => a - free[0].first)),
      aperture.data,
      -1,
    );

  const order = new Int32Array(grid.unknowns);
  for (let block = 0, at = 0; block < sizes.length; at += sizes[block++])
    order.set(
      nodesOf(block, (a, m) => (a - free[0].first) * free[1].count + m - free[1].first),
      at,
    );
  return {
    matrix,
    gather: (values) =>
      DenseMatrix.complex(
        order.length,
        1,
        values.map((_, e) => values[2 * order[e >> 1] + (e & 1)]),
      ),
    scatter({ data }, into = new Float64Array(data.length)) {
      for (let e = 0; e < data.length; e++) into[2 * order[e >> 1] + (e & 1)] = data[e];
      return into;
    },
  };
}

/** Subtracts A u from the load, for a u that is zero but on the walls. */
export function subtractLift(grid: Grid, u: Float64Array, load: Float64Array): void {
  const { x, y } = grid;
  for (let i = 0; i < x.cells; i++) {
    for (let j = 0; j < (i === 0 || i === x.cells - 1 ? y.cells : 1); j++) {
      const height = y.degrees[j] + 1;
      const nodes = Array.from(
        { length: (x.degrees[i] + 1) * height },
        (_, n) => 2 * ((x.offsets[i] + Math.floor(n / height)) * y.size + y.offsets[j] + (n % height)),
      );
      if (nodes.every((node) => u[node] === 0 && u[node + 1] === 0)) continue;
      const matrix = cellMatrix(grid, i, j);
      let e = 0;
      for (const row of nodes) {
        for (const column of nodes) {
          load[row] -= matrix[e] * u[column] - matrix[e + 1] * u[column + 1];
          load[row + 1] -= matrix[e] * u[column + 1] + matrix[e + 1] * u[column];
          e += 2;
        }
      }
    }
  }
}
