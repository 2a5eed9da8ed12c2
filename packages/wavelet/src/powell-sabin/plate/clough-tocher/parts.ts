// Triangular parts of the thirds. A place in a part is the barycentric coordinates of its first two corners.
import type { Points } from '@undula/functions';
import { facetPoint } from '@undula/mesh';
import type { CloughTocherSpace } from './space.js';

/** The index 3 cell + third, and the coordinates p and q of three corners. */
export type Part = readonly [third: number, p0: number, q0: number, p1: number, q1: number, p2: number, q2: number];

/** However coarse the mesh, the plate is sampled on this many parts. */
const LEAST_PARTS = 1500;
export const BISECTIONS = 32;

export function firstParts({ mesh }: CloughTocherSpace): Part[] {
  const all: Part[] = [];
  for (let third = 0; third < 3 * mesh.cellCount; third++) {
    let parts: Part[] = [[third, 1, 0, 0, 1, 0, 0]];
    while (LEAST_PARTS * mesh.cellMeasures[Math.floor(third / 3)] > 6 * parts.length * mesh.measure)
      parts = parts.flatMap((part) => quarter(part));
    all.push(...parts);
  }
  return all;
}

/** The four parts, for a cut at the given fraction of each edge. */
export function quarter([third, ...corners]: Part, cuts: ArrayLike<number> = [0.5, 0.5, 0.5]): Part[] {
  const [a, b, c] = [0, 2, 4].map((at): [number, number] => [corners[at], corners[at + 1]]);
  const [ab, bc, ca] = [a, b, c].map((from, i): [number, number] => {
    const to = [b, c, a][i];
    return [from[0] + cuts[i] * (to[0] - from[0]), from[1] + cuts[i] * (to[1] - from[1])];
  });
  return [
    [third, ...a, ...ab, ...ca],
    [third, ...ab, ...b, ...bc],
    [third, ...ca, ...bc, ...c],
    [third, ...bc, ...ca, ...ab],
  ];
}

/** The same part, with the edge that leaves the given corner first. */
export function rotate(part: Part, corner: number): Part {
  const [third, p0, q0, p1, q1, p2, q2] = part;
  return corner === 0 ? part : rotate([third, p1, q1, p2, q2, p0, q0], corner - 1);
}

/** Of its third. */
export function shareOf([, p0, q0, p1, q1, p2, q2]: Part): number {
  return Math.abs((p0 - p2) * (q1 - q2) - (q0 - q2) * (p1 - p2));
}

/** The same places in every part, or `stride` numbers of its own for each. */
export function pointsOf(
  space: CloughTocherSpace,
  parts: readonly Part[],
  places: Float64Array,
  stride: number = 0,
): Points {
  const { mesh } = space;
  const length = stride || places.length;
  const coordinates = new Float64Array(parts.length * length);
  for (let n = 0, at = 0; n < parts.length; n++) {
    const [index, p0, q0, p1, q1, p2, q2] = parts[n];
    const [cell, third] = [Math.floor(index / 3), index % 3];
    const [x, y] = [space.centroid(cell, 0), space.centroid(cell, 1)];
    const [a, b] = [2 * mesh.cellVertices[index], 2 * mesh.cellVertices[3 * cell + ((third + 1) % 3)]];
    const isCurved = space.isCurved(cell, third);
    for (let k = n * stride; k < n * stride + length; k += 2) {
      const p = p2 + places[k] * (p0 - p2) + places[k + 1] * (p1 - p2);
      const q = q2 + places[k] * (q0 - q2) + places[k + 1] * (q1 - q2);
      if (isCurved) {
        const rim = facetPoint(mesh, mesh.cellFacets[index], (space.isReversed(cell, third) ? p : q) / (p + q));
        coordinates[at++] = x + (p + q) * (rim[0] - x);
        coordinates[at++] = y + (p + q) * (rim[1] - y);
      } else {
        coordinates[at++] = x + p * (mesh.vertices[a] - x) + q * (mesh.vertices[b] - x);
        coordinates[at++] = y + p * (mesh.vertices[a + 1] - y) + q * (mesh.vertices[b + 1] - y);
      }
    }
  }
  return { count: coordinates.length / 2, dimension: 2, coordinates };
}

export interface Jumps {
  /** From 0 to 1 along each line; NaN where it has no jump. */
  readonly at: Float64Array;
  /** The values on its two sides. */
  readonly before: Float64Array;
  readonly after: Float64Array;
}

/** Bisects many lines at once. `sample` gives the datum at one parameter on each. */
export function findJumps(count: number, sample: (parameters: Float64Array) => Float64Array): Jumps {
  const at = new Float64Array(count);
  const shifted = (shift: number): Float64Array => sample(at.map((s) => s + shift)).slice();
  const [before, after] = [shifted(0), shifted(1)];
  const steps = before.map((value, e) => Math.abs(after[e] - value));
  for (let i = 1, shift = 0.5; i <= BISECTIONS; i++, shift /= 2) {
    const middle = shifted(shift);
    for (let e = 0; e < count; e++) {
      if (Math.abs(middle[e] - before[e]) > Math.abs(after[e] - middle[e])) after[e] = middle[e];
      else {
        before[e] = middle[e];
        at[e] += shift;
      }
    }
  }
  const isJump = (e: number): boolean => Math.abs(after[e] - before[e]) > 1e-3 * steps[e] + 1e-8 * Math.abs(before[e]);
  return { at: at.map((s, e) => (isJump(e) ? s : NaN)), before, after };
}
