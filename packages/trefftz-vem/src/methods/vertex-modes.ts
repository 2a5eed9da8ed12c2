// The Fourier modes of a vertex's waves are Bessel functions, whose sizes differ by many orders in small cells. In
// that basis a solver can scale them apart, and those that are lost in rounding can be left out.
import { DenseMatrix, multiply } from '@undula/linalg';
import type { EdgeSpace } from '../engine/discretisation.js';
import { verticesOfCell } from '../engine/edges.js';
import type { Layout } from '../engine/layout.js';
import { waveDegree } from '../engine/legendre.js';
import type { Scheme } from '../engine/scheme.js';

const FAINTEST = 1e-6;

/** The same scheme with the modes 0, 1, −1, 2, … as the unknowns of each vertex, as far as its cells can tell them. */
export function inFourierModes(scheme: Scheme, { mesh, edges, media }: Layout, degree: number): Scheme {
  const p = 2 * degree + 1;
  const fourier = DenseMatrix.complex(p, p);
  for (let column = 0; column < p; column++) {
    const order = column % 2 === 1 ? (column + 1) / 2 : -column / 2;
    for (let j = 0; j < p; j++) {
      const angle = (2 * Math.PI * order * j) / p;
      fourier.set(j, column, Math.cos(angle) / Math.sqrt(p), Math.sin(angle) / Math.sqrt(p));
    }
  }
  const blockSizes = new Int32Array(mesh.vertexCount);
  mesh.cellDiameters.forEach((diameter, cell) => {
    const size = 2 * Math.min(degree, waveDegree(0.7 * media[0].absK * diameter, FAINTEST)) + 1;
    for (const vertex of verticesOfCell(mesh, cell)) blockSizes[vertex] = Math.max(blockSizes[vertex], size);
  });
  const sizesOf = (vertices: Iterable<number>): number[] => Array.from(vertices, (vertex) => blockSizes[vertex]);
  /** From a row for each wave of some vertices to one for each of their modes. */
  const tested = (matrix: DenseMatrix, sizes: readonly number[]): DenseMatrix => {
    // Read as p rows, the matrix has a column for each vertex of each of its own, so one product serves them all.
    const byVertex = DenseMatrix.complex(p, sizes.length * matrix.columns, matrix.data);
    const { data } = multiply(fourier, byVertex, { left: 'adjoint' });
    const rows = sizes.reduce((a, b) => a + b);
    if (rows < matrix.rows) {
      for (let column = 0, to = 0; column < byVertex.columns; to += 2 * sizes[column++ % sizes.length])
        data.copyWithin(to, 2 * p * column, 2 * (p * column + sizes[column % sizes.length]));
    }
    return DenseMatrix.complex(rows, matrix.columns, data.subarray(0, 2 * rows * matrix.columns));
  };
  const combined = (matrix: DenseMatrix, sizes: readonly number[]): DenseMatrix =>
    tested(matrix.adjoint(), sizes).adjoint();
  const known = new Map<EdgeSpace, Map<string, EdgeSpace>>();
  return {
    ...scheme,
    blockSizes,
    spaces: scheme.spaces.map((space, edge) => {
      const sizes = sizesOf([edges[edge].from, edges[edge].to]);
      return known
        .getOrInsertComputed(space, () => new Map())
        .getOrInsertComputed(sizes.join(), () => ({
          terms: space.terms,
          size: sizes[0] + sizes[1],
          functions: space.functions && combined(space.functions, sizes),
        }));
    }),
    variant: (cell) => `${scheme.variant(cell)} ${sizesOf(verticesOfCell(mesh, cell))}`,
    element(cell) {
      const element = scheme.element(cell);
      if (element.isResonant) return element;
      const sizes = sizesOf(verticesOfCell(mesh, cell));
      return {
        ...element,
        matrix: tested(tested(element.matrix, sizes).adjoint(), sizes),
        projector: combined(element.projector, sizes),
        weakLoads: element.weakLoads?.map((load) => load && tested(load, sizes)),
      };
    },
  };
}
