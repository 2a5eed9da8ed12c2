// Lagrange elements on the unit triangle and square. Both have the Gauss-Lobatto points on their sides, so they conform.
import { gaussLegendre, gaussLobatto, simplexPolynomials, simplexRule } from '@undula/functions';
import { DenseMatrix, lu } from '@undula/linalg';
import type { PatchVector } from '../patch/sites.js';

export interface LagrangeElement {
  readonly nodes: readonly PatchVector[];
  readonly points: readonly PatchVector[];
  readonly weights: ArrayLike<number>;
  /** The values and the two derivatives, with a row for each node and a column for each point. */
  readonly tables: readonly DenseMatrix[];
}

const pairs = <T>(list: readonly T[]): [T, T][] => list.flatMap((b) => list.map((a): [T, T] => [a, b]));
const toUnitInterval = (points: Float64Array): number[] => Array.from(points, (x) => (x + 1) / 2);

/** The Lagrange polynomials of some nodes in a simplex, and their derivatives. Coordinates are interleaved. */
function lagrangeTables(dimension: number, degree: number, nodes: number[], points: number[]): DenseMatrix[] {
  const orthonormal = (list: number[]): DenseMatrix[] => {
    const count = list.length / dimension;
    const at = { count, dimension, coordinates: Float64Array.from(list) };
    const { size, values, derivatives } = simplexPolynomials(at, degree);
    return [values, ...derivatives].map((data) => DenseMatrix.real(size, count, data));
  };
  const vandermonde = lu(orthonormal(nodes)[0]);
  return orthonormal(points).map((table) => vandermonde.solve(table));
}

/** The nodes are those of Blyth and Pozrikidis, A Lobatto interpolation grid over the triangle, 2006. */
export function triangleElement(degree: number): LagrangeElement {
  const v = toUnitInterval(gaussLobatto(degree + 1).points);
  const nodes = pairs([...v.keys()])
    .filter(([i, j]) => i + j <= degree)
    .map(([i, j]): PatchVector => {
      const rest = 1 - v[degree - i - j];
      return [(rest + 2 * v[i] - v[j]) / 3, (rest + 2 * v[j] - v[i]) / 3];
    });
  const rule = simplexRule(2, 2 * degree);
  const points = Array.from(rule.weights, (_, i): PatchVector => [rule.points[2 * i], rule.points[2 * i + 1]]);
  return { nodes, points, weights: rule.weights, tables: lagrangeTables(2, degree, nodes.flat(), points.flat()) };
}

export function squareElement(degree: number): LagrangeElement {
  // One point more than a parallelogram needs, for the rational integrands of other quadrilaterals.
  const rule = gaussLegendre(degree + 2);
  const [nodes, points] = [gaussLobatto(degree + 1).points, rule.points].map(toUnitInterval);
  const [values, slopes] = lagrangeTables(1, degree, nodes, points);
  const product = (x: DenseMatrix, y: DenseMatrix): DenseMatrix => {
    const entries = pairs([...points.keys()]).flatMap(([a, b]) =>
      pairs([...nodes.keys()]).map(([i, j]) => x.data[i + a * x.rows] * y.data[j + b * y.rows]),
    );
    return DenseMatrix.real(nodes.length ** 2, points.length ** 2, Float64Array.from(entries));
  };
  return {
    nodes: pairs(nodes),
    points: pairs(points),
    weights: pairs([...rule.weights]).map(([a, b]) => (a * b) / 4),
    tables: [product(values, values), product(slopes, values), product(values, slopes)],
  };
}
