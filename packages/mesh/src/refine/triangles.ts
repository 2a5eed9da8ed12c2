import { type Draft, uniformLists } from '../build/assemble.js';
import { EdgeCurves } from '../build/edge-curves.js';
import { curvedCellsOf, facetSide } from '../geometry/cells.js';
import { asPatch } from '../geometry/patches.js';
import type { Mesh } from '../mesh.js';
import type { RefinedMesh } from './editor.js';
import { assembleChildren } from './inherit.js';

/** The vertices, then the middle of each facet; and the halves of the curves. */
function halveFacets(mesh: Mesh): { vertices: Float64Array; curves: EdgeCurves } {
  const { vertexCount, facetVertices } = mesh;
  const vertices = new Float64Array(2 * (vertexCount + mesh.facetCount));
  vertices.set(mesh.vertices);
  for (let i = 0; i < facetVertices.length; i++) {
    const start = vertices[2 * facetVertices[i & ~1] + (i & 1)];
    vertices[2 * vertexCount + i] = start + (vertices[2 * facetVertices[i | 1] + (i & 1)] - start) / 2;
  }
  const curves = new EdgeCurves();
  for (const facet of mesh.curves.keys()) {
    const side = facetSide(mesh, facet);
    vertices.set(side.point(0.5), 2 * (vertexCount + facet));
    curves.set(facetVertices[2 * facet], vertexCount + facet, side.piece(0, 0.5).curve);
    curves.set(vertexCount + facet, facetVertices[2 * facet + 1], side.piece(0.5, 1).curve);
  }
  return { vertices, curves };
}

/**
 * Every triangle in four, on flat arrays, which is several times faster than the editor of polygons.
 * Undefined if the mesh has other cells, or a curve that would fold a child.
 */
export function quarterTriangles(mesh: Mesh): RefinedMesh | undefined {
  const { vertexCount, cellCount, cellVertices, cellFacets } = mesh;
  if (cellVertices.length !== 3 * cellCount) return undefined;
  const { vertices, curves } = halveFacets(mesh);
  const corners = new Int32Array(12 * cellCount);
  for (let cell = 0; cell < cellCount; cell++) {
    for (let i = 0; i < 3; i++) {
      const child = 12 * cell + 3 * i;
      corners[child] = vertexCount + cellFacets[3 * cell + ((i + 2) % 3)];
      corners[child + 1] = cellVertices[3 * cell + i];
      corners[child + 2] = corners[12 * cell + 9 + i] = vertexCount + cellFacets[3 * cell + i];
    }
  }
  for (const cell of curvedCellsOf(mesh)) {
    for (let child = 12 * cell; child < 12 * cell + 12; child += 3) {
      if (!asPatch(curves.loop(vertices, corners.subarray(child, child + 3)))) return undefined;
    }
  }
  const draft: Draft = { dimension: 2, vertices, cells: uniformLists(corners, 3), curves };
  const parents = new Int32Array(4 * cellCount).map((_, child) => child >> 2);
  // The child at corner i has half of the parent's side i - 1, then half of its side i.
  return assembleChildren(mesh, draft, parents, (child, local) => ((child & 3) + local + 2) % 3);
}
