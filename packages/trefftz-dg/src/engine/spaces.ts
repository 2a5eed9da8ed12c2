import { Phase, type WorkOptions } from '@undula/base';
import type { Mesh } from '@undula/mesh';
import { CellSpace, type Side } from './cell-space.js';
import { cellCenter, vertexPosition, verticesOfFacet } from './geometry.js';
import { type TrefftzOperator, traceLength } from './operator.js';

export interface Spaces {
  readonly sides: readonly (readonly Side[])[];
  readonly ofCell: readonly CellSpace[];
  /** By cell: a number that congruent cells have in common, or -1 for a cell like no other. */
  readonly shape: Int32Array;
  /** Each cell's first unknown, and then their number. */
  readonly start: Int32Array;
}

/** In the order of each cell's facets, so that congruent cells list theirs alike. */
function cellSides({ mesh, faces }: TrefftzOperator): Side[][] {
  const faceAt = new Int32Array(2 * mesh.facetCount);
  faces.forEach(({ facet, first, second }, index) => {
    if (second >= 0) faceAt.fill(index, 2 * facet, 2 * facet + 2);
    else faceAt[2 * facet + (mesh.facetCells[2 * facet] === first ? 0 : 1)] = index;
  });
  return Array.from({ length: mesh.cellCount }, (_, cell) => {
    let next = 0;
    return Array.from(mesh.cellFacets.subarray(mesh.cellFacetStart[cell], mesh.cellFacetStart[cell + 1]), (facet) => {
      const faceIndex = faceAt[2 * facet + (mesh.facetCells[2 * facet] === cell ? 0 : 1)];
      const face = faces[faceIndex];
      const start = next;
      next += 2 * traceLength(face);
      return { face, faceIndex, sign: face.first === cell ? 1 : -1, start };
    });
  });
}

/** Equal for cells that are translates to within the rounding of their coordinates. */
function shapeKey(mesh: Mesh, cell: number, sides: readonly Side[], quantum: number): string | undefined {
  const { dimension, vertices, cellCenters } = mesh;
  // Far smaller cells differ by more than rounding of their own size, even if their coordinates round alike.
  if (mesh.cellDiameters[cell] < 1e9 * quantum || mesh.curvedCells.has(cell)) return undefined;
  const parts: (number | string)[] = [];
  for (const { face, sign } of sides) {
    if (mesh.curves.has(face.facet)) return undefined;
    parts.push(sign * face.rule.count, face.impedance.map((eta) => eta.toPrecision(12)).join());
    for (let at = mesh.facetVertexStart[face.facet]; at < mesh.facetVertexStart[face.facet + 1]; at++) {
      for (let axis = 0; axis < dimension; axis++) {
        const offset = vertices[mesh.facetVertices[at] * dimension + axis] - cellCenters[cell * dimension + axis];
        parts.push(Math.round(offset / quantum + 0.118));
      }
    }
  }
  return parts.join();
}

/** As `shapeKey`, whichever way the sides are numbered and turned. */
function outlineKey(mesh: Mesh, cell: number, sides: readonly Side[], quantum: number): string {
  const center = cellCenter(mesh, cell);
  const corner = (vertex: number): string =>
    vertexPosition(mesh, vertex)
      .map((x, axis) => Math.round((x - center[axis]) / quantum + 0.118))
      .join();
  const side = ({ face }: Side): string =>
    `${face.rule.count} ${face.impedance.map((eta) => eta.toPrecision(12))} ${Array.from(verticesOfFacet(mesh, face.facet), corner).sort()}`;
  return sides.map(side).sort().join();
}

/** With fewer, a QR is quicker than the search for one to borrow. */
const MANY_FUNCTIONS = 64;

export async function buildSpaces(operator: TrefftzOperator, work: WorkOptions): Promise<Spaces> {
  const phase = Phase.start('bases', work);
  const { mesh, cells, filter } = operator;
  const sides = cellSides(operator);
  const quantum = 2 ** -45 * Math.max(...mesh.lower.map(Math.abs), ...mesh.upper.map(Math.abs));
  const firstOfShape = new Map<string, number>();
  const ofOutline = new Map<string, CellSpace>();
  const ofCell: CellSpace[] = [];
  const shape = new Int32Array(mesh.cellCount).fill(-1);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const original = operator.translateOf?.[cell] ?? cell;
    if (original < cell) {
      ofCell.push(new CellSpace(cells[cell], sides[cell], filter, ofCell[original]));
      continue;
    }
    const geometry = cells[cell].key === undefined ? undefined : shapeKey(mesh, cell, sides[cell], quantum);
    const key = geometry && `${cells[cell].key} ${geometry}`;
    const twin = key === undefined ? undefined : firstOfShape.get(key);
    if (twin === undefined) {
      const outline =
        key &&
        cells[cell].size >= MANY_FUNCTIONS &&
        `${cells[cell].key} ${outlineKey(mesh, cell, sides[cell], quantum)}`;
      const like = outline ? ofOutline.get(outline) : undefined;
      ofCell.push(new CellSpace(cells[cell], sides[cell], filter, like));
      if (outline && !like) ofOutline.set(outline, ofCell[cell]);
      if (key !== undefined) firstOfShape.set(key, cell);
    } else {
      ofCell.push(ofCell[twin]);
      shape[cell] = shape[twin] = twin;
    }
    if (phase.due) await phase.report(cell / mesh.cellCount);
  }
  phase.finish();
  const start = new Int32Array(mesh.cellCount + 1);
  for (const [cell, { size }] of ofCell.entries()) start[cell + 1] = start[cell] + size;
  return { sides, ofCell, shape, start };
}
