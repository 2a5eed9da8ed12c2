import { InputError } from '@undula/base';
import type { Mesh } from '@undula/mesh';
import { fileLimits, requireSize } from '../../limits.js';
import { formatVtu, linearCellType, type VtuArray } from '../../vtk/index.js';
import { type CellShape, completeNodeCount, type ElementType } from '../element-types.js';
import {
  cellCorners,
  facetCorners,
  geometryOrder,
  isCurvedCell,
  LagrangeNodes,
  shapeOf,
  solidOrder,
} from '../lagrange-nodes.js';
import { withRoom } from '../raw-mesh.js';
import { EARLY_VTK_ORDER, LAGRANGE_TYPES, vtkType } from './element-types.js';
import { ARC_ARRAY, BOUNDARY_PREFIX, REGION_PREFIX } from './piece.js';

/** More programs read these than Lagrange cells of order 2. */
const QUADRATIC_TYPES: typeof LAGRANGE_TYPES = {
  line: 21,
  triangle: 22,
  quadrilateral: 28,
  tetrahedron: 24,
  hexahedron: 29,
};

interface CurvedType {
  readonly number: number;
  readonly type: ElementType;
}

function curvedType(shape: CellShape, order: number): CurvedType {
  const number = (order === 2 ? QUADRATIC_TYPES : LAGRANGE_TYPES)[shape] ?? 0;
  // The file's version is 1.0, the last that meshio accepts, and VTK expects the early order in it.
  const type = vtkType(number, completeNodeCount(shape, order), order === 2 ? undefined : EARLY_VTK_ORDER);
  if (type) return { number, type };
  throw new InputError('unwritable-mesh', `The mesh has curved cells of order ${order}, which is too high to write.`);
}

/** The facets that the file lists after the cells: those with a name or a curve. */
function listedFacets(mesh: Mesh): Int32Array {
  const isListed = new Uint8Array(mesh.facetCount);
  for (const facets of [...mesh.boundaries.values(), mesh.curves.keys()])
    for (const facet of facets) isListed[facet] = 1;
  return new Int32Array(mesh.facetCount).map((_, facet) => facet).filter((facet) => isListed[facet]);
}

function cellArrays(mesh: Mesh, facets: Int32Array): VtuArray[] {
  const count = mesh.cellCount + facets.length;
  const bytes = count * (mesh.regions.size + mesh.boundaries.size);
  requireSize('The VTU file', bytes, fileLimits.textBytes, undefined, 'Write a .msh file instead.');
  const rowOf = new Int32Array(mesh.facetCount);
  facets.forEach((facet, i) => (rowOf[facet] = mesh.cellCount + i));
  const mask = (name: string, rows: Int32Array): VtuArray => {
    const values = new Uint8Array(count);
    for (const row of rows) values[row] = 1;
    return { name, values };
  };
  const arrays = [
    ...[...mesh.regions].map(([name, cells]) => mask(REGION_PREFIX + name, cells)),
    ...[...mesh.boundaries].map(([name, members]) =>
      mask(
        BOUNDARY_PREFIX + name,
        members.map((facet) => rowOf[facet]),
      ),
    ),
  ];
  if (![...mesh.curves.values()].some(({ kind }) => kind === 'arc')) return arrays;
  const values = new Float64Array(3 * count);
  for (const [facet, curve] of mesh.curves)
    if (curve.kind === 'arc') values.set([...curve.center, curve.radius], 3 * rowOf[facet]);
  return [...arrays, { name: ARC_ARRAY, values, components: 3 }];
}

/**
 * A mesh as a VTU file. Named and curved facets follow the cells, and each group is a cell array that is 1 on its
 * members. `parseMesh` gets back the cells in their order, with the names and the curves.
 */
export function formatMeshVtu(mesh: Mesh): string {
  const { dimension, cellCount } = mesh;
  const facets = listedFacets(mesh);
  const nodes = new LagrangeNodes(mesh);
  const planarOrder = geometryOrder(mesh);
  const curvedTypes = new Map<string, CurvedType>();
  const types = new Uint8Array(cellCount + facets.length);
  const start = new Int32Array(types.length + 1);
  let points = new Int32Array(mesh.cellVertices.length);
  for (let row = 0; row < types.length; row++) {
    const facet = row < cellCount ? -1 : facets[row - cellCount];
    const cell = facet < 0 ? row : mesh.facetCells[2 * facet];
    const rowDimension = facet < 0 ? dimension : dimension - 1;
    let list: ArrayLike<number> = facet < 0 ? cellCorners(mesh, cell) : facetCorners(mesh, facet);
    const shape = shapeOf(rowDimension, list.length);
    types[row] = linearCellType(rowDimension, list.length);
    // A polygon is written straight, and its curves come back from the lines.
    if (rowDimension === 1 ? mesh.curves.has(facet) : shape !== 'polygon' && isCurvedCell(mesh, cell)) {
      const order = solidOrder(mesh, cell) ?? planarOrder;
      const curved = curvedTypes.get(shape + order) ?? curvedType(shape, order);
      curvedTypes.set(shape + order, curved);
      types[row] = curved.number;
      list = facet < 0 ? nodes.ofCell(cell, curved.type) : nodes.ofFacet(facet, curved.type);
    }
    start[row + 1] = start[row] + list.length;
    points = withRoom(points, start[row + 1]);
    points.set(list, start[row]);
  }
  const cells = { start, points: points.subarray(0, start[types.length]), types };
  return formatVtu({ dimension, coordinates: nodes.coordinates, cells, cellData: cellArrays(mesh, facets) });
}
