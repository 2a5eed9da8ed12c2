// How fast the data vary. A first mesh must see them: two solves that both miss a feature would agree.
import type { WaveProblem } from '@undula/core';
import { facetConditions } from '@undula/core/method';
import { facetQuadrature, type Mesh } from '@undula/mesh';
import type { Medium } from './medium.js';
import { groupBy, sampleData } from './sampling.js';

const GRID_POINTS = [8192, 200, 36];
const SIGNAL_TIMES = 1024;
const SIGNAL_FACETS = 24;

/** Sums of squares of some samples, and of their differences of one order. */
class Roughness {
  private values = 0;
  private differences = 0;
  private readonly stencil = [1];

  constructor(private readonly order: number) {
    for (let k = 0; k < order; k++) this.stencil.push((-this.stencil[k] * (order - k)) / (k + 1));
  }

  /** Along a line of `count` samples. NaN stands for a point outside the domain. */
  add(samples: Float64Array, first: number, stride: number, count: number, spacing: number, pieces?: Int32Array): void {
    const { order, stencil } = this;
    for (let i = 0, at = first; i < count; i++, at += stride) {
      this.values += samples[at] ** 2 || 0;
      if (i + order >= count) continue;
      let difference = 0;
      for (let k = 0; k <= order; k++)
        difference += pieces && pieces[at + k * stride] !== pieces[at] ? NaN : stencil[k] * samples[at + k * stride];
      // What is left at the level of rounding is no feature.
      if (Math.abs(difference) > 1e-12 * Math.abs(samples[at]))
        this.differences += (difference / spacing ** order) ** 2;
    }
  }

  /** That of a sine wave with the same derivative of this order. */
  get wavenumber(): number {
    return this.values > 0 ? (this.differences / this.values) ** (0.5 / this.order) : 0;
  }
}

function survey({ lower, upper, dimension: n }: Mesh): { coordinates: Float64Array; side: number } {
  const side = GRID_POINTS[n - 1];
  const coordinates = new Float64Array(n * side ** n);
  for (let i = 0; i < coordinates.length; i++) {
    const axis = i % n;
    coordinates[i] =
      lower[axis] + (((Math.floor(i / n / side ** axis) % side) + 0.47) / side) * (upper[axis] - lower[axis]);
  }
  return { coordinates, side };
}

/** The wavenumbers of the initial values and of the medium, and the frequency that the first of these stands for. */
function spatialScales(problem: WaveProblem, medium: Medium, order: number): { wavenumber: number; frequency: number } {
  const { mesh } = medium;
  const { dimension: n, lower, upper } = mesh;
  const { coordinates, side } = survey(mesh);
  const located = mesh.locateAll(coordinates);
  const inside = Int32Array.from(located.keys()).filter((i) => located[i] >= 0);
  const cells = inside.map((i) => located[i]);
  const kept = Float64Array.from(
    { length: n * inside.length },
    (_, i) => coordinates[n * inside[Math.floor(i / n)] + (i % n)],
  );
  const points = { count: inside.length, dimension: n, coordinates: kept };
  const { speed, density } = medium.at(points, cells);
  const pieceOfCell = materialPieces(medium);
  const pieces = located.map((cell) => pieceOfCell[cell] ?? -1);
  const measure = (lists: readonly Float64Array[]): number => {
    const byAxis = Array.from({ length: n }, () => new Roughness(order));
    for (const values of lists) {
      const samples = new Float64Array(located.length).fill(NaN);
      for (let i = 0; i < inside.length; i++) samples[inside[i]] = values[i];
      byAxis.forEach((roughness, axis) => {
        const stride = side ** axis;
        for (let line = 0; line < side ** (n - 1); line++)
          roughness.add(
            samples,
            (line % stride) + Math.floor(line / stride) * stride * side,
            stride,
            side,
            (upper[axis] - lower[axis]) / side,
            pieces,
          );
      });
    }
    return Math.max(...byAxis.map(({ wavenumber }) => wavenumber));
  };
  const fields = [problem.initial.pressure, ...problem.initial.velocity].flatMap((data, field) =>
    data.isZero
      ? []
      : [
          sampleData(data, mesh, points, cells).map(
            (value, i) => (value * (field === 0 ? 1 / speed[i] : density[i])) / Math.sqrt(density[i]),
          ),
        ],
  );
  let [energy, weightedSpeed] = [0, 0];
  for (const values of fields) {
    for (let i = 0; i < values.length; i++) {
      energy += values[i] ** 2;
      weightedSpeed += values[i] ** 2 * speed[i];
    }
  }
  const initial = measure(fields);
  const wavenumber = medium.variation ? Math.max(initial, measure([speed]), measure([density])) : initial;
  return { wavenumber, frequency: energy > 0 ? (initial * weightedSpeed) / energy : 0 };
}

/** Numbers the parts of the mesh between interfaces, across which data need not be smooth. */
function materialPieces({ mesh, isInterface }: Medium): Int32Array {
  const { cellFacetStart, cellFacets, facetCells } = mesh;
  const pieces = new Int32Array(mesh.cellCount).fill(-1);
  for (let seed = 0; seed < pieces.length; seed++) {
    const reached = pieces[seed] < 0 ? [seed] : [];
    if (reached.length > 0) pieces[seed] = seed;
    for (const cell of reached) {
      for (const facet of cellFacets.subarray(cellFacetStart[cell], cellFacetStart[cell + 1])) {
        const other = facetCells[2 * facet] + facetCells[2 * facet + 1] - cell;
        if (other < 0 || isInterface[facet] || pieces[other] >= 0) continue;
        pieces[other] = seed;
        reached.push(other);
      }
    }
  }
  return pieces;
}

/** The frequency of the boundary data, and in 2D their wavenumber along the boundary. */
function boundaryScales(
  problem: WaveProblem,
  { mesh }: Medium,
  order: number,
): { wavenumber: number; frequency: number } {
  const conditions = facetConditions(problem, mesh);
  const n = mesh.dimension;
  let [wavenumber, frequency] = [0, 0];
  for (const [condition, facets] of groupBy(mesh.facetCount, (facet) => conditions[facet])) {
    if (!condition || condition.kind === 'radiation' || condition.value.isZero) continue;
    const [inTime, inSpace] = [new Roughness(order), new Roughness(order)];
    const sample = (
      facet: number,
      count: number,
      place: (i: number) => [point: number, time: number],
      points: number,
    ): Float64Array => {
      const rule = facetQuadrature(mesh, facet, points);
      const places = Array.from({ length: count }, (_, i) => place(i));
      const spread = (values: Float64Array): Float64Array =>
        Float64Array.from({ length: n * count }, (_, i) => values[n * places[Math.floor(i / n)][0] + (i % n)]);
      const time = Float64Array.from(places, ([, share]) => share * problem.duration);
      const at = { count, dimension: n, coordinates: spread(rule.coordinates), normals: spread(rule.normals), time };
      return sampleData(condition.value, mesh, at, new Int32Array(count).fill(mesh.facetCells[2 * facet]));
    };
    const stride = Math.ceil(facets.length / SIGNAL_FACETS);
    const signals = facets
      .filter((_, i) => i % stride === 0)
      .map((facet) => sample(facet, SIGNAL_TIMES, (i) => [0, (i + 0.5) / SIGNAL_TIMES], 1));
    for (const signal of signals) inTime.add(signal, 0, 1, SIGNAL_TIMES, problem.duration / SIGNAL_TIMES);
    frequency = Math.max(frequency, inTime.wavenumber);
    if (n !== 2) continue;
    // Gauss points are evenly spaced in an angle, and nearly so in length around the middle of the edge.
    for (const facet of facets) {
      const length = facetQuadrature(mesh, facet, 1).weights[0];
      const values = sample(facet, 32 * 16, (i) => [i % 32, (Math.floor(i / 32) + 0.5) / 16], 32);
      for (let line = 0; line < 16; line++) inSpace.add(values, 32 * line, 1, 32, length / 16);
    }
    wavenumber = Math.max(wavenumber, inSpace.wavenumber);
  }
  return { wavenumber, frequency };
}

/** The wavenumber that a mesh must resolve, judged by derivatives of this order. */
export function dataWavenumber(problem: WaveProblem, medium: Medium, order: number): number {
  const slowest = medium.largestSpeed.reduce((a, b) => Math.min(a, b));
  const scales = [spatialScales(problem, medium, order), boundaryScales(problem, medium, order)];
  return Math.max(...scales.flatMap(({ wavenumber, frequency }) => [wavenumber, frequency / slowest]));
}
