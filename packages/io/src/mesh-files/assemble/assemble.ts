import { InputError } from '@undula/base';
import { createMesh, type Mesh, type MeshInput, type VertexLists } from '@undula/mesh';
import type { Elements, RawMesh } from '../raw-mesh.js';
import { CornerSets, selectLists } from './corner-sets.js';
import { curvedCells } from './curved-cells.js';
import { curvedEdges } from './curved-edges.js';
import { cellDimension, flatten } from './flatten.js';
import { boundariesOf, matchFacets, namedGroups, warnOfUnusedNames } from './groups.js';

function cornersOf(elements: Elements): VertexLists {
  const { count, start, nodes, types } = elements;
  const lists = { start: start.subarray(0, count + 1), vertices: nodes.subarray(0, start[count]) };
  if (types.every(({ order }) => order === 1)) return lists;
  return selectLists(
    lists,
    count,
    (element) => element,
    (element) => elements.typeOf(element).cornerCount,
  );
}

/** Which elements become cells and facets. Where a part is absent, they all do, in order. */
interface Selection {
  readonly cellOf?: Int32Array;
  readonly elementOf?: Int32Array;
  /** For each element that may be a facet, the first that is the same one, or -1 if it is on no cell. */
  readonly matches?: Int32Array;
}

/**
 * Leaves out repeated cells and stray facets, if there are any. MSH 2.2 lists a cell once for each of its groups, and
 * pieces repeat their neighbours' cells as ghosts.
 */
function weed(dimension: number, cells: VertexLists, facets: VertexLists, nodeCount: number): Selection | undefined {
  const { firsts } = new CornerSets(cells);
  const elementOf = firsts.filter((first, element) => first === element);
  const matches = matchFacets(dimension, cells, facets, nodeCount);
  if (elementOf.length === firsts.length && !matches.includes(-1)) return undefined;
  const cellOf = new Int32Array(firsts.length);
  for (let element = 0, next = 0; element < firsts.length; element++) {
    cellOf[element] = firsts[element] === element ? next++ : cellOf[firsts[element]];
  }
  return { cellOf, elementOf, matches };
}

/** Gmsh's coarse high-order meshes often have folded cells, which it can mend. */
function createExplainingCurves(input: MeshInput): Mesh {
  try {
    return createMesh(input);
  } catch (error) {
    const isCurved = Boolean(input.curves?.length || input.curvedCells?.size);
    if (!(isCurved && error instanceof InputError && error.code === 'degenerate-cell')) throw error;
    throw error.with({ fix: `${error.fix ?? ''} Gmsh mends folded high-order cells with -optimize_ho.`.trim() });
  }
}

/** The mesh that a file describes. Warnings are added to `raw`. */
export function assembleMesh(raw: RawMesh): Mesh {
  const dimension = cellDimension(raw);
  const vertices = flatten(raw, dimension);
  const { tags, count } = raw.elements[dimension];
  const [cells, facets] = [cornersOf(raw.elements[dimension]), cornersOf(raw.elements[dimension - 1])];
  warnOfUnusedNames(raw, dimension);
  const build = ({ cellOf, elementOf, matches }: Selection): Mesh => {
    const cellCount = elementOf?.length ?? count;
    const element = (cell: number): number => elementOf?.[cell] ?? cell;
    return createExplainingCurves({
      dimension,
      vertices,
      cells: elementOf ? selectLists(cells, cellCount, element) : cells,
      boundaries: boundariesOf(raw, dimension, facets, matches),
      regions: namedGroups(raw, dimension, cellOf),
      curves: dimension === 2 ? curvedEdges(raw, vertices, matches) : undefined,
      curvedCells: dimension === 3 ? curvedCells(raw, cellCount, element) : undefined,
      cellTags: elementOf ? Float64Array.from(elementOf, (kept) => tags[kept]) : tags,
    });
  };
  // Few files need weeding, and `createMesh` refuses all that do, so the search is made only then.
  try {
    return build({});
  } catch (error) {
    const selection = error instanceof InputError && weed(dimension, cells, facets, vertices.length / dimension);
    if (!selection) throw error;
    return build(selection);
  }
}
