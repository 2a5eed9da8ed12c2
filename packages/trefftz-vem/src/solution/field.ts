// The projection of the virtual solution onto each cell's functions, plus the known parts.
import type { Evaluation, Values } from '@undula/core/method';
import { cellQuadrature, type Mesh } from '@undula/mesh';
import { type Basis, scratchFor } from '../bases/basis.js';
import type { Discretisation } from '../engine/discretisation.js';
import { cellScale } from '../engine/traces.js';
import { times } from '../engine/vectors.js';
import type { KnownPart } from '../load/known-part.js';

function setProduct(
  basis: Basis,
  values: Float64Array,
  c: Float64Array,
  factor: number,
  out: Float64Array,
  at: number,
): void {
  let re = 0;
  let im = 0;
  if (basis.complex) {
    for (let j = 0; j < c.length; j += 2) {
      re += values[j] * c[j] - values[j + 1] * c[j + 1];
      im += values[j] * c[j + 1] + values[j + 1] * c[j];
    }
  } else {
    for (let j = 0; j < basis.size; j++) {
      re += values[j] * c[2 * j];
      im += values[j] * c[2 * j + 1];
    }
  }
  out[at] = factor * re;
  out[at + 1] = factor * im;
}

export class Field {
  readonly mesh: Mesh;
  private readonly bases: Basis[];
  private readonly coefficients: Float64Array[];
  /** For each cell: its first vertex, its centre from there, and the reciprocal of its scale. */
  private readonly frames: Float64Array;

  constructor(
    { layout: { mesh }, elements }: Discretisation,
    projections: readonly Float64Array[],
    private readonly parts: readonly (readonly KnownPart[])[],
    private readonly isComplex: boolean,
  ) {
    const { vertices, cellVertices, cellVertexStart } = mesh;
    this.mesh = mesh;
    this.bases = elements.map(({ basis }) => basis);
    this.coefficients = elements.map(({ transform }, cell) =>
      transform ? times(transform, projections[cell]) : projections[cell],
    );
    this.frames = new Float64Array(5 * mesh.cellCount);
    elements.forEach(({ center }, cell) => {
      const vertex = cellVertices[cellVertexStart[cell]];
      const frame = [vertices[2 * vertex], vertices[2 * vertex + 1], center[0], center[1], 1 / cellScale(mesh, cell)];
      this.frames.set(frame, 5 * cell);
    });
  }

  evaluate({ points, cells, gradient }: Omit<Evaluation, 'field'>): Values {
    const { count, coordinates } = points;
    const { frames } = this;
    const re = new Float64Array(gradient ? 2 * count : count);
    const im = this.isComplex ? new Float64Array(re.length) : null;
    const local = new Float64Array(6);
    for (let i = 0; i < count; i++) {
      const cell = cells[i];
      const basis = this.bases[cell];
      const c = this.coefficients[cell];
      const out = scratchFor(basis);
      const x = coordinates[2 * i];
      const y = coordinates[2 * i + 1];
      const at = 5 * cell;
      const factor = frames[at + 4];
      basis.evaluate(
        (x - frames[at]) * factor - frames[at + 2],
        (y - frames[at + 1]) * factor - frames[at + 3],
        gradient,
        out,
      );
      if (gradient) {
        setProduct(basis, out.dx, c, factor, local, 2);
        setProduct(basis, out.dy, c, factor, local, 4);
      } else setProduct(basis, out.value, c, 1, local, 0);
      for (const part of this.parts[cell]) part.add(x, y, gradient, local);
      for (let axis = 0; axis < (gradient ? 2 : 1); axis++) {
        const to = gradient ? 2 * i + axis : i;
        const from = gradient ? 2 + 2 * axis : 0;
        re[to] = local[from];
        if (im) im[to] = local[from + 1];
      }
    }
    return { re, im };
  }

  /** ∫ Re u and ∫ |u|² over a cell, with this many points per direction. */
  integrals(cell: number, order: number): [number, number] {
    const points = cellQuadrature(this.mesh, cell, order);
    const { re, im } = this.evaluate({ points, cells: new Int32Array(points.count).fill(cell), gradient: false });
    let [sum, squares] = [0, 0];
    points.weights.forEach((weight, i) => {
      sum += weight * re[i];
      squares += weight * (re[i] ** 2 + (im?.[i] ?? 0) ** 2);
    });
    return [sum, squares];
  }

  /** The L2 norm to about one digit, from no more than a hundred cells. */
  roughNorm(): number {
    const { cellCount, cellMeasures, measure } = this.mesh;
    const share = measure / 100;
    let [squares, pending] = [0, 0];
    for (let cell = 0; cell < cellCount; cell++) {
      pending += cellMeasures[cell];
      if (pending < share) continue;
      squares += (this.integrals(cell, 3)[1] * pending) / cellMeasures[cell];
      pending = 0;
    }
    return Math.sqrt(squares);
  }

  /** Shifts a harmonic field to the mean 0 over these cells. */
  removeMean(cells: readonly number[]): void {
    const total = (of: (cell: number) => number): number => cells.reduce((sum, cell) => sum + of(cell), 0);
    const integral = total((cell) => this.integrals(cell, (this.bases[cell].size >> 2) + 4)[0]);
    const mean = integral / total((cell) => this.mesh.cellMeasures[cell]);
    for (const cell of cells)
      this.coefficients[cell] = this.coefficients[cell].map((value, j) => (j === 0 ? value - mean : value));
  }
}
