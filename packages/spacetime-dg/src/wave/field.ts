// The discrete solution on a block, as a function of space and time.
import type { Evaluation, Values, StepState } from '@undula/core/method';
import type { Points } from '@undula/functions';
import type { Mesh } from '@undula/mesh';
import { planeTime } from '../engine/block.js';
import { Polynomials } from '../engine/polynomials.js';
import { expand } from './basis-products.js';
import { BasisLibrary } from './basis.js';
import type { FieldSampler } from './sampling.js';
import { FRAME, type Scheme } from './scheme.js';

/** The fields of one element at a time. Field 0 is the pressure, and the velocity follows. */
export class ElementField {
  private readonly polynomials: Polynomials;
  private readonly polynomial: Float64Array;
  private readonly monomials: Float64Array;
  private readonly point = new Float64Array(4);
  private element = -1;
  private frame = 0;

  constructor(
    private readonly scheme: Scheme,
    private readonly library: BasisLibrary,
    private readonly coefficients: Float64Array,
  ) {
    this.polynomials = Polynomials.of(scheme.bases.dimension, scheme.bases.order);
    this.monomials = new Float64Array(this.polynomials.size);
    this.polynomial = new Float64Array((scheme.bases.dimension + 1) * this.polynomials.size);
  }

  /** Moves to point i of `coordinates`, at a time within the block. */
  moveTo(element: number, coordinates: Float64Array, i: number, time: number): void {
    const { block, frames, basisClass, offsets } = this.scheme;
    const { dimension: n, all, size } = this.polynomials;
    if (element !== this.element) {
      expand(this.library.get(basisClass[block.site[element]]), this.coefficients, offsets[element], this.polynomial);
      this.element = element;
      this.frame = FRAME.stride * block.site[element];
    }
    const { frame, point } = this;
    const radius = frames[frame + FRAME.radius];
    for (let axis = 0; axis < n; axis++) point[axis] = (coordinates[n * i + axis] - frames[frame + axis]) / radius;
    point[n] = (frames[frame + FRAME.speed] * (time - block.midTime[element])) / radius;
    all.evaluate(point, this.monomials, size);
  }

  value(field: number): number {
    const { polynomial, monomials } = this;
    let sum = 0;
    for (let m = 0, at = field * monomials.length; m < monomials.length; m++) sum += polynomial[at + m] * monomials[m];
    return sum * this.unit(field);
  }

  /** Time is the last axis. */
  derivative(field: number, axis: number): number {
    const { polynomial, monomials, frame } = this;
    const { frames } = this.scheme;
    const { all, dimension } = this.polynomials;
    const [powers, lowered] = [all.powers[axis], all.lowered[axis]];
    let sum = 0;
    for (let m = 1, at = field * monomials.length; m < monomials.length; m++)
      if (powers[m] > 0) sum += powers[m] * polynomial[at + m] * monomials[lowered[m]];
    return (
      (sum * this.unit(field) * (axis === dimension ? frames[frame + FRAME.speed] : 1)) / frames[frame + FRAME.radius]
    );
  }

  private unit(field: number): number {
    const root = this.scheme.frames[this.frame + FRAME.root];
    return field === 0 ? root : 1 / root;
  }
}

/** Finds the elements of a block. */
export class BlockGeometry {
  readonly library: BasisLibrary;
  /** The prisms over each cell, from the bottom up. */
  private readonly stackStart: Int32Array;
  private readonly stacks: Int32Array;
  private readonly owners: Int32Array;

  constructor(
    readonly mesh: Mesh,
    readonly scheme: Scheme,
  ) {
    const { prismCell, prismStart, elementCount } = scheme.block;
    this.library = new BasisLibrary(scheme.bases);
    this.stackStart = new Int32Array(mesh.cellCount + 1);
    for (const cell of prismCell) this.stackStart[cell + 1]++;
    for (let cell = 0; cell < mesh.cellCount; cell++) this.stackStart[cell + 1] += this.stackStart[cell];
    const next = this.stackStart.slice();
    this.stacks = new Int32Array(prismCell.length);
    this.owners = new Int32Array(prismCell.length);
    for (let prism = 0; prism < prismCell.length; prism++) this.stacks[next[prismCell[prism]]++] = prism;
    for (let element = 0; element < elementCount; element++)
      this.owners.fill(element, prismStart[element], prismStart[element + 1]);
  }

  lowestElement(cell: number): number {
    return this.owners[this.stacks[this.stackStart[cell]]];
  }

  /** The time of a plane of this element, at point i of `coordinates`. */
  timeOn(element: number, planes: Float64Array, at: number, coordinates: Float64Array, i: number): number {
    const { frames, block } = this.scheme;
    const n = this.mesh.dimension;
    const frame = FRAME.stride * block.site[element];
    const y = n > 1 ? coordinates[n * i + 1] - frames[frame + 1] : 0;
    const z = n > 2 ? coordinates[n * i + 2] - frames[frame + 2] : 0;
    return planeTime(planes, at, coordinates[n * i] - frames[frame], y, z);
  }

  elementAt(cell: number, coordinates: Float64Array, i: number, time: number): number {
    const { stacks, owners } = this;
    const { prismPlanes, height } = this.scheme.block;
    let high = this.stackStart[cell + 1] - 1;
    let low = time >= height * (1 - 1e-10) ? high : this.stackStart[cell];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.timeOn(owners[stacks[middle]], prismPlanes, 8 * stacks[middle] + 4, coordinates, i) < time)
        low = middle + 1;
      else high = middle;
    }
    return owners[stacks[low]];
  }
}

/** The solution during one step. */
export class BlockState implements StepState {
  constructor(
    readonly geometry: BlockGeometry,
    readonly coefficients: Float64Array,
    readonly start: number,
  ) {}

  get mesh(): Mesh {
    return this.geometry.mesh;
  }

  cellDegree(): number {
    return this.geometry.scheme.bases.order + 1;
  }

  newField(): ElementField {
    return new ElementField(this.geometry.scheme, this.geometry.library, this.coefficients);
  }

  evaluate({ field, points, cells, gradient }: Evaluation, time: number): Values {
    const n = this.mesh.dimension;
    const [first, end] = field === 'pressure' ? [0, 1] : [1, n + 1];
    const re = new Float64Array(points.count * (end - first) * (gradient ? n : 1));
    let at = 0;
    this.visit(points, cells, time - this.start, (element) => {
      for (let f = first; f < end; f++) {
        if (gradient) for (let axis = 0; axis < n; axis++) re[at++] = element.derivative(f, axis);
        else re[at++] = element.value(f);
      }
    });
    return { re, im: null };
  }

  /** The values at the end of the step, for points in the cells of `mesh`. */
  finalValues(mesh: Mesh): FieldSampler {
    return (points, cells) => {
      const values = Array.from({ length: mesh.dimension + 1 }, () => new Float64Array(points.count));
      const own = mesh === this.mesh ? cells : this.mesh.locateAll(points.coordinates);
      this.visit(points, own, this.geometry.scheme.block.height, (element, i) => {
        for (let f = 0; f < values.length; f++) values[f][i] = element.value(f);
      });
      return values;
    };
  }

  private visit(
    { count, coordinates }: Points,
    cells: Int32Array,
    time: number,
    read: (field: ElementField, i: number) => void,
  ): void {
    const field = this.newField();
    for (let i = 0; i < count; i++) {
      if (cells[i] < 0) continue;
      field.moveTo(this.geometry.elementAt(cells[i], coordinates, i, time), coordinates, i, time);
      read(field, i);
    }
  }
}
