import type { Deflection } from '../system.js';
import { CubicElement, type CubicMesh } from './element.js';
import { type Material, weighMoments } from './material.js';

/** The mean square error of the moments, per square of a jump at the end of an edge, and per (∫ |f|)². */
const PER_JUMP = 0.005;
const PER_FORCE = 1e-4;
/** Where Mxx, Myy and Mxy stand among the three of a node. */
const PLACES = [0, 2, 1];

export class CubicDeflection implements Deflection {
  #moments: Float64Array | undefined;

  constructor(
    private readonly cubic: CubicMesh,
    private readonly material: Material,
    private readonly coefficients: Float64Array,
  ) {}

  evaluate(coordinates: Float64Array, cells: Int32Array, [first, end]: readonly [number, number]): Float64Array {
    const values = new Float64Array((end - first) * cells.length).fill(NaN);
    const ordinates = new Float64Array(19);
    this.#visit(coordinates, cells, (element, i, third, p, q) => {
      if (i === 0 || cells[i] !== cells[i - 1]) element.fit(this.coefficients, ordinates);
      const jet = element.evaluate(ordinates, third, p, q);
      for (let c = first; c < end; c++) values[(end - first) * i + c - first] = jet[c];
    });
    return values;
  }

  moment(component: number, coordinates: Float64Array, cells: Int32Array, gradient: boolean): Float64Array {
    const moments = this.#nodalMoments();
    const values = new Float64Array(gradient ? coordinates.length : cells.length);
    this.#visit(coordinates, cells, ({ gradients }, i, third, p, q) => {
      const at = 27 * cells[i] + 9 * third + PLACES[component];
      const toP = moments[at] - moments[at + 6];
      const toQ = moments[at + 3] - moments[at + 6];
      if (!gradient) values[i] = moments[at + 6] + p * toP + q * toQ;
      for (let axis = 0; gradient && axis < 2; axis++)
        values[2 * i + axis] = toP * gradients[4 * third + axis] + toQ * gradients[4 * third + 2 + axis];
    });
    return values;
  }

  /** The moment about a line is continuous across it, so its jumps at the edges of the thirds are all error. */
  bending(forces: Float64Array): ReturnType<Deflection['bending']> {
    const { mesh } = this.cubic;
    const { rigidities } = this.material;
    const m = this.#nodalMoments();
    const element = new CubicElement(this.cubic);
    const jump = (a: number, b: number, x: number, y: number): number =>
      ((m[a] - m[b]) * x * x + 2 * (m[a + 1] - m[b + 1]) * x * y + (m[a + 2] - m[b + 2]) * y * y) / (x * x + y * y);
    const misfits = forces.map((force, cell) => {
      const { normals, sixths } = element.moveTo(cell);
      let sum = 0;
      for (let i = 0; i < 3; i++) {
        const own = 27 * cell + 9 * i;
        sum += jump(own, 27 * cell + 9 * ((i + 2) % 3) + 3, sixths.ring[4 * i + 1], -sixths.ring[4 * i]) ** 2;
        const facet = mesh.cellFacets[3 * cell + i];
        const other = mesh.facetCells[2 * facet] + mesh.facetCells[2 * facet + 1] - cell;
        if (other < 0 || this.cubic.isClamped[facet]) continue;
        const facing = 27 * other + 9 * (mesh.cellFacets.indexOf(facet, 3 * other) - 3 * other);
        const share = (2 * rigidities[cell]) / (rigidities[cell] + rigidities[other]);
        for (let end = 0; end < 6; end += 3)
          sum += share * jump(own + end, facing + 3 - end, normals[2 * i], normals[2 * i + 1]) ** 2;
      }
      return Math.sqrt(PER_JUMP * sum + PER_FORCE * force ** 2);
    });
    const sizes = forces.map((_, cell) =>
      Math.sqrt(m[27 * cell + 6] ** 2 + m[27 * cell + 7] ** 2 + m[27 * cell + 8] ** 2),
    );
    return { misfits, sizes };
  }

  /** The projection of the moments on linear functions, in the layout of `CubicElement.hessians`. */
  #nodalMoments(): Float64Array {
    if (this.#moments) return this.#moments;
    const moments = new Float64Array(27 * this.cubic.mesh.cellCount);
    const element = new CubicElement(this.cubic);
    const [ordinates, weights, hessians, means] = [19, 54, 27, 27].map((length) => new Float64Array(length));
    for (let cell = 0; 27 * cell < moments.length; cell++) {
      element.moveTo(cell).hessians(element.fit(this.coefficients, ordinates), hessians, 0);
      this.material.read(cell, weights);
      weighMoments(weights, hessians, 0, means);
      for (let k = 0; k < 27; k++) {
        const first = k - (k % 9) + (k % 3);
        moments[27 * cell + k] = 3 * (means[first] + means[first + 3] + means[first + 6]) - 12 * means[k];
      }
    }
    this.#moments = moments;
    return moments;
  }

  #visit(
    coordinates: Float64Array,
    cells: Int32Array,
    visit: (element: CubicElement, point: number, third: number, p: number, q: number) => void,
  ): void {
    const element = new CubicElement(this.cubic);
    const { sixths, gradients } = element;
    for (let i = 0; i < cells.length; i++) {
      if (cells[i] < 0) continue;
      if (i === 0 || cells[i] !== cells[i - 1]) element.moveTo(cells[i]);
      const x = coordinates[2 * i] - sixths.x;
      const y = coordinates[2 * i + 1] - sixths.y;
      const third = sixths.pieceAt(x, y) >> 1;
      const at = 4 * third;
      visit(
        element,
        i,
        third,
        gradients[at] * x + gradients[at + 1] * y,
        gradients[at + 2] * x + gradients[at + 3] * y,
      );
    }
  }
}
