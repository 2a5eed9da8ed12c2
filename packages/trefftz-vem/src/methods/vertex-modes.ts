// The Fourier modes of a vertex's waves are Bessel functions, whose sizes differ by many orders in small cells. In
// that basis a solver can scale them apart, and those that are lost in rounding can be left out.
import { DenseMatrix, multiply } from '@undula/linalg';
import { verticesOfCell } from '../engine/edges.js';
import type { Layout } from '../engine/layout.js';
import { waveDegree } from '../engine/legendre.js';
import type { Scheme } from '../engine/scheme.js';
import { addAt } from '../engine/vectors.js';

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
  const toWaves = (sizes: readonly number[]): DenseMatrix => {
    const matrix = DenseMatrix.complex(
      p * sizes.length,
      sizes.reduce((a, b) => a + b),
    );
    let column = 0;
    sizes.forEach((size, r) => {
      addAt(matrix, fourier.block(0, 0, p, size), r * p, column);
      column += size;
    });
    return matrix;
  };
  return {
    ...scheme,
    blockSizes,
    spaces: scheme.spaces.map(({ terms, functions }, edge) => {
      const change = toWaves(sizesOf([edges[edge].from, edges[edge].to]));
      return { terms, size: change.columns, functions: functions && multiply(functions, change) };
    }),
    variant: (cell) => `${scheme.variant(cell)} ${sizesOf(verticesOfCell(mesh, cell))}`,
    element(cell) {
      const element = scheme.element(cell);
      if (element.isResonant) return element;
      const change = toWaves(sizesOf(verticesOfCell(mesh, cell)));
      const tested = (matrix: DenseMatrix): DenseMatrix => multiply(change, matrix, { left: 'adjoint' });
      return {
        ...element,
        matrix: tested(multiply(element.matrix, change)),
        projector: multiply(element.projector, change),
        weakLoads: element.weakLoads?.map((load) => load && tested(load)),
      };
    },
  };
}
