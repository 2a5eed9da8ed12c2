import { facetPoint, type Mesh } from '@undula/mesh';

export interface EdgePoint {
  readonly position: readonly [number, number];
  /** To the right of the edge. */
  readonly normal: readonly [number, number];
}

/** At the parameter s of a facet: on its curve if `isCurved`, and otherwise on its chord. */
export function edgePoint(mesh: Mesh, facet: number, s: number, isCurved: boolean): EdgePoint {
  const { vertices, facetVertices } = mesh;
  const end = (side: number): [number, number] =>
    isCurved
      ? facetPoint(mesh, facet, s + (side - 0.5) * 1e-3)
      : [vertices[2 * facetVertices[2 * facet + side]], vertices[2 * facetVertices[2 * facet + side] + 1]];
  const [from, to] = [end(0), end(1)];
  const [x, y] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.sqrt(x * x + y * y);
  return {
    position: isCurved ? facetPoint(mesh, facet, s) : [from[0] + s * x, from[1] + s * y],
    normal: [y / length, -x / length],
  };
}

/** An edge that bulges by more than this share of the height of its third is too coarse to follow. */
const MOST_BULGE = 0.25;

/** The curved edges that an element of high degree follows. */
export function followedEdges(mesh: Mesh): Set<number> {
  const isGentle = (facet: number): boolean => {
    const [a, b] = [0, 1].map((s) => facetPoint(mesh, facet, s));
    const bulges = [0.25, 0.5, 0.75].map((s) =>
      Math.hypot(...facetPoint(mesh, facet, s).map((x, axis) => x - (1 - s) * a[axis] - s * b[axis])),
    );
    const least = (1.5 * Math.max(...bulges) * Math.hypot(a[0] - b[0], a[1] - b[1])) / MOST_BULGE;
    return mesh.facetCells
      .subarray(2 * facet, 2 * facet + 2)
      .every((cell) => cell < 0 || mesh.cellMeasures[cell] > least);
  };
  return new Set([...mesh.curves.keys()].filter(isGentle));
}
