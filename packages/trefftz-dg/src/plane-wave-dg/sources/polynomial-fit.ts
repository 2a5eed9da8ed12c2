// Waves alone cannot follow a source, whatever their number. So each cell gets a polynomial u₁ that solves the equation
// in the least-squares sense, and the waves correct it. The closed form −Σ(−Δ/k²)ʲf/k² cancels badly where kh ≪ 1;
// a regularised fit is sound at every kh.
import { type Complex, complexAbs, complexMultiply } from '@undula/base';
import { DenseMatrix } from '@undula/linalg';
import type { Quadrature } from '@undula/mesh';
import { leastSquares } from '../../engine/least-squares.js';
import type { BoxPolynomials } from '../../engine/polynomials.js';

const REGULARISATION = 1e-12;

export interface Fit {
  /** −(Δ + k²) of each polynomial at the points, times the roots of the weights, above the regularising rows. */
  readonly matrix: DenseMatrix;
  solve(b: DenseMatrix): DenseMatrix;
}

export function prepareFit(
  polynomials: BoxPolynomials,
  rule: Quadrature,
  roots: Float64Array,
  k: Complex,
  radius: number,
): Fit {
  const { size } = polynomials;
  const squared = complexMultiply(k, k);
  const rows = rule.count + size;
  const isComplex = squared.im !== 0;
  const matrix = isComplex ? DenseMatrix.complex(rows, size) : DenseMatrix.real(rows, size);
  const width = isComplex ? 2 : 1;
  for (let i = 0; i < rule.count; i++) {
    polynomials.moveTo(rule.coordinates, i * rule.dimension);
    for (let j = 0; j < size; j++) {
      const value = polynomials.derivative(j, 0, 0, 0);
      const laplacian =
        polynomials.derivative(j, 2, 0, 0) + polynomials.derivative(j, 0, 2, 0) + polynomials.derivative(j, 0, 0, 2);
      matrix.data[width * (j * rows + i)] = -roots[i] * (laplacian + squared.re * value);
      if (isComplex) matrix.data[2 * (j * rows + i) + 1] = -roots[i] * squared.im * value;
    }
  }
  const scale = REGULARISATION * (complexAbs(k) ** 2 + radius ** -2) * Math.sqrt(rule.weights.reduce((a, b) => a + b));
  for (let j = 0; j < size; j++) matrix.set(rule.count + j, j, scale * (1 + polynomials.totalDegree(j)) ** 2);
  return { matrix, solve: leastSquares(matrix, 0) };
}
