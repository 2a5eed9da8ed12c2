// The space (7.4) and its projector (7.9). Numbers are those of Pichler's thesis.
import { lu, multiply } from '@undula/linalg';
import { polynomialCount } from './cell-basis.js';
import type { Polygon } from './polygon.js';
import { sumOver, tabulate } from './small-matrices.js';

/** The unknowns are the Legendre coefficients of u·n on each side, the moments against x⊥, and those of ∇·u. */
export interface VelocityElement {
  readonly size: number;
  /** All but the moments of the divergence, which the sources fix. */
  readonly free: number;
  /** Column j holds the x and then the y coefficients of the projection of basis function j. */
  readonly projector: Float64Array;
  /** The unknowns of v − Πv. */
  readonly residual: Float64Array;
}

export function velocityElement(polygon: Polygon, degree: number): VelocityElement {
  const { sides, area, lengths, normals, basis, points, weights, rule } = polygon;
  const n = polynomialCount(degree);
  const onEdges = sides * (degree + 1);
  const free = onEdges + polynomialCount(degree - 1);
  const size = free + n - 1;
  const gradients = polynomialCount(degree + 1) - 1;
  const width = Math.sqrt(area);
  const edgeMoment = (dof: number, i: number): number =>
    polygon.edgeMean(Math.floor(dof / (degree + 1)), i, (g) => rule.legendre[g][dof % (degree + 1)]);
  const sideOf = (dof: number): number => Math.floor(dof / (degree + 1));

  // Gradients of degree k + 1 and x⊥ times degree k − 1 together span the vectors of degree k.
  const tests = tabulate(2 * n, 2 * n, (test, column) => {
    const [axis, i] = [Math.floor(column / n), column % n];
    if (test < gradients) return width * polygon.slope(axis, i, test + 1);
    return sumOver(weights.length, (q) => {
      const turned = axis === 0 ? points[2 * q + 1] - basis.center[1] : basis.center[0] - points[2 * q];
      const at = q * basis.size;
      return (weights[q] * turned * basis.values[at + i] * basis.values[at + test - gradients]) / width;
    });
  });
  const tested = tabulate(2 * n, size, (test, dof) => {
    if (test >= gradients) return Number(dof === onEdges + test - gradients);
    if (dof < onEdges) return (lengths[sideOf(dof)] * edgeMoment(dof, test + 1)) / width;
    return dof === free + test ? -1 : 0;
  });
  const projector = lu(tests).solve(tested);
  const ofPolynomials = tabulate(size, 2 * n, (dof, column) => {
    const [axis, i] = [Math.floor(column / n), column % n];
    if (dof < onEdges) return normals[2 * sideOf(dof) + axis] * edgeMoment(dof, i);
    if (dof < free) return tests.data[gradients + dof - onEdges + column * 2 * n];
    return width * polygon.slope(axis, dof - free + 1, i);
  });
  const residual = multiply(ofPolynomials, projector).data.map((value, at) => Number(at % (size + 1) === 0) - value);
  return { size, free, projector: projector.data, residual };
}
