// The speed and the density on a mesh: where they are constant, and where they jump.
import { InputError } from '@undula/base';
import type { WaveProblem } from '@undula/core';
import { type Data, formatPosition, meshZones } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { cellQuadrature, facetQuadrature, type Mesh, type Quadrature } from '@undula/mesh';
import { type Batch, batches } from '../engine/rules.js';
import { jumpInsideCell, refuseThinLayers } from '../engine/thin-layers.js';
import { pointOf, sampleData } from './sampling.js';

export interface MediumValues {
  readonly speed: Float64Array;
  readonly density: Float64Array;
}

/** Values that differ by less than this share count as one. */
const SAME = 1e-13;
const HALVINGS = 30;

function differ(a: number, b: number, share: number = SAME): boolean {
  return Math.abs(a - b) > share * Math.max(a, b);
}

/** Points that cover a cell, and come close to its corners if it is known to be convex. */
function surveyRule(mesh: Mesh, cell: number): Quadrature {
  const { dimension: n, cellVertexStart, cellVertices, vertices, cellCenters } = mesh;
  const rule = cellQuadrature(mesh, cell, [8, 4, 3][n - 1]);
  const corners = cellVertices.subarray(cellVertexStart[cell], cellVertexStart[cell + 1]);
  if (!mesh.grid && (corners.length > n + 1 || mesh.curves.size + mesh.curvedCells.size > 0)) return rule;
  const count = rule.count + corners.length;
  const coordinates = new Float64Array(n * count);
  coordinates.set(rule.coordinates);
  corners.forEach((vertex, i) => {
    for (let axis = 0; axis < n; axis++) {
      const at = vertices[n * vertex + axis];
      coordinates[n * (rule.count + i) + axis] = at + 1e-4 * (cellCenters[n * cell + axis] - at);
    }
  });
  return { count, dimension: n, coordinates, weights: new Float64Array(count) };
}

export class Medium {
  /** By cell; NaN where either varies. */
  readonly speed: Float64Array;
  readonly density: Float64Array;
  readonly largestSpeed: Float64Array;
  /** The first datum that was seen to vary within a cell, and where. */
  variation: { readonly data: Data; readonly position: number[] } | undefined;
  private interfaces: Uint8Array | undefined;

  constructor(
    readonly problem: WaveProblem,
    readonly mesh: Mesh,
  ) {
    const { list, ofCell } = meshZones(mesh);
    const constants = (data: Data): Float64Array => {
      const byZone = list.map((zone) => data.in(zone).constant?.re ?? NaN);
      return new Float64Array(ofCell).map((zone) => byZone[zone]);
    };
    this.speed = constants(problem.speed);
    this.density = constants(problem.density);
    this.largestSpeed = this.speed.slice();
    const unknown = Int32Array.from(ofCell.keys()).filter((cell) =>
      Number.isNaN(this.speed[cell] + this.density[cell]),
    );
    for (const batch of batches(unknown, (cell) => surveyRule(mesh, cell))) {
      this.survey(problem.speed, batch, this.speed, this.largestSpeed);
      this.survey(problem.density, batch, this.density);
    }
    for (const data of [problem.speed, problem.density]) refuseThinLayers(data, mesh, 0);
    for (const cell of unknown)
      if (Number.isNaN(this.speed[cell] + this.density[cell])) this.speed[cell] = this.density[cell] = NaN;
  }

  varies(cell: number): boolean {
    return Number.isNaN(this.speed[cell]);
  }

  at(points: Points, cells: Int32Array): MediumValues {
    const { problem, variation } = this;
    const read = (data: Data, constants: Float64Array): Float64Array => {
      const values = variation ? this.positive(data, points, cells) : new Float64Array(points.count);
      for (let i = 0; i < points.count; i++) if (!this.varies(cells[i])) values[i] = constants[cells[i]];
      return values;
    };
    return { speed: read(problem.speed, this.speed), density: read(problem.density, this.density) };
  }

  /** At points of facets, moved along their normals by this share of their cells' diameters. */
  beside(points: Points, cells: Int32Array, share: number): MediumValues {
    const { dimension: n, normals } = points;
    const { cellDiameters } = this.mesh;
    if (!this.variation || !normals) return this.at(points, cells);
    const coordinates = points.coordinates.map((x, i) => {
      const distance = Math.abs(share) * cellDiameters[cells[Math.floor(i / n)]] + 1e-15 * Math.abs(x);
      return x + Math.sign(share) * distance * normals[i];
    });
    return this.at({ count: points.count, dimension: n, coordinates }, cells);
  }

  /** By facet: 1 where the medium jumps or has a kink, so that no polynomial may cross. */
  get isInterface(): Uint8Array {
    if (this.interfaces) return this.interfaces;
    const { mesh, speed, density, problem } = this;
    const { facetCells, facetCount } = mesh;
    const { list, ofCell } = meshZones(mesh);
    const interfaces = new Uint8Array(facetCount);
    const unsure: number[] = [];
    for (let facet = 0; facet < facetCount; facet++) {
      const [a, b] = [facetCells[2 * facet], facetCells[2 * facet + 1]];
      if (b < 0) continue;
      const changes = (data: Data): boolean => data.in(list[ofCell[a]]) !== data.in(list[ofCell[b]]);
      if (!this.varies(a) && !this.varies(b))
        interfaces[facet] = Number(differ(speed[a], speed[b]) || differ(density[a], density[b]));
      else if (ofCell[a] !== ofCell[b] && (changes(problem.speed) || changes(problem.density))) interfaces[facet] = 1;
      else unsure.push(facet);
    }
    for (const batch of batches(unsure, (facet) => facetQuadrature(mesh, facet, 1))) this.probe(batch, interfaces);
    this.interfaces = interfaces;
    return interfaces;
  }

  /** Differences across the facet, of which a smooth function leaves only rounding. */
  private probe(batch: Batch, interfaces: Uint8Array): void {
    const { facetCells, cellDiameters } = this.mesh;
    const { dimension: n, count, normals } = batch;
    const cells = batch.owners.map((facet) => facetCells[2 * facet]);
    const lines = [-3, -1, 1, 3].map((offset) =>
      batch.coordinates.map(
        (x, i) => x + 1e-5 * offset * cellDiameters[cells[Math.floor(i / n)]] * (normals?.[i] ?? 0),
      ),
    );
    for (const data of [this.problem.speed, this.problem.density]) {
      const [a, b, c, d] = lines.map((coordinates) => this.positive(data, { count, dimension: n, coordinates }, cells));
      for (let i = 0; i < count; i++) {
        const [kink, jump] = [a[i] - b[i] - c[i] + d[i], d[i] - a[i] - 3 * (c[i] - b[i])];
        if (Math.abs(kink) + Math.abs(jump) > 2e-8 * b[i]) interfaces[batch.owners[i]] = 1;
      }
    }
  }

  private positive(data: Data, points: Points, cells: Int32Array): Float64Array {
    const values = sampleData(data, this.mesh, points, cells);
    for (let i = 0; i < points.count; i++) {
      if (values[i] > 0) continue;
      const position = formatPosition(pointOf(points, i));
      throw new InputError(
        'out-of-range',
        `The ${data.path[0]} is ${values[i]} at ${position}, and must be positive.`,
        {
          path: data.path,
          fix: 'Keep it above zero in the whole domain, with max(…) if need be.',
        },
      );
    }
    return values;
  }

  private survey(data: Data, batch: Batch, constants: Float64Array, largest?: Float64Array): void {
    const values = this.positive(data, batch, batch.owners);
    const extremes: [low: number, high: number][] = [];
    batch.items.forEach((cell, i) => {
      let [low, high] = [batch.start[i], batch.start[i]];
      for (let q = low; q < batch.start[i + 1]; q++) {
        if (values[q] < values[low]) low = q;
        if (values[q] > values[high]) high = q;
      }
      if (largest) largest[cell] = values[high];
      constants[cell] = differ(values[low], values[high]) ? NaN : values[high];
      if (Number.isNaN(constants[cell])) extremes.push([low, high]);
    });
    if (extremes.length === 0) return;
    this.refuseJumps(data, batch, values, extremes);
    this.variation ??= { data, position: pointOf(batch, extremes[0][0]) };
  }

  /** Halves the line between a cell's extreme values towards its steeper half. Only a jump keeps its size. */
  private refuseJumps(data: Data, batch: Batch, values: Float64Array, extremes: readonly (readonly number[])[]): void {
    const { dimension: n } = batch;
    const count = extremes.length;
    const cells = Int32Array.from(extremes, ([low]) => batch.owners[low]);
    const ends = [0, 1].map((end) => Float64Array.from(extremes.flatMap((pair) => pointOf(batch, pair[end]))));
    const heights = [0, 1].map((end) => Float64Array.from(extremes, (pair) => values[pair[end]]));
    const range = heights[1].map((high, i) => high - heights[0][i]);
    const isSteep = (i: number): boolean =>
      Math.abs(heights[1][i] - heights[0][i]) > Math.max(0.02 * range[i], 1e-9 * heights[1][i]);
    for (let halving = 0; halving < HALVINGS; halving++) {
      if (!cells.some((_, i) => isSteep(i))) return;
      const coordinates = ends[0].map((x, i) => (x + ends[1][i]) / 2);
      const middle = this.positive(data, { count, dimension: n, coordinates }, cells);
      for (let i = 0; i < count; i++) {
        const moved = Math.abs(middle[i] - heights[0][i]) < Math.abs(middle[i] - heights[1][i]) ? 0 : 1;
        heights[moved][i] = middle[i];
        for (let axis = 0; axis < n; axis++) ends[moved][n * i + axis] = coordinates[n * i + axis];
      }
    }
    const jump = cells.findIndex((_, i) => isSteep(i));
    if (jump < 0) return;
    throw jumpInsideCell(data, pointOf({ count, dimension: n, coordinates: ends[0] }, jump));
  }
}
