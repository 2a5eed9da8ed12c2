import { assemble, type Draft, uniformLists } from '../build/assemble.js';
import { inheritGroups } from '../build/groups.js';
import { gridDraft } from '../generate/grid.js';
import { intervalOf } from '../locate/locator.js';
import { Mesh } from '../mesh.js';
import type { RefinedMesh } from './editor.js';

/**
 * Assembles children of the cells of `coarse`, with its names.
 * `parentFacet` tells which of its parent's local facets a child's local facet lies in, given that it lies in one.
 */
export function assembleChildren(
  coarse: Mesh,
  draft: Draft,
  parents: Int32Array,
  parentFacet: (child: number, local: number) => number = (_, local) => local,
): RefinedMesh {
  const fine = assemble({ ...draft, regions: inheritGroups(coarse.regions, parents, coarse.cellCount) });
  const facetParents = new Int32Array(fine.facetCount).fill(-1);
  for (let facet = 0; facet < fine.facetCount; facet++) {
    const cell = fine.facetCells[2 * facet];
    const other = fine.facetCells[2 * facet + 1];
    if (other >= 0 && parents[other] === parents[cell]) continue;
    const first = fine.cellFacetStart[cell];
    const local = parentFacet(cell, fine.cellFacets.indexOf(facet, first) - first);
    facetParents[facet] = coarse.cellFacets[coarse.cellFacetStart[parents[cell]] + local];
  }
  const boundaries = inheritGroups(coarse.boundaries, facetParents, coarse.facetCount);
  return { mesh: new Mesh({ ...fine, lists: { ...fine.lists, boundaries } }), parents };
}

/** The grid with these lines added, by axis. */
export function addGridLines(
  coarse: Mesh,
  old: readonly Float64Array[],
  added: readonly (readonly number[])[],
): RefinedMesh {
  const lines = old.map((axis, i) =>
    Float64Array.from([...axis, ...added[i]])
      .sort()
      .filter((value, j, all) => value !== all[j - 1]),
  );
  const [x, y = [0], z = [0]] = lines.map((axis, i) =>
    Array.from(axis.subarray(0, -1), (value) => intervalOf(old[i], value)),
  );
  const [row, layer] = [old[0].length - 1, (old[0].length - 1) * ((old[1]?.length ?? 2) - 1)];
  const parents = new Int32Array(x.length * y.length * z.length);
  let cell = 0;
  for (const k of z) for (const j of y) for (const i of x) parents[cell++] = i + row * j + layer * k;
  return assembleChildren(coarse, gridDraft(lines), parents);
}

/** The 1D mesh with vertices at these positions, ascending within each cell. */
export function cutIntervals(
  coarse: Mesh,
  positionsIn: (cell: number, left: number, right: number) => number[],
): RefinedMesh {
  const { cellVertices } = coarse;
  const vertices = Array.from(coarse.vertices);
  const ends: number[] = [];
  const parents: number[] = [];
  for (let cell = 0; cell < coarse.cellCount; cell++) {
    const [left, right] = [cellVertices[2 * cell], cellVertices[2 * cell + 1]];
    ends.push(left);
    parents.push(cell);
    for (const position of positionsIn(cell, vertices[left], vertices[right])) {
      ends.push(vertices.length, vertices.length);
      vertices.push(position);
      parents.push(cell);
    }
    ends.push(right);
  }
  if (coarse.grid) return addGridLines(coarse, coarse.grid.lines, [vertices.slice(coarse.vertexCount)]);
  const draft: Draft = {
    dimension: 1,
    vertices: Float64Array.from(vertices),
    cells: uniformLists(Int32Array.from(ends), 2),
  };
  return assembleChildren(coarse, draft, Int32Array.from(parents));
}
