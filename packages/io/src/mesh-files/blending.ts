import { type CellShape, type LatticePoint, REFERENCE_CELLS } from './element-types.js';
import { GMSH_ORDER } from './msh/element-types.js';

/** The weights of a straight cell's corners at a lattice point, as whole numbers that add up to order^3. */
export function cornerWeights(shape: CellShape, order: number, point: LatticePoint): number[] {
  const { dimension, corners } = REFERENCE_CELLS[shape];
  if (corners.length === dimension + 1) {
    const barycentric = [order - point[0] - point[1] - point[2], ...point.slice(0, dimension)];
    return barycentric.map((weight) => weight * order ** 2);
  }
  return corners.map((corner) => corner.reduce((weight, end, d) => weight * (end ? point[d] : order - point[d]), 1));
}

/** A point inside a cell moves by `weight` times the offset, at `s`, of the edge between two corners from its chord. */
export interface EdgeShare {
  readonly from: number;
  readonly to: number;
  readonly s: number;
  readonly weight: number;
}

/**
 * Transfinite interpolation from the edges: Gordon and Hall (1973) on quadrilaterals and hexahedra, Szabó and Babuška
 * (1991) on simplices. `weights` are those of `cornerWeights`.
 */
export function edgeShares(shape: CellShape, weights: readonly number[]): EdgeShare[] {
  const total = weights.reduce((sum, weight) => sum + weight);
  const isSimplex = weights.length === REFERENCE_CELLS[shape].dimension + 1;
  const edges = shape === 'line' ? [[0, 1]] : (GMSH_ORDER.edges[shape] ?? []);
  return edges.flatMap(([from, to]) => {
    const [a, b] = [weights[from] / total, weights[to] / total];
    if (a * b === 0) return [];
    const s = isSimplex ? (1 + b - a) / 2 : b / (a + b);
    return [{ from, to, s, weight: isSimplex ? (a * b) / (s * (1 - s)) : a + b }];
  });
}

/** The points of a complete cell in the order of `Mesh.curvedCells`, the first axis fastest. */
export function rowByRowLattice(shape: CellShape, order: number): LatticePoint[] {
  const side = order + 1;
  const cube = Array.from({ length: side ** 3 }, (_, n) => [
    n % side,
    Math.floor(n / side) % side,
    Math.floor(n / side ** 2),
  ]);
  return shape === 'hexahedron' ? cube : cube.filter(([i, j, k]) => i + j + k <= order);
}
