// The cells and the edges around each vertex of a mesh of simplices.
import type { Mesh } from '../mesh.js';

/** Packed lists: vertex v has the entries from `start[v]` up to `start[v + 1]`. */
export interface VertexStars {
  readonly cellStart: Int32Array;
  readonly cells: Int32Array;
  readonly neighborStart: Int32Array;
  readonly neighbors: Int32Array;
}

/** Whether all cells are straight intervals, triangles or tetrahedra, with no hanging nodes. */
export function canCarryTents(mesh: Mesh): boolean {
  if (mesh.curves.size > 0 || mesh.curvedCells.size > 0 || (mesh.grid && mesh.dimension > 1)) return false;
  return mesh.cellVertices.length === mesh.cellCount * (mesh.dimension + 1);
}

const knownStars = /* @__PURE__ */ new WeakMap<Mesh, VertexStars>();

/** The cells and the vertices around each vertex. */
export function vertexStars(mesh: Mesh): VertexStars {
  const known = knownStars.get(mesh);
  if (known) return known;
  const { vertexCount, cellCount, cellVertices, cellVertexStart } = mesh;
  const cellStart = new Int32Array(vertexCount + 1);
  for (const vertex of cellVertices) cellStart[vertex + 1]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) cellStart[vertex + 1] += cellStart[vertex];
  const next = cellStart.slice();
  const cells = new Int32Array(cellVertices.length);
  for (let cell = 0; cell < cellCount; cell++)
    for (let i = cellVertexStart[cell]; i < cellVertexStart[cell + 1]; i++) cells[next[cellVertices[i]]++] = cell;

  const neighborStart = new Int32Array(vertexCount + 1);
  const neighbors: number[] = [];
  const seenFrom = new Int32Array(vertexCount).fill(-1);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    seenFrom[vertex] = vertex;
    for (let k = cellStart[vertex]; k < cellStart[vertex + 1]; k++) {
      for (let i = cellVertexStart[cells[k]]; i < cellVertexStart[cells[k] + 1]; i++) {
        if (seenFrom[cellVertices[i]] !== vertex) neighbors.push(cellVertices[i]);
        seenFrom[cellVertices[i]] = vertex;
      }
    }
    neighborStart[vertex + 1] = neighbors.length;
  }
  const stars = { cellStart, cells, neighborStart, neighbors: Int32Array.from(neighbors) };
  knownStars.set(mesh, stars);
  return stars;
}

/** For a mesh of simplices: that of corner i of a cell, along an axis, is at `((n + 1) * cell + i) * n + axis`. */
export function barycentricGradients({ dimension: n, cellCount, cellVertices, vertices }: Mesh): Float64Array {
  const gradients = new Float64Array(cellCount * (n + 1) * n);
  // The edges from corner 0, completed to three by unit vectors.
  const edges = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  const cofactor = (i: number, axis: number): number => {
    const [j, k, a, b] = [3 * ((i + 1) % 3), 3 * ((i + 2) % 3), (axis + 1) % 3, (axis + 2) % 3];
    return edges[j + a] * edges[k + b] - edges[j + b] * edges[k + a];
  };
  for (let cell = 0, first = 0; cell < cellCount; cell++, first += n + 1) {
    for (let i = 0; i < n; i++) {
      for (let axis = 0; axis < n; axis++)
        edges[3 * i + axis] =
          vertices[n * cellVertices[first + i + 1] + axis] - vertices[n * cellVertices[first] + axis];
    }
    const determinant = edges[0] * cofactor(0, 0) + edges[1] * cofactor(0, 1) + edges[2] * cofactor(0, 2);
    for (let i = 0; i < n; i++) {
      for (let axis = 0; axis < n; axis++) {
        const slope = cofactor(i, axis) / determinant;
        gradients[(first + i + 1) * n + axis] = slope;
        gradients[first * n + axis] -= slope;
      }
    }
  }
  return gradients;
}
