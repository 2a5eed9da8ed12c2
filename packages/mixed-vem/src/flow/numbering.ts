import type { Numbering } from '../spaces/cell-system.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';

/** The edge unknowns of each cell. Odd Legendre polynomials change sign in the cell that runs against the facet. */
export function numberEdges({ mesh, degree }: MixedVEMSpaces): Numbering & { signs: Int8Array; outward: Int8Array } {
  const { cellVertexStart, cellFacets, facetCells, facetVertices, vertices } = mesh;
  const perEdge = degree + 1;
  const indices = new Int32Array(cellFacets.length * perEdge);
  const [signs, outward] = [new Int8Array(indices.length), new Int8Array(indices.length)];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    for (let at = cellVertexStart[cell] * perEdge; at < cellVertexStart[cell + 1] * perEdge; at++) {
      const facet = cellFacets[Math.floor(at / perEdge)];
      const direction = facetCells[2 * facet] === cell ? 1 : -1;
      indices[at] = facet * perEdge + (at % perEdge);
      signs[at] = (at % perEdge) % 2 === 1 ? direction : 1;
      outward[at] = direction * signs[at];
    }
  }
  const positions = new Float64Array(2 * perEdge * mesh.facetCount).map((_, i) => {
    const facet = Math.floor(i / (2 * perEdge));
    return (
      (vertices[2 * facetVertices[2 * facet] + (i & 1)] + vertices[2 * facetVertices[2 * facet + 1] + (i & 1)]) / 2
    );
  });
  return { start: cellVertexStart.map((at) => at * perEdge), indices, positions, signs, outward };
}
