import { barycentricGradients, type Mesh, type TentMesh, vertexStars, visitTents } from '@undula/mesh';
import { BlockBuilder, type Layout, type Site } from './block.js';

export interface TentLayout extends Layout {
  /** Tent i has the elements from `tentStart[i]` up to `tentStart[i + 1]`. */
  readonly tentStart: Int32Array;
}

/** `other` counts among the sites of the vertex, and is -1 on the boundary. */
interface Wall {
  readonly cell: number;
  readonly side: number;
  readonly other: number;
}

interface TentSite extends Site {
  readonly walls: Wall[];
}

/** The cells around a vertex, in groups that no interface divides. */
function sitesAt(mesh: Mesh, vertex: number, isInterface: Uint8Array, groupOf: Int32Array): TentSite[] {
  const { dimension: n, vertices, cellFacets, facetCells, facetVertices } = mesh;
  const { cellStart, cells, neighborStart, neighbors } = vertexStars(mesh);
  const center = Array.from(vertices.subarray(n * vertex, n * vertex + n));
  let radius = 0;
  for (let edge = neighborStart[vertex]; edge < neighborStart[vertex + 1]; edge++) {
    let squared = 0;
    for (let axis = 0; axis < n; axis++) squared += (vertices[n * neighbors[edge] + axis] - center[axis]) ** 2;
    radius = Math.max(radius, Math.sqrt(squared));
  }
  const star = cells.subarray(cellStart[vertex], cellStart[vertex + 1]);
  for (const cell of star) groupOf[cell] = -1;
  const groups: { cells: number[]; sides: number[] }[] = [];
  for (const seed of star) {
    if (groupOf[seed] >= 0) continue;
    const group = { cells: [seed], sides: [] as number[] };
    groupOf[seed] = groups.push(group) - 1;
    for (const cell of group.cells) {
      for (let i = 0; i <= n; i++) {
        const facet = cellFacets[(n + 1) * cell + i];
        const first = n * facet;
        if (
          facetVertices[first] !== vertex &&
          facetVertices[first + (n >> 1)] !== vertex &&
          facetVertices[first + n - 1] !== vertex
        )
          continue;
        const side = 2 * facet + Number(facetCells[2 * facet] !== cell);
        const neighbour = facetCells[side ^ 1];
        if (neighbour < 0 || isInterface[facet]) group.sides.push(side);
        else if (groupOf[neighbour] < 0) {
          groupOf[neighbour] = groupOf[seed];
          group.cells.push(neighbour);
        }
      }
    }
  }
  return groups.map(({ cells: members, sides }, index) => {
    const walls = sides.map((side) => {
      const neighbour = facetCells[side ^ 1];
      return { cell: facetCells[side], side, other: neighbour < 0 ? -1 : groupOf[neighbour] };
    });
    return { center, radius, height: 0, cells: members, walls: walls.filter(({ other }) => other !== index) };
  });
}

/** A tent is one element, or one for each material that it covers. */
export function tentLayout(tents: TentMesh, isInterface: Uint8Array): TentLayout {
  const { mesh } = tents;
  const { dimension: n, cellVertices, vertexCount, cellCount } = mesh;
  const gradients = barycentricGradients(mesh);
  const groupOf = new Int32Array(cellCount);
  const sites: TentSite[] = [];
  const siteStart = new Int32Array(vertexCount + 1);
  for (let vertex = 0; vertex < vertexCount; vertex++)
    siteStart[vertex + 1] = sites.push(...sitesAt(mesh, vertex, isInterface, groupOf));

  const builder = new BlockBuilder(cellCount);
  const tentStart = new Int32Array(tents.count + 1);
  const planes = new Float64Array(8);
  const planesOver = (cell: number, tent: number, front: Float64Array): Float64Array => {
    planes.fill(0);
    planes[0] = tents.bottom[tent];
    planes[4] = tents.top[tent];
    for (let corner = (n + 1) * cell; corner < (n + 1) * (cell + 1); corner++) {
      if (cellVertices[corner] === tents.vertex[tent]) continue;
      for (let axis = 0; axis < n; axis++) {
        planes[1 + axis] += (front[cellVertices[corner]] - planes[0]) * gradients[n * corner + axis];
        planes[5 + axis] += (front[cellVertices[corner]] - planes[4]) * gradients[n * corner + axis];
      }
    }
    return planes;
  };
  visitTents(tents, (tent, front) => {
    const vertex = tents.vertex[tent];
    for (let site = siteStart[vertex]; site < siteStart[vertex + 1]; site++) {
      builder.addElement(site, (tents.bottom[tent] + tents.top[tent]) / 2);
      for (const cell of sites[site].cells) builder.addPrism(cell, planesOver(cell, tent, front));
      for (const { cell, side, other } of sites[site].walls)
        builder.addFace(side, other < 0 ? -1 : tentStart[tent] + other, planesOver(cell, tent, front));
    }
    tentStart[tent + 1] = builder.elementCount;
  });
  return { block: builder.finish(tents.duration), sites, tentStart };
}
