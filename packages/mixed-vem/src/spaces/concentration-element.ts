// The enhanced space of (7.5) and its three projectors. Numbers are those of Pichler's thesis.
import { type DenseMatrix, lu, multiply } from '@undula/linalg';
import { polynomialCount } from './cell-basis.js';
import type { Polygon } from './polygon.js';
import { sumOver, tabulate } from './small-matrices.js';

/** The unknowns are the values at the nodes around the boundary, and then the moments. */
export interface ConcentrationElement {
  readonly size: number;
  /** Column j holds, for basis function j, the L2 projections of the function, of ∂ₓ and of ∂ᵧ. */
  readonly projector: Float64Array;
  /** The unknowns of z − Π⁰z and of z − Π^∇z. */
  readonly massResidual: Float64Array;
  readonly stiffnessResidual: Float64Array;
}

export function concentrationElement(polygon: Polygon, degree: number): ConcentrationElement {
  const { sides, area, lengths, normals, basis, rule } = polygon;
  const [n0, n1, moments] = [degree, degree - 1, degree - 2].map(polynomialCount);
  const nodes = sides * degree;
  const size = nodes + moments;
  /** The integral over the boundary of a nodal function, basis function i and a factor per side. */
  const around = (node: number, i: number, factor: (side: number) => number): number => {
    const part = (side: number, a: number): number =>
      lengths[side] * factor(side) * polygon.edgeMean(side, i, (g) => rule.lagrange[g][a]);
    const [side, a] = [Math.floor(node / degree), node % degree];
    return part(side, a) + (a === 0 ? part((side + sides - 1) % sides, degree) : 0);
  };
  const gradient = [0, 1].map(
    (axis) =>
      tabulate(n1, size, (i, dof) =>
        dof < nodes ? around(dof, i, (side) => normals[2 * side + axis]) / area : -polygon.slope(axis, dof - nodes, i),
      ).data,
  );

  const perimeter = sumOver(sides, (side) => lengths[side]);
  const againstGradient = (j: number, other: (axis: number, i: number) => number): number =>
    area * sumOver(n1, (i) => polygon.slope(0, i, j) * other(0, i) + polygon.slope(1, i, j) * other(1, i));
  const stiffness = tabulate(n0, n0, (j, l) =>
    j === 0
      ? sumOver(sides, (side) => lengths[side] * polygon.edgeMean(side, l, () => 1)) / perimeter
      : againstGradient(j, (axis, i) => polygon.slope(axis, i, l)),
  );
  const tested = tabulate(n0, size, (j, dof) => {
    if (j > 0) return againstGradient(j, (axis, i) => gradient[axis][i + dof * n1]);
    return dof < nodes ? around(dof, 0, () => 1) / perimeter : 0;
  });
  const elliptic = lu(stiffness).solve(tested);
  const l2 = tabulate(n0, size, (i, dof) => (i < moments ? Number(dof === nodes + i) : elliptic.data[i + dof * n0]));

  const atNodes = new Float64Array(nodes * basis.size);
  for (let node = 0; node < nodes; node++) {
    basis.evaluate(
      ...polygon.pointOn(Math.floor(node / degree), rule.nodes[node % degree]),
      atNodes,
      node * basis.size,
    );
  }
  const ofPolynomials = tabulate(size, n0, (dof, i) =>
    dof < nodes ? atNodes[dof * basis.size + i] : Number(dof - nodes === i),
  );
  const residual = (projection: DenseMatrix): Float64Array =>
    multiply(ofPolynomials, projection).data.map((value, at) => Number(at % (size + 1) === 0) - value);
  const stiffnessResidual = residual(elliptic);
  const projector = tabulate(n0 + 2 * n1, size, (row, dof) =>
    row < n0 ? l2.data[row + dof * n0] : gradient[Math.floor((row - n0) / n1)][((row - n0) % n1) + dof * n1],
  ).data;
  return { size, projector, stiffnessResidual, massResidual: moments > 0 ? residual(l2) : stiffnessResidual };
}
