import { InputError } from '@undula/base';
import { formatPoint } from '../geometry/scale.js';
import { Mesh } from '../mesh.js';
import type { CartesianGrid, Curve, VertexLists } from '../types.js';
import type { EdgeCurves } from './edge-curves.js';
import { indexGroup } from './groups.js';
import { buildTopology, type Topology } from './topology.js';

/** A mesh before it has facets. Its arrays pass to the mesh. */
export interface Draft {
  readonly dimension: 1 | 2 | 3;
  readonly vertices: Float64Array;
  readonly cells: VertexLists;
  readonly boundaries?: ReadonlyMap<string, VertexLists>;
  readonly regions?: ReadonlyMap<string, ArrayLike<number>>;
  readonly curves?: EdgeCurves;
  readonly curvedCells?: Map<number, Float64Array>;
  readonly grid?: CartesianGrid;
  readonly cellTags?: ArrayLike<number>;
}

export function packLists(lists: readonly ArrayLike<number>[]): VertexLists {
  const start = new Int32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++) start[i + 1] = start[i] + lists[i].length;
  const vertices = new Int32Array(start[lists.length]);
  for (let i = 0; i < lists.length; i++) {
    for (let j = 0; j < lists[i].length; j++) vertices[start[i] + j] = lists[i][j];
  }
  return { start, vertices };
}

/** Lists that all have the same length. */
export function uniformLists(vertices: Int32Array, length: number): VertexLists {
  const start = new Int32Array(vertices.length / length + 1);
  for (let i = 0; i < start.length; i++) start[i] = i * length;
  return { start, vertices };
}

export function listAt({ start, vertices }: VertexLists, i: number): Int32Array {
  return vertices.subarray(start[i], start[i + 1]);
}

export function meanPoint(
  { dimension, vertices }: Pick<Draft, 'dimension' | 'vertices'>,
  corners: ArrayLike<number>,
): number[] {
  const mean = new Array<number>(dimension).fill(0);
  for (let i = 0; i < corners.length; i++) {
    for (let axis = 0; axis < dimension; axis++) mean[axis] += vertices[dimension * corners[i] + axis] / corners.length;
  }
  return mean;
}

export function overlapError(draft: Draft, cells: number[], where: ArrayLike<number>): InputError {
  const tags = cells.map((cell) => draft.cellTags?.[cell] ?? cell);
  const subject =
    tags.length === 1 ? `Cell ${tags[0]} and another` : `Cells ${tags.slice(0, -1).join(', ')} and ${tags.at(-1)}`;
  return new InputError('overlapping-cells', `${subject} overlap at ${formatPoint(where)}.`, {
    fix: 'Remove repeated or folded cells, and cut overlapping shapes against each other (BooleanFragments in Gmsh) before meshing.',
  });
}

export function topologyOf(draft: Draft): Topology {
  return buildTopology(draft.dimension, draft.vertices.length / draft.dimension, draft.cells, (cells, facet) => {
    const error = overlapError(draft, cells, meanPoint(draft, facet));
    if (cells.length === 2) throw error;
    throw new InputError('non-manifold-mesh', `${error.reason} A facet can belong to two cells at most.`, {
      fix: error.fix,
    });
  });
}

function namedFacets(draft: Draft, topology: Topology): Map<string, Int32Array> {
  const groups = new Map<string, Int32Array>();
  if (!draft.boundaries?.size) return groups;
  const named = new Uint8Array(draft.vertices.length / draft.dimension);
  for (const { vertices } of draft.boundaries.values()) for (const vertex of vertices) named[vertex] = 1;
  const key = (corners: Int32Array): string => corners.slice().sort().join();
  const facets = { start: topology.facetVertexStart, vertices: topology.facetVertices };
  const facetCount = facets.start.length - 1;
  const byCorners = new Map<string, number>();
  for (let facet = 0; facet < facetCount; facet++) {
    let i = facets.start[facet];
    while (i < facets.start[facet + 1] && named[facets.vertices[i]]) i++;
    if (i === facets.start[facet + 1]) byCorners.set(key(listAt(facets, facet)), facet);
  }
  for (const [name, lists] of draft.boundaries) {
    const members = lists.start.subarray(1).map((_, i) => {
      const facet = byCorners.get(key(listAt(lists, i)));
      if (facet !== undefined) return facet;
      const reason = `The group "${name}" has a facet at ${formatPoint(meanPoint(draft, listAt(lists, i)))} that is no facet of any cell.`;
      throw new InputError('invalid-mesh', reason, {
        fix: 'Put every meshed part in a physical group, and embed inner curves and surfaces in the part around them.',
      });
    });
    groups.set(name, indexGroup(members, facetCount, `The group "${name}"`, 'facet'));
  }
  return groups;
}

/** The new number of each vertex, or -1 for one that no cell uses; undefined if all are used. */
function renumbering({ dimension, vertices, cells }: Draft): Int32Array | undefined {
  const numbers = new Int32Array(vertices.length / dimension).fill(-1);
  for (let i = 0; i < cells.vertices.length; i++) numbers[cells.vertices[i]] = 0;
  let used = 0;
  for (let vertex = 0; vertex < numbers.length; vertex++) if (numbers[vertex] === 0) numbers[vertex] = used++;
  return used < numbers.length ? numbers : undefined;
}

/** The mesh of valid, positively oriented cells. Unused vertices are dropped. */
export function assemble(draft: Draft, topology: Topology = topologyOf(draft)): Mesh {
  const { dimension, cells } = draft;
  const { facetVertices } = topology;
  const boundaries = namedFacets(draft, topology);
  const regions = new Map<string, Int32Array>();
  for (const [name, members] of draft.regions ?? []) {
    regions.set(name, indexGroup(members, cells.start.length - 1, `The region "${name}"`, 'cell'));
  }
  const curves = new Map<number, Curve>();
  for (let facet = 0; draft.curves?.size && 2 * facet < facetVertices.length; facet++) {
    const curve = draft.curves.get(facetVertices[2 * facet], facetVertices[2 * facet + 1]);
    if (curve) curves.set(facet, curve);
  }
  let { vertices } = draft;
  const numbers = renumbering(draft);
  if (numbers) {
    let kept = 0;
    for (let i = 0; i < vertices.length; i++)
      if (numbers[Math.floor(i / dimension)] >= 0) vertices[kept++] = vertices[i];
    vertices = vertices.slice(0, kept);
    for (const list of [cells.vertices, facetVertices])
      for (let i = 0; i < list.length; i++) list[i] = numbers[list[i]];
  }
  const { curvedCells = new Map(), grid } = draft;
  const lists = { vertices, cellVertexStart: cells.start, cellVertices: cells.vertices, ...topology, boundaries };
  return new Mesh({ dimension, lists, regions, curves, curvedCells, grid });
}
