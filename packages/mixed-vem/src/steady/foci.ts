// The points at which the solution may be singular, and grading toward them.
import type { DiffusionProblem } from '@undula/core';
import { type Datum, facetConditions, layersToward, meshZones, singularPoints } from '@undula/core/method';
import { facetPoint, gradeMesh, type Mesh, refineMesh } from '@undula/mesh';
import { pointsAlong } from '../spaces/sites.js';

export interface Focus {
  readonly position: readonly number[];
  /** The solution goes as r to this power; at 1 or more, only if the data do not match there. */
  readonly exponent: number;
}

export const RATIO = 0.25;
/** The mesh takes points within 1e-10 of its size for one, so smaller cells cannot be graded again. */
const SMALLEST = 1e-9;
/** Data with more breaks are left to adaptivity. */
const MOST_BREAKS = 60;

/** The power of the cell size in the L2 error that a focus causes. */
export function errorOrder({ exponent }: Focus): number {
  return exponent < 1 ? 2 * exponent : exponent === 1 ? 1 : 1.5;
}

const BINOMIALS = [1, -8, 28, -56, 70, -56, 28, -8, 1];

function sampleAlong(mesh: Mesh, facet: number, datum: Datum, from: number, width: number): Float64Array {
  const shares = BINOMIALS.map((_, i) => from + (i * width) / 8);
  return datum.evaluateUnchecked(pointsAlong(mesh, facet, shares)).re;
}

/**
 * The shares of a facet at which a datum jumps or kinks. Halving divides the eighth difference of a smooth function by
 * 256, that of a kink by 2, and that of a jump by nothing.
 */
function breaksAlong(mesh: Mesh, facet: number, datum: Datum, noise: number): number[] {
  const ends: { share: number; width: number }[] = [];
  let budget = 2000;
  const search = (from: number, width: number): boolean => {
    const difference = sampleAlong(mesh, facet, datum, from, width).reduce((sum, v, i) => sum + BINOMIALS[i] * v, 0);
    if (budget-- < 0 || (width < 0.3 && Math.abs(difference) <= noise)) return false;
    const halves = width > 1e-13 ? [search(from, width / 2), search(from + width / 2, width / 2)] : [];
    if (width < 1e-4 && !halves.includes(true)) ends.push({ share: from + width / 2, width });
    return width < 1e-4;
  };
  search(0, 1);
  // The steep flanks of a break end a search too, but sooner.
  ends.sort((a, b) => a.width - b.width);
  const isFlank = ({ share }: (typeof ends)[number], i: number): boolean =>
    ends.slice(0, i).some((other) => Math.abs(other.share - share) < 0.01);
  return ends.filter((end, i) => !isFlank(end, i)).map(({ share }) => share);
}

function dataBreaks(problem: DiffusionProblem, mesh: Mesh): number[][] {
  const { list, ofCell } = meshZones(mesh);
  const scales = new Map<string, number>();
  const varying = facetConditions(problem, mesh).flatMap((condition, facet) => {
    if (!condition || !('value' in condition)) return [];
    const datum = condition.value.in(list[ofCell[mesh.facetCells[2 * facet]]]);
    const sizes = sampleAlong(mesh, facet, datum, 0, 1).filter(Number.isFinite).map(Math.abs);
    scales.set(condition.kind, Math.max(scales.get(condition.kind) ?? 0, ...sizes));
    return datum.constant ? [] : [{ facet, datum, kind: condition.kind }];
  });
  const breaks = varying.flatMap(({ facet, datum, kind }) =>
    breaksAlong(mesh, facet, datum, 1e-7 * (scales.get(kind) ?? 0)).map((share) =>
      facetPoint(mesh, facet, share < 1e-4 ? 0 : share > 1 - 1e-4 ? 1 : share),
    ),
  );
  return breaks.length > MOST_BREAKS ? [] : breaks;
}

/** Corners, junctions, point sources and breaks of the boundary data. */
export function findFoci(problem: DiffusionProblem, mesh: Mesh): Focus[] {
  const foci: Focus[] = singularPoints(problem, mesh).map(({ position, exponent }) => ({ position, exponent }));
  const inside = problem.pointSources.map(({ at }) => at).filter((at) => mesh.locate(at) >= 0);
  const near = 1e-8 * Math.sqrt(mesh.measure);
  for (const position of [...inside, ...dataBreaks(problem, mesh)]) {
    const [x, y] = position;
    const same = foci.findIndex((other) => Math.hypot(other.position[0] - x, other.position[1] - y) < near);
    // Its error is of the first order, like that of a corner with this exponent.
    const exponent = 0.5;
    if (same < 0) foci.push({ position, exponent });
    else foci[same] = { ...foci[same], exponent: Math.min(exponent, foci[same].exponent) };
  }
  return foci;
}

/** The cells that have each focus as a vertex, or else the one that holds it. */
export function cellsAtFoci(mesh: Mesh, foci: readonly Focus[]): number[][] {
  const { vertices, cellVertices, cellVertexStart } = mesh;
  const xs = new Set(foci.map(({ position }) => position[0]));
  const byPlace = new Map(foci.map(({ position }, i) => [position.join(), i]));
  const cells = foci.map((): number[] => []);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    for (let at = cellVertexStart[cell]; at < cellVertexStart[cell + 1]; at++) {
      const [x, y] = [vertices[2 * cellVertices[at]], vertices[2 * cellVertices[at] + 1]];
      if (xs.has(x)) cells[byPlace.get(`${x},${y}`) ?? -1]?.push(cell);
    }
  }
  return cells.map((own, i) => (own.length > 0 ? own : [mesh.locate(foci[i].position)]));
}

/** The layers that lower the error of cells of this size at a focus by a factor, as far as the coordinates allow. */
export function layerCount(mesh: Mesh, focus: Focus, size: number, factor: number): number {
  const lastChance = { size: SMALLEST * Math.sqrt(mesh.measure), spare: 8 };
  const smallest = Math.max(1e-10 * lastChance.size, 1e-12 * Math.hypot(...focus.position));
  return layersToward({ order: errorOrder(focus), factor, ratio: RATIO, size, smallest, lastChance });
}

/** A graded focus moves to the vertex that the mesh made for it. */
export function gradeFoci(
  mesh: Mesh,
  foci: readonly Focus[],
  layers: readonly number[],
): { mesh: Mesh; foci: Focus[] } {
  const points = foci.filter((_, i) => layers[i] > 0).map(({ position }) => position);
  if (points.length === 0) return { mesh, foci: [...foci] };
  const graded = gradeMesh(mesh, { points, layers: layers.filter((count) => count > 0), ratio: RATIO }).mesh;
  const { vertices } = graded;
  const moved = foci.map((focus, i) => {
    const [x, y] = focus.position;
    let [position, least] = [focus.position, Infinity];
    for (let at = 0; layers[i] > 0 && at < vertices.length; at += 2) {
      const squared = (vertices[at] - x) ** 2 + (vertices[at + 1] - y) ** 2;
      if (squared < least) [position, least] = [[vertices[at], vertices[at + 1]], squared];
    }
    return { ...focus, position };
  });
  return { mesh: graded, foci: moved };
}

/** The distance from a point to the chords of a cell. */
function distanceTo(
  { vertices, cellVertices, cellVertexStart }: Mesh,
  cell: number,
  [x, y]: readonly number[],
): number {
  const [first, end] = [cellVertexStart[cell], cellVertexStart[cell + 1]];
  let least = Infinity;
  for (let at = first; at < end; at++) {
    const [a, b] = [2 * cellVertices[at], 2 * cellVertices[at + 1 < end ? at + 1 : first]];
    const [dx, dy] = [vertices[b] - vertices[a], vertices[b + 1] - vertices[a + 1]];
    const [px, py] = [x - vertices[a], y - vertices[a + 1]];
    const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy)));
    least = Math.min(least, Math.hypot(px - along * dx, py - along * dy));
  }
  return least;
}

/**
 * Grading keeps the angles at a focus, and polynomials converge slowly in a layer that fills a wide one. This splits the
 * cells that pass too near a singular focus for their size, by the rate of Bernstein's ellipse.
 */
export function splitWideLayers(start: Mesh, foci: readonly Focus[], degree: number, aim: number): Mesh {
  const singular = foci.filter(({ exponent }) => exponent <= 0.8);
  const extent = Math.sqrt(start.measure);
  let mesh = start;
  for (let level = 0; level < 4 && singular.length > 0; level++) {
    const current = mesh;
    const wide = [...mesh.cellDiameters.keys()].filter((cell) => {
      const size = current.cellDiameters[cell];
      return singular.some((focus) => {
        const gap = (2 * distanceTo(current, cell, focus.position)) / size;
        const error = (size / extent) ** errorOrder(focus) * (gap + Math.hypot(gap, 1)) ** -(degree + 1);
        return gap > 1e-3 && gap < 0.7 && error > 10 * degree ** 2 * aim;
      });
    });
    if (wide.length === 0) break;
    mesh = refineMesh(mesh, wide).mesh;
  }
  return mesh;
}

/** A focus just beside a vertex or an edge would be the tip of slivers, so the cells around it are halved until it is not. */
export function clearAroundFoci(start: Mesh, foci: readonly Focus[]): Mesh {
  let mesh = start;
  for (let level = 0; level < 10; level++) {
    const current = mesh;
    const { vertices, cellVertices, cellVertexStart, cellDiameters, cellFacets, curves } = mesh;
    const crowded = foci.flatMap(({ position: [x, y], exponent }) => {
      if (exponent > 0.8) return [];
      const cell = current.locate([x, y]);
      const range = [cellVertexStart[cell], cellVertexStart[cell + 1]];
      const toCorners = [...cellVertices.subarray(...range)].map((v) =>
        Math.hypot(vertices[2 * v] - x, vertices[2 * v + 1] - y),
      );
      const isCurved = cellFacets.subarray(...range).some((facet) => curves.has(facet));
      const size = cellDiameters[cell];
      const gaps = [Math.min(...toCorners), isCurved ? 0 : 2 * distanceTo(current, cell, [x, y])];
      if (gaps[0] < 1e-6 * size || !gaps.some((gap) => gap > 1e-6 * size && gap < 0.15 * size)) return [];
      const isNear = (other: number): boolean => distanceTo(current, other, [x, y]) < 0.15 * cellDiameters[other];
      return [cell, ...cellDiameters.keys().filter(isNear)];
    });
    if (crowded.length === 0) break;
    mesh = refineMesh(mesh, [...new Set(crowded)]).mesh;
  }
  return mesh;
}
