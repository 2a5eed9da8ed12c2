import { facetPoint, type Mesh } from '@undula/mesh';
import { cornerWeights, edgeShares, rowByRowLattice } from './blending.js';
import { type CellShape, completeNodeCount, type ElementType, type LatticePoint } from './element-types.js';
import { withRoom } from './raw-mesh.js';

/** Programs that cannot read our record of an arc see a polynomial this near to it, relative to the radius. */
const ARC_TOLERANCE = 1e-6;
const HIGHEST_ARC_ORDER = 6;

export function shapeOf(dimension: number, corners: number): CellShape {
  if (dimension === 3) return corners === 4 ? 'tetrahedron' : 'hexahedron';
  return (['point', 'line', 'triangle', 'quadrilateral'] as const)[corners - 1] ?? 'polygon';
}

export function cellCorners(mesh: Mesh, cell: number): Int32Array {
  return mesh.cellVertices.subarray(mesh.cellVertexStart[cell], mesh.cellVertexStart[cell + 1]);
}

export function facetCorners(mesh: Mesh, facet: number): Int32Array {
  return mesh.facetVertices.subarray(mesh.facetVertexStart[facet], mesh.facetVertexStart[facet + 1]);
}

function cellFacets(mesh: Mesh, cell: number): Int32Array {
  return mesh.cellFacets.subarray(mesh.cellFacetStart[cell], mesh.cellFacetStart[cell + 1]);
}

export function isCurvedCell(mesh: Mesh, cell: number): boolean {
  if (mesh.dimension === 3) return mesh.curvedCells.has(cell);
  return mesh.curves.size > 0 && cellFacets(mesh, cell).some((facet) => mesh.curves.has(facet));
}

/** The order of a curved 3D cell. */
export function solidOrder(mesh: Mesh, cell: number): number | undefined {
  const nodes = mesh.curvedCells.get(cell);
  if (!nodes) return undefined;
  const shape = shapeOf(3, cellCorners(mesh, cell).length);
  let order = 1;
  while (3 * completeNodeCount(shape, order) < nodes.length) order++;
  return order;
}

/** Interpolation at p + 1 equispaced points misses an arc of angle t by at most (t / p)^(p + 1) / (4 (p + 1)). */
function arcOrder(mesh: Mesh, facet: number, radius: number): number {
  const [a, b] = [facetPoint(mesh, facet, 0), facetPoint(mesh, facet, 1)];
  const angle = 2 * Math.asin(Math.min(1, Math.hypot(b[0] - a[0], b[1] - a[1]) / (2 * radius)));
  let order = 2;
  while (order < HIGHEST_ARC_ORDER && (angle / order) ** (order + 1) / (4 * (order + 1)) > ARC_TOLERANCE) order++;
  return order;
}

/** The lowest order of elements that holds all of a mesh's curves. */
export function geometryOrder(mesh: Mesh): number {
  let order = 1;
  for (const [facet, curve] of mesh.curves) {
    order = Math.max(order, curve.kind === 'arc' ? arcOrder(mesh, facet, curve.radius) : curve.nodes.length / 2 - 1);
  }
  for (const cell of mesh.curvedCells.keys()) order = Math.max(order, solidOrder(mesh, cell) ?? 1);
  return order;
}

interface NodeLayout {
  readonly weights: readonly number[];
  /** The corners of the edge, face or cell that the node lies inside. */
  readonly support: readonly number[];
  /** Its place in `Mesh.curvedCells`. */
  readonly row: number;
}

function layoutOf({ shape, order, lattice }: ElementType): NodeLayout[] {
  const rows = new Map(rowByRowLattice(shape, order).map((point: LatticePoint, row) => [point.join(), row]));
  return lattice.map((point) => {
    const weights = cornerWeights(shape, order, point);
    return {
      weights,
      support: weights.flatMap((weight, c) => (weight > 0 ? [c] : [])),
      row: rows.get(point.join()) ?? 0,
    };
  });
}

/** The nodes of a mesh as high-order elements: its vertices, then others as they are asked for, shared by neighbours. */
export class LagrangeNodes {
  count: number;
  private points: Float64Array;
  private readonly shared = new Map<string, number>();
  private readonly layouts = new Map<ElementType, NodeLayout[]>();
  private readonly mesh: Mesh;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.count = mesh.vertexCount;
    // Any new node makes `withRoom` copy this first.
    this.points = mesh.vertices;
  }

  /** Interleaved, in the mesh's dimension. */
  get coordinates(): Float64Array {
    return this.points.subarray(0, this.mesh.dimension * this.count);
  }

  ofCell(cell: number, type: ElementType): ArrayLike<number> {
    const corners = cellCorners(this.mesh, cell);
    if (type.order === 1) return corners;
    const solid = this.mesh.curvedCells.get(cell);
    return this.nodesOf(corners, type, (node) => {
      if (solid) return solid.subarray(3 * node.row, 3 * node.row + 3);
      const position = this.straightPosition(corners, node.weights);
      if (isCurvedCell(this.mesh, cell)) this.bend(position, cell, type.shape, node.weights);
      return position;
    });
  }

  /** In 3D, the facet's first cell must have been asked for, at the same order. */
  ofFacet(facet: number, type: ElementType): ArrayLike<number> {
    const corners = facetCorners(this.mesh, facet);
    if (type.order === 1) return corners;
    return this.nodesOf(corners, type, ({ weights }) => facetPoint(this.mesh, facet, weights[1] / type.order ** 3));
  }

  private nodesOf(corners: Int32Array, type: ElementType, place: (node: NodeLayout) => ArrayLike<number>): number[] {
    const { dimension } = this.mesh;
    const layout = this.layouts.get(type) ?? layoutOf(type);
    this.layouts.set(type, layout);
    return layout.map((node) => {
      const { support, weights } = node;
      if (support.length === 1) return corners[support[0]];
      const isInside = type.dimension === dimension && support.length === corners.length;
      const key = isInside
        ? ''
        : support
            .map((c) => `${corners[c]}:${weights[c]}`)
            .sort()
            .join();
      const known = this.shared.get(key);
      if (known !== undefined) return known;
      if (!isInside) this.shared.set(key, this.count);
      this.points = withRoom(this.points, dimension * (this.count + 1));
      this.points.set(place(node), dimension * this.count);
      return this.count++;
    });
  }

  private straightPosition(corners: Int32Array, weights: readonly number[]): number[] {
    const { dimension, vertices } = this.mesh;
    const total = weights.reduce((sum, weight) => sum + weight);
    return Array.from({ length: dimension }, (_, d) => {
      const origin = vertices[dimension * corners[0] + d];
      return (
        origin +
        weights.reduce((sum, weight, c) => sum + weight * (vertices[dimension * corners[c] + d] - origin), 0) / total
      );
    });
  }

  /** Moves a point of a 2D cell with the cell's curved edges. */
  private bend(position: number[], cell: number, shape: CellShape, weights: readonly number[]): void {
    const { mesh } = this;
    const [corners, facets] = [cellCorners(mesh, cell), cellFacets(mesh, cell)];
    for (const { from, to, s, weight } of edgeShares(shape, weights)) {
      const facet = facets[from];
      if (!mesh.curves.has(facet)) continue;
      const onCurve = facetPoint(mesh, facet, facetCorners(mesh, facet)[0] === corners[from] ? s : 1 - s);
      for (const d of [0, 1]) {
        const [a, b] = [mesh.vertices[2 * corners[from] + d], mesh.vertices[2 * corners[to] + d]];
        position[d] += weight * (onCurve[d] - (a + s * (b - a)));
      }
    }
  }
}
