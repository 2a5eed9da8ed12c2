import type { Evaluation, Values } from '@undula/core/method';
import { dot } from '../spaces/small-matrices.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';

/** A field whose components are polynomials in each cell, given by the same number of coefficients per cell. */
export function evaluatePolynomials(
  spaces: MixedVEMSpaces,
  components: readonly Float64Array[],
  { points, cells, gradient }: Evaluation,
): Values {
  const n = components[0].length / spaces.elements.length;
  const width = components.length * (gradient ? 2 : 1);
  const re = new Float64Array(points.count * width);
  const values = new Float64Array(spaces.elements[0].polygon.basis.size);
  const slopes = new Float64Array(n);
  const { vertices, cellVertices, cellVertexStart } = spaces.mesh;
  for (let i = 0; i < points.count; i++) {
    const cell = cells[i];
    const { basis, derivatives } = spaces.elements[cell].polygon;
    const origin = 2 * cellVertices[cellVertexStart[cell]];
    basis.evaluate(
      points.coordinates[2 * i] - vertices[origin],
      points.coordinates[2 * i + 1] - vertices[origin + 1],
      values,
    );
    for (let axis = 0; axis < (gradient ? 2 : 1); axis++) {
      for (let j = 0; j < n; j++)
        slopes[j] = gradient ? dot(derivatives[axis].data, j * basis.size, values, 0, j) : values[j];
      for (let c = 0; c < components.length; c++)
        re[i * width + (gradient ? 2 * c + axis : c)] = dot(components[c], cell * n, slopes, 0, n);
    }
  }
  return { re, im: null };
}
