import { InputError } from '@undula/base';
import { createMesh, type Mesh, type MeshInput, type VertexLists } from '@undula/mesh';
import type { Elements, RawMesh } from '../raw-mesh.js';
import { firstOfEach, selectLists } from './corner-sets.js';
import { curvedCells } from './curved-cells.js';
import { curvedEdges } from './curved-edges.js';
import { cellDimension, flatten } from './flatten.js';
import { boundariesOf, matchFacets, regionsOf, warnOfUnusedNames } from './groups.js';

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

interface DistinctCells {
  readonly cells: VertexLists;
  /** Both are absent when no cell is repeated. */
  readonly cellOf?: Int32Array;
  readonly elementOf?: Int32Array;
}

/** MSH 2.2 lists a cell once for each of its groups, and pieces repeat their neighbours' cells as ghosts. */
function distinctCells(elements: Elements): DistinctCells {
  const all = cornersOf(elements);
  const firsts = firstOfEach(all);
  if (firsts.every((first, element) => first === element)) return { cells: all };
  const elementOf = firsts.filter((first, element) => first === element);
  const cellOf = new Int32Array(elements.count);
  for (let element = 0, next = 0; element < elements.count; element++) {
    cellOf[element] = firsts[element] === element ? next++ : cellOf[firsts[element]];
  }
  return { cells: selectLists(all, elementOf.length, (cell) => elementOf[cell]), cellOf, elementOf };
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
  const { tags } = raw.elements[dimension];
  const { cells, cellOf, elementOf } = distinctCells(raw.elements[dimension]);
  const facets = cornersOf(raw.elements[dimension - 1]);
  const matches = matchFacets(dimension, cells, facets, vertices.length / dimension);
  warnOfUnusedNames(raw, dimension);
  return createExplainingCurves({
    dimension,
    vertices,
    cells,
    boundaries: boundariesOf(raw, dimension, facets, matches),
    regions: regionsOf(raw, dimension, cellOf),
    curves: dimension === 2 ? curvedEdges(raw, vertices, matches) : undefined,
    curvedCells:
      dimension === 3 ? curvedCells(raw, cells.start.length - 1, (cell) => elementOf?.[cell] ?? cell) : undefined,
    cellTags: elementOf ? Float64Array.from(elementOf, (element) => tags[element]) : tags,
  });
}
