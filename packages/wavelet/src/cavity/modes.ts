// The solutions of Kx q = λ Mx q, with qᵀ Mx q = 1.
import {
  type BandedMatrix,
  cholesky,
  DenseMatrix,
  hermitianEigen,
  multiply,
  solveTriangular,
  svd,
} from '@undula/linalg';
import type { Axis } from './axis.js';
import type { FreeRange } from './grid.js';

export interface Modes {
  readonly values: Float64Array;
  /** One mode in each column. */
  readonly vectors: DenseMatrix;
}

/** The real part of a band times each column. */
function bandProduct({ size, lower, data }: BandedMatrix, columns: DenseMatrix): DenseMatrix {
  const result = DenseMatrix.real(size, columns.columns);
  const from = columns.data;
  for (let start = 0; start < from.length; start += size) {
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = Math.max(0, i - lower), end = Math.min(size - 1, i + lower); j <= end; j++)
        sum += data[2 * (2 * lower * i + lower + j)] * from[start + j];
      result.data[start + i] = sum;
    }
  }
  return result;
}

/**
 * On equal cells, the waves of one phase per cell span an invariant space with at most one vector per degree: a sine
 * on the vertices and on the even bubbles, and a cosine on the odd ones. Between Neumann walls they trade places.
 */
function uniformModes(axis: Axis, { first, count }: FreeRange, stiffness: BandedMatrix, mass: BandedMatrix): Modes {
  const [cells, degree] = [axis.cells, axis.maxDegree];
  const sines = new Float64Array(4 * cells).map((_, i) => Math.sin((Math.PI * i) / (2 * cells)));
  const [values, vectors] = [new Float64Array(count), DenseMatrix.real(count, count)];
  let found = 0;
  for (let m = 0; m <= cells; m++) {
    const wave = (halfCells: number, turn: number): number =>
      sines[(m * halfCells + (turn + 1 - first) * cells) % sines.length];
    const waves = Array.from({ length: degree }, (_, a) => {
      const all = new Float64Array(axis.size);
      for (let c = 0; c < cells + Number(a === 0); c++) {
        const isOdd = 2 * a > degree;
        all[c * degree + a] = wave(a === 0 ? 2 * c : 2 * c + 1, Number(isOdd));
        if (a > 0) all[(c + 1) * degree - a] = (isOdd ? -1 : 1) * all[c * degree + a];
      }
      return all.subarray(first, first + count);
    }).filter((vector) => vector.some((value) => Math.abs(value) > 1e-10));
    if (waves.length === 0) continue;
    const basis = DenseMatrix.real(count, waves.length);
    for (const [j, vector] of waves.entries()) basis.data.set(vector, j * count);
    const projected = (band: BandedMatrix): DenseMatrix =>
      multiply(basis, bandProduct(band, basis), { left: 'transpose' });
    const { lower } = cholesky(projected(mass), { triangle: 'lower' });
    const half = solveTriangular(lower, projected(stiffness), { triangle: 'lower' });
    const small = hermitianEigen(solveTriangular(lower, half.transpose(), { triangle: 'lower' }), {
      triangle: 'lower',
    });
    values.set(small.values, found);
    const combinations = solveTriangular(lower, small.vectors, { triangle: 'lower', operation: 'transpose' });
    vectors.data.set(multiply(basis, combinations).data, found * count);
    found += waves.length;
  }
  return { values, vectors };
}

/** A graded axis has eigenvalues over twenty orders of magnitude. Jacobi's SVD of the factors keeps them all accurate. */
function generalModes(axis: Axis, count: number, stiffness: BandedMatrix, mass: BandedMatrix): Modes {
  const shift = (4 / axis.length) ** 2;
  const [k, m] = [stiffness, mass].map((band) => bandProduct(band, DenseMatrix.identity(count)));
  for (let e = 0; e < k.data.length; e++) k.data[e] += shift * m.data[e];
  const [lowerK, lowerM] = [k, m].map((matrix) => cholesky(matrix, { triangle: 'lower' }).lower);
  const { u, values } = svd(solveTriangular(lowerM, lowerK, { triangle: 'lower' }));
  return {
    values: values.map((value) => value * value - shift),
    vectors: solveTriangular(lowerM, u, { triangle: 'lower', operation: 'transpose' }),
  };
}

export function findModes(axis: Axis, free: FreeRange, stiffness: BandedMatrix, mass: BandedMatrix): Modes {
  const hasEqualEnds = free.count + 2 * free.first === axis.size;
  return hasEqualEnds && axis.runs()[axis.cells - 1] === 0
    ? uniformModes(axis, free, stiffness, mass)
    : generalModes(axis, free.count, stiffness, mass);
}
