import type { SlabMesh } from '@undula/mesh';
import { BlockBuilder, type Layout, type Site } from './block.js';

/** One slab of this height: a stack of elements on each cell, with a face wherever two neighbours overlap in time. */
export function slabLayout({ mesh, substeps }: Pick<SlabMesh, 'mesh' | 'substeps'>, height: number): Layout {
  const { dimension: n, cellCount, cellCenters, cellDiameters, cellFacetStart, cellFacets, facetCells } = mesh;
  const firstElement = new Int32Array(cellCount + 1);
  for (let cell = 0; cell < cellCount; cell++) firstElement[cell + 1] = firstElement[cell] + substeps[cell];
  const builder = new BlockBuilder(cellCount);
  const sites: Site[] = [];
  const between = (from: number, to: number): number[] => [from * height, 0, 0, 0, to * height, 0, 0, 0];
  for (let cell = 0; cell < cellCount; cell++) {
    const count = substeps[cell];
    const center = Array.from(cellCenters.subarray(n * cell, n * cell + n));
    sites.push({ center, radius: cellDiameters[cell] / 2, cells: [cell], height: height / count });
    for (let step = 0; step < count; step++) {
      const [from, to] = [step / count, (step + 1) / count];
      builder.addElement(cell, ((from + to) / 2) * height);
      builder.addPrism(cell, between(from, to));
      for (let i = cellFacetStart[cell]; i < cellFacetStart[cell + 1]; i++) {
        const side = 2 * cellFacets[i] + Number(facetCells[2 * cellFacets[i]] !== cell);
        const neighbour = facetCells[side ^ 1];
        if (neighbour < 0) {
          builder.addFace(side, -1, between(from, to));
          continue;
        }
        const theirs = substeps[neighbour];
        for (let k = Math.floor((step * theirs) / count); k * count < (step + 1) * theirs; k++)
          builder.addFace(
            side,
            firstElement[neighbour] + k,
            between(Math.max(from, k / theirs), Math.min(to, (k + 1) / theirs)),
          );
      }
    }
  }
  return { block: builder.finish(height), sites };
}
