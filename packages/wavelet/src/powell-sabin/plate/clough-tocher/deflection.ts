import type { PlateProblem } from '@undula/core';
import { meshZones } from '@undula/core/method';
import { edgePoint } from '../edges.js';
import type { Deflection } from '../system.js';
import { thirdAt } from './bernstein.js';
import type { CloughTocherSpace } from './space.js';

/** The mean square error of the moments, per square of a jump at the end of an edge. */
const PER_JUMP = 0.005;
/** The error of cubics' moments per ∫ |f|. For the dual problem it stands for the local part of the L2 error. */
const PER_FORCE = 0.015;
/** The step of the differences that give the gradient of a moment, over the size of the cell. */
const STEP = 1e-6;

export class CloughTocherDeflection implements Deflection {
  /** `ordinates` are those of each cell in turn, and `forces` the load that each cell's moments cannot follow. */
  constructor(
    private readonly problem: PlateProblem,
    private readonly space: CloughTocherSpace,
    private readonly ordinates: Float64Array,
    private readonly isWall: Uint8Array,
    private readonly rigidities: Float64Array,
    private readonly forces: Float64Array | null,
  ) {}

  evaluate(coordinates: Float64Array, cells: Int32Array, range: readonly [number, number]): Float64Array {
    return this.#jets(coordinates, cells, this.#thirdsOf(coordinates, cells), range);
  }

  moment(component: number, coordinates: Float64Array, cells: Int32Array, gradient: boolean): Float64Array {
    const thirds = this.#thirdsOf(coordinates, cells);
    const at = (points: Float64Array): Float64Array =>
      this.#moments(points, cells, thirds).filter((_, k) => k % 3 === component);
    if (!gradient) return at(this.#drawnIn(coordinates, cells, 1e-10));
    const inside = this.#drawnIn(coordinates, cells, 20 * STEP);
    const step = (i: number): number => STEP * Math.sqrt(this.space.mesh.cellMeasures[cells[i]]);
    const [left, right, below, above] = [0, 1, 2, 3].map((side) =>
      at(inside.map((x, k) => (k % 2 === side >> 1 ? x + (side % 2 ? 1 : -1) * step(k >> 1) : x))),
    );
    return coordinates.map(
      (_, k) => (k % 2 ? above[k >> 1] - below[k >> 1] : right[k >> 1] - left[k >> 1]) / (2 * step(k >> 1)),
    );
  }

  /** The moment about a line is continuous across it, so its jumps at the edges of the thirds are all error. */
  bending(): ReturnType<Deflection['bending']> {
    const { space, rigidities, isWall } = this;
    const { mesh } = space;
    const { vertices, cellVertices, cellFacets, facetCells } = mesh;
    // Six points for each cell: P and Q of each third.
    const cells = new Int32Array(6 * mesh.cellCount).map((_, k) => k / 6);
    const thirds = new Uint8Array(cells.length).map((_, k) => (k % 6) >> 1);
    const corners = new Float64Array(2 * cells.length).map(
      (_, at) => vertices[2 * cellVertices[3 * cells[at >> 1] + (((((at >> 1) % 6) + 1) >> 1) % 3)] + (at & 1)],
    );
    const m = this.#moments(this.#drawnIn(corners, cells, 1e-8), cells, thirds);
    const about = (k: number, x: number, y: number): number =>
      (m[3 * k] * x * x + m[3 * k + 1] * y * y + 2 * m[3 * k + 2] * x * y) / (x * x + y * y);
    const misfits = rigidities.map((rigidity, cell) => {
      let sum = 0;
      for (let i = 0, own = 6 * cell; i < 3; i++, own += 2) {
        const [x, y] = [corners[2 * own + 1] - space.centroid(cell, 1), space.centroid(cell, 0) - corners[2 * own]];
        sum += (about(own, x, y) - about(6 * cell + ((2 * i + 5) % 6), x, y)) ** 2;
        const facet = cellFacets[3 * cell + i];
        const other = facetCells[2 * facet] + facetCells[2 * facet + 1] - cell;
        if (isWall[facet]) continue;
        const facing = 2 * cellFacets.indexOf(facet, 3 * other);
        for (let end = 0; end < 2; end++) {
          const { normal } = edgePoint(mesh, facet, space.isReversed(cell, i) ? 1 - end : end, space.isCurved(cell, i));
          const jump = about(own + end, ...normal) - about(facing + 1 - end, ...normal);
          sum += ((2 * rigidity) / (rigidity + rigidities[other])) * jump ** 2;
        }
      }
      return Math.sqrt(PER_JUMP * sum + (PER_FORCE * (this.forces?.[cell] ?? 0)) ** 2);
    });
    return {
      misfits,
      sizes: rigidities.map((_, cell) => Math.hypot(m[18 * cell], m[18 * cell + 1], m[18 * cell + 2])),
    };
  }

  /** Moved towards the centroids, so that the material is that of the cell. */
  #drawnIn(coordinates: Float64Array, cells: Int32Array, share: number): Float64Array {
    const { rigidity, poisson } = this.problem;
    if (rigidity.isPiecewiseConstant && poisson.isPiecewiseConstant) return coordinates;
    return coordinates.map((x, k) => x + share * (this.space.centroid(cells[k >> 1], k & 1) - x));
  }

  #thirdsOf(coordinates: Float64Array, cells: Int32Array): Uint8Array {
    const { space } = this;
    const thirds = new Uint8Array(cells.length);
    for (let i = 0; i < cells.length; i++) {
      const [x, y] = [coordinates[2 * i], coordinates[2 * i + 1]];
      if (cells[i] >= 0) thirds[i] = thirdAt(space.local(cells[i], 0, x, y), space.local(cells[i], 1, x, y));
    }
    return thirds;
  }

  #jets(
    coordinates: Float64Array,
    cells: Int32Array,
    thirds: Uint8Array,
    [first, end]: readonly [number, number],
  ): Float64Array {
    const { space, ordinates } = this;
    const { inverses } = space;
    const { polynomials } = space.element;
    const values = new Float64Array((end - first) * cells.length).fill(NaN);
    const [r, jet] = [new Float64Array(6), new Float64Array(6)];
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      if (cell < 0) continue;
      const xi = space.local(cell, 0, coordinates[2 * i], coordinates[2 * i + 1]);
      const eta = space.local(cell, 1, coordinates[2 * i], coordinates[2 * i + 1]);
      polynomials.jet(ordinates, 3 * polynomials.count * cell, thirds[i], xi, eta, r, 0);
      const a = inverses[4 * cell];
      const b = inverses[4 * cell + 1];
      const c = inverses[4 * cell + 2];
      const d = inverses[4 * cell + 3];
      jet[0] = r[0];
      jet[1] = a * r[1] + c * r[2];
      jet[2] = b * r[1] + d * r[2];
      jet[3] = a * a * r[3] + 2 * a * c * r[4] + c * c * r[5];
      jet[4] = a * b * r[3] + (a * d + b * c) * r[4] + c * d * r[5];
      jet[5] = b * b * r[3] + 2 * b * d * r[4] + d * d * r[5];
      for (let k = first; k < end; k++) values[(end - first) * i + k - first] = jet[k];
    }
    return values;
  }

  /** Mxx, Myy and Mxy at each point. */
  #moments(coordinates: Float64Array, cells: Int32Array, thirds: Uint8Array): Float64Array {
    const m = this.#jets(coordinates, cells, thirds, [3, 6]);
    const [d, nu] = [this.problem.rigidity, this.problem.poisson].map((data) => {
      const { list, ofCell } = meshZones(this.space.mesh);
      const constants = list.map((zone) => data.in(zone).constant?.re ?? NaN);
      const values = new Float64Array(cells.length).map((_, i) => constants[ofCell[cells[i]]]);
      for (const [z, zone] of list.entries()) {
        if (!Number.isNaN(constants[z])) continue;
        const members = cells.map((_, i) => i).filter((i) => ofCell[cells[i]] === z);
        const points = new Float64Array(2 * members.length).map((_, k) => coordinates[2 * members[k >> 1] + (k & 1)]);
        const { re } = data.in(zone).evaluateUnchecked({ count: members.length, dimension: 2, coordinates: points });
        for (let k = 0; k < members.length; k++) values[members[k]] = re[k];
      }
      return values;
    });
    for (let i = 0, at = 0; i < cells.length; i++, at += 3) {
      const [xx, xy, yy] = [m[at], m[at + 1], m[at + 2]];
      m[at] = -d[i] * (xx + nu[i] * yy);
      m[at + 1] = -d[i] * (yy + nu[i] * xx);
      m[at + 2] = -d[i] * (1 - nu[i]) * xy;
    }
    return m;
  }
}
