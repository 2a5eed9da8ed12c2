// How fast the data vary. A first mesh must see them: two solves that both miss a feature would agree.
import type { WaveProblem } from '@undula/core';
import { facetConditions } from '@undula/core/method';
import { facetMeasure, facetPoint, facetQuadrature, type Mesh } from '@undula/mesh';
import type { Medium } from './medium.js';
import { groupBy, sampleData } from './sampling.js';

const GRID_POINTS = [8192, 200, 36];
const ROUGH_GRID_POINTS = [2048, 96, 20];
const ROUGH_SIGNAL_FACETS = 12;
const SIGNAL_TIMES = 1024;
const SIGNAL_FACETS = 48;
const [EDGE_POINTS, EDGE_TIMES] = [48, 12];

const STRIDES = [1, 2, 4, 8, 16, 32, 64];

/** What a mesh is to reach: this error, with polynomials whose first missing term has this order. */
export interface Aim {
  readonly order: number;
  readonly error: number;
  /** Cells that are left to a grading. */
  readonly graded: ReadonlySet<number>;
  /** Takes fewer samples, and passes over data that are too faint beside the others to cause this error. */
  readonly isRough?: boolean;
}

interface Scales {
  readonly wavenumber: number;
  readonly frequency: number;
  /** The largest pressure that the data stand for. */
  readonly amplitude: number;
}

const largestOf = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Sums of squares of some samples, and of their differences over several strides. */
class Roughness {
  private values = 0;
  private readonly differences = new Float64Array(STRIDES.length);
  private readonly derivatives = new Float64Array(STRIDES.length);
  private readonly stencil = [1];

  constructor(private readonly aim: Aim) {
    for (let k = 0; k < aim.order; k++) this.stencil.push((-this.stencil[k] * (aim.order - k)) / (k + 1));
  }

  /** Along a line of samples. NaN stands for a point outside the domain, and no difference joins two `pieces`. */
  add(samples: Float64Array, first: number, step: number, count: number, spacing: number, pieces?: Int32Array): void {
    const { stencil } = this;
    const { order } = this.aim;
    for (let i = 0; i < count; i++) this.values += samples[first + i * step] ** 2 || 0;
    STRIDES.forEach((stride, level) => {
      let sum = 2 * order * stride > count ? NaN : 0;
      for (let i = 0, at = first; i + order * stride < count && sum >= 0; i++, at += step) {
        let difference = 0;
        for (let k = 0, place = at; k <= order; k++, place += stride * step)
          difference += pieces && pieces[place] !== pieces[at] ? NaN : stencil[k] * samples[place];
        // What is left at the level of rounding is no feature.
        if (Math.abs(difference) > 1e-12 * Math.abs(samples[at])) sum += difference ** 2;
      }
      this.differences[level] += sum;
      this.derivatives[level] += sum / (stride * spacing) ** (2 * order);
    });
  }

  /**
   * That of a sine wave with the same differences, over the widest stride at which they meet the aim. A kink or a
   * corner that is too weak to matter then does not count as a short wave.
   */
  get wavenumber(): number {
    const { values, differences, aim } = this;
    let level = 0;
    while (0.2 * Math.sqrt(differences[level + 1] / values) < aim.error) level++;
    return values > 0 ? (this.derivatives[level] / values) ** (0.5 / aim.order) : 0;
  }
}

function survey({ lower, upper, dimension: n }: Mesh, aim: Aim): { coordinates: Float64Array; side: number } {
  const side = (aim.isRough ? ROUGH_GRID_POINTS : GRID_POINTS)[n - 1];
  const coordinates = new Float64Array(n * side ** n);
  for (let i = 0; i < coordinates.length; i++) {
    const axis = i % n;
    coordinates[i] =
      lower[axis] + (((Math.floor(i / n / side ** axis) % side) + 0.47) / side) * (upper[axis] - lower[axis]);
  }
  return { coordinates, side };
}

/** The wavenumbers of the initial values and of the medium, and the frequency that the first of these stands for. */
function spatialScales(problem: WaveProblem, medium: Medium, aim: Aim): Scales {
  const { mesh } = medium;
  const { dimension: n, lower, upper } = mesh;
  const { coordinates, side } = survey(mesh, aim);
  const located = mesh.locateAll(coordinates);
  const inside = Int32Array.from(located.keys()).filter((i) => located[i] >= 0 && !aim.graded.has(located[i]));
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
    const byAxis = Array.from({ length: n }, () => new Roughness(aim));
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
  let [energy, weightedSpeed, amplitude] = [0, 0, 0];
  for (const values of fields) {
    for (let i = 0; i < values.length; i++) {
      energy += values[i] ** 2;
      weightedSpeed += values[i] ** 2 * speed[i];
      amplitude = Math.max(amplitude, Math.abs(values[i]) * speed[i] * Math.sqrt(density[i]));
    }
  }
  const initial = measure(fields);
  const wavenumber = medium.variation ? Math.max(initial, measure([speed]), measure([density])) : initial;
  return { wavenumber, frequency: energy > 0 ? (initial * weightedSpeed) / energy : 0, amplitude };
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

/** Evenly spaced along an edge in 2D, or else the middle of a facet. */
function facetSamples(mesh: Mesh, facet: number, count: number): { point: number[]; normal: number[] }[] {
  if (count === 1) {
    const { coordinates, normals } = facetQuadrature(mesh, facet, 1);
    return [{ point: [...coordinates], normal: [...normals] }];
  }
  return Array.from({ length: count }, (_, i) => {
    const [from, point, to] = [0, 0.5, 1].map((share) => facetPoint(mesh, facet, (i + share) / count));
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    return { point, normal: [(to[1] - from[1]) / length, (from[0] - to[0]) / length] };
  });
}

/** For each condition, the frequency of its data, and in 2D their wavenumber along the boundary. */
function boundaryScales(problem: WaveProblem, medium: Medium, aim: Aim): Scales[] {
  const { mesh } = medium;
  const conditions = facetConditions(problem, mesh);
  const n = mesh.dimension;
  const scales: Scales[] = [];
  for (const [condition, facets] of groupBy(mesh.facetCount, (facet) => conditions[facet])) {
    if (!condition || condition.kind === 'radiation' || condition.value.isZero) continue;
    let amplitude = 0;
    /** All places at the first time, then all at the second. */
    const sample = (facet: number, places: number, times: number): Float64Array => {
      const samples = facetSamples(mesh, facet, places);
      const count = places * times;
      const [coordinates, normals] = (['point', 'normal'] as const).map((key) =>
        new Float64Array(n * count).map((_, i) => samples[Math.floor(i / n) % places][key][i % n]),
      );
      const time = new Float64Array(count).map((_, i) => ((Math.floor(i / places) + 0.5) / times) * problem.duration);
      const cells = new Int32Array(count).fill(mesh.facetCells[2 * facet]);
      const values = sampleData(condition.value, mesh, { count, dimension: n, coordinates, normals, time }, cells);
      const first = { count: 1, dimension: n, coordinates: coordinates.subarray(0, n) };
      const { speed, density } = medium.at(first, cells.subarray(0, 1));
      amplitude = Math.max(amplitude, largestOf(values) * (condition.kind === 'dirichlet' ? 1 : speed[0] * density[0]));
      return values;
    };
    const [inTime, inSpace] = [new Roughness(aim), new Roughness(aim)];
    const stride = Math.ceil(facets.length / (aim.isRough ? ROUGH_SIGNAL_FACETS : SIGNAL_FACETS));
    for (const [i, facet] of facets.entries()) {
      if (i % stride === 0)
        inTime.add(sample(facet, 1, SIGNAL_TIMES), 0, 1, SIGNAL_TIMES, problem.duration / SIGNAL_TIMES);
      else if (aim.isRough) continue;
      if (n !== 2 || aim.graded.has(mesh.facetCells[2 * facet])) continue;
      const values = sample(facet, EDGE_POINTS, EDGE_TIMES);
      const spacing = facetMeasure(mesh, facet) / EDGE_POINTS;
      for (let line = 0; line < EDGE_TIMES; line++) inSpace.add(values, EDGE_POINTS * line, 1, EDGE_POINTS, spacing);
    }
    scales.push({ wavenumber: inSpace.wavenumber, frequency: inTime.wavenumber, amplitude });
  }
  return scales;
}

/** The product of wavenumber and cell size that gives about this error. */
export function resolvingPhase(degree: number, error: number): number {
  let factorial = 1;
  for (let k = 2; k <= degree + 1; k++) factorial *= k;
  return (factorial * error) ** (1 / (degree + 1)) / 0.68;
}

/** The wavenumber that a mesh must resolve. */
export function dataWavenumber(problem: WaveProblem, medium: Medium, aim: Aim): number {
  const slowest = medium.largestSpeed.reduce((a, b) => Math.min(a, b));
  const [inside, around] = [spatialScales(problem, medium, aim), boundaryScales(problem, medium, aim)];
  const largest = Math.max(inside.amplitude, ...around.map(({ amplitude }) => amplitude));
  const rate = ({ wavenumber, frequency }: Scales): number => Math.max(wavenumber, frequency / slowest);
  // The tail of a pulse varies fast on the boundary, but is needed to fewer digits.
  const weight = ({ amplitude }: Scales): number =>
    aim.isRough ? Number(amplitude >= aim.error * largest) : (amplitude / largest || 0) ** (1 / aim.order);
  return Math.max(rate(inside), ...around.map((scales) => weight(scales) * rate(scales)));
}
