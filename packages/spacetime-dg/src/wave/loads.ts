// Initial and boundary data, tested with the bases. This runs on the calling thread, which alone has the callbacks.
import type { Condition, Data } from '@undula/core/method';
import { gaussLegendre, type Points } from '@undula/functions';
import { cellQuadrature } from '@undula/mesh';
import { Polynomials } from '../engine/polynomials.js';
import { batches } from '../engine/rules.js';
import type { Loads } from '../engine/stepper.js';
import { addTested } from './basis-products.js';
import { dataOrder } from './discretise.js';
import type { BlockGeometry } from './field.js';
import { FACET } from './integrals.js';
import type { Medium } from './medium.js';
import { type FieldSampler, groupBy, sampleData } from './sampling.js';
import { FRAME } from './scheme.js';

/** Sums weights times monomials for one element, and adds the result to its load. */
class Tester {
  /** Of each field at the current point, and of each power of the scaled time. */
  readonly weights = new Float64Array(4);
  readonly temporal: Float64Array;
  private readonly polynomials: Polynomials;
  private readonly functional: Float64Array;
  private readonly spatial: Float64Array;
  private readonly monomials: Float64Array;
  private readonly point = new Float64Array(3);
  private element = 0;
  private frame = 0;

  constructor(private readonly geometry: BlockGeometry) {
    const { dimension, order } = geometry.scheme.bases;
    this.polynomials = Polynomials.of(dimension, order);
    this.temporal = new Float64Array(order + 1);
    this.spatial = new Float64Array(this.polynomials.spaceSize);
    this.monomials = new Float64Array(this.polynomials.size);
    this.functional = new Float64Array((dimension + 1) * this.polynomials.size);
  }

  begin(element: number): void {
    this.element = element;
    this.frame = FRAME.stride * this.geometry.scheme.block.site[element];
    this.functional.fill(0);
  }

  addTime(time: number, weight: number): void {
    const { frames, block } = this.geometry.scheme;
    const { temporal, frame } = this;
    const scaled = ((time - block.midTime[this.element]) * frames[frame + FRAME.speed]) / frames[frame + FRAME.radius];
    for (let k = 0, power = weight; k < temporal.length; k++, power *= scaled) temporal[k] += power;
  }

  addPoint(coordinates: Float64Array, i: number): void {
    const { frames } = this.geometry.scheme;
    const { dimension: n, space, spacePart, timePower, size } = this.polynomials;
    const { point, spatial, temporal, monomials, functional, frame } = this;
    for (let axis = 0; axis < n; axis++)
      point[axis] = (coordinates[n * i + axis] - frames[frame + axis]) / frames[frame + FRAME.radius];
    space.evaluate(point, spatial, spatial.length);
    for (let m = 0; m < size; m++) monomials[m] = spatial[spacePart[m]] * temporal[timePower[m]];
    const root = frames[frame + FRAME.root];
    for (let field = 0; field <= n; field++) {
      const weight = field === 0 ? this.weights[0] * root : this.weights[field] / root;
      if (weight !== 0) for (let m = 0, at = field * size; m < size; m++) functional[at + m] += weight * monomials[m];
    }
  }

  end({ values, isLoaded }: Loads): void {
    const { element } = this;
    const { scheme, library } = this.geometry;
    if (isLoaded[element] === 0) values.fill(0, scheme.offsets[element], scheme.offsets[element + 1]);
    isLoaded[element] = 1;
    addTested(
      library.get(scheme.basisClass[scheme.block.site[element]]),
      this.functional,
      0,
      values,
      scheme.offsets[element],
    );
  }
}

/** Adds the values at the bottom of the block, and returns their energy. */
export function addInitialLoads(geometry: BlockGeometry, medium: Medium, initial: FieldSampler, loads: Loads): number {
  const { mesh, scheme } = geometry;
  const order = dataOrder(medium, scheme.bases.order);
  const tester = new Tester(geometry);
  let energy = 0;
  for (const batch of batches(mesh.cellMeasures.keys(), (cell) => cellQuadrature(mesh, cell, order))) {
    const values = initial(batch, batch.owners);
    const { speed, density } = medium.at(batch, batch.owners);
    batch.items.forEach((cell, i) => {
      tester.begin(geometry.lowestElement(cell));
      tester.temporal.fill(0);
      tester.addTime(0, 1);
      for (let q = batch.start[i]; q < batch.start[i + 1]; q++) {
        for (let field = 0; field < values.length; field++) {
          tester.weights[field] =
            batch.weights[q] * values[field][q] * (field === 0 ? 1 / (density[q] * speed[q] ** 2) : density[q]);
          energy += (tester.weights[field] * values[field][q]) / 2;
        }
        tester.addPoint(batch.coordinates, q);
      }
      tester.end(loads);
    });
  }
  return energy;
}

/** Points on vertical faces: for each point of a facet's rule, a Gauss rule in time. Times count within the block. */
export interface WallPoints extends Points {
  readonly time: Float64Array;
  readonly normals: Float64Array;
  readonly weights: Float64Array;
  readonly cells: Int32Array;
  /** Where the facet rules have each point's record. */
  readonly records: Int32Array;
  /** Face i of the list has the points from `start[i]` up to `start[i + 1]`. */
  readonly start: Int32Array;
  readonly perRecord: number;
}

export type Wall = readonly [element: number, face: number];

export function listWalls({ scheme: { block } }: BlockGeometry, isWanted: (face: number) => boolean): Wall[] {
  const walls: Wall[] = [];
  for (let element = 0; element < block.elementCount; element++)
    for (let face = block.faceStart[element]; face < block.faceStart[element + 1]; face++)
      if (isWanted(face)) walls.push([element, face]);
  return walls;
}

export function wallPoints(geometry: BlockGeometry, walls: readonly Wall[]): WallPoints {
  const { block, facetRules, bases } = geometry.scheme;
  const { classOf, anchors, data, stride, start: ruleStart } = facetRules;
  const n = bases.dimension;
  const perRecord = bases.order + 2;
  const gauss = gaussLegendre(perRecord);
  const start = new Int32Array(walls.length + 1);
  walls.forEach(([, face], i) => {
    const rule = classOf[block.faceSide[face] >> 1];
    start[i + 1] = start[i] + (perRecord * (ruleStart[rule + 1] - ruleStart[rule])) / stride;
  });
  const count = start[walls.length];
  const [coordinates, normals, time, weights] = [n, n, 1, 1].map((width) => new Float64Array(width * count));
  const [cells, records] = [new Int32Array(count), new Int32Array(count)];
  walls.forEach(([element, face], i) => {
    const facet = block.faceSide[face] >> 1;
    cells.fill(geometry.mesh.facetCells[block.faceSide[face]], start[i], start[i + 1]);
    for (let q = start[i], record = ruleStart[classOf[facet]]; q < start[i + 1]; record += stride) {
      for (let k = 0; k < perRecord; k++, q++) {
        for (let axis = 0; axis < n; axis++) {
          coordinates[n * q + axis] = anchors[3 * facet + axis] + data[record + axis];
          normals[n * q + axis] = data[record + FACET.normal + axis];
        }
        const bottom = geometry.timeOn(element, block.facePlanes, 8 * face, coordinates, q);
        const height = geometry.timeOn(element, block.facePlanes, 8 * face + 4, coordinates, q) - bottom;
        time[q] = bottom + (height * (gauss.points[k] + 1)) / 2;
        weights[q] = (data[record + FACET.weight] * height * gauss.weights[k]) / 2;
        records[q] = record;
      }
    }
  });
  return { count, dimension: n, coordinates, normals, time, weights, cells, records, start, perRecord };
}

interface LoadedWalls {
  readonly kind: Condition['kind'];
  readonly value: Data;
  readonly walls: readonly Wall[];
  readonly points: WallPoints;
}

export class BoundaryLoads {
  private readonly parts: LoadedWalls[] = [];
  private readonly tester: Tester;

  constructor(
    private readonly geometry: BlockGeometry,
    conditions: readonly (Condition | undefined)[],
  ) {
    const { faceOther, faceSide } = geometry.scheme.block;
    const all = listWalls(geometry, (face) => faceOther[face] < 0);
    for (const [condition, chosen] of groupBy(all.length, (i) => conditions[faceSide[all[i][1]] >> 1])) {
      if (!condition || condition.kind === 'radiation' || condition.value.isZero) continue;
      const walls = chosen.map((i) => all[i]);
      this.parts.push({ kind: condition.kind, value: condition.value, walls, points: wallPoints(geometry, walls) });
    }
    this.tester = new Tester(geometry);
  }

  /** For the block that starts at this time. Returns whether any data there are not zero. */
  add(start: number, loads: Loads): boolean {
    let isDriven = false;
    for (const part of this.parts) {
      const { points } = part;
      const time = points.time.slice();
      for (let q = 0; q < time.length; q++) time[q] += start;
      const values = sampleData(part.value, this.geometry.mesh, { ...points, time }, points.cells);
      if (values.every((value) => value === 0)) continue;
      isDriven = true;
      for (let i = 0; i < part.walls.length; i++) {
        const [element] = part.walls[i];
        if (element !== part.walls[i - 1]?.[0]) this.tester.begin(element);
        this.addWall(part, i, values);
        if (element !== part.walls[i + 1]?.[0]) this.tester.end(loads);
      }
    }
    return isDriven;
  }

  /** g (α w − r·n), g (β r·n − w) or g (ω w − β r·n). */
  private addWall({ kind, points }: LoadedWalls, i: number, values: Float64Array): void {
    const { tester } = this;
    const { data } = this.geometry.scheme.facetRules;
    const { dimension: n, perRecord, records, normals, time, weights } = points;
    for (let q = points.start[i]; q < points.start[i + 1]; q += perRecord) {
      tester.temporal.fill(0);
      for (let k = q; k < q + perRecord; k++) tester.addTime(time[k], weights[k] * values[k]);
      if (tester.temporal[0] === 0 && tester.temporal.every((moment) => moment === 0)) continue;
      const beta = data[records[q] + FACET.beta];
      tester.weights[0] =
        kind === 'neumann' ? -1 : data[records[q] + (kind === 'dirichlet' ? FACET.alpha : FACET.omega)];
      const normal = kind === 'dirichlet' ? -1 : kind === 'neumann' ? beta : -beta;
      for (let axis = 0; axis < n; axis++) tester.weights[axis + 1] = normal * normals[n * q + axis];
      tester.addPoint(points.coordinates, q);
    }
  }
}
