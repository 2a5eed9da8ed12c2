// Boundary data that jump, as a load on a patch does. A Gauss rule across a jump misjudges the load by an amount that no
// residual shows, so the mesh must have a vertex there.
import { type Data, type Datum, meshZones, type SingularPoint, singularPoints } from '@undula/core/method';
import { facetPoint, facetQuadrature, type Mesh } from '@undula/mesh';
import { distance, extent, vertexPosition, verticesOfCell, verticesOfFacet } from '../../engine/geometry.js';
import { leadingOrder } from '../corner-waves.js';
import type { Layout } from '../layout.js';
import type { HarmonicProblem } from '../media.js';

export interface DataJump {
  readonly position: number[];
  /** Of the value rather than the flux, which is the stronger singularity. */
  readonly inValue: boolean;
  /** In 3D, the axis along which it was met. */
  readonly axis: number;
}

/** At a jump of the data the operator is smooth, and the exponent only stands for how fast the error falls. */
export interface Corner extends SingularPoint {
  readonly ofData?: boolean;
  /** The leading order of the corner waves in its cells, if they have any. */
  readonly order?: number;
}

/** The point and the normal at a parameter from 0 to 1. */
type Path = (s: number) => [position: number[], normal: number[]];

/** How far a scan reaches past its ends, to find the jumps at them. */
const MARGIN = 1e-7;
/** Where the lines that scan a face in 3D lie. They are close pairs, which tells straight jumps from curved ones. */
const OFFSETS = Array.from({ length: 16 }, (_, i) => ((i >> 1) + 0.43 + 0.001 * (i & 1)) / 8);

function jumpsAlong(datum: Datum, path: Path, count: number): number[] {
  const steps = (parameters: number[]): number[] => {
    const samples = parameters.map(path);
    const [coordinates, normals] = [0, 1].map((part) => Float64Array.from(samples.flatMap((sample) => sample[part])));
    const { re, im } = datum.evaluateUnchecked({
      count: samples.length,
      dimension: samples[0][0].length,
      coordinates,
      normals,
    });
    const noise = 1e-9 * re.reduce((largest, value, i) => Math.max(largest, Math.hypot(value, im?.[i] ?? 0) || 0), 0);
    return parameters.slice(1).map((_, i) => Math.hypot(re[i + 1] - re[i], im ? im[i + 1] - im[i] : 0) - noise);
  };
  const grid = Array.from({ length: count + 1 }, (_, i) => (i * (1 + 2 * MARGIN)) / count - MARGIN);
  return steps(grid).flatMap((step, i, all) => {
    if (!(step > 0 && step > 2 * Math.min(all[i - 1] ?? Infinity, all[i + 1] ?? Infinity))) return [];
    let [low, high] = [grid[i], grid[i + 1]];
    for (let round = 0; round < 40; round++) {
      const middle = (low + high) / 2;
      const [left, right] = steps([low, middle, high]);
      if (!(Math.max(left, right) > step / 4 && Math.max(left, right) < 4 * step)) return [];
      [low, high] = left > right ? [low, middle] : [middle, high];
    }
    return [Math.max(0, Math.min(1, low))];
  });
}

/** A 2D facet, or lines across a face of a grid, each with its axis. */
function scanPaths(mesh: Mesh, facet: number): [Path, number][] {
  if (mesh.dimension === 2) {
    const along: Path = (s) => {
      const [[ax, ay], [bx, by]] = [-1e-4, 1e-4].map((step) => facetPoint(mesh, facet, s + step));
      const length = Math.hypot(bx - ax, by - ay);
      return [facetPoint(mesh, facet, s), [(by - ay) / length, (ax - bx) / length]];
    };
    return [[along, 0]];
  }
  const corners = Array.from(verticesOfFacet(mesh, facet), (vertex) => vertexPosition(mesh, vertex));
  const [low, high] = [Math.min, Math.max].map((pick) => [0, 1, 2].map((axis) => pick(...corners.map((x) => x[axis]))));
  const normal = [...facetQuadrature(mesh, facet, 1).normals];
  return [0, 1, 2].flatMap((axis) =>
    (low[axis] < high[axis] ? OFFSETS : []).map((offset): [Path, number] => [
      (s) => [low.map((start, i) => start + (i === axis ? s : offset) * (high[i] - start)), normal],
      axis,
    ]),
  );
}

/** In 2D on any mesh, and in 3D those on a grid that run along its axes. */
export function findDataJumps({ mesh, conditions }: Layout): DataJump[] {
  const { dimension } = mesh;
  if (dimension !== 2 && (dimension === 1 || !mesh.grid)) return [];
  const zones = meshZones(mesh);
  const length = extent(mesh);
  const found = conditions.flatMap((wall, facet) => {
    if (!wall || wall.kind === 'radiation') return [];
    const written = ([wall.value].flat() as Data[]).filter(
      (data) => data.given.length > 0 && !data.isPiecewiseConstant,
    );
    if (written.length === 0) return [];
    const zone = zones.list[zones.ofCell[mesh.facetCells[2 * facet]]];
    return scanPaths(mesh, facet).flatMap(([path, axis]) => {
      const count = 4 + Math.ceil(((dimension === 2 ? 1000 : 100) * distance(path(0)[0], path(1)[0])) / length);
      return written
        .flatMap((data) => jumpsAlong(data.in(zone), path, count))
        .map((s) => ({ position: path(s)[0], inValue: wall.kind === 'dirichlet', axis }));
    });
  });
  const isSame = (a: DataJump, b: DataJump): boolean =>
    a.axis === b.axis &&
    (dimension === 2 ? distance(a.position, b.position) : Math.abs(a.position[a.axis] - b.position[a.axis])) <
      1e-9 * length;
  const isStraight = (jump: DataJump): boolean =>
    dimension === 2 ||
    found.some((other) => isSame(jump, other) && distance(jump.position, other.position) > 1e-6 * length);
  return found.filter((jump) => found.find((other) => isSame(jump, other)) === jump && isStraight(jump));
}

/** The vertex of a 2D mesh at a jump, if there is one. */
export function vertexAt(mesh: Mesh, { position }: DataJump): number | undefined {
  const cell = mesh.locate(position);
  const near = 1e-6 * mesh.cellDiameters[cell] + 1e-12 * extent(mesh);
  return cell < 0
    ? undefined
    : verticesOfCell(mesh, cell).find((vertex) => distance(vertexPosition(mesh, vertex), position) <= near);
}

/** The singular points of the operator and of the data. */
export function findCorners(
  problem: HarmonicProblem,
  { mesh, mediumIndex }: Layout,
  jumps: readonly DataJump[],
  withWaves: boolean,
): Corner[] {
  const corners: Corner[] = singularPoints(problem, mesh, mediumIndex).map((corner) =>
    withWaves ? { ...corner, order: leadingOrder(mesh, corner) } : corner,
  );
  for (const jump of mesh.dimension === 2 ? jumps : []) {
    const vertex = vertexAt(mesh, jump);
    if (vertex === undefined || corners.some((corner) => corner.vertex === vertex)) continue;
    const cells = [...mediumIndex.keys()].filter((cell) => verticesOfCell(mesh, cell).includes(vertex));
    const [x, y] = vertexPosition(mesh, vertex);
    // The exponents that give the L2 errors of a step in u, and of r log r.
    corners.push({
      vertex,
      position: [x, y],
      kind: 'change-of-condition',
      exponent: jump.inValue ? 0.5 : 0.95,
      cells,
      ofData: true,
    });
  }
  return corners;
}
