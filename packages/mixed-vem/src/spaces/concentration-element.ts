// The enhanced space of (7.5) and its three projectors. Numbers are those of Pichler's thesis.
// On a curved side the functions are polynomials of its parameter (Beirão da Veiga, Russo and Vacca, 2019).
import { DenseMatrix, lu, multiply } from '@undula/linalg';
import { polynomialCount } from './cell-basis.js';
import type { Polygon } from './polygon.js';

/** The unknowns are the values at the nodes around the boundary, and then the moments. */
export interface ConcentrationElement {
  readonly size: number;
  /** Column j holds, for basis function j, the L2 projections of the function, of ∂ₓ and of ∂ᵧ. */
  readonly projector: Float64Array;
  /** The unknowns of z − Π⁰z and of z − Π^∇z. */
  readonly massResidual: Float64Array;
  readonly stiffnessResidual: Float64Array;
}

/** Column j holds the projections of ∂ₓ and ∂ᵧ of basis function j, found by parts. */
function gradientProjector(polygon: Polygon, degree: number, size: number): DenseMatrix {
  const { sides, rule, onEdges, basis } = polygon;
  const [n1, nodes] = [polynomialCount(degree - 1), sides * degree];
  const gradient = DenseMatrix.real(2 * n1, size);
  const { data } = gradient;
  for (let axis = 0; axis < 2; axis++) {
    for (let side = 0, at = 0; side < sides; side++) {
      for (let g = 0; g < rule.weights.length; g++, at += basis.size) {
        const weight = polygon.normalWeight(side, g, axis);
        for (let a = 0; a <= degree; a++) {
          const column = (2 * ((side * degree + a) % nodes) + axis) * n1;
          const weighted = weight * rule.lagrange[g][a];
          for (let i = 0; i < n1; i++) data[column + i] += weighted * onEdges[at + i];
        }
      }
    }
    for (let dof = nodes; dof < size; dof++)
      for (let i = 0; i < n1; i++) data[(2 * dof + axis) * n1 + i] = -polygon.slope(axis, dof - nodes, i);
  }
  return gradient;
}

/** Π^∇, which keeps the mean over the boundary. */
function ellipticProjector(polygon: Polygon, degree: number, gradient: DenseMatrix): DenseMatrix {
  const { sides, area, lengths, rule, onEdges, basis } = polygon;
  const [n0, n1] = [polynomialCount(degree), polynomialCount(degree - 1)];
  const slopes = DenseMatrix.real(2 * n1, n0);
  for (let j = 0; j < n0; j++) {
    for (let axis = 0; axis < 2; axis++)
      for (let i = 0; i < n1; i++) slopes.data[(2 * j + axis) * n1 + i] = polygon.slope(axis, i, j);
  }
  const stiffness = multiply(slopes, slopes, { left: 'transpose', alpha: area });
  const tested = multiply(slopes, gradient, { left: 'transpose', alpha: area });
  const perimeter = lengths.reduce((total, length) => total + length);
  for (let side = 0, at = 0; side < sides; side++) {
    for (let g = 0; g < rule.weights.length; g++, at += basis.size) {
      const weight = (rule.weights[g] * lengths[side]) / perimeter;
      for (let j = 0; j < n0; j++) stiffness.data[j * n0] += weight * onEdges[at + j];
      for (let a = 0; a <= degree; a++)
        tested.data[((side * degree + a) % (sides * degree)) * n0] += weight * rule.lagrange[g][a];
    }
  }
  return lu(stiffness).solve(tested);
}

/** Column i holds the unknowns of polynomial i. */
function unknownsOfPolynomials(polygon: Polygon, degree: number, size: number): DenseMatrix {
  const { sides, rule, basis } = polygon;
  const [n0, nodes] = [polynomialCount(degree), sides * degree];
  const unknowns = DenseMatrix.real(size, n0);
  const values = new Float64Array(basis.size);
  for (let node = 0; node < nodes; node++) {
    const [x, y] = polygon.pointOn(Math.floor(node / degree), rule.nodes[node % degree]);
    basis.evaluate(x, y, values);
    for (let i = 0; i < n0; i++) unknowns.data[node + i * size] = values[i];
  }
  for (let i = 0; nodes + i < size; i++) unknowns.data[nodes + i + i * size] = 1;
  return unknowns;
}

export function concentrationElement(polygon: Polygon, degree: number): ConcentrationElement {
  const [n0, n1, moments] = [degree, degree - 1, degree - 2].map(polynomialCount);
  const nodes = polygon.sides * degree;
  const size = nodes + moments;
  const gradient = gradientProjector(polygon, degree, size);
  const elliptic = ellipticProjector(polygon, degree, gradient);
  const l2 = elliptic.clone();
  const rows = n0 + 2 * n1;
  const projector = new Float64Array(rows * size);
  for (let dof = 0; dof < size; dof++) {
    for (let i = 0; i < moments; i++) l2.data[i + dof * n0] = Number(dof === nodes + i);
    projector.set(l2.data.subarray(dof * n0, (dof + 1) * n0), dof * rows);
    projector.set(gradient.data.subarray(2 * dof * n1, 2 * (dof + 1) * n1), dof * rows + n0);
  }
  const polynomials = unknownsOfPolynomials(polygon, degree, size);
  const residual = (projection: DenseMatrix): Float64Array =>
    multiply(polynomials, projection, { alpha: -1, beta: 1, into: DenseMatrix.identity(size) }).data;
  const stiffnessResidual = residual(elliptic);
  return { size, projector, stiffnessResidual, massResidual: moments > 0 ? residual(l2) : stiffnessResidual };
}
