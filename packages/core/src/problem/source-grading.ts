import type { Mesh } from '@undula/mesh';
import { refineMesh } from '@undula/mesh/on-demand';

/** A cell may be this many times as wide as it is far from the source's mirror image. */
const WIDTH_PER_DISTANCE = 1.5;
const MOST_LEVELS = 20;

/** The distance from a point to the chord of the nearest boundary facet. */
function gapToBoundary({ facetCount, facetCells, facetVertices, vertices }: Mesh, [x, y]: readonly number[]): number {
  let gap = Infinity;
  for (let facet = 0; facet < facetCount; facet++) {
    if (facetCells[2 * facet + 1] >= 0) continue;
    const [from, to] = [2 * facetVertices[2 * facet], 2 * facetVertices[2 * facet + 1]];
    const [dx, dy] = [vertices[to] - vertices[from], vertices[to + 1] - vertices[from + 1]];
    const [px, py] = [x - vertices[from], y - vertices[from + 1]];
    const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy)));
    gap = Math.min(gap, Math.hypot(px - along * dx, py - along * dy));
  }
  return gap;
}

/**
 * In 2D, halves the cells around each point source that is close to the boundary, down to the size of the gap.
 * Taking out the source's own singularity leaves that of its mirror image, just outside.
 */
export async function gradeTowardSources(
  start: Mesh,
  sources: readonly { readonly at: readonly number[] }[],
): Promise<Mesh> {
  let mesh = start;
  for (let level = 0; level < MOST_LEVELS && mesh.dimension === 2 && sources.length > 0; level++) {
    const { cellCenters, cellDiameters } = mesh;
    const wide = new Set<number>();
    for (const { at } of sources) {
      const gap = gapToBoundary(mesh, at);
      // A source on the boundary is its own image.
      if (gap < 1e-9 * start.cellDiameters[0]) continue;
      cellDiameters.forEach((diameter, cell) => {
        const distance = Math.hypot(cellCenters[2 * cell] - at[0], cellCenters[2 * cell + 1] - at[1]);
        if (diameter > WIDTH_PER_DISTANCE * (distance + gap)) wide.add(cell);
      });
    }
    if (wide.size === 0) break;
    mesh = (await refineMesh(mesh, [...wide])).mesh;
  }
  return mesh;
}
