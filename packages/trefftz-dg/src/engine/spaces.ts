import { Phase } from '@undula/base';
import { parallelFor } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { CellSpace, type Side, type SpaceData, traceColumns } from './cell-space.js';
import { cellCenter, vertexPosition, verticesOfFacet } from './geometry.js';
import { commonArrays, FLOPS_PER_SECOND, type Work } from './jobs.js';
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

/** By cell: the first that is just like it, and the one whose orthonormalisation it takes. Either may be itself. */
function findKin({ mesh, cells, translateOf }: TrefftzOperator, sides: readonly Side[][]): [Int32Array, Int32Array] {
  const quantum = 2 ** -45 * Math.max(...mesh.lower.map(Math.abs), ...mesh.upper.map(Math.abs));
  const firstOfKey = new Map<string, number>();
  const firstWith = (key: string, cell: number): number => {
    if (!firstOfKey.has(key)) firstOfKey.set(key, cell);
    return firstOfKey.get(key) as number;
  };
  const twins = Int32Array.from(cells.keys());
  const lenders = twins.slice();
  cells.forEach(({ key, size }, cell) => {
    const original = translateOf?.[cell] ?? cell;
    lenders[cell] = lenders[original];
    const geometry = original === cell && key !== undefined && shapeKey(mesh, cell, sides[cell], quantum);
    if (!geometry) return;
    twins[cell] = firstWith(`shape ${key} ${geometry}`, cell);
    if (twins[cell] < cell) lenders[cell] = lenders[twins[cell]];
    else if (size >= MANY_FUNCTIONS)
      lenders[cell] = firstWith(`outline ${key} ${outlineKey(mesh, cell, sides[cell], quantum)}`, cell);
  });
  return [twins, lenders];
}

export async function buildSpaces(operator: TrefftzOperator, work: Work): Promise<Spaces> {
  const phase = Phase.start('bases', work);
  const { cells, filter, worker } = operator;
  const sides = cellSides(operator);
  const [twins, lenders] = findKin(operator, sides);
  const distinct = [...cells.keys()].filter((cell) => twins[cell] === cell);
  const traceNumbers = (cell: number): number =>
    cells[cell].size * traceColumns(sides[cell]) * (cells[cell].complex ? 2 : 1);
  const made = new Map<number, { data: SpaceData; space: CellSpace }>();
  for (const borrows of [false, true]) {
    const batch = distinct.filter((cell) => lenders[cell] < cell === borrows);
    const rooms = commonArrays(batch.map(traceNumbers), work);
    const orders = batch.map((cell, i) => ({
      recipe: cells[cell].recipe,
      sides: sides[cell],
      room: rooms[i],
      like: made.get(lenders[cell])?.data,
    }));
    await parallelFor(worker, 'makeSpaces', {
      count: batch.length,
      input: { orders, filter },
      threads: work.threads,
      expectedSeconds:
        batch.reduce((sum, cell) => sum + traceNumbers(cell) * (3 * cells[cell].size + 150), 0) / FLOPS_PER_SECOND,
      phase,
      progress: () => made.size / distinct.length,
      onResult: (data, i) =>
        made.set(batch[i], { data, space: new CellSpace(data, orders[i], cells[batch[i]].complex) }),
    });
  }
  phase.finish();
  const ofCell = Array.from(twins, (twin) => made.get(twin)?.space as CellSpace);
  const shape = new Int32Array(cells.length).fill(-1);
  const start = new Int32Array(cells.length + 1);
  twins.forEach((twin, cell) => {
    if (twin < cell) shape[cell] = shape[twin] = twin;
    start[cell + 1] = start[cell] + ofCell[cell].size;
  });
  return { sides, ofCell, shape, start };
}
