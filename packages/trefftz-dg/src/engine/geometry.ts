import type { Points } from '@undula/functions';
import { cellQuadrature, facetPoint, type Mesh } from '@undula/mesh';

export function cellCenter({ cellCenters, dimension }: Mesh, cell: number): number[] {
  return Array.from(cellCenters.subarray(cell * dimension, (cell + 1) * dimension));
}

export function vertexPosition({ vertices, dimension }: Mesh, vertex: number): number[] {
  return Array.from(vertices.subarray(vertex * dimension, (vertex + 1) * dimension));
}

export function verticesOfCell({ cellVertices, cellVertexStart }: Mesh, cell: number): Int32Array {
  return cellVertices.subarray(cellVertexStart[cell], cellVertexStart[cell + 1]);
}

export function facetsOfCell({ cellFacets, cellFacetStart }: Mesh, cell: number): Int32Array {
  return cellFacets.subarray(cellFacetStart[cell], cellFacetStart[cell + 1]);
}

export function verticesOfFacet({ facetVertices, facetVertexStart }: Mesh, facet: number): Int32Array {
  return facetVertices.subarray(facetVertexStart[facet], facetVertexStart[facet + 1]);
}

export function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let squared = 0;
  for (let axis = 0; axis < a.length; axis++) squared += (a[axis] - b[axis]) ** 2;
  return Math.sqrt(squared);
}

/** The diagonal of the bounding box. */
export function extent({
  lower,
  upper,
}: {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}): number {
  return distance(lower, upper);
}

/** The distance from each cell's centre to its farthest point. */
export function cellRadii(mesh: Mesh): Float64Array {
  const { dimension, vertices, cellCenters } = mesh;
  return Float64Array.from({ length: mesh.cellCount }, (_, cell) => {
    let largest = 0;
    for (const vertex of verticesOfCell(mesh, cell)) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        squared += (vertices[vertex * dimension + axis] - cellCenters[cell * dimension + axis]) ** 2;
      }
      largest = Math.max(largest, Math.sqrt(squared));
    }
    if (mesh.curves.size === 0) return largest;
    const bulges = Array.from(facetsOfCell(mesh, cell), (facet) =>
      mesh.curves.has(facet) ? distance(facetPoint(mesh, facet, 0.5), cellCenter(mesh, cell)) : 0,
    );
    return Math.max(largest, ...bulges);
  });
}

/** The largest distance between two corners of a facet. */
export function facetDiameter(mesh: Mesh, facet: number): number {
  const corners = Array.from(verticesOfFacet(mesh, facet), (vertex) => vertexPosition(mesh, vertex));
  let largest = 0;
  for (let i = 0; i < corners.length; i++)
    for (let j = 0; j < i; j++) largest = Math.max(largest, distance(corners[i], corners[j]));
  return largest;
}

export function joinPoints(parts: readonly Points[]): Points {
  const { dimension } = parts[0];
  const count = parts.reduce((total, part) => total + part.count, 0);
  const coordinates = new Float64Array(count * dimension);
  const normals = parts[0].normals && new Float64Array(count * dimension);
  let at = 0;
  for (const part of parts) {
    coordinates.set(part.coordinates, at);
    if (part.normals) normals?.set(part.normals, at);
    at += part.count * dimension;
  }
  return { count, dimension, coordinates, normals };
}

/** Points spread over a cell, close up to its sides. */
export function probePoints(mesh: Mesh, cell: number): Points {
  return cellQuadrature(mesh, cell, [24, 7, 4][mesh.dimension - 1]);
}
