// Resolution that differs from place to place: layers at singular corners, and lower degrees where ψ stays small.
import type { SchrodingerProblem } from '@undula/core';
import { singularPoints } from '@undula/core/method';
import { gradeMesh, type Mesh } from '@undula/mesh';

/** By cell of an earlier solve: the largest size of ψ, relative to its peak. */
export interface Envelope {
  readonly mesh: Mesh;
  readonly amplitudes: Float64Array;
}

const MOST_LAYERS = 14;
/** A cell gives up one degree for each such factor by which ψ is smaller there. */
const AMPLITUDE_PER_DEGREE = 50;
const LOWEST_DEGREE = 2;

/** So that each corner leaves about this error. */
export function gradeCorners(problem: SchrodingerProblem, mesh: Mesh, error: number): Mesh {
  const corners = singularPoints(problem, mesh).flatMap(({ position, exponent }) => {
    // A corner fades as its exponent nears a whole number.
    const strength = Math.min(0.5, Math.abs(exponent - Math.max(1, Math.round(exponent))));
    const layers = Math.ceil(
      Math.log((0.2 * strength ** 2) / error) / Math.log(3) / Math.min(2 * exponent, 1 + exponent),
    );
    return layers > 0 ? [{ position: [...position], layers: Math.min(MOST_LAYERS, layers) }] : [];
  });
  if (corners.length === 0) return mesh;
  const [points, layers] = [corners.map((corner) => corner.position), corners.map((corner) => corner.layers)];
  return gradeMesh(mesh, { points, layers, ratio: 1 / 3 }).mesh;
}

export function lowerWhereSmall(degrees: Int32Array, mesh: Mesh, envelope: Envelope): Int32Array {
  const atCenters = envelope.mesh.locateAll(mesh.cellCenters);
  const atVertices = envelope.mesh.locateAll(mesh.vertices);
  const amplitude = (cell: number): number => (cell < 0 ? 0 : envelope.amplitudes[cell]);
  return degrees.map((degree, cell) => {
    let largest = atCenters[cell] < 0 ? 1 : amplitude(atCenters[cell]);
    for (let i = mesh.cellVertexStart[cell]; i < mesh.cellVertexStart[cell + 1]; i++)
      largest = Math.max(largest, amplitude(atVertices[mesh.cellVertices[i]]));
    const spared = Math.max(0, Math.floor(-Math.log(largest) / Math.log(AMPLITUDE_PER_DEGREE)));
    return Math.max(Math.min(degree, LOWEST_DEGREE), degree - spared);
  });
}
