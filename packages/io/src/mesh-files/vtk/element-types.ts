import { type CellShape, completeNodeCount, ElementType, type NodeOrder, parts } from '../element-types.js';

export const VTK_ORDER: NodeOrder = {
  edges: {
    triangle: parts('01 12 20'),
    quadrilateral: parts('01 12 32 03'),
    tetrahedron: parts('01 12 20 03 13 23'),
    hexahedron: parts('01 12 32 03 45 56 76 47 04 15 26 37'),
  },
  faces: { tetrahedron: parts('013 231 032 021'), hexahedron: parts('0374 1265 0154 3267 0123 4567') },
  rowByRow: true,
};

/** Lagrange hexahedra in files older than version 2.1 have their last two edges the other way round. */
export const EARLY_VTK_ORDER: NodeOrder = {
  ...VTK_ORDER,
  edges: { ...VTK_ORDER.edges, hexahedron: parts('01 12 32 03 45 56 76 47 04 15 37 26') },
};

const HIGHEST_ORDER = 10;

/** Shape, order and number of nodes, by VTK's type number. */
const FIXED_TYPES: Readonly<Record<number, readonly [CellShape, number, number]>> = {
  1: ['point', 1, 1],
  3: ['line', 1, 2],
  5: ['triangle', 1, 3],
  9: ['quadrilateral', 1, 4],
  10: ['tetrahedron', 1, 4],
  12: ['hexahedron', 1, 8],
  21: ['line', 2, 3],
  22: ['triangle', 2, 6],
  23: ['quadrilateral', 2, 8],
  24: ['tetrahedron', 2, 10],
  25: ['hexahedron', 2, 20],
  28: ['quadrilateral', 2, 9],
  29: ['hexahedron', 2, 27],
  34: ['triangle', 2, 7],
  35: ['line', 3, 4],
};

export const LAGRANGE_TYPES: Readonly<Partial<Record<CellShape, number>>> = {
  line: 68,
  triangle: 69,
  quadrilateral: 70,
  tetrahedron: 71,
  hexahedron: 72,
};

function lagrangeShape(number: number): CellShape | undefined {
  return (Object.keys(LAGRANGE_TYPES) as CellShape[]).find((shape) => LAGRANGE_TYPES[shape] === number);
}

export function isKnownType(number: number): boolean {
  return number in FIXED_TYPES || number === 7 || lagrangeShape(number) !== undefined;
}

/** The type of a cell with so many points, if the two agree. */
export function vtkType(number: number, pointCount: number, rule: NodeOrder = VTK_ORDER): ElementType | undefined {
  if (number === 7) return pointCount < 3 ? undefined : new ElementType(rule, 'polygon', 1, pointCount);
  if (number in FIXED_TYPES) {
    const [shape, order, nodeCount] = FIXED_TYPES[number];
    return nodeCount === pointCount ? new ElementType(rule, shape, order, nodeCount) : undefined;
  }
  const shape = lagrangeShape(number);
  if (shape === 'triangle' && pointCount === 7) return vtkType(34, 7);
  for (let order = 1; shape && order <= HIGHEST_ORDER; order++) {
    if (completeNodeCount(shape, order) === pointCount) return new ElementType(rule, shape, order);
  }
  return undefined;
}

export function unreadShape(number: number): string {
  if ([13, 15, 16, 26, 31, 32, 73, 80].includes(number)) return 'prisms';
  if ([14, 27, 37, 74, 81].includes(number)) return 'pyramids';
  if (number === 41 || number === 42) return 'polyhedra';
  return number >= 75 && number <= 79 ? 'Bézier cells' : 'cells of an unknown kind';
}
