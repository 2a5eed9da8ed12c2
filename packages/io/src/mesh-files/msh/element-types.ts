import { splitIntoTetrahedra } from '../commands.js';
import { type CellShape, ElementType, type NodeOrder, parts, REFERENCE_CELLS } from '../element-types.js';
import type { Scanner } from '../scan/scanner.js';

export const GMSH_ORDER: NodeOrder = {
  edges: {
    triangle: parts('01 12 20'),
    quadrilateral: parts('01 12 23 30'),
    tetrahedron: parts('01 12 20 30 32 31'),
    hexahedron: parts('01 03 04 12 15 23 26 37 45 47 56 67'),
  },
  faces: { tetrahedron: parts('021 013 032 312'), hexahedron: parts('0321 0154 0473 1265 2376 4567') },
  rowByRow: false,
};

type TypeNumbers = Readonly<Partial<Record<CellShape, readonly number[]>>>;

/** Gmsh's type numbers, from order 1 up. */
export const COMPLETE_TYPES: TypeNumbers = {
  point: [15],
  line: [1, 8, 26, 27, 28, 62, 63, 64, 65, 66],
  triangle: [2, 9, 21, 23, 25, 42, 43, 44, 45, 46],
  quadrilateral: [3, 10, 36, 37, 38, 47, 48, 49, 50, 51],
  tetrahedron: [4, 11, 29, 30, 31, 71, 72, 73, 74, 75],
  hexahedron: [5, 12, 92, 93, 94, 95, 96, 97, 98],
};

/** The same for elements with nodes only on their edges. */
const INCOMPLETE_TYPES: TypeNumbers = {
  triangle: [2, 9, 20, 22, 24, 52, 53, 54, 55, 56],
  quadrilateral: [3, 16, 39, 40, 41, 57, 58, 59, 60, 61],
  tetrahedron: [4, 11, 137, 32, 33, 79, 80, 81, 82, 83],
  hexahedron: [5, 17, 99, 100, 101, 102, 103, 104, 105],
};

function findType(number: number): ElementType | undefined {
  for (const shape of Object.keys(COMPLETE_TYPES) as CellShape[]) {
    const complete = COMPLETE_TYPES[shape]?.indexOf(number) ?? -1;
    if (complete >= 0) return new ElementType(GMSH_ORDER, shape, complete + 1);
    const perEdge = INCOMPLETE_TYPES[shape]?.indexOf(number) ?? -1;
    if (perEdge < 0) continue;
    const nodeCount = REFERENCE_CELLS[shape].corners.length + perEdge * (GMSH_ORDER.edges[shape]?.length ?? 0);
    return new ElementType(GMSH_ORDER, shape, perEdge + 1, nodeCount);
  }
  return undefined;
}

function unreadShape(number: number): string | undefined {
  if ([6, 13, 18, 90, 91].includes(number) || (number >= 106 && number <= 117)) return 'prisms';
  if ([7, 14, 19].includes(number) || (number >= 118 && number <= 131)) return 'pyramids';
  return number === 35 ? 'polyhedra' : undefined;
}

const known = new Map<number, ElementType>();

export function gmshType(number: number, scanner: Scanner): ElementType {
  let type = known.get(number);
  if (type) return type;
  type = findType(number);
  if (type) {
    known.set(number, type);
    return type;
  }
  const shape = unreadShape(number);
  if (shape === undefined) throw scanner.malformed(`the element type ${number} is not one that Undula knows`);
  const reason = `The mesh has ${shape} (element type ${number}), which Undula does not read.`;
  throw scanner.error('unsupported-cell', reason, splitIntoTetrahedra());
}
