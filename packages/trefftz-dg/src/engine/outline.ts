import type { Mesh } from '@undula/mesh';
import { verticesOfFacet } from './geometry.js';

/** The boundary facets that face the outside, as opposed to those of holes. */
export function outerFacets(mesh: Mesh): Set<number> {
  const boundary = Array.from({ length: mesh.facetCount }, (_, facet) => facet).filter(
    (facet) => mesh.facetCells[2 * facet + 1] < 0,
  );
  const root = Int32Array.from({ length: mesh.vertexCount }, (_, vertex) => vertex);
  const find = (start: number): number => {
    let vertex = start;
    while (root[vertex] !== vertex) vertex = root[vertex] = root[root[vertex]];
    return vertex;
  };
  let leftmost = verticesOfFacet(mesh, boundary[0])[0];
  for (const facet of boundary) {
    const vertices = verticesOfFacet(mesh, facet);
    for (const vertex of vertices) {
      root[find(vertex)] = find(vertices[0]);
      if (mesh.vertices[vertex * mesh.dimension] < mesh.vertices[leftmost * mesh.dimension]) leftmost = vertex;
    }
  }
  return new Set(
    boundary.filter((facet) => mesh.dimension === 1 || find(verticesOfFacet(mesh, facet)[0]) === find(leftmost)),
  );
}
