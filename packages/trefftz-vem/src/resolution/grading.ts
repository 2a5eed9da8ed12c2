// The hp spaces of the thesis: (3.62), (5.44) and (6.27).
import { InputError, underPath } from '@undula/base';
import { singularPoints } from '@undula/core/method';
import { gradeMesh, type Mesh, refineMesh } from '@undula/mesh';
import { verticesOfCell } from '../engine/edges.js';
import { findMedia, type ScalarProblem } from '../engine/layout.js';
import { type VEMGrading, MAX_DEGREE } from '../methods/options.js';
import type { Policy } from './resolution.js';
import { RATIO } from './remesh.js';

/** Layer 0 is `seeds`, and each further layer shares a vertex with the one before. */
function layersFrom(mesh: Mesh, seeds: readonly number[]): Int32Array {
  const around = Array.from({ length: mesh.vertexCount }, (): number[] => []);
  for (let cell = 0; cell < mesh.cellCount; cell++)
    for (const vertex of verticesOfCell(mesh, cell)) around[vertex].push(cell);
  const layers = new Int32Array(mesh.cellCount).fill(-1);
  const queue = [...new Set(seeds)];
  for (const cell of queue) layers[cell] = 0;
  for (const cell of queue) {
    for (const next of Array.from(verticesOfCell(mesh, cell), (vertex) => around[vertex]).flat()) {
      if (layers[next] >= 0) continue;
      layers[next] = layers[cell] + 1;
      queue.push(next);
    }
  }
  return layers;
}

function cellsAt(mesh: Mesh, points: NonNullable<VEMGrading['points']>, lines: readonly string[]): number[] {
  const { vertices, facetVertices, cellDiameters } = mesh;
  const onLines = new Set(
    lines.flatMap((name) =>
      [...(mesh.boundaries.get(name) ?? [])].flatMap((facet) => [...facetVertices.subarray(2 * facet, 2 * facet + 2)]),
    ),
  );
  const touches = (cell: number, vertex: number): boolean =>
    onLines.has(vertex) ||
    points.some(
      ([x, y]) => Math.hypot(vertices[2 * vertex] - x, vertices[2 * vertex + 1] - y) < 1e-6 * cellDiameters[cell],
    );
  const cells = [...cellDiameters.keys()].filter((cell) =>
    verticesOfCell(mesh, cell).some((vertex) => touches(cell, vertex)),
  );
  const holders = points.map((point) => mesh.locate(point));
  return cells.length > 0 ? cells : holders.filter((cell) => cell >= 0);
}

/** The graded mesh, and the degree of each cell by its layer. */
export function gradeByHand(
  problem: ScalarProblem,
  start: Mesh,
  grading: VEMGrading,
  { cutCells }: Policy,
): [Mesh, Int32Array] {
  const { lines = [], layers = 0, ratio = RATIO, slope = 1 } = grading;
  const path = ['method', 'grading'];
  const media = findMedia(problem, start, cutCells);
  const isAimed = grading.points !== undefined || lines.length > 0;
  let mesh = start;
  let seeds = isAimed ? [] : media.cutCells;
  if (seeds.length > 0) {
    for (let layer = 0; layer < layers; layer++) {
      mesh = refineMesh(mesh, seeds).mesh;
      const still = findMedia(problem, mesh, cutCells).cutCells;
      if (still.length === 0) return [mesh, new Int32Array(mesh.cellCount).fill(Math.ceil(slope * (layers + 1)))];
      seeds = still;
    }
  } else {
    const corners = isAimed ? [] : singularPoints(problem, start, media.mediumIndex);
    const points = grading.points ?? corners.filter(({ exponent }) => exponent < 1).map(({ position }) => position);
    if (layers > 0 && points.length + lines.length > 0)
      mesh = underPath(path, () => gradeMesh(start, { points, lines, layers, ratio })).mesh;
    seeds = cellsAt(mesh, points, lines);
  }
  if (seeds.length === 0) {
    const fix = 'Give "points" in the domain or the names of "lines", or leave "grading" out.';
    throw new InputError('missing-value', 'There is no singular corner or other target to grade toward.', {
      path,
      fix,
    });
  }
  const degreeOf = (layer: number): number =>
    layer <= 0 && problem.equation === 'diffusion'
      ? 1
      : Math.min(MAX_DEGREE, Math.max(1, Math.ceil(slope * (layer + 1))));
  return [mesh, layersFrom(mesh, seeds).map(degreeOf)];
}
