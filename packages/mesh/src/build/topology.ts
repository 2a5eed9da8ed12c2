import { solidKind } from '../geometry/solid.js';
import type { VertexLists } from '../types.js';
import { edgeKey } from './groups.js';

export interface Topology {
  readonly cellFacetStart: Int32Array;
  readonly cellFacets: Int32Array;
  readonly facetVertexStart: Int32Array;
  readonly facetVertices: Int32Array;
  readonly facetCells: Int32Array;
}

/** Called for a facet that three cells have, or that two have on the same side. It must throw. */
export type Conflict = (cells: number[], facet: ArrayLike<number>) => never;

/** Writes the vertices of a cell's facet, outward, and returns their number. */
function localFacet(dimension: number, cells: VertexLists, cell: number, local: number, out: Int32Array): number {
  const first = cells.start[cell];
  const count = cells.start[cell + 1] - first;
  if (dimension < 3) {
    out[0] = cells.vertices[first + local];
    out[1] = cells.vertices[local + 1 < count ? first + local + 1 : first];
    return dimension;
  }
  const face = solidKind(count).faces[local];
  for (let i = 0; i < face.length; i++) out[i] = cells.vertices[first + face[i]];
  return face.length;
}

/** Each facet as seen from each cell, in buckets by its lowest vertex, so that pairing reads memory in order. */
interface HalfFacets {
  /** Where the bucket of each vertex starts. */
  readonly buckets: Int32Array;
  /**
   * For each: twice its number, plus 1 or 0 for the way round that the cell passes it;
   * then the vertices beside the lowest one, lower first (one in 1D and 2D, two in 3D).
   */
  readonly entries: Int32Array;
  readonly width: number;
}

/** Each loop over the cells is a function of its own, so that compiling one does not go stale at the next. */
function countEdges({ start, vertices }: VertexLists, buckets: Int32Array): void {
  for (let cell = 0; cell + 1 < start.length; cell++) {
    const end = start[cell + 1];
    for (let half = start[cell], a = vertices[end - 1]; half < end; half++) {
      const b = vertices[half];
      buckets[(a < b ? a : b) + 2]++;
      a = b;
    }
  }
}

function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

function fileEdges({ start, vertices }: VertexLists, buckets: Int32Array, entries: Int32Array): void {
  for (let cell = 0; cell + 1 < start.length; cell++) {
    const end = start[cell + 1];
    for (let half = start[cell]; half < end; half++) {
      const a = vertices[half];
      const b = vertices[half + 1 < end ? half + 1 : start[cell]];
      const entry = 2 * buckets[(b < a ? b : a) + 1]++;
      entries[entry] = b < a ? 2 * half + 1 : 2 * half;
      entries[entry + 1] = b < a ? a : b;
    }
  }
}

function halfFacets(dimension: number, vertexCount: number, cells: VertexLists, start: Int32Array): HalfFacets {
  const width = Math.max(2, dimension);
  const buckets = new Int32Array(vertexCount + 2);
  const entries = new Int32Array(width * start[start.length - 1]);
  if (dimension === 2) {
    countEdges(cells, buckets);
    accumulate(buckets);
    fileEdges(cells, buckets, entries);
    return { buckets, entries, width };
  }
  const corners = new Int32Array(4);
  for (const counting of [true, false]) {
    for (let cell = 0; cell + 1 < start.length; cell++) {
      for (let half = start[cell]; half < start[cell + 1]; half++) {
        const n = localFacet(dimension, cells, cell, half - start[cell], corners);
        let at = 0;
        for (let i = 1; i < n; i++) if (corners[i] < corners[at]) at = i;
        if (counting) {
          buckets[corners[at] + 2]++;
          continue;
        }
        const entry = width * buckets[corners[at] + 1]++;
        const after = corners[at + 1 < n ? at + 1 : 0];
        const before = corners[at > 0 ? at - 1 : n - 1];
        entries[entry] = 2 * half + (n === 1 ? half - start[cell] : Number(after < before));
        entries[entry + width - 1] = Math.max(after, before);
        entries[entry + 1] = Math.min(after, before);
      }
    }
    if (counting) accumulate(buckets);
  }
  return { buckets, entries, width };
}

/** Buckets up to this size are searched; larger ones are indexed, which keeps the time linear whatever the valence. */
const SMALL_BUCKET = 96;

/** For each half facet, the earlier one that it pairs with, or -1. */
function pairUp({ buckets, entries, width }: HalfFacets, conflict: (halves: number[]) => never): Int32Array {
  const mates = new Int32Array(entries.length / width).fill(-1);
  for (let vertex = 0; vertex + 2 < buckets.length; vertex++) {
    const first = width * buckets[vertex];
    const end = width * buckets[vertex + 1];
    const index = end - first > width * SMALL_BUCKET ? new Map<number, number>() : undefined;
    for (let i = first; i < end; i += width) {
      const second = entries[i + 1];
      const third = entries[i + width - 1];
      let j = index ? (index.get(edgeKey(second, third)) ?? i) : first;
      while (entries[j + 1] !== second || entries[j + width - 1] !== third) j += width;
      if (j === i) {
        index?.set(edgeKey(second, third), i);
        continue;
      }
      const half = entries[i] >> 1;
      // An entry that has its pair is stored as its complement.
      if (entries[j] < 0) conflict([~entries[j] >> 1, mates.indexOf(~entries[j] >> 1), half]);
      if (((entries[i] ^ entries[j]) & 1) === 0) conflict([entries[j] >> 1, half]);
      mates[half] = entries[j] >> 1;
      entries[j] = ~entries[j];
    }
  }
  return mates;
}

function countUnpaired(mates: Int32Array): number {
  let count = 0;
  for (let half = 0; half < mates.length; half++) count += mates[half] >>> 31;
  return count;
}

/** Turns the mates in `cellFacets` into the numbers of edges, and fills in the edges' vertices and cells. */
function numberEdges({ start, vertices }: VertexLists, topology: Topology): Topology {
  const { cellFacets, facetVertexStart, facetVertices, facetCells } = topology;
  for (let cell = 0, facet = 0; cell + 1 < start.length; cell++) {
    const end = start[cell + 1];
    for (let half = start[cell]; half < end; half++) {
      const mate = cellFacets[half];
      if (mate >= 0) {
        cellFacets[half] = cellFacets[mate];
        facetCells[2 * cellFacets[mate] + 1] = cell;
        continue;
      }
      facetVertices[2 * facet] = vertices[half];
      facetVertices[2 * facet + 1] = vertices[half + 1 < end ? half + 1 : start[cell]];
      facetCells[2 * facet] = cell;
      cellFacets[half] = facet++;
      facetVertexStart[facet] = 2 * facet;
    }
  }
  return topology;
}

/** The facets of positively oriented cells, numbered as the cells first meet them. */
export function buildTopology(
  dimension: number,
  vertexCount: number,
  cells: VertexLists,
  conflict: Conflict,
): Topology {
  const cellCount = cells.start.length - 1;
  const cellFacetStart = dimension < 3 ? cells.start : new Int32Array(cellCount + 1);
  for (let cell = 0; dimension === 3 && cell < cellCount; cell++) {
    cellFacetStart[cell + 1] = cellFacetStart[cell] + solidKind(cells.start[cell + 1] - cells.start[cell]).faces.length;
  }
  const corners = new Int32Array(4);
  const cellFacets = pairUp(halfFacets(dimension, vertexCount, cells, cellFacetStart), (halves) => {
    const owners = halves.map((half) => cellFacetStart.findIndex((start) => start > half) - 1);
    const count = localFacet(dimension, cells, owners[0], halves[0] - cellFacetStart[owners[0]], corners);
    return conflict(owners, corners.subarray(0, count));
  });
  const facetCount = countUnpaired(cellFacets);
  const facetCells = new Int32Array(2 * facetCount).fill(-1);
  const facetVertexStart = new Int32Array(facetCount + 1);
  const facetVertices = new Int32Array(
    (dimension === 3 && cells.vertices.length > 4 * cellCount ? 4 : dimension) * facetCount,
  );
  if (dimension === 2)
    return numberEdges(cells, { cellFacetStart, cellFacets, facetVertexStart, facetVertices, facetCells });
  let filled = 0;
  for (let cell = 0, facet = 0; cell < cellCount; cell++) {
    for (let half = cellFacetStart[cell]; half < cellFacetStart[cell + 1]; half++) {
      const mate = cellFacets[half];
      if (mate >= 0) {
        cellFacets[half] = cellFacets[mate];
        facetCells[2 * cellFacets[mate] + 1] = cell;
        continue;
      }
      const count = localFacet(dimension, cells, cell, half - cellFacetStart[cell], corners);
      for (let i = 0; i < count; i++) facetVertices[filled++] = corners[i];
      cellFacets[half] = facet;
      facetCells[2 * facet] = cell;
      facetVertexStart[++facet] = filled;
    }
  }
  return { cellFacetStart, cellFacets, facetVertexStart, facetVertices: facetVertices.subarray(0, filled), facetCells };
}
