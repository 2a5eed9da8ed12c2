import { InputError } from '@undula/base';
import { formatPoint } from '../geometry/scale.js';
import type { Mesh } from '../mesh.js';
import type { Curve, VertexLists } from '../types.js';
import { assemble, type Draft, packLists, topologyOf } from './assemble.js';
import { checkCurve, orientCells } from './check-cells.js';
import { EdgeCurves } from './edge-curves.js';
import { indexGroup } from './groups.js';
import { adoptHangingVertices, checkOutline } from './outline.js';

/** Values by name, as a map or a plain object. */
export type Named<T> = ReadonlyMap<string, T> | Readonly<Record<string, T>>;

/** What `createMesh` takes. Vertices and cells are numbered from 0. */
export interface MeshInput {
  readonly dimension: number;
  /** Interleaved, or one list per vertex. */
  readonly vertices: ArrayLike<number> | readonly (readonly number[])[];
  /** Intervals; polygons; or tetrahedra and hexahedra in Gmsh's order. Either orientation will do. */
  readonly cells: readonly ArrayLike<number>[] | VertexLists;
  /** Groups of facets, each facet given by its vertices in any order. */
  readonly boundaries?: Named<readonly ArrayLike<number>[] | VertexLists>;
  /** Groups of cells. */
  readonly regions?: Named<ArrayLike<number>>;
  /** Curved edges, in 2D. */
  readonly curves?: readonly { readonly vertices: readonly [number, number]; readonly curve: Curve }[];
  /**
   * All the nodes of curved 3D cells, by cell, interleaved: the equispaced lattice (i, j, k) with i fastest, whose axes
   * run from vertex 0 to vertices 1, 2 and 3 of a tetrahedron, or 1, 3 and 4 of a hexahedron.
   */
  readonly curvedCells?: ReadonlyMap<number, Float64Array>;
  /** The numbers by which messages call the cells. */
  readonly cellTags?: ArrayLike<number>;
}

function invalid(reason: string): InputError {
  return new InputError('invalid-mesh', reason);
}

function entriesOf<T>(named: Named<T> = {}): [string, T][] {
  return named instanceof Map ? [...named] : Object.entries(named);
}

function readVertices({ dimension, vertices }: MeshInput): Float64Array {
  if (Array.isArray(vertices) && typeof vertices[0] === 'object') {
    const wrong = vertices.findIndex((point) => point?.length !== dimension);
    if (wrong >= 0) throw invalid(`Vertex ${wrong} does not have ${dimension} coordinates.`);
    return new Float64Array(vertices.flat());
  }
  if (vertices.length % dimension !== 0)
    throw invalid(`${vertices.length} numbers are not a list of vertices with ${dimension} coordinates each.`);
  return new Float64Array(vertices as ArrayLike<number>);
}

/** A checked copy. `describe` names list i in a message, and `allows` says which lengths are right. */
function readLists(
  lists: readonly ArrayLike<number>[] | VertexLists,
  vertexCount: number,
  allows: (length: number) => boolean,
  describe: (i: number) => string,
  expected: string,
): VertexLists {
  const packed = 'start' in lists;
  const { start, vertices } = packed
    ? { start: new Int32Array(lists.start), vertices: new Int32Array(lists.vertices) }
    : packLists(lists);
  const end = start[start.length - 1];
  if (start[0] !== 0 || end > vertices.length)
    throw invalid('Packed lists must start at 0 and end within their vertices.');
  for (let i = 0; i + 1 < start.length; i++) {
    if (!allows(start[i + 1] - start[i]))
      throw invalid(`${describe(i)} has ${start[i + 1] - start[i]} vertices, but needs ${expected}.`);
    for (let j = start[i]; j < start[i + 1]; j++) {
      const vertex = packed ? vertices[j] : lists[i][j - start[i]];
      if (vertex === vertices[j] && vertex >= 0 && vertex < vertexCount) continue;
      throw invalid(`${describe(i)} has vertex ${vertex}, but the vertices are numbered 0 to ${vertexCount - 1}.`);
    }
  }
  return { start, vertices: vertices.subarray(0, end) };
}

function checkCoordinates({ dimension, vertices, cells, cellTags }: Draft): void {
  for (let i = 0; i < vertices.length; i++) {
    if (Math.abs(vertices[i]) < 1e100) continue;
    const vertex = Math.floor(i / dimension);
    const use = cells.vertices.indexOf(vertex);
    if (use < 0) continue;
    const cell = cells.start.findIndex((start) => start > use) - 1;
    const point = formatPoint(vertices.subarray(dimension * vertex, dimension * (vertex + 1)));
    throw invalid(`Cell ${cellTags?.[cell] ?? cell} has a vertex at ${point}, which is no usable position.`);
  }
}

function readDraft(input: MeshInput): Draft {
  const { dimension, cellTags } = input;
  if (dimension !== 1 && dimension !== 2 && dimension !== 3)
    throw invalid(`The dimension must be 1, 2 or 3, not ${dimension}.`);
  const vertices = readVertices(input);
  const vertexCount = vertices.length / dimension;
  const isCell = (n: number): boolean => (dimension === 1 ? n === 2 : dimension === 2 ? n >= 3 : n === 4 || n === 8);
  const cellNeeds = ['2', '3 or more', '4 (a tetrahedron) or 8 (a hexahedron)'][dimension - 1];
  const cells = readLists(input.cells, vertexCount, isCell, (i) => `Cell ${cellTags?.[i] ?? i}`, cellNeeds);
  const cellCount = cells.start.length - 1;
  if (cellCount === 0) throw invalid('The mesh has no cells.');
  const isFacet = (n: number): boolean => n === dimension || (dimension === 3 && n === 4);
  const boundaries = new Map<string, VertexLists>();
  for (const [name, lists] of entriesOf(input.boundaries)) {
    boundaries.set(
      name,
      readLists(lists, vertexCount, isFacet, () => `A facet of "${name}"`, ['1', '2', '3 or 4'][dimension - 1]),
    );
  }
  const curves = new EdgeCurves();
  const curvedCells = new Map(input.curvedCells);
  if (curvedCells.size > 0 && dimension !== 3)
    throw invalid('Only 3D meshes have "curvedCells". In 2D, give "curves".');
  indexGroup([...curvedCells.keys()], cellCount, 'The list of curved cells', 'cell');
  const draft: Draft = {
    dimension,
    vertices,
    cells,
    boundaries,
    regions: new Map(entriesOf(input.regions)),
    curves,
    curvedCells,
    cellTags,
  };
  checkCoordinates(draft);
  for (const { vertices: ends, curve } of input.curves ?? []) {
    indexGroup(ends, vertexCount, 'A curve', 'node');
    if (checkCurve(dimension, vertices, ends[0], ends[1], curve)) curves.set(ends[0], ends[1], curve);
  }
  return draft;
}

/**
 * Builds a mesh from vertices and cells, in linear time. Cells keep their order and are turned the positive way, unused
 * vertices are dropped, and in 2D a vertex that lies inside a neighbour's edge is added to that neighbour.
 * Degenerate, self-crossing and overlapping cells are refused.
 */
export function createMesh(input: MeshInput): Mesh {
  let draft = readDraft(input);
  orientCells(draft);
  let topology = topologyOf(draft);
  const joined = draft.dimension === 2 && adoptHangingVertices(draft, topology);
  if (joined) [draft, topology] = [joined, topologyOf(joined)];
  const mesh = assemble(draft, topology);
  checkOutline(mesh, draft);
  return mesh;
}
