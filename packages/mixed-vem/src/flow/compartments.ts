import type { MixedVEMSpaces } from '../spaces/spaces.js';

/** The connected parts of a mesh. */
export interface Compartments {
  readonly ofCell: Int32Array;
  readonly areas: readonly number[];
  /** Whether no edge of the part has a given pressure. Its rates must then balance. */
  readonly isClosed: readonly boolean[];
}

export function findCompartments(
  { mesh, elements, boundary }: MixedVEMSpaces,
  hasPressure: readonly boolean[],
): Compartments {
  const { cellVertexStart, cellFacets, facetCells } = mesh;
  const ofCell = new Int32Array(mesh.cellCount).fill(-1);
  const areas: number[] = [];
  for (let seed = 0; seed < ofCell.length; seed++) {
    if (ofCell[seed] >= 0) continue;
    const part = areas.push(0) - 1;
    const reached = [seed];
    ofCell[seed] = part;
    for (const cell of reached) {
      areas[part] += elements[cell].polygon.area;
      for (let at = cellVertexStart[cell]; at < cellVertexStart[cell + 1]; at++) {
        const other = facetCells[2 * cellFacets[at]] + facetCells[2 * cellFacets[at] + 1] - cell;
        if (other < 0 || ofCell[other] >= 0) continue;
        ofCell[other] = part;
        reached.push(other);
      }
    }
  }
  const isClosed = areas.map(() => true);
  boundary.forEach(({ cell }, b) => {
    if (hasPressure[b]) isClosed[ofCell[cell]] = false;
  });
  return { ofCell, areas, isClosed };
}
