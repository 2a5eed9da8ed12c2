import { schema } from '@undula/core/method';
import { triangulatePolygon } from '@undula/functions';
import { DenseMatrix, multiply } from '@undula/linalg';
import { cross, meanVertex, minus, type PatchPolygon, plus, signedArea, type PatchVector } from '../patch/sites.js';
import { type LagrangeElement, squareElement, triangleElement } from './lagrange.js';
import type { BlochScheme, LocalMatrix } from './scheme.js';

const optionsSchema = schema.object({ required: { degree: schema.integer({ atLeast: 1, atMost: 20 }) } });

/** A triangle or a convex quadrilateral as it is; other cells as triangles, around their middle if it sees every side. */
function elementsOf(cell: PatchPolygon): PatchPolygon[] {
  const at = (i: number): PatchVector => cell[i % cell.length];
  const isSound = (triangle: PatchPolygon): boolean => signedArea(triangle) > 1e-6 * signedArea(cell);
  if (cell.length <= 4 && cell.every((vertex, i) => isSound([vertex, at(i + 1), at(i + 2)]))) return [cell];
  const fan = cell.map((vertex, i) => [vertex, at(i + 1), meanVertex(cell)]);
  if (fan.every(isSound)) return fan;
  const corners = triangulatePolygon(Float64Array.from(cell.flat()));
  return Array.from({ length: corners.length / 3 }, (_, i) => [0, 1, 2].map((j) => cell[corners[3 * i + j]]));
}

/** ∫ ∇u·∇v − k²uv, under the map x = x₀ + s a + t b + st twist. */
function elementMatrix(
  corners: PatchPolygon,
  k: number,
  { nodes, points, weights, tables }: LagrangeElement,
): LocalMatrix {
  const [a, b] = [corners[1], corners[corners.length - 1]].map((corner) => minus(corner, corners[0]));
  const twist: PatchVector = corners.length === 4 ? minus(minus(corners[2], corners[3]), a) : [0, 0];
  const times = (factor: number, [x, y]: PatchVector): PatchVector => [factor * x, factor * y];
  const size = nodes.length;
  const values = DenseMatrix.real(size, points.length);
  const gradients = DenseMatrix.real(size, 2 * points.length);
  const [u, us, ut] = tables.map(({ data }) => data);
  points.forEach(([s, t], point) => {
    const [ds, dt] = [plus(a, times(t, twist)), plus(b, times(s, twist))];
    const jacobian = cross(ds, dt);
    const root = Math.sqrt(weights[point] * Math.abs(jacobian));
    for (let at = point * size; at < (point + 1) * size; at++) {
      values.data[at] = root * u[at];
      gradients.data[at] = (root * (dt[1] * us[at] - ds[1] * ut[at])) / jacobian;
      gradients.data[u.length + at] = (root * (ds[0] * ut[at] - dt[0] * us[at])) / jacobian;
    }
  });
  const mass = multiply(values, values, { right: 'transpose' });
  return {
    matrix: multiply(gradients, gradients, { right: 'transpose', beta: -k * k, into: mass }),
    blocks: nodes.map(([s, t], start) => {
      const position = [times(s, a), times(t, b), times(s * t, twist)].reduce(plus, corners[0]);
      return { support: 'node', position, start, size: 1 };
    }),
  };
}

/** Continuous finite elements: Q on convex quadrilaterals, and P on triangles, into which other cells are split. */
export function femScheme(options: { readonly degree: number }): BlochScheme {
  const { degree } = optionsSchema.parse(options);
  const byCorners: LagrangeElement[] = [];
  const reference = ({ length }: PatchPolygon): LagrangeElement =>
    (byCorners[length] ??= length === 3 ? triangleElement(degree) : squareElement(degree));
  return {
    name: 'fem',
    localMatrices: ({ cells }, k) =>
      cells.flatMap(elementsOf).map((corners) => elementMatrix(corners, k, reference(corners))),
  };
}
