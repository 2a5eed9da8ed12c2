// The moments of the terms of the bilinear form, (7) in both papers, in the frame of one element.
import { QuadratureMoments, SimplexMoments } from '../engine/moments.js';
import { Polynomials } from '../engine/polynomials.js';
import type { Rules } from '../engine/rules.js';
import { FRAME, type Scheme } from './scheme.js';

/** Where a record of a cell's rule has its values. G is 1 / (ρc²). */
export const CELL = { weight: 3, compressibility: 4, density: 5 } as const;
/** The same for a facet. The flux is described in flux.ts. */
export const FACET = { weight: 3, normal: 4, alpha: 7, omega: 8, beta: 9 } as const;
/** The tables of a volume, by their weight. */
export const VOLUME = { one: 0, g: 1, rho: 2, overG: 3, overRho: 4 } as const;

/** Tables of moments. `slots[f * fields + g]` is the one that joins the test field f to the trial field g, or -1. */
export interface FaceForm {
  readonly tables: Float64Array;
  readonly slots: Int32Array;
}

export const [BOTTOM, TOP] = [0, 4];

function hasUniformFlux(data: Float64Array, first: number, end: number, stride: number): boolean {
  for (let k = FACET.normal; k < stride; k++) {
    const slack = 1e-15 * (k < FACET.alpha ? 1 : data[first + k]);
    for (let q = first + stride; q < end; q += stride)
      if (Math.abs(data[q + k] - data[first + k]) > slack) return false;
  }
  return true;
}

export class ElementIntegrals {
  readonly polynomials: Polynomials;
  /** ∫ G v w + ρ s·r − ∇τ·(v r + s w) dx on fronts t = τ(x). */
  readonly front: FaceForm;
  readonly wall: FaceForm;
  readonly volume: Float64Array;
  /** The chosen element, and where its frame starts. */
  element = 0;
  frame = 0;
  private readonly n: number;
  private readonly quadrature: QuadratureMoments;
  private readonly simplex: SimplexMoments;
  private readonly plain: Float64Array;
  private readonly lower = new Float64Array(4);
  private readonly upper = new Float64Array(4);
  private readonly corner = new Float64Array(4);
  private readonly origin = new Float64Array(3);

  constructor(private readonly scheme: Scheme) {
    const n = scheme.bases.dimension;
    const fields = n + 1;
    this.n = n;
    this.polynomials = Polynomials.of(n, scheme.bases.order);
    const { size } = this.polynomials.all;
    const frontSlot = (f: number, g: number): number => (f === g ? Math.min(f, 1) : f * g === 0 ? 1 + f + g : -1);
    const slots = Int32Array.from({ length: fields * fields }, (_, i) => i);
    this.front = {
      tables: new Float64Array((n + 2) * size),
      slots: slots.map((i) => frontSlot(Math.floor(i / fields), i % fields)),
    };
    this.wall = { tables: new Float64Array(fields * fields * size), slots };
    this.plain = new Float64Array(size);
    this.volume = new Float64Array(5 * size);
    this.quadrature = new QuadratureMoments(this.polynomials);
    this.simplex = new SimplexMoments(this.polynomials);
  }

  choose(element: number): void {
    this.element = element;
    this.frame = FRAME.stride * this.scheme.block.site[element];
  }

  /** Adds the `BOTTOM` or the `TOP` of a prism to `front`. */
  addFront(prism: number, which: number): void {
    const { block, frames, simplices, cellRules } = this.scheme;
    const { quadrature, n } = this;
    const at = 8 * prism + which;
    const cell = block.prismCell[prism];
    this.scalePlane(block.prismPlanes, at, this.upper);
    if (simplices && frames[this.frame + FRAME.varies] === 0) {
      this.addSimplex(simplices, cell, at);
      return;
    }
    const { data, start, classOf, stride } = cellRules;
    const { weights } = quadrature;
    this.setOrigin(cellRules, cell);
    quadrature.begin(this.front.tables, n + 2, null, this.upper);
    for (let q = start[classOf[cell]], end = start[classOf[cell] + 1]; q < end; q += stride) {
      const weight = data[q + CELL.weight];
      weights[0] = weight * data[q + CELL.compressibility];
      weights[1] = weight * data[q + CELL.density];
      for (let axis = 0; axis < n; axis++) weights[2 + axis] = -weight * block.prismPlanes[at + 1 + axis];
      this.addPoint(data, q);
    }
    quadrature.end();
  }

  /** Adds a face's terms in the element's own unknowns to `wall`, or with `across` those in its neighbour's. */
  addWall(face: number, across: boolean): void {
    const { block, facetRules } = this.scheme;
    const { quadrature, plain } = this;
    const { data, start, classOf, stride } = facetRules;
    const { tables, slots } = this.wall;
    const facet = block.faceSide[face] >> 1;
    const isSecond = (block.faceSide[face] & 1) === 1;
    const [first, end] = [start[classOf[facet]], start[classOf[facet] + 1]];
    // Where the normal and the flux are the same at all points, the tables are multiples of one.
    const isUniform = hasUniformFlux(data, first, end, stride);
    const timeUnit = this.beginBetween(
      isUniform ? plain.fill(0) : tables,
      isUniform ? 1 : slots.length,
      block.facePlanes,
      face,
    );
    this.setOrigin(facetRules, facet);
    for (let q = first; q < end; q += stride) {
      if (isUniform) quadrature.weights[0] = data[q + FACET.weight];
      else this.setWallWeights(q, timeUnit * data[q + FACET.weight], isSecond, across);
      this.addPoint(data, q);
    }
    quadrature.end();
    if (!isUniform) return;
    this.setWallWeights(first, timeUnit, isSecond, across);
    for (let table = 0; table < slots.length; table++) {
      const weight = quadrature.weights[table];
      if (weight !== 0)
        for (let m = 0, at = table * plain.length; m < plain.length; m++) tables[at + m] += weight * plain[m];
    }
  }

  addVolume(prism: number): void {
    const { block, cellRules } = this.scheme;
    const { data, start, classOf, stride } = cellRules;
    const { weights } = this.quadrature;
    const cell = block.prismCell[prism];
    const timeUnit = this.beginBetween(this.volume, 5, block.prismPlanes, prism);
    this.setOrigin(cellRules, cell);
    for (let q = start[classOf[cell]], end = start[classOf[cell] + 1]; q < end; q += stride) {
      const weight = timeUnit * data[q + CELL.weight];
      weights[VOLUME.one] = weight;
      weights[VOLUME.g] = weight * data[q + CELL.compressibility];
      weights[VOLUME.rho] = weight * data[q + CELL.density];
      weights[VOLUME.overG] = weight / data[q + CELL.compressibility];
      weights[VOLUME.overRho] = weight / data[q + CELL.density];
      this.addPoint(data, q);
    }
    this.quadrature.end();
  }

  private setWallWeights(q: number, weight: number, isSecond: boolean, across: boolean): void {
    const { n } = this;
    const { data } = this.scheme.facetRules;
    const { weights } = this.quadrature;
    const outward = isSecond ? -1 : 1;
    const sign = across ? -1 : 1;
    const omega = isSecond === across ? data[q + FACET.omega] : 1 - data[q + FACET.omega];
    weights[0] = sign * weight * data[q + FACET.alpha];
    for (let k = 0; k < n; k++) {
      const normal = weight * data[q + FACET.normal + k];
      weights[(k + 1) * (n + 1)] = outward * omega * normal;
      weights[k + 1] = outward * (1 - omega) * normal;
      for (let l = 0; l < n; l++)
        weights[(k + 1) * (n + 1) + l + 1] = sign * data[q + FACET.beta] * normal * data[q + FACET.normal + l];
    }
  }

  private addSimplex(
    { vertices, cellVertices, measures }: NonNullable<Scheme['simplices']>,
    cell: number,
    at: number,
  ): void {
    const { frames, block } = this.scheme;
    const { n, frame, corner, upper, simplex } = this;
    const inverseRadius = 1 / frames[frame + FRAME.radius];
    // The tent's own vertex goes last, where it costs the least.
    let isFirst = true;
    for (let i = (n + 1) * cell; i < (n + 1) * (cell + 1); i++) {
      let time = upper[0];
      let distance = 0;
      for (let axis = 0; axis < n; axis++) {
        corner[axis] = (vertices[n * cellVertices[i] + axis] - frames[frame + axis]) * inverseRadius;
        time += upper[1 + axis] * corner[axis];
        distance += Math.abs(corner[axis]);
      }
      corner[n] = time;
      if (distance === 0) continue;
      if (isFirst) simplex.firstCorner(corner);
      else simplex.nextCorner(corner);
      isFirst = false;
    }
    for (let axis = 0; axis < n; axis++) corner[axis] = 0;
    corner[n] = upper[0];
    simplex.nextCorner(corner);

    const { series, factors } = simplex;
    const { tables } = this.front;
    const size = factors.length;
    const impedance = frames[frame + FRAME.root] ** 2;
    const slowness = measures[cell] / frames[frame + FRAME.speed];
    for (let table = 0; table < n + 2; table++) {
      const weight =
        table === 0
          ? slowness / impedance
          : table === 1
            ? slowness * impedance
            : -measures[cell] * block.prismPlanes[at + table - 1];
      if (weight !== 0)
        for (let m = 0, to = table * size; m < size; m++) tables[to + m] += weight * factors[m] * series[m];
    }
  }

  /** Returns the time that one unit of the scaled time stands for. */
  private beginBetween(tables: Float64Array, count: number, planes: Float64Array, index: number): number {
    const { frames } = this.scheme;
    this.scalePlane(planes, 8 * index + BOTTOM, this.lower);
    this.scalePlane(planes, 8 * index + TOP, this.upper);
    this.quadrature.begin(tables, count, this.lower, this.upper);
    return frames[this.frame + FRAME.radius] / frames[this.frame + FRAME.speed];
  }

  private scalePlane(planes: Float64Array, at: number, out: Float64Array): void {
    const { frames, block } = this.scheme;
    const speed = frames[this.frame + FRAME.speed];
    out[0] = ((planes[at] - block.midTime[this.element]) * speed) / frames[this.frame + FRAME.radius];
    for (let axis = 1; axis < 4; axis++) out[axis] = planes[at + axis] * speed;
  }

  private setOrigin({ anchors }: Rules, item: number): void {
    for (let axis = 0; axis < 3; axis++)
      this.origin[axis] = anchors[3 * item + axis] - this.scheme.frames[this.frame + axis];
  }

  private addPoint(data: Float64Array, q: number): void {
    const inverseRadius = 1 / this.scheme.frames[this.frame + FRAME.radius];
    for (let axis = 0; axis < 3; axis++)
      this.quadrature.point[axis] = (this.origin[axis] + data[q + axis]) * inverseRadius;
    this.quadrature.add();
  }
}
