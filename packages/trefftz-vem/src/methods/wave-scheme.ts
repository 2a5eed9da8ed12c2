// The published Trefftz VEM: plane and evanescent waves in the cells, and their filtered traces on the edges.
import { InputError } from '@undula/base';
import { formatPosition, valuesPerCell } from '@undula/core/method';
import { evenAngles, PlaneWaveBasis, propagating, type WaveVectors } from '../bases/plane-waves.js';
import { type EdgeSpace, legendreSpace } from '../engine/discretisation.js';
import { edgeElement } from '../engine/edge-element.js';
import { cellCenter, type Edge, edgePoints } from '../engine/edges.js';
import { edgesOfCell, type Layout, mediumOf } from '../engine/layout.js';
import { waveDegree } from '../engine/legendre.js';
import type { Scheme } from '../engine/scheme.js';
import { outlineOf } from '../engine/traces.js';
import { type Frequency, filteredSpace, withoutRepeats } from './filtered-waves.js';
import { degreeFrom, type TrefftzVEMOptions } from './options.js';
import { momentCount } from './polynomial-scheme.js';

const DEFAULT_FILTER = 1e-13;

/** (6.10)-(6.11): what total reflection at the nearest interface with a slower medium leaves in this cell. */
function evanescentWaves(layout: Layout, interfaces: readonly Edge[], cell: number, pairs: number): number[] {
  const k = mediumOf(layout, cell).absK;
  const [x, y] = cellCenter(layout.mesh, cell);
  let nearest = { distance: Infinity, nx: 0, ny: 0, slow: k };
  for (const edge of interfaces) {
    const [first, second] = [mediumOf(layout, edge.first).absK, mediumOf(layout, edge.second).absK];
    if (Math.min(first, second) !== k) continue;
    const { coordinates, normals } = edgePoints(layout.mesh, edge, Float64Array.of(0.5));
    const distance = Math.hypot(coordinates[0] - x, coordinates[1] - y);
    const sign = first > second ? 1 : -1;
    if (distance < nearest.distance)
      nearest = { distance, nx: sign * normals[0], ny: sign * normals[1], slow: Math.max(first, second) };
  }
  const { nx, ny, slow } = nearest;
  return Array.from({ length: slow > k ? pairs : 0 }, (_, j) => {
    const along = slow * Math.cos(((j + 1) / (pairs + 1)) * Math.acos(k / slow));
    const decay = Math.sqrt(along * along - k * k);
    return [-1, 1].flatMap((sign) => [sign * along * ny, -sign * along * nx, decay * nx, decay * ny]);
  }).flat();
}

/** The distinct sets of waves, and the set of each cell. */
function waveSets(layout: Layout, degrees: Int32Array, options: TrefftzVEMOptions): [WaveVectors[], Int32Array] {
  const { mesh } = layout;
  const { directions = 'even' } = options;
  const rotations = valuesPerCell('rotation', options.rotation ?? 0, mesh);
  const pairs = valuesPerCell('evanescent', options.evanescent ?? 0, mesh, degreeFrom(0));
  const interfaces = layout.edges.filter(
    ({ first, second }) => second >= 0 && mediumOf(layout, first).absK !== mediumOf(layout, second).absK,
  );
  const all = evenAngles(degrees.reduce((a, b) => Math.max(a, b)));
  const nested = [0, 1].flatMap((parity) => all.filter((_, j) => j % 2 === parity));
  const anglesOf = (cell: number): readonly number[] => {
    if (directions === 'even') return evenAngles(degrees[cell]);
    if (directions === 'nested') return nested.slice(0, degrees[cell] === 0 ? 0 : 2 * degrees[cell] + 1);
    return typeof directions === 'function' ? directions(cellCenter(mesh, cell)) : directions;
  };
  const sets: WaveVectors[] = [];
  const known = new Map<string, number>();
  const setOfCell = degrees.map((degree, cell) => {
    const fading = pairs[cell] > 0 ? evanescentWaves(layout, interfaces, cell, pairs[cell]) : [];
    const own = typeof directions === 'function' ? anglesOf(cell) : degree;
    const key = `${layout.mediumIndex[cell]} ${own} ${rotations[cell]} ${fading}`;
    const index = known.get(key);
    if (index !== undefined) return index;
    const angles = anglesOf(cell).map((angle) => angle + rotations[cell]);
    const vectors = Float64Array.from([...propagating(mediumOf(layout, cell).absK, angles), ...fading]);
    if (vectors.length === 0 || !vectors.every(Number.isFinite)) {
      throw new InputError(
        'invalid-value',
        `The cell at ${formatPosition(cellCenter(mesh, cell))} has no valid waves.`,
        {
          path: ['method'],
          fix: 'Give it a degree of 1 or more, finite angles, or evanescent waves beside a slower medium.',
        },
      );
    }
    known.set(key, sets.length);
    return sets.push(vectors) - 1;
  });
  return [sets, setOfCell];
}

export function waveScheme(layout: Layout, degrees: Int32Array, options: TrefftzVEMOptions): Scheme {
  const { filter = DEFAULT_FILTER, stabilisation = 'd-recipe' } = options;
  const { vertices } = layout.mesh;
  const [sets, setOfCell] = waveSets(layout, degrees, options);
  const lists = sets.map((set) =>
    Array.from({ length: set.length / 4 }, (_, j) => [...set.subarray(4 * j, 4 * j + 4)]),
  );
  const known = new Map<string, EdgeSpace>();
  const numbers = new Map<EdgeSpace, number>();
  const spaces = layout.edges.map((edge) => {
    const own = [...new Set([edge.first, edge.second].flatMap((cell) => (cell < 0 ? [] : setOfCell[cell])))].sort();
    if (edge.series) {
      const forWaves = waveDegree((mediumOf(layout, edge.first).absK * edge.length) / 2, 1e-6);
      return legendreSpace(Math.max(momentCount(layout, degrees, edge), forWaves));
    }
    const [x, y] = [0, 1].map((axis) => (vertices[2 * edge.to + axis] - vertices[2 * edge.from + axis]) / 2);
    const place = [x / edge.length, y / edge.length, Math.log(edge.length / layout.extent)];
    const key = `${own} ${place.map((part) => Math.round(part * 2 ** 42))}`;
    let space = known.get(key);
    if (space) return space;
    const waves = own.flatMap((set) => lists[set]);
    const frequencies = (own.length > 1 ? withoutRepeats(waves) : waves).map(
      (v): Frequency => [v[0] * x + v[1] * y, v[2] * x + v[3] * y],
    );
    space =
      filter === false
        ? filteredSpace(withoutRepeats<Frequency>([...frequencies, [0, 0]]), undefined)
        : filteredSpace(frequencies, (filter * layout.extent) / edge.length);
    known.set(key, space);
    numbers.set(space, numbers.size);
    return space;
  });
  return {
    spaces,
    blockSizes: Int32Array.from(spaces, ({ size }) => size),
    support: 'edge',
    isSymmetric: false,
    variant: (cell) =>
      edgesOfCell(layout, cell).reduce((key, edge) => `${key};${numbers.get(spaces[edge])}`, `${setOfCell[cell]}`),
    element(cell) {
      const outline = outlineOf(layout, cell, spaces);
      return edgeElement(outline, new PlaneWaveBasis(sets[setOfCell[cell]], outline.scale), stabilisation, 'adjoint');
    },
  };
}
