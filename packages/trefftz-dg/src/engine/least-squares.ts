import { DenseMatrix, multiply, pivotedQR, solveTriangular } from '@undula/linalg';

/** Factors A once, to minimise |Ax − b| for any complex b. Columns that are dependent to the tolerance get 0. */
export function leastSquares(matrix: DenseMatrix, tolerance: number): (b: DenseMatrix) => DenseMatrix {
  const { rank, permutation, r, q } = pivotedQR(matrix, { tolerance });
  const [orthonormal, triangle] = [q(), r.block(0, 0, rank, rank)];
  return (b) => {
    const { data } = solveTriangular(triangle, multiply(orthonormal, b, { left: 'adjoint' }), { triangle: 'upper' });
    const x = DenseMatrix.complex(matrix.columns, 1);
    for (let j = 0; j < rank; j++) x.set(permutation[j], 0, data[2 * j], data[2 * j + 1]);
    return x;
  };
}
