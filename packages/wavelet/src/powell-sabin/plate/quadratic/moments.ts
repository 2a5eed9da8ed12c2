import { meshZones } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { Element, type SplitTriangles } from '../../splines/element.js';
import type { Stiffness } from '../../splines/forms.js';
import { invertBlocks } from '../../splines/vertex-matrix.js';

/** Four numbers for each triangle: the means of Mxx, Myy and Mxy, and the mean square by which its pieces depart. */
export function cellMoments(
  split: SplitTriangles,
  { direct, cross }: Stiffness,
  coefficients: Float64Array,
): Float64Array {
  const element = new Element(split);
  const result = new Float64Array((4 * split.triangles.length) / 3);
  const pieces = new Float64Array(18);
  for (let cell = 0; 4 * cell < result.length; cell++) {
    const { areas } = element.moveTo(cell);
    const jets = element.fit(coefficients);
    const area = areas[0] + areas[1] + areas[2] + areas[3] + areas[4] + areas[5];
    for (let k = 0, piece = 6 * cell; k < 6; k++, piece++) {
      pieces[3 * k] = -(direct[piece] * jets[6 * k + 3] + cross[piece] * jets[6 * k + 5]);
      pieces[3 * k + 1] = -(direct[piece] * jets[6 * k + 5] + cross[piece] * jets[6 * k + 3]);
      pieces[3 * k + 2] = -(direct[piece] - cross[piece]) * jets[6 * k + 4];
      for (let c = 0; c < 3; c++) result[4 * cell + c] += (areas[k] / area) * pieces[3 * k + c];
    }
    for (let k = 0; k < 6; k++)
      for (let c = 0; c < 3; c++)
        result[4 * cell + 3] += (c === 2 ? 2 : 1) * (areas[k] / area) * (pieces[3 * k + c] - result[4 * cell + c]) ** 2;
  }
  return result;
}

/** Fewer cells than this around a vertex, as at a boundary, are joined by their neighbours. */
const LEAST_PATCH = 5;

/**
 * Moments that are continuous within each material: at each vertex, the value of the plane that fits the means of the
 * triangles around it (Zienkiewicz and Zhu 1992). They are found when first asked for.
 */
export class RecoveredMoments {
  readonly #starts: Int32Array;
  readonly #cells: Int32Array;
  /** Mxx, Myy and Mxy at each corner of each triangle. */
  readonly #corners: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly means: Float64Array,
    private readonly materialOfZone: readonly number[],
  ) {
    const { cellVertices, vertexCount } = mesh;
    const starts = (this.#starts = new Int32Array(vertexCount + 1));
    for (const vertex of cellVertices) starts[vertex + 1]++;
    for (let v = 0; v < vertexCount; v++) starts[v + 1] += starts[v];
    const next = starts.slice();
    this.#cells = new Int32Array(cellVertices.length);
    for (let at = 0; at < cellVertices.length; at++) this.#cells[next[cellVertices[at]]++] = (at / 3) | 0;
    this.#corners = new Float64Array(3 * cellVertices.length).fill(NaN);
  }

  /** One moment, or its gradient, at points in the given cells. */
  evaluate(component: number, coordinates: Float64Array, cells: Int32Array, gradient: boolean): Float64Array {
    const { vertices, cellVertices } = this.mesh;
    const values = new Float64Array(gradient ? coordinates.length : cells.length);
    for (let i = 0; i < cells.length; i++) {
      const first = 3 * cells[i];
      for (let corner = first; corner < first + 3; corner++)
        if (Number.isNaN(this.#corners[3 * corner])) this.#recover(cellVertices[corner], cells[i]);
      const a = 2 * cellVertices[first];
      const bx = vertices[2 * cellVertices[first + 1]] - vertices[a];
      const by = vertices[2 * cellVertices[first + 1] + 1] - vertices[a + 1];
      const cx = vertices[2 * cellVertices[first + 2]] - vertices[a];
      const cy = vertices[2 * cellVertices[first + 2] + 1] - vertices[a + 1];
      const base = this.#corners[3 * first + component];
      const p = (this.#corners[3 * first + 3 + component] - base) / (bx * cy - by * cx);
      const q = (this.#corners[3 * first + 6 + component] - base) / (bx * cy - by * cx);
      const gx = p * cy - q * by;
      const gy = q * bx - p * cx;
      if (gradient) values.set([gx, gy], 2 * i);
      else values[i] = base + gx * (coordinates[2 * i] - vertices[a]) + gy * (coordinates[2 * i + 1] - vertices[a + 1]);
    }
    return values;
  }

  /** The cells around a vertex that have the material of `like`. */
  #around(vertex: number, like: number): number[] {
    const { ofCell } = meshZones(this.mesh);
    const material = this.materialOfZone[ofCell[like]];
    const cells: number[] = [];
    for (let e = this.#starts[vertex]; e < this.#starts[vertex + 1]; e++)
      if (this.materialOfZone[ofCell[this.#cells[e]]] === material) cells.push(this.#cells[e]);
    return cells;
  }

  #recover(vertex: number, like: number): void {
    const { cellVertices } = this.mesh;
    const own = this.#around(vertex, like);
    const widen = (cell: number): number[] => [0, 1, 2].flatMap((i) => this.#around(cellVertices[3 * cell + i], like));
    const patch = own.length >= LEAST_PATCH ? own : [...new Set(own.flatMap(widen))];
    const values = this.#fit(vertex, patch);
    for (const cell of own)
      for (let corner = 3 * cell; corner < 3 * cell + 3; corner++)
        if (cellVertices[corner] === vertex) this.#corners.set(values, 3 * corner);
  }

  #fit(vertex: number, patch: readonly number[]): Float64Array {
    const { vertices, cellCenters, cellMeasures } = this.mesh;
    const width = Math.sqrt(cellMeasures[patch[0]]);
    const offset = (cell: number, axis: number): number =>
      (cellCenters[2 * cell + axis] - vertices[2 * vertex + axis]) / width;
    // The small penalty on the slopes keeps the fit defined where the centres lie on a line.
    const normal = Float64Array.of(0, 0, 0, 0, 1e-6, 0, 0, 0, 1e-6);
    for (const cell of patch) {
      const row = [1, offset(cell, 0), offset(cell, 1)];
      for (let k = 0; k < 9; k++) normal[k] += row[(k / 3) | 0] * row[k % 3];
    }
    invertBlocks(normal);
    const values = new Float64Array(3);
    for (const cell of patch) {
      const weight = normal[0] + normal[1] * offset(cell, 0) + normal[2] * offset(cell, 1);
      for (let c = 0; c < 3; c++) values[c] += weight * this.means[4 * cell + c];
    }
    return values;
  }
}
