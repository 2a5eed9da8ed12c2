import { polynomialCount } from '../spaces/cell-basis.js';
import type { Numbering } from '../spaces/cell-system.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';

/** The vertices come first, then the nodes within the edges, up to `nodeCount`, and then the moments. */
export function numberConcentration(spaces: MixedVEMSpaces): Numbering & { readonly nodeCount: number } {
  const { mesh, elements, rule, concentrationDegree: m } = spaces;
  const { cellVertexStart, cellVertices, cellFacets, facetCells } = mesh;
  const vertexCount = mesh.vertices.length / 2;
  const moments = polynomialCount(m - 2);
  const nodeCount = vertexCount + mesh.facetCount * (m - 1);
  const start = cellVertexStart.map((corners, cell) => corners * m + cell * moments);
  const indices = new Int32Array(start[elements.length]);
  const positions = new Float64Array(2 * (nodeCount + moments * elements.length));
  positions.set(mesh.vertices);
  for (let cell = 0, at = 0; cell < elements.length; cell++) {
    for (let side = 0, corner = cellVertexStart[cell]; corner < cellVertexStart[cell + 1]; side++, corner++) {
      const facet = cellFacets[corner];
      indices[at++] = cellVertices[corner];
      for (let a = 1; a < m; a++, at++) {
        indices[at] = vertexCount + facet * (m - 1) + (facetCells[2 * facet] === cell ? a : m - a) - 1;
        positions.set(spaces.pointOn(cell, side, rule.nodes[a]), 2 * indices[at]);
      }
    }
    for (let i = 0; i < moments; i++, at++) {
      indices[at] = nodeCount + cell * moments + i;
      positions.set(mesh.cellCenters.subarray(2 * cell, 2 * cell + 2), 2 * indices[at]);
    }
  }
  return { start, indices, positions, nodeCount };
}
