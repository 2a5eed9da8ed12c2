// The solution during one step.
import type { Evaluation, Values, StepState } from '@undula/core/method';
import { DenseMatrix } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { groupBy, pickPoints } from '../wave/sampling.js';
import type { Basis } from './basis.js';
import type { Layout } from './layout.js';
import type { Slab } from './slab.js';

export class SlabState implements StepState {
  constructor(
    readonly slab: Slab,
    readonly coefficients: Float64Array,
    readonly start: number,
  ) {}

  get mesh(): Mesh {
    return this.slab.layout.mesh;
  }

  cellDegree(cell: number): number {
    return this.slab.layout.spatialDegree(cell);
  }

  /** The one function that the solution is in an element. */
  in(element: number): Basis {
    const { bases, offsets } = this.slab;
    const own = this.coefficients.subarray(offsets[element], offsets[element + 1]);
    return bases[element].combined(DenseMatrix.complex(own.length / 2, 1, own));
  }

  evaluate({ points, cells, gradient }: Omit<Evaluation, 'field'>, time: number): Values {
    const { columns, stage } = this.slab.layout;
    const n = points.dimension;
    const width = gradient ? n : 1;
    const [re, im] = [new Float64Array(width * points.count), new Float64Array(width * points.count)];
    const elapsed = time - this.start;
    for (const [cell, chosen] of groupBy(points.count, (i) => cells[i])) {
      const { first, last } = columns[cell];
      const part = Math.ceil((elapsed / stage.height) * (last - first + 1) - 1e-9) - 1;
      const psi = this.in(Math.max(first, Math.min(last, first + part)));
      const count = chosen.length;
      const at = { ...pickPoints(points, chosen), time: new Float64Array(count).fill(elapsed) };
      for (let axis = 0; axis < width; axis++) {
        const directions = gradient ? new Float64Array(n * count).map((_, i) => Number(i % n === axis)) : undefined;
        const values = psi.table(at, directions).data.subarray(-2 * count);
        for (let i = 0; i < count; i++) {
          re[width * chosen[i] + axis] = values[2 * i];
          im[width * chosen[i] + axis] = values[2 * i + 1];
        }
      }
    }
    return { re, im };
  }

  /** The values at the end of the step, at the points of each cell of a layout, which may have another mesh. */
  finalValues({ mesh, columns }: Layout): Float64Array[] {
    const end = this.start + this.slab.layout.stage.height;
    return columns.map(({ cell, rule }) => {
      const cells = mesh === this.mesh ? new Int32Array(rule.count).fill(cell) : this.locate(rule.coordinates);
      const { re, im } = this.evaluate({ points: rule, cells, gradient: false }, end);
      return new Float64Array(2 * rule.count).map((_, i) => (i % 2 === 0 ? re : (im ?? re))[i >> 1]);
    });
  }

  /** Two meshes of a curved domain may differ by a sliver, whose points take the nearest cell. */
  private locate(coordinates: Float64Array): Int32Array {
    const { cellCenters, dimension: n, cellCount } = this.mesh;
    return this.mesh.locateAll(coordinates).map((found, i) => {
      let [nearest, least] = [found, Infinity];
      for (let cell = 0; found < 0 && cell < cellCount; cell++) {
        let distance = 0;
        for (let axis = 0; axis < n; axis++)
          distance += (cellCenters[n * cell + axis] - coordinates[n * i + axis]) ** 2;
        if (distance < least) [nearest, least] = [cell, distance];
      }
      return nearest;
    });
  }
}
