import type { Warning } from '@undula/base';
import type { Solution } from '@undula/core';
import { type Mesh, subdivideCell } from '@undula/mesh';

/** Simplices that share no point across the cells of the mesh, so that jumps stay sharp. */
export interface Pieces {
  readonly coordinates: Float64Array;
  readonly simplices: Int32Array;
  /** The cell of the mesh, for each point and for each simplex. */
  readonly pointCells: Int32Array;
  readonly simplexCells: Int32Array;
}

/** By dimension. A degree of q follows about q/4 wavelengths, so two steps per degree give eight or more to a wave. */
const STEPS_PER_DEGREE = [4, 2, 1.5];
const CURVED_STEPS = 4;

function isCurved(mesh: Mesh, cell: number): boolean {
  if (mesh.curves.size === 0) return mesh.curvedCells.has(cell);
  return mesh.cellFacets
    .subarray(mesh.cellFacetStart[cell], mesh.cellFacetStart[cell + 1])
    .some((facet) => mesh.curves.has(facet));
}

/** An upper estimate of the simplices in a cell that is cut into n steps across. */
function simplexCount(mesh: Mesh, cell: number, n: number): number {
  const corners = mesh.cellVertexStart[cell + 1] - mesh.cellVertexStart[cell];
  if (mesh.dimension === 1) return n;
  if (mesh.dimension === 3) return (corners === 4 ? 1 : 6) * n ** 3;
  return (corners <= 4 ? corners - 2 : corners) * n * n;
}

/** The steps across each cell: enough to follow the solution, or fewer in proportion to keep within `most` simplices. */
function chooseSteps(solution: Solution, most: number, warn: (warning: Warning) => void): Int32Array {
  const { mesh } = solution;
  const wanted = new Int32Array(mesh.cellCount).map((_, cell) => {
    const degree = solution.cellDegree(cell);
    const steps = degree <= 1 ? 1 : Math.ceil(STEPS_PER_DEGREE[mesh.dimension - 1] * degree);
    return isCurved(mesh, cell) ? Math.max(CURVED_STEPS, steps) : steps;
  });
  const scaled = (share: number): Int32Array => wanted.map((steps) => Math.max(1, Math.floor(share * steps)));
  const total = (steps: Int32Array): number => steps.reduce((sum, n, cell) => sum + simplexCount(mesh, cell, n), 0);
  const needed = total(wanted);
  if (needed <= most || wanted.every((steps) => steps === 1)) return wanted;
  const steps = scaled((most / needed) ** (1 / mesh.dimension));
  warn({
    code: 'coarse-output',
    message: `The VTU file has about ${total(steps)} cells where ${needed} would follow the solution, so it may not resolve the finest waves.`,
    fix: 'Raise "maxCells", or sample the solution at the points that you need.',
  });
  return steps;
}

export function subdivideSolution(solution: Solution, most: number, warn: (warning: Warning) => void): Pieces {
  const { mesh } = solution;
  const { dimension } = mesh;
  const parts = Array.from(chooseSteps(solution, most, warn), (steps, cell) => subdivideCell(mesh, cell, steps));
  const coordinates = new Float64Array(parts.reduce((sum, part) => sum + part.coordinates.length, 0));
  const simplices = new Int32Array(parts.reduce((sum, part) => sum + part.simplices.length, 0));
  const pointCells = new Int32Array(coordinates.length / dimension);
  const simplexCells = new Int32Array(simplices.length / (dimension + 1));
  let [points, corners] = [0, 0];
  parts.forEach((part, cell) => {
    const added = part.coordinates.length / dimension;
    coordinates.set(part.coordinates, dimension * points);
    pointCells.fill(cell, points, points + added);
    simplexCells.fill(cell, corners / (dimension + 1), (corners + part.simplices.length) / (dimension + 1));
    for (let i = 0; i < part.simplices.length; i++) simplices[corners++] = points + part.simplices[i];
    points += added;
  });
  return { coordinates, simplices, pointCells, simplexCells };
}
