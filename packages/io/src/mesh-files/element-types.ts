export type CellShape = 'point' | 'line' | 'triangle' | 'quadrilateral' | 'polygon' | 'tetrahedron' | 'hexahedron';

/** Where a node lies in the reference cell, in steps of 1 / order along each axis. */
export type LatticePoint = readonly number[];

/** Lists of corner numbers. */
type Parts = readonly (readonly number[])[];

/** `parts('01 12')` is `[[0, 1], [1, 2]]`. */
export function parts(text: string): number[][] {
  return text === '' ? [] : text.split(' ').map((part) => [...part].map(Number));
}

interface ReferenceCell {
  readonly dimension: number;
  readonly corners: readonly LatticePoint[];
  /** By how much the order of the nodes inside is lower than the cell's. */
  readonly shrink: number;
}

/** Gmsh, VTK and Medit all number the corners like this. */
export const REFERENCE_CELLS: Readonly<Record<CellShape, ReferenceCell>> = {
  point: { dimension: 0, corners: parts('000'), shrink: 0 },
  line: { dimension: 1, corners: parts('000 100'), shrink: 2 },
  triangle: { dimension: 2, corners: parts('000 100 010'), shrink: 3 },
  quadrilateral: { dimension: 2, corners: parts('000 100 110 010'), shrink: 2 },
  polygon: { dimension: 2, corners: [], shrink: 0 },
  tetrahedron: { dimension: 3, corners: parts('000 100 010 001'), shrink: 4 },
  hexahedron: { dimension: 3, corners: parts('000 100 110 010 001 101 111 011'), shrink: 2 },
};

/** How a format numbers the nodes of high-order cells: corners, then edges, then faces, then the inside. */
export interface NodeOrder {
  readonly edges: Readonly<Partial<Record<CellShape, Parts>>>;
  readonly faces: Readonly<Partial<Record<CellShape, Parts>>>;
  /** Whether the insides of quadrilaterals and hexahedra go row by row. Otherwise they are cells of lower order. */
  readonly rowByRow: boolean;
}

/** The point that is one step of 1 / order from `origin` toward each of `ends`, `steps[i]` times. */
function stepToward(origin: LatticePoint, ends: LatticePoint[], steps: number[], order: number): LatticePoint {
  return origin.map((x, d) => ends.reduce((sum, end, i) => sum + ((end[d] - x) / order) * steps[i], x));
}

function insideNodes(rule: NodeOrder, shape: CellShape, corners: LatticePoint[], order: number): LatticePoint[] {
  const { dimension, shrink } = REFERENCE_CELLS[shape];
  if (order < shrink) return [];
  const isSimplex = corners.length === dimension + 1;
  if (dimension === 1 || (rule.rowByRow && !isSimplex)) {
    const ends = [1, 3, 4].slice(0, dimension).map((corner) => corners[corner]);
    return Array.from({ length: (order - 1) ** dimension }, (_, index) => {
      const steps = ends.map((_, axis) => 1 + (Math.floor(index / (order - 1) ** axis) % (order - 1)));
      return stepToward(corners[0], ends, steps, order);
    });
  }
  const inner = corners.map((corner, c) => {
    const edges = (rule.edges[shape] ?? []).filter((edge) => edge.includes(c));
    const neighbours = edges.map(([a, b]) => corners[a + b - c]);
    return stepToward(corner, neighbours, [1, 1, 1], order);
  });
  return allNodes(rule, shape, inner, order - shrink);
}

function allNodes(rule: NodeOrder, shape: CellShape, corners: LatticePoint[], order: number): LatticePoint[] {
  if (order === 0 || shape === 'point') return corners.slice(0, 1);
  const inside = (part: readonly number[]): LatticePoint[] => {
    const partShape = (['line', 'triangle', 'quadrilateral'] as const)[part.length - 2];
    return insideNodes(
      rule,
      partShape,
      part.map((corner) => corners[corner]),
      order,
    );
  };
  const boundary = [...(rule.edges[shape] ?? []), ...(rule.faces[shape] ?? [])].flatMap(inside);
  return [...corners, ...boundary, ...insideNodes(rule, shape, corners, order)];
}

/** The number of nodes of a complete cell. */
export function completeNodeCount(shape: CellShape, order: number): number {
  const { dimension, corners } = REFERENCE_CELLS[shape];
  let count = 1;
  for (let d = 1; d <= dimension; d++)
    count = corners.length === dimension + 1 ? (count * (order + d)) / d : count * (order + 1);
  return count;
}

export class ElementType {
  readonly shape: CellShape;
  readonly order: number;
  readonly dimension: number;
  readonly cornerCount: number;
  /** Less than `completeNodeCount` for an element that has nodes only on its edges. */
  readonly nodeCount: number;
  private readonly rule: NodeOrder;
  private positions: LatticePoint[] | undefined;

  constructor(rule: NodeOrder, shape: CellShape, order: number, nodeCount: number = completeNodeCount(shape, order)) {
    this.rule = rule;
    this.shape = shape;
    this.order = order;
    this.dimension = REFERENCE_CELLS[shape].dimension;
    this.cornerCount = order === 1 ? nodeCount : REFERENCE_CELLS[shape].corners.length;
    this.nodeCount = nodeCount;
  }

  /** The position of each node, in the format's order. */
  get lattice(): readonly LatticePoint[] {
    if (this.positions) return this.positions;
    const corners = REFERENCE_CELLS[this.shape].corners.map((corner) => corner.map((x) => x * this.order));
    this.positions = allNodes(this.rule, this.shape, corners, this.order).slice(0, this.nodeCount);
    return this.positions;
  }

  /** The number of the node at a lattice point, or -1 if the element has none there. */
  nodeAt(point: LatticePoint): number {
    return this.lattice.findIndex((position) => position.every((x, d) => x === point[d]));
  }
}

/** The nodes along the edge between two corners, both included. */
export function edgeNodes(type: ElementType, from: number, to: number): number[] {
  const { lattice, order } = type;
  return Array.from({ length: order + 1 }, (_, i) => type.nodeAt(stepToward(lattice[from], [lattice[to]], [i], order)));
}
